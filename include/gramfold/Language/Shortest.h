//===- Shortest.h - Sentences in order of length ----------------*- C++ -*-===//

#ifndef GRAMFOLD_LANGUAGE_SHORTEST_H
#define GRAMFOLD_LANGUAGE_SHORTEST_H

#include "gramfold/Analysis/Analyses.h"

namespace gramfold {

/// The first sentences of each length, in the order of the tokens' numbers.
class SentencesByLength {
public:
  SentencesByLength(Analyses &Facts, size_t PerLength);

  std::vector<Sentence> ofLength(size_t Length);

private:
  /// Sorted, and at most PerLength.
  using Yields = std::vector<Sentence>;

  void addLevel();
  Yields yieldsOf(ArrayRef<SymbolId> Symbols, size_t Excess) const;
  bool merge(Yields &Into, const Yields &More) const;

  const FlatGrammar &F;
  const ShortestYields &Least;
  const Usefulness &Useful;
  size_t PerLength;
  /// Leads to the symbols of rules that are as short as their nonterminal.
  Graph Tight;
  /// For each number of tokens more than its shortest, the yields of a symbol.
  std::vector<std::vector<Yields>> Levels;
};

} // namespace gramfold

#endif // GRAMFOLD_LANGUAGE_SHORTEST_H
