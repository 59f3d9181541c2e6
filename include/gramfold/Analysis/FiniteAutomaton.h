//===- FiniteAutomaton.h - Automata for regular grammars --------*- C++ -*-===//

#ifndef GRAMFOLD_ANALYSIS_FINITEAUTOMATON_H
#define GRAMFOLD_ANALYSIS_FINITEAUTOMATON_H

#include "gramfold/Analysis/Analyses.h"

namespace gramfold {

/// An automaton without empty moves, all of whose states are reachable.
struct FiniteAutomaton {
  struct Edge {
    SymbolId Token;
    unsigned Target;

    bool operator<(const Edge &Other) const {
      return std::tie(Token, Target) < std::tie(Other.Token, Other.Target);
    }
    bool operator==(const Edge &) const = default;
  };
  struct Node {
    /// The nonterminal whose language is that of this state, if there is one.
    SymbolId Name;
    bool IsFinal = false;
    std::vector<Edge> Edges;
  };

  /// The first are those of the start symbols, in their order.
  std::vector<Node> States;
  size_t NumStarts = 0;

  /// For a grammar without self-embedding. These return nothing if the result
  /// would have more than about \p MaxEdges.
  static std::optional<FiniteAutomaton> build(Analyses &Facts, size_t MaxEdges);
  std::optional<FiniteAutomaton> determinized(size_t MaxEdges) const;
  /// Merges equal states, which makes a deterministic automaton minimal.
  FiniteAutomaton minimized() const;
};

/// Whether every rule is `t B` or empty.
bool isInAutomatonForm(const Grammar &G);

} // namespace gramfold

#endif // GRAMFOLD_ANALYSIS_FINITEAUTOMATON_H
