//===- ConflictPaths.h - Sentences that pass through a conflict -*- C++ -*-===//

#ifndef GRAMFOLD_ANALYSIS_CONFLICTPATHS_H
#define GRAMFOLD_ANALYSIS_CONFLICTPATHS_H

#include "gramfold/Analysis/Automaton.h"
#include "gramfold/Analysis/FirstFollow.h"
#include "gramfold/Analysis/ShortestYields.h"

namespace gramfold {

/// A sentence of the bare rules, with a place in it.
struct MarkedSentence {
  Sentence Words;
  /// The number of words before the place.
  size_t Place = 0;
};

/// Finds the surroundings in which one side of a conflict is the right one.
class ConflictPaths {
public:
  /// The rules that are open at a point, from `$accept` inwards. Each item but
  /// the last stands before the nonterminal of the next.
  using Spine = std::vector<ItemId>;

  explicit ConflictPaths(const Automaton &A);

  const FirstSets &first() const { return First; }
  const ShortestYields &yields() const { return Yields; }
  /// The states from which the parser can step into \p Id.
  ArrayRef<StateId> predecessors(StateId Id) const { return Previous[Id]; }
  /// The states in which the rule of \p Item, an item of \p Id, can have begun.
  std::vector<StateId> origins(StateId Id, ItemId Item) const;

  /// Up to \p Limit ways in which \p Token follows \p R, as reduced in \p Id.
  /// In each, another rule supplies the token.
  std::vector<Spine> reducing(StateId Id, RuleId R, TokenId Token,
                              size_t Limit);
  /// A short way to \p Item in \p Id.
  Spine reaching(StateId Id, ItemId Item) const;
  /// A short sentence along \p Open, with \p Token after the place. Nothing if
  /// it would be too long. It has no end of input.
  std::optional<MarkedSentence> complete(const Spine &Open, TokenId Token);
  /// Appends a shortest yield of \p Symbols that starts with \p Token. Returns
  /// false if there is none.
  bool appendStartingWith(ArrayRef<SymbolId> Symbols, TokenId Token,
                          Sentence &Into);

private:
  /// For each nonterminal, the shortest yield that starts with one token.
  struct Starts {
    std::vector<uint64_t> Lengths;
    std::vector<RuleId> Rules;
  };
  const Starts &startsFor(TokenId Token);
  /// The index of the symbol that should supply the token, and the length.
  std::pair<size_t, uint64_t> chooseSupplier(ArrayRef<SymbolId> Symbols,
                                             TokenId Token,
                                             const Starts &Known) const;

  const Automaton &A;
  const FlatGrammar &F;
  FirstSets First;
  ShortestYields Yields;
  std::vector<SmallVector<StateId, 2>> Previous;
  std::map<TokenId, Starts> ByToken;
};

} // namespace gramfold

#endif // GRAMFOLD_ANALYSIS_CONFLICTPATHS_H
