//===- Sentences.h - Making sentences ---------------------------*- C++ -*-===//

#ifndef GRAMFOLD_LANGUAGE_SENTENCES_H
#define GRAMFOLD_LANGUAGE_SENTENCES_H

#include "gramfold/Analysis/FirstFollow.h"
#include "gramfold/Analysis/ShortestYields.h"
#include <random>

namespace gramfold {

/// The same seed gives the same sentences on every platform.
class SentenceMaker {
public:
  SentenceMaker(const FlatGrammar &F, const ShortestYields &Yields,
                uint64_t Seed)
      : F(F), Yields(Yields), Random(Seed) {}

  /// A sentence that uses \p R. Below it, \p Depth levels are chosen at random
  /// and the rest is shortest. Nothing if the rule is useless.
  std::optional<Sentence> through(RuleId R, unsigned Depth = 0);
  /// A sentence that uses \p Inner for the nonterminal after \p Outer.
  std::optional<Sentence> through(ItemId Outer, RuleId Inner);
  /// A sentence that uses \p R as through() does, in surroundings that are
  /// chosen at random too.
  std::optional<Sentence> throughAnyUse(RuleId R, unsigned Depth);
  /// A sentence of about \p Length tokens, where the language has such.
  std::optional<Sentence> random(size_t Length);
  /// Sentences that together use every useful rule, each new one a new rule.
  std::vector<Sentence> covering();
  /// \p Words with one token dropped, doubled, or replaced by one of \p Others.
  Sentence nearMiss(Sentence Words, ArrayRef<TokenId> Others);

  size_t pick(size_t Count) { return Random() % Count; }

private:
  void expand(ArrayRef<SymbolId> Symbols, unsigned Depth, size_t Budget,
              Sentence &Into);
  std::optional<Sentence> inContext(SymbolId Lhs, const Sentence &Middle) const;

  const FlatGrammar &F;
  const ShortestYields &Yields;
  std::mt19937_64 Random;
  /// For each nonterminal, where the useful rules mention it; made on demand.
  UseIndex Uses;
};

/// Sorts by length and then by tokens, and drops repeats.
void sortByLength(std::vector<Sentence> &Sentences);

} // namespace gramfold

#endif // GRAMFOLD_LANGUAGE_SENTENCES_H
