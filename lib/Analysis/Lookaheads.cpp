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
  // Keyword lists are most of the work in large grammars, and few of their
  // rules need a lookahead. So rules of one token are found from their states.
  auto IsOneToken = [&](RuleId R) {
    return F.rhs(R).size() == 1 && F.isToken(F.rhs(R).front());
  };
  std::vector<SmallVector<RuleId, 2>> Walked(F.numSymbols());
  for (RuleId R : F.rules())
    if (isUseful(R) && !IsOneToken(R))
      Walked[F[R].Lhs].push_back(R);
  std::vector<uint8_t> WeighsOneToken(States.size());
  for (StateId Id : states()) {
    State &S = States[Id];
    bool HasChoice = S.Reductions.size() > 1 ||
                     (!S.Reductions.empty() &&
                      llvm::any_of(S.Transitions, [&](const Transition &T) {
                        return F.isToken(T.Symbol);
                      }));
    if (!HasChoice)
      continue;
    for (StateReduction &R : S.Reductions) {
      R.Lookahead.resize(F.numTokens());
      WeighsOneToken[Id] |= IsOneToken(R.Rule);
    }
  }

  SymbolSet Nullable = findNullable(F);
  Gotos Index(*this);
  std::vector<TokenSet> Follow = findReads(*this, Index, Nullable);
  Graph Includes(Index.All.size());
  std::vector<std::pair<TokenSet *, unsigned>> Lookbacks;
  std::vector<StateId> FirstStep(F.numSymbols());
  // Most states take the same first step into a rule, and so the same way
  // through it. These are the last way: the state at each item, and the set
  // that its end needs.
  std::vector<StateId> Path(F.numItems());
  std::vector<TokenSet *> Needed(F.numRules());
  auto Walk = [&](StateId From, RuleId R) {
    ItemId Item = F[R].Begin;
    Path[Item] = From;
    if (Item != F[R].End && Path[Item + 1] == FirstStep[F.next(Item)])
      return;
    for (; Item != F[R].End; Item = ItemId(Item + 1))
      Path[Item + 1] = successor(Path[Item], F.next(Item));
    StateReduction &Own = *llvm::partition_point(
        States[Path[Item]].Reductions,
        [&](const StateReduction &Each) { return Each.Rule < R; });
    Needed[R] = Own.Lookahead.empty() ? nullptr : &Own.Lookahead;
  };

  for (StateId From : states()) {
    if (Index.from(From).empty())
      continue;
    for (const Transition &T : States[From].Transitions) {
      FirstStep[T.Symbol] = T.Target;
      if (WeighsOneToken[T.Target] != 0)
        for (StateReduction &R : States[T.Target].Reductions)
          if (IsOneToken(R.Rule))
            Lookbacks.emplace_back(&R.Lookahead,
                                   Index.find(From, F[R.Rule].Lhs));
    }
    for (unsigned Goto : Index.from(From))
      for (RuleId R : Walked[Index.All[Goto].Symbol]) {
        Walk(From, R);
        if (Needed[R])
          Lookbacks.emplace_back(Needed[R], Goto);
        for (ItemId Item = F[R].End; Item != F[R].Begin;) {
          SymbolId Last = F.next(Item = ItemId(Item - 1));
          if (F.isToken(Last))
            break;
          Includes[Index.find(Path[Item], Last)].push_back(Goto);
          if (!Nullable.test(Last))
            break;
        }
      }
  }
  propagateSets(Includes, Follow);
  for (auto [Lookahead, Goto] : Lookbacks)
    *Lookahead |= Follow[Goto];
}
