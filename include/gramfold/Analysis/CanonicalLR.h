//===- CanonicalLR.h - What LR(1) would say of a conflict -------*- C++ -*-===//

#ifndef GRAMFOLD_ANALYSIS_CANONICALLR_H
#define GRAMFOLD_ANALYSIS_CANONICALLR_H

#include "gramfold/Analysis/Automaton.h"
#include "gramfold/Analysis/FirstFollow.h"
#include <set>

namespace gramfold {

/// Tells the reduce/reduce conflicts that only the merging of states in LALR(1)
/// causes from those that IELR and canonical LR(1) parsers have too.
class CanonicalLookaheads {
public:
  explicit CanonicalLookaheads(const Automaton &A) : A(A) {}

  /// Whether some LR(1) state with the core of \p Core reduces both rules on
  /// \p Token. True if finding out takes too long.
  bool canBothReduce(StateId Core, TokenId Token, RuleId First, RuleId Second);

private:
  /// For each core, the sets of rules that reduce together.
  using Reducing = std::map<StateId, std::set<std::vector<RuleId>>>;

  std::optional<Reducing> explore(TokenId Token) const;

  const Automaton &A;
  std::optional<FirstSets> Firsts;
  std::map<TokenId, std::optional<Reducing>> ByToken;
};

} // namespace gramfold

#endif // GRAMFOLD_ANALYSIS_CANONICALLR_H
