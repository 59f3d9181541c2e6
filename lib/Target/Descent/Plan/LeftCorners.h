//===- LeftCorners.h - Which symbols can start which ------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_PLAN_LEFTCORNERS_H
#define GRAMFOLD_LIB_TARGET_DESCENT_PLAN_LEFTCORNERS_H

#include "gramfold/Analysis/Automaton.h"
#include "gramfold/Support/Graph.h"

namespace gramfold::descent {

/// A symbol *leads to* itself, and to whatever stands first in its rules.
class LeftCorners {
public:
  explicit LeftCorners(const Automaton &A);

  bool leadsTo(SymbolId From, SymbolId To) const {
    return From.isValid() && Reached[From].test(To);
  }
  /// All that \p Goals lead to.
  SymbolSet under(ArrayRef<SymbolId> Goals) const;
  /// The nonterminals that \p Id is left-recursive with, itself included.
  ArrayRef<unsigned> cycleOf(SymbolId Id) const { return Cycles[CycleIds[Id]]; }
  /// The highest nonterminal on every way from \p Goals to \p Root, other than
  /// a sole goal; invalid if there is none. \p Root is a token, or stands for
  /// its empty rule.
  SymbolId bottleneck(ArrayRef<SymbolId> Goals, SymbolId Root) const;

private:
  const FlatGrammar &F;
  /// For each symbol, those that have a rule that starts with it.
  Graph Parents;
  /// What each symbol leads to, and what leads to it.
  std::vector<SymbolSet> Reached, Reaching;
  std::vector<std::vector<unsigned>> Cycles;
  std::vector<unsigned> CycleIds;
};

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_PLAN_LEFTCORNERS_H
