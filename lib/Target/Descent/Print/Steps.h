//===- Steps.h - The statements for one step --------------------*- C++ -*-===//
//
// Note [Checking the lookahead]
// Bison reduces by default without asking which token is next, with two
// exceptions: a scanner that returns YYerror starts recovery at once, and
// parse.lac first tests that the token can be shifted in the end. YYACTION
// makes the first test. Where a failure must release values or recover, and for
// the second test, the reduction has a call of yyvet before it.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_PRINT_STEPS_H
#define GRAMFOLD_LIB_TARGET_DESCENT_PRINT_STEPS_H

#include "Unwinding.h"
#include <set>

namespace gramfold::descent {

/// Body.cpp says where the statements of a step stand, and this what they are.
class StepWriter {
public:
  StepWriter(Program &Whole, const Function &Own, ArrayRef<NodeId> All,
             Locals &Vars, Unwinding &Exits);

  /// Whether there is nothing to write for the reduction \p Step.
  bool isSilent(NodeId Step);
  std::string reduce(NodeId Step, unsigned Indent);
  Lines shift(const Node &Step) const;
  /// The part of shift() that comes after the token has been taken.
  Lines keep(const Node &Step) const {
    return Whole.Code.keepToken(Step, Vars);
  }
  /// The expression for a call, and the statements after it has found a goal.
  std::string call(const Node &Step);
  Lines receive(const Node &Step, size_t Goal);
  /// For a step that ends the function.
  Lines finish(const Node &Step);

private:
  void findChecks(ArrayRef<NodeId> All);

  Program &Whole;
  const Plan &P;
  const Interface &API;
  const Function &Own;
  Locals &Vars;
  Unwinding &Exits;
  /// The reductions that call yyvet.
  std::set<NodeId> Checked;
  std::map<NodeId, bool> Silent;
};

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_PRINT_STEPS_H
