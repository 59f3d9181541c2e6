//===- Plugin.h - Passes and checks from elsewhere --------------*- C++ -*-===//
//
// A plug-in is a shared library that says, once:
//
//     GRAMFOLD_PLUGIN(Host) {
//       Host.Passes.add({"my-pass", "What it does", Keeps::Trees, myPass});
//     }
//
// It takes gramfold's own functions from the program that loads it.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_TRANSFORMS_PLUGIN_H
#define GRAMFOLD_TRANSFORMS_PLUGIN_H

#include "gramfold/Transforms/Pass.h"

namespace gramfold {

class CheckRegistry;

/// Changes whenever a plug-in has to be compiled anew.
constexpr uint32_t PluginVersion = 2;

struct PluginHost {
  PassRegistry &Passes;
  CheckRegistry &Checks;
};

/// Version comes first in every release, so that it can always be read.
struct PluginInfo {
  uint32_t Version;
  void (*Register)(const PluginHost &);
};

/// Loads each library, for good, and lets it add to the registries.
llvm::Error loadPlugins(ArrayRef<std::string> Paths, const PluginHost &Host);

} // namespace gramfold

#define GRAMFOLD_PLUGIN(Host)                                                  \
  static void registerWithGramfold(const gramfold::PluginHost &(Host));        \
  extern "C" __attribute__((visibility("default")))                            \
  const gramfold::PluginInfo GramfoldPlugin{gramfold::PluginVersion,           \
                                            registerWithGramfold};             \
  static void registerWithGramfold(const gramfold::PluginHost &(Host))

#endif // GRAMFOLD_TRANSFORMS_PLUGIN_H
