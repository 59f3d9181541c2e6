//===- Command.h - What the subcommands share -------------------*- C++ -*-===//

#ifndef GRAMFOLD_TOOLS_COMMAND_H
#define GRAMFOLD_TOOLS_COMMAND_H

#include "gramfold/IR/Grammar.h"
#include "gramfold/Reader/BisonReader.h"
#include "llvm/Support/CommandLine.h"

namespace gramfold::tool {

namespace cl = llvm::cl;

enum ExitCode {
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
  virtual ExitCode run() = 0;
};

struct CommandInfo {
  const char *Name;
  const char *Summary;
  const char *Example;
  std::unique_ptr<Command> (*Create)();
};

template <typename T> std::unique_ptr<Command> create() {
  return std::make_unique<T>();
}

extern const CommandInfo CleanCommand, EBNFCommand, LLCommand, OptCommand,
    AnalyzeCommand;

/// The category of every option that --help should show.
cl::OptionCategory &shownOptions();

/// An option that --help shows.
template <typename T> struct Option : cl::opt<T> {
  template <typename... Modifiers>
  Option(StringRef Name, StringRef Help, const Modifiers &...More)
      : cl::opt<T>(Name, cl::desc(Help), cl::cat(shownOptions()), More...) {}
};

/// The one grammar that a command reads.
struct GrammarOperand : cl::opt<std::string> {
  GrammarOperand()
      : cl::opt<std::string>(cl::Positional, cl::desc("GRAMMAR")) {}
};

/// Prints `gramfold: error: ...`.
ExitCode fail(const Twine &Message);
ExitCode fail(llvm::Error Error);

/// Writes \p Bytes to \p Path, and returns \p Otherwise unless that fails.
ExitCode write(StringRef Path, StringRef Bytes, ExitCode Otherwise = Success);

void printMessages(Diagnostics &Diags);

/// A grammar file that has been read. It prints its messages as it goes away.
class Input {
public:
  explicit Input(StringRef Path, ReadOptions Options = {});
  ~Input() { flush(); }
  Input(const Input &) = delete;
  Input &operator=(const Input &) = delete;

  explicit operator bool() const { return G.has_value(); }
  Grammar &grammar() { return *G; }
  Diagnostics &diags() { return *Diags; }
  /// Prints the messages so far.
  void flush();

private:
  std::optional<Diagnostics> Diags;
  std::optional<Grammar> G;
};

} // namespace gramfold::tool

#endif // GRAMFOLD_TOOLS_COMMAND_H
