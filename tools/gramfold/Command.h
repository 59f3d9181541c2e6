//===- Command.h - What the subcommands share -------------------*- C++ -*-===//

#ifndef GRAMFOLD_TOOLS_COMMAND_H
#define GRAMFOLD_TOOLS_COMMAND_H

#include "gramfold/Support/LLVM.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/Error.h"

namespace gramfold::tool {

namespace cl = llvm::cl;

/// `gramfold bison` has Bison's instead.
enum ExitCode : int {
  /// Done, and nothing found.
  Success = 0,
  /// Findings, a difference, or a failed check.
  Findings = 1,
  /// Bad input, bad usage or a limit.
  Failure = 2,
};

/// A subcommand. Its options are members, made only when it is the one to run.
class Command {
public:
  virtual ~Command() = default;
  /// Sets its options. Returns false after reporting bad usage.
  virtual bool readArguments(const char *Program, ArrayRef<char *> Arguments);
  virtual ExitCode run() = 0;
};

struct CommandInfo {
  const char *Name;
  const char *Summary;
  const char *Operands;
  /// A few sentences for --help.
  const char *Description;
  /// Command lines, each under a `#` comment.
  const char *Examples;
  std::unique_ptr<Command> (*Create)();
};

template <typename T> std::unique_ptr<Command> create() {
  return std::make_unique<T>();
}

extern const CommandInfo CleanCommand, ExpandCommand, EBNFCommand, LLCommand,
    PortCommand, OptCommand, LintCommand, AnalyzeCommand, ParseCommand,
    GenerateCommand, DiffCommand, CombineCommand, ReportCommand, BisonCommand,
    FormatCommand, LSPCommand;

/// The sections of --help, in order.
enum class Section { Own, Output, Rewriting, Input, Bison };

/// Lists \p Shown in --help, after those that were made before it.
void addToHelp(const cl::Option &Shown, Section Where);
/// The text of `gramfold COMMAND --help`, once the command has been made.
std::string helpFor(const CommandInfo &Info);

template <typename Base> struct Shown : Base {
  template <typename... Modifiers>
  Shown(Section Where, StringRef Name, StringRef Help, const Modifiers &...More)
      : Base(Name, cl::desc(Help), More...) {
    addToHelp(*this, Where);
  }
  template <typename... Modifiers>
  Shown(StringRef Name, StringRef Help, const Modifiers &...More)
      : Shown(Section::Own, Name, Help, More...) {}
};
template <typename T> using Option = Shown<cl::opt<T>>;
/// An option that may be given several times.
using ListOption = Shown<cl::list<std::string>>;

struct OutputOption : Option<std::string> {
  OutputOption()
      : Shown(Section::Output, "o", "Write to FILE instead of standard output",
              cl::value_desc("FILE"), cl::init("-")) {}
};

struct PluginOption : ListOption {
  PluginOption()
      : Shown("load-plugin",
              "Load the passes and checks of a plug-in, which is a shared "
              "library",
              cl::value_desc("FILE")) {}
};

/// Prints `gramfold: error: ...`.
ExitCode fail(const Twine &Message);
ExitCode fail(llvm::Error Error);

/// Returns false after reporting that \p Given has none of the values \p
/// Allowed.
bool isOneOf(const Option<std::string> &Given, ArrayRef<StringRef> Allowed);

/// Keeps write() from replacing the file \p Path with bytes that do not \p Fit.
void protectInput(StringRef Path, std::function<bool(StringRef)> Fit = {});

/// Writes \p Bytes to \p Path, and returns \p Otherwise unless that fails.
ExitCode write(StringRef Path, StringRef Bytes, ExitCode Otherwise = Success);

/// Writes to standard error, in colour on a terminal.
void printToTerminal(function_ref<void(raw_ostream &)> Print);

} // namespace gramfold::tool

#endif // GRAMFOLD_TOOLS_COMMAND_H
