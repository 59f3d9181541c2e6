//===- MergeLevels.h - Fewer levels, the same language ----------*- C++ -*-===//
//
// Note [Merging levels]
// A table is *plain* if each of its operators can only continue an operand, and
// each rule that yields to one leaves such an operand behind. There a choice
// between shifting and reducing changes the tree, but not what is accepted.
// Only %nonassoc rejects, and it asks no more than whether the operators in
// between bind tighter or looser than itself.
//
// So neighbouring levels that decide nothing else can be one %left level. A
// prefix operator then ends with its first operand, and the table is LL(1)
// however loose that operator was. The price is the grouping.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_TRANSFORMS_MERGELEVELS_H
#define GRAMFOLD_TRANSFORMS_MERGELEVELS_H

#include "gramfold/Analysis/Automaton.h"

namespace gramfold::lowering {

struct MergedLevels {
  Grammar G;
  /// For each written nonterminal that now groups otherwise, one such rule.
  std::map<SymbolId, SourceRuleId> Regrouped = {};
};

/// Merges the levels of the plain tables that hold a nonterminal of \p Wanted.
/// The grammar of \p A has no markers. It stays as it is if nothing regroups.
MergedLevels mergeLevels(const Automaton &A, const SymbolSet &Wanted);

} // namespace gramfold::lowering

#endif // GRAMFOLD_TRANSFORMS_MERGELEVELS_H
