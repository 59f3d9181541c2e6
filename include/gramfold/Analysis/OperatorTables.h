//===- OperatorTables.h - Operators and their operands ----------*- C++ -*-===//
//
// A *table* is a set of nonterminals that are left-recursive through each
// other, such as `expr` alone. Its *operators* are the tokens that can continue
// an operand: `'+'` in `expr: expr '+' expr`, and `'('` in `expr: expr '(' args
// ')'`. Most conflicts that precedence settles are about whether they do.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_ANALYSIS_OPERATORTABLES_H
#define GRAMFOLD_ANALYSIS_OPERATORTABLES_H

#include "gramfold/Analysis/Automaton.h"
#include "gramfold/Analysis/FirstFollow.h"

namespace gramfold {

class OperatorTables {
public:
  explicit OperatorTables(const Automaton &A);

  const FirstSets &first() const { return First; }
  /// The number of the table that \p Id is in; 0 if it is in none.
  unsigned tableOf(SymbolId Id) const { return Tables[Id]; }
  /// Whether \p R starts with an operand of its own table, as the rules of
  /// binary and postfix operators do.
  bool continuesOperand(RuleId R) const {
    return Tables[F[R].Lhs] != 0 && !F.rhs(R).empty() &&
           Tables[F.rhs(R).front()] == Tables[F[R].Lhs];
  }
  /// The operators that can continue the operand which \p Id has just read.
  const TokenSet &operatorsIn(StateId Id) const;
  /// If the choice behind \p Loss is between ending its rule and continuing
  /// that rule's last operand, the table of the operand; otherwise 0.
  unsigned tableOf(const LostAction &Loss) const {
    ArrayRef<SymbolId> Rhs = F.rhs(Loss.rule());
    return !Rhs.empty() && operatorsIn(Loss.State).test(Loss.Token)
               ? Tables[Rhs.back()]
               : 0;
  }

private:
  const Automaton &A;
  const FlatGrammar &F;
  FirstSets First;
  std::vector<unsigned> Tables;
  /// By state, found on demand.
  mutable std::vector<TokenSet> Operators;
};

} // namespace gramfold

#endif // GRAMFOLD_ANALYSIS_OPERATORTABLES_H
