//===- FirstFollow.h - FIRST and FOLLOW sets --------------------*- C++ -*-===//

#ifndef GRAMFOLD_ANALYSIS_FIRSTFOLLOW_H
#define GRAMFOLD_ANALYSIS_FIRSTFOLLOW_H

#include "gramfold/Analysis/FlatGrammar.h"

namespace gramfold {

/// For each nonterminal, the tokens that its sentences can start with. Rules
/// that derive no sentence do not count.
class FirstSets {
public:
  explicit FirstSets(const FlatGrammar &F);

  const SymbolSet &nullable() const { return Nullable; }
  bool isProductive(RuleId R) const { return ProductiveRules.test(R); }
  const TokenSet &operator[](SymbolId Nonterminal) const {
    return Sets[Nonterminal];
  }
  /// Adds the first tokens of \p Symbols; true if they can all be empty.
  bool addFirst(ArrayRef<SymbolId> Symbols, TokenSet &Into) const;
  bool canStartWith(ArrayRef<SymbolId> Symbols, TokenId Token) const;

private:
  const FlatGrammar &F;
  SymbolSet Nullable;
  llvm::BitVector ProductiveRules;
  std::vector<TokenSet> Sets;
};

/// For each nonterminal, the tokens that can come right after it in a sentence.
std::vector<TokenSet> findFollow(const FlatGrammar &F, const FirstSets &First);

} // namespace gramfold

#endif // GRAMFOLD_ANALYSIS_FIRSTFOLLOW_H
