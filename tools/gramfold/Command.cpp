//===- Command.cpp - What the subcommands share ---------------------------===//

#include "Command.h"
#include "Progress.h"
#include "gramfold/Support/FileOutput.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Process.h"

using namespace gramfold;
using namespace gramfold::tool;

cl::OptionCategory &tool::shownOptions() {
  static cl::OptionCategory Category("Options");
  return Category;
}

ExitCode tool::fail(const Twine &Message) {
  printToTerminal(
      [&](raw_ostream &OS) { OS << "gramfold: error: " << Message << '\n'; });
  return Failure;
}

ExitCode tool::fail(llvm::Error Error) {
  return fail(llvm::toString(std::move(Error)));
}

bool tool::isOneOf(const Option<std::string> &Given,
                   ArrayRef<StringRef> Allowed) {
  if (llvm::is_contained(Allowed, Given.getValue()))
    return true;
  fail("--" + Given.ArgStr + " takes " + llvm::join(Allowed, ", ") + ", not " +
       quoted(Given) + didYouMean(Given, Allowed));
  return false;
}

ExitCode tool::write(StringRef Path, StringRef Bytes, ExitCode Otherwise) {
  hideProgress();
  if (llvm::Error Failed = writeFile(Path, Bytes))
    return fail(std::move(Failed));
  return Otherwise;
}

void tool::printToTerminal(function_ref<void(raw_ostream &)> Print) {
  const char *NoColor = std::getenv("NO_COLOR");
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  bool HasColors =
      (!NoColor || *NoColor == 0) && llvm::sys::Process::StandardErrHasColors();
  OS.enable_colors(HasColors);
  Print(OS);
  hideProgress();
  llvm::errs() << Text;
  // There is nowhere left to say that this failed.
  llvm::errs().clear_error();
}
