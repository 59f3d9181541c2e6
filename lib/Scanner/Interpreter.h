//===- Interpreter.h - Following the paths through an action ----*- C++ -*-===//
//
// Actions are C, so no reading of them is complete. This one runs an action
// with just the values that are certain: literals, tokens, the start condition
// and the first byte of the text. Where a branch that matters depends on
// anything else, it runs the action again for the other way.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_SCANNER_INTERPRETER_H
#define GRAMFOLD_LIB_SCANNER_INTERPRETER_H

#include "FlexCode.h"
#include "gramfold/Scanner/Scanner.h"
#include "llvm/ADT/StringSet.h"

namespace gramfold::flex {

/// What one path through an action does.
struct Path {
  /// The code returned; nothing to scan on.
  std::optional<int64_t> Returned = {};
  bool ReturnsUnknown = false;
  /// Whether it ends the program.
  bool GivesUp = false;
  bool ReadsInput = false;
  /// Something that it does which is not understood, or nothing.
  StringRef Oddity = {};
  /// All but the token.
  ScanEffect Effect = {};

  bool operator==(const Path &) const = default;
};

/// What an action can find out about its match.
struct Situation {
  unsigned Condition;
  unsigned char FirstByte;
  /// Set if the action looked.
  bool AskedCondition = false, AskedByte = false;
};

class Interpreter {
public:
  /// \p Constants are the codes of tokens, also under `make_NAME`, and the
  /// numbers of conditions.
  Interpreter(FlexCode &Code, llvm::StringMap<int64_t> Constants,
              size_t NumConditions);

  std::vector<StringRef> expand(StringRef Action);
  /// Takes note of the variables in which \p Action saves the condition.
  void findSavedConditions(Words Action);
  /// The distinct paths through \p Action.
  std::vector<Path> run(Words Action, Situation &Where);
  /// The words of \p Action and of the file's functions that it calls.
  std::vector<StringRef> wordsReached(Words Action);

private:
  class Run;
  const std::vector<StringRef> *bodyOf(StringRef Function);
  bool matters(Words Code);

  FlexCode &Code;
  llvm::StringMap<int64_t> Constants;
  size_t NumConditions;
  llvm::StringMap<std::vector<StringRef>> Bodies;
  llvm::StringMap<bool> FunctionMatters;
  llvm::StringSet<> SavedConditions;
};

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_INTERPRETER_H
