//===- Plugin.cpp - Passes and checks from elsewhere ----------------------===//

#include "gramfold/Transforms/Plugin.h"
#include "llvm/Support/DynamicLibrary.h"

using namespace gramfold;

llvm::Error gramfold::loadPlugins(ArrayRef<std::string> Paths,
                                  const PluginHost &Host) {
  for (const std::string &Path : Paths) {
    auto Fail = [&](const Twine &Why) {
      return makeError("cannot load the plug-in '" + Twine(Path) + "': " + Why);
    };
    // A bare name would be looked for among the system's libraries.
    std::string File = StringRef(Path).contains('/') ? Path : "./" + Path;
    std::string Why;
    auto Library =
        llvm::sys::DynamicLibrary::getPermanentLibrary(File.c_str(), &Why);
    if (!Library.isValid())
      return Fail(Why);
    const auto *Info = static_cast<const PluginInfo *>(
        Library.getAddressOfSymbol("GramfoldPlugin"));
    if (!Info)
      return Fail("it has no GRAMFOLD_PLUGIN entry point");
    if (Info->Version != PluginVersion)
      return Fail("it is built for version " + Twine(Info->Version) +
                  " of the interface, and this is version " +
                  Twine(PluginVersion) + "; rebuild it against this gramfold");
    Info->Register(Host);
  }
  return llvm::Error::success();
}
