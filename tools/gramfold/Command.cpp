//===- Command.cpp - What the subcommands share ---------------------------===//

#include "Command.h"
#include "gramfold/Support/FileOutput.h"
#include "llvm/Support/Process.h"

using namespace gramfold;
using namespace gramfold::tool;

cl::OptionCategory &tool::shownOptions() {
  static cl::OptionCategory Category("Options");
  return Category;
}

ExitCode tool::fail(const Twine &Message) {
  llvm::errs() << "gramfold: error: " + Message + "\n";
  return Failure;
}

ExitCode tool::fail(llvm::Error Error) {
  return fail(llvm::toString(std::move(Error)));
}

ExitCode tool::write(StringRef Path, StringRef Bytes, ExitCode Otherwise) {
  if (llvm::Error Failed = writeFile(Path, Bytes))
    return fail(std::move(Failed));
  return Otherwise;
}

void tool::printMessages(Diagnostics &Diags) {
  if (Diags.all().empty())
    return;
  const char *NoColor = std::getenv("NO_COLOR");
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  OS.enable_colors((!NoColor || !*NoColor) &&
                   llvm::sys::Process::StandardErrHasColors());
  Diags.print(OS);
  llvm::errs() << Text;
  Diags.all().clear();
}

Input::Input(StringRef Path, ReadOptions Options) {
  if (Path.empty()) {
    fail("no grammar given; name a file, or '-' for standard input");
    return;
  }
  auto File = SourceFile::load(Path);
  if (!File)
    fail(File.takeError());
  else
    G = readBison(Diags.emplace(*File), Options);
}

void Input::flush() {
  if (Diags)
    printMessages(*Diags);
}
