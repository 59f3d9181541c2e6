//===- TokenSplits.h - The LR(1) states for one token -----------*- C++ -*-===//
//
// The canonical automaton is huge because it tells all tokens apart at once.
// For one token, an item either has it as a lookahead or not, and few states
// split.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_ANALYSIS_TOKENSPLITS_H
#define GRAMFOLD_LIB_ANALYSIS_TOKENSPLITS_H

#include "gramfold/Analysis/Automaton.h"
#include "gramfold/Analysis/FirstFollow.h"

namespace gramfold {

/// A state, in the contexts where the token follows the same of its items.
struct TokenSplit {
  StateId Core;
  /// The rules that really reduce on the token, in order.
  std::vector<RuleId> Reducing = {};
  /// The index of a split for each of the core's transitions.
  std::vector<unsigned> Successors = {};
};

/// The first is that of the start state. Nothing if there are over \p Limit.
std::optional<std::vector<TokenSplit>> splitByToken(const Automaton &A,
                                                    const FirstSets &First,
                                                    TokenId Token,
                                                    size_t Limit);

} // namespace gramfold

#endif // GRAMFOLD_LIB_ANALYSIS_TOKENSPLITS_H
