//===- PrecedenceUse.h - Where precedence matters ---------------*- C++ -*-===//

#ifndef GRAMFOLD_ANALYSIS_PRECEDENCEUSE_H
#define GRAMFOLD_ANALYSIS_PRECEDENCEUSE_H

#include "gramfold/Analysis/Analyses.h"
#include <set>

namespace gramfold {

/// One choice that precedence makes, in terms that outlive a rewrite.
struct PrecedenceDecision {
  /// The written rule whose precedence decides. Invalid if the rule has been
  /// reshaped, so that it is no longer the user's choice.
  SourceRuleId Rule;
  TokenId Token;
  bool ShiftLoses;

  bool operator<(const PrecedenceDecision &Other) const {
    return std::tie(Rule, Token, ShiftLoses) <
           std::tie(Other.Rule, Other.Token, Other.ShiftLoses);
  }
  bool operator==(const PrecedenceDecision &) const = default;
};
using PrecedenceDecisions = std::set<PrecedenceDecision>;

PrecedenceDecisions findPrecedenceDecisions(const Automaton &A);

/// The nonterminals that have a rule whose precedence decides something.
SymbolSet findDecidingNonterminals(const Automaton &A);

/// The nonterminals that look as if they relied on precedence: those with a
/// %prec, or with an operator rule whose last operand can be continued by
/// another. This needs no automaton, and is meant for presentation.
SymbolSet findOperatorNonterminals(Analyses &Facts);

/// For each symbol, a number shared by the nonterminals that are left-recursive
/// through each other; 0 for all others.
std::vector<unsigned> numberLeftRecursion(const FlatGrammar &F,
                                          const SymbolSet &Nullable);

} // namespace gramfold

#endif // GRAMFOLD_ANALYSIS_PRECEDENCEUSE_H
