//===- Command.cpp - What the subcommands share ---------------------------===//

#include "Command.h"
#include "Progress.h"
#include "gramfold/Support/FileOutput.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Process.h"
#include <map>

using namespace gramfold;
using namespace gramfold::tool;

bool Command::readArguments(const char *Program, ArrayRef<char *> Arguments) {
  std::vector<const char *> Line{Program};
  llvm::append_range(Line, Arguments);
  return cl::ParseCommandLineOptions(static_cast<int>(Line.size()), Line.data(),
                                     "", &llvm::errs());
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

static std::map<llvm::sys::fs::UniqueID, std::function<bool(StringRef)>> Inputs;

void tool::protectInput(StringRef Path, std::function<bool(StringRef)> Fit) {
  llvm::sys::fs::file_status Status;
  if (Path != "-" && !llvm::sys::fs::status(Path, Status) &&
      llvm::sys::fs::is_regular_file(Status))
    Inputs[Status.getUniqueID()] = std::move(Fit);
}

ExitCode tool::write(StringRef Path, StringRef Bytes, ExitCode Otherwise) {
  hideProgress();
  if (llvm::sys::fs::UniqueID Id;
      Path != "-" && !llvm::sys::fs::getUniqueID(Path, Id))
    if (auto Found = Inputs.find(Id);
        Found != Inputs.end() && !(Found->second && Found->second(Bytes)))
      return fail("writing " + quoted(Path) +
                  " would replace an input with a file of another kind");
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
