//===- Lookaheads.cpp - LALR(1) lookahead sets ----------------------------===//
//
// DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets".
// A goto is a transition on a nonterminal. What follows it is what can be read
// next, past nullable symbols too, and what follows each goto whose rule it can
// end. A reduction gets what follows the gotos that it leads to.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Analysis/Automaton.h"

using namespace gramfold;

namespace {
/// Numbers the gotos, state by state.
struct Gotos {
  explicit Gotos(const Automaton &A) {
    for (StateId From : A.states()) {
      First.push_back(All.size());
      for (const Transition &T : A[From].Transitions)
        if (!A.grammar().isToken(T.Symbol))
          All.push_back(T);
    }
    First.push_back(All.size());
  }

  auto from(StateId Id) const { return llvm::seq(First[Id], First[Id + 1]); }
  unsigned find(StateId From, SymbolId Symbol) const {
    return std::partition_point(
               All.begin() + First[From], All.begin() + First[From + 1],
               [&](const Transition &T) { return T.Symbol < Symbol; }) -
           All.begin();
  }

  std::vector<Transition> All;
  std::vector<unsigned> First;
};
} // namespace

/// For each goto, the tokens that can be shifted after it with no reduction but
/// of empty strings. That depends on its target alone.
static std::vector<TokenSet> findReads(const Automaton &A, const Gotos &Index,
                                       const SymbolSet &Nullable) {
  const FlatGrammar &F = A.grammar();
  std::vector<TokenSet> ByState(A.numStates());
  Graph Reads(A.numStates());
  for (const Transition &Goto : Index.All) {
    TokenSet &Set = ByState[Goto.Target];
    if (!Set.empty())
      continue;
    Set.resize(F.numTokens());
    for (const Transition &T : A[Goto.Target].Transitions) {
      if (F.isToken(T.Symbol))
        Set.set(F.token(T.Symbol));
      else if (Nullable.test(T.Symbol))
        Reads[Goto.Target].push_back(T.Target);
    }
  }
  propagateSets(Reads, ByState);
  std::vector<TokenSet> ByGoto;
  ByGoto.reserve(Index.All.size());
  for (const Transition &Goto : Index.All)
    ByGoto.push_back(ByState[Goto.Target]);
  return ByGoto;
}

void Automaton::computeLookaheads() {
  for (State &S : States) {
    bool HasChoice = S.Reductions.size() > 1 ||
                     (!S.Reductions.empty() &&
                      llvm::any_of(S.Transitions, [&](const Transition &T) {
                        return F.isToken(T.Symbol);
                      }));
    if (HasChoice)
      for (StateReduction &R : S.Reductions)
        R.Lookahead.resize(F.numTokens());
  }

  SymbolSet Nullable = findNullable(F);
  Gotos Index(*this);
  std::vector<TokenSet> Follow = findReads(*this, Index, Nullable);
  Graph Includes(Index.All.size());
  std::vector<std::pair<TokenSet *, unsigned>> Lookbacks;
  std::vector<StateId> FirstStep(F.numSymbols());
  SmallVector<StateId, 16> Path;

  for (StateId From : states()) {
    for (const Transition &T : States[From].Transitions)
      FirstStep[T.Symbol] = T.Target;
    for (unsigned Goto : Index.from(From))
      for (RuleId R : F.rulesOf(Index.All[Goto].Symbol)) {
        if (!isUseful(R))
          continue;
        ArrayRef<SymbolId> Rhs = F.rhs(R);
        Path.assign(1, From);
        for (SymbolId Id : Rhs)
          Path.push_back(Path.size() == 1 ? FirstStep[Id]
                                          : successor(Path.back(), Id));
        StateReduction &Own = *llvm::partition_point(
            States[Path.back()].Reductions,
            [&](const StateReduction &Each) { return Each.Rule < R; });
        if (!Own.Lookahead.empty())
          Lookbacks.emplace_back(&Own.Lookahead, Goto);
        for (size_t I = Rhs.size(); I-- > 0 && !F.isToken(Rhs[I]);) {
          Includes[Index.find(Path[I], Rhs[I])].push_back(Goto);
          if (!Nullable.test(Rhs[I]))
            break;
        }
      }
  }
  propagateSets(Includes, Follow);
  for (auto [Lookahead, Goto] : Lookbacks)
    *Lookahead |= Follow[Goto];
}
