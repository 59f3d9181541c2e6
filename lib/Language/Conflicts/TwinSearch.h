//===- TwinSearch.h - Two parsers that part at a conflict -------*- C++ -*-===//
//
// Note [Twin parsers]
// Two LR parsers take the two sides of a conflict. From then on each reduces as
// it likes, and both shift the same symbols, nonterminals too. If their stacks
// become equal, any way to finish gives a sentence with two trees.
//
// What lay on the stack before the conflict is left open until a reduction
// needs it, and is then chosen for both. The search takes the cheapest pair
// first: few tokens, symbols that a begun rule waits for, and stacks that
// differ little.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_LANGUAGE_CONFLICTS_TWINSEARCH_H
#define GRAMFOLD_LIB_LANGUAGE_CONFLICTS_TWINSEARCH_H

#include "StateGraph.h"
#include "gramfold/Support/Counterexample.h"

namespace gramfold::conflicts {

/// Input on which the two sides of a fork both go on.
struct Twins {
  /// The symbols before the fork, and for each side those after it.
  std::vector<SymbolId> Before;
  std::array<std::vector<SymbolId>, 2> After;
  /// If the sides meet again, where their derivations differ.
  std::vector<std::vector<Counterexample::Node>> Trees = {};
};

struct TwinResult {
  /// An ambiguity or, failing that, inputs that agree up to the token.
  std::optional<Twins> Found;
  /// Whether there is surely no ambiguity.
  bool IsExhausted = false;
  size_t Steps = 0;
};

TwinResult searchTwins(const StateGraph &Graph, const Fork &Where,
                       size_t MaxSteps, bool WantsAmbiguity);

} // namespace gramfold::conflicts

#endif // GRAMFOLD_LIB_LANGUAGE_CONFLICTS_TWINSEARCH_H
