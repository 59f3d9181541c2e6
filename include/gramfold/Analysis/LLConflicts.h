//===- LLConflicts.h - Where one token is not enough ------------*- C++ -*-===//

#ifndef GRAMFOLD_ANALYSIS_LLCONFLICTS_H
#define GRAMFOLD_ANALYSIS_LLCONFLICTS_H

#include "gramfold/Analysis/Analyses.h"

namespace gramfold {

/// A nonterminal whose rule the next token does not always tell.
struct LLConflict {
  /// A symbol of Analyses::flat(), so it may stand for a group.
  SymbolId Nonterminal;
  /// The rules that compete.
  SmallVector<RuleId, 2> Rules;
  /// The tokens that select more than one of them.
  TokenSet Tokens;
  /// Whether the only choice on these is between going on and being empty.
  bool IsAboutEnding = false;
};

/// The tokens that select \p R: its first ones and, if it can be empty, those
/// that follow its nonterminal.
TokenSet predictSet(Analyses &Facts, RuleId R);

/// One entry for each useful nonterminal with a conflict.
std::vector<LLConflict> findLLConflicts(Analyses &Facts);

/// Finds how many tokens decide a conflict, taking any use of its nonterminal
/// as the context (strong LL(k)).
class LookaheadSearch {
public:
  explicit LookaheadSearch(Analyses &Facts);
  ~LookaheadSearch();

  /// Nothing if more than \p Limit are needed, or finding out takes too long.
  std::optional<unsigned> tokensNeeded(const LLConflict &Conflict,
                                       unsigned Limit);

private:
  class Search;
  std::unique_ptr<Search> Worker;
};

} // namespace gramfold

#endif // GRAMFOLD_ANALYSIS_LLCONFLICTS_H
