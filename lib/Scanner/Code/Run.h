//===- Run.h - One run through an action ------------------------*- C++ -*-===//
//
// Control.cpp has the statements, Expressions.cpp the operators and variables,
// Calls.cpp the calls, and Library.cpp the functions of strings.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_SCANNER_CODE_RUN_H
#define GRAMFOLD_LIB_SCANNER_CODE_RUN_H

#include "Interpreter.h"

namespace gramfold::flex {

/// The branches that a run takes where it does not know.
struct Fork {
  unsigned Taken, Count;
};

class Run {
public:
  /// It follows \p Forks, and adds those that it meets beyond them.
  Run(const Program &P, unsigned Index, Situation &Where,
      std::vector<Fork> &Forks, llvm::UniqueStringSaver &Strings);

  Path finish();

private:
  using Kind = Value::Kind;
  enum class Flow { Next, Break, Continue, Goto, Return, Stop };

  unsigned choose(unsigned Count);
  bool isSummingUp() const { return !Where.Variables; }

  // Control.cpp
  Flow runBody(const Node &Code);
  Flow execute(const Node &Own);
  Flow sequence(ArrayRef<Node *> Statements);
  Flow branch(const Node &Own);
  Flow loop(const Node &Own);
  Flow select(const Node &Own);
  bool holdsLabel(const Node &Own) const;
  void forgetWritten(const Node &Own);
  void returnToken(Value Given);
  void noteAssignments();

  // Expressions.cpp
  Value evaluate(const Node &Own);
  bool test(const Node &Own);
  bool decide(const Value &Given);
  bool guard(const Value &State, StringRef Sign, int64_t Number);
  Value settle(Value Given);
  Value guessToken(const Value &Given);
  Value blur(const Value &Given, const Value &Other = Value::number(0));
  Value named(const Node &Own);
  Value prefix(const Node &Own);
  Value binary(StringRef Sign, Value Left, Value Right);
  Value element(const Value &Pointer, const Value &Index);
  Value indexed(const Node &Own);
  Value convert(StringRef Type, Value Given);
  Value assign(const Node &Own);
  std::optional<Cell> cellOf(const Node &Own);
  Value load(Cell From);
  void store(Cell Into, Value New);

  // Calls.cpp
  Value call(const Node &Own);
  Value callFunction(const Node &Own);
  Value callUnknown(const Node &Own);
  Value builtin(Builtin Meaning, const Value &Argument);
  void changeCondition(ConditionChange::Kind What, Value Target);
  void stackCondition(Value Saved);
  void giveBack(const Value &Length);
  Value readInput();

  // Library.cpp
  Value library(StringRef Name, ArrayRef<Value> Arguments);
  Value compareStrings(Value Left, Value Right, bool IgnoresCase,
                       std::optional<Value> Length);
  Value method(StringRef Name, unsigned Object, ArrayRef<Value> Arguments);
  Value string(StringRef Bytes) {
    return {Kind::String, 0, Strings.save(Bytes)};
  }

  const Program &P;
  const Body &Action;
  Situation &Where;
  std::vector<Fork> &Forks;
  llvm::UniqueStringSaver &Strings;
  size_t NextFork = 0;

  Path Done;
  ConditionStack Stack;
  /// yytext, as yyless() leaves it.
  std::optional<StringRef> Text;
  std::map<Cell, Value> Locals;
  /// What this run has decided of unknown values, by their Id.
  std::map<uint64_t, Value> Decided;
  std::map<uint64_t, bool> Truths;
  Value Result;
  StringRef Label;
  /// The start condition that has just been stored, to come back to.
  std::optional<Value> SavedCondition;
  /// Whether it has popped a condition without knowing the one below.
  bool IsConditionGuessed = false;
  /// While it runs a check that can only fail, and whether it met an unknown.
  bool IsChecking = false, IsUnsure = false;
  bool HasStopped = false, HasMetEnd = false;
  unsigned CallDepth = 0;
  size_t Steps = 0;
};

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_CODE_RUN_H
