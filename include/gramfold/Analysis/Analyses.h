//===- Analyses.h - Analyses, computed once ---------------------*- C++ -*-===//

#ifndef GRAMFOLD_ANALYSIS_ANALYSES_H
#define GRAMFOLD_ANALYSIS_ANALYSES_H

#include "gramfold/Analysis/Automaton.h"
#include "gramfold/Analysis/FirstFollow.h"
#include "gramfold/Analysis/ShortestYields.h"

namespace gramfold {

/// Computes each analysis of a grammar when it is first asked for, and again
/// only after the grammar has changed. A result stays valid until something is
/// asked about the changed grammar.
class Analyses {
public:
  explicit Analyses(const Grammar &G) : G(G) {}

  const Grammar &grammar() const { return G; }
  /// The rules without markers. All analyses but the automaton are about it.
  const FlatGrammar &flat();
  const SymbolSet &nullable();
  const Usefulness &usefulness();
  const FirstSets &first();
  const std::vector<TokenSet> &follow();
  const ShortestYields &yields();
  const Automaton &automaton();

  /// Whether the rules alone would give Bison another parser.
  bool precedenceDecides() {
    return G.hasPrecedence() && automaton().precedenceDecides();
  }
  /// For when the grammar was assigned to as a whole.
  void clear() { Current.reset(); }

private:
  struct Results {
    uint64_t Revision = 0;
    std::optional<FlatGrammar> Flat, WithActions;
    std::optional<SymbolSet> Nullable;
    std::optional<Usefulness> Useful;
    std::optional<FirstSets> First;
    std::optional<std::vector<TokenSet>> Follow;
    std::optional<ShortestYields> Yields;
    std::optional<Automaton> Parser;
  };
  Results &results();

  const Grammar &G;
  std::unique_ptr<Results> Current;
};

} // namespace gramfold

#endif // GRAMFOLD_ANALYSIS_ANALYSES_H
