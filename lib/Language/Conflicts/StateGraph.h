//===- StateGraph.h - Ways through an LR automaton --------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_LANGUAGE_CONFLICTS_STATEGRAPH_H
#define GRAMFOLD_LIB_LANGUAGE_CONFLICTS_STATEGRAPH_H

#include "gramfold/Analysis/Automaton.h"
#include "gramfold/Analysis/ShortestYields.h"
#include <array>

namespace gramfold::conflicts {

/// The top of a parser's stack. What lies below it is open.
using StateStack = SmallVector<StateId, 8>;

/// Two actions that compete for a token.
struct Fork {
  StateId State;
  TokenId Token;
  /// The loser, then the winner. An invalid rule stands for the shift.
  std::array<RuleId, 2> Rules;
};

/// The automaton of the bare rules, with distances in tokens.
class StateGraph {
public:
  explicit StateGraph(const Automaton &A);

  const Automaton &A;
  const FlatGrammar &F;
  const ShortestYields Yields;

  /// The nearest to the start first.
  ArrayRef<StateId> predecessors(StateId Id) const { return Previous[Id]; }
  /// The tokens that it takes to get there.
  uint64_t distance(StateId Id) const { return Distances[Id]; }
  /// What it costs to put \p Symbol into an example.
  uint64_t cost(SymbolId Symbol) const;
  /// The symbols on a shortest way to \p Id.
  std::vector<SymbolId> pathTo(StateId Id) const;
  /// Few symbols after which the parser accepts, if that way leads to \p Top.
  std::vector<SymbolId> finish(ArrayRef<StateId> Top) const;

private:
  std::vector<StateId> statesTo(StateId Id) const;

  std::vector<SmallVector<StateId, 2>> Previous;
  std::vector<uint64_t> Distances;
  std::vector<StateId> Nearest;
};

/// Nothing unless more lookahead surely settles \p Where. If it does, the
/// tokens that it takes, or 0 if there is no bound.
std::optional<unsigned> findLookaheadNeeded(const StateGraph &Graph,
                                            const Fork &Where);

} // namespace gramfold::conflicts

#endif // GRAMFOLD_LIB_LANGUAGE_CONFLICTS_STATEGRAPH_H
