//===- Conflicts.cpp - Bison's choice between actions ---------------------===//

#include "gramfold/Analysis/Automaton.h"

using namespace gramfold;

static bool hasChoice(const State &S) {
  return !S.Reductions.empty() && !S.Reductions.front().Lookahead.empty();
}

TokenSet Automaton::shiftedTokens(StateId Id) const {
  TokenSet Shifted(F.numTokens());
  for (const Transition &T : States[Id].Transitions)
    if (F.isToken(T.Symbol))
      Shifted.set(F.token(T.Symbol));
  return Shifted.reset(States[Id].LostShifts);
}

Associativity Automaton::weigh(RuleId R, TokenId Token) const {
  const Grammar &G = F.grammar();
  SymbolId RuleToken = F[R].PrecedenceToken;
  unsigned RuleLevel = RuleToken.isValid() ? G[RuleToken].Prec.Level : 0;
  if (RuleLevel == 0 || !F.isShared(F.symbol(Token)))
    return Associativity::Unspecified;
  Precedence Prec = G[F.symbol(Token)].Prec;
  return Prec.Level == 0          ? Associativity::Unspecified
         : Prec.Level < RuleLevel ? Associativity::Left
         : Prec.Level > RuleLevel ? Associativity::Right
                                  : Prec.Grouping;
}

// Rules take their turn in order, and a shift that has lost to one is not
// weighed against the next.
void Automaton::applyPrecedence(StateId Id) {
  State &S = States[Id];
  if (!hasChoice(S))
    return;
  const Grammar &G = F.grammar();
  auto Mark = [&](TokenSet &Set, unsigned Token) {
    Set.resize(F.numTokens());
    Set.set(Token);
  };
  for (StateReduction &R : S.Reductions) {
    SymbolId RuleToken = F[R.Rule].PrecedenceToken;
    if (!RuleToken.isValid() || G[RuleToken].Prec.Level == 0)
      continue;
    TokenSet Contested = shiftedTokens(Id);
    Contested &= R.Lookahead;
    for (unsigned Token : Contested.set_bits()) {
      Associativity Outcome = weigh(R.Rule, TokenId(Token));
      if (Outcome == Associativity::Unspecified)
        continue;
      if (Outcome != Associativity::Right) {
        Mark(S.LostShifts, Token);
        Losses.push_back({Id, TokenId(Token), RuleId(), R.Rule});
      }
      if (Outcome != Associativity::Left) {
        R.Lookahead.reset(Token);
        Losses.push_back({Id, TokenId(Token), R.Rule, R.Rule});
      }
      if (Outcome != Associativity::NonAssociative)
        continue;
      // The error overrules the other reductions too.
      Mark(S.Errors, Token);
      for (const StateReduction &Other : S.Reductions)
        if (Other.Lookahead.test(Token))
          Losses.push_back({Id, TokenId(Token), Other.Rule, R.Rule});
    }
  }
}

void Automaton::markReachable() {
  std::vector<StateId> Queue{StateId(0)};
  States.front().IsReachable = true;
  for (size_t I = 0; I < Queue.size(); ++I) {
    const State &From = States[Queue[I]];
    for (const Transition &T : From.Transitions) {
      bool IsLost = !From.LostShifts.empty() && F.isToken(T.Symbol) &&
                    From.LostShifts.test(F.token(T.Symbol));
      if (IsLost || std::exchange(States[T.Target].IsReachable, true))
        continue;
      States[T.Target].Previous = Queue[I];
      Queue.push_back(T.Target);
    }
  }
}

void Automaton::applyDefaults(StateId Id) {
  const State &S = States[Id];
  if (!hasChoice(S))
    return;
  TokenSet Shifted = shiftedTokens(Id);
  TokenSet Reduced(F.numTokens());
  for (const StateReduction &R : S.Reductions) {
    TokenSet Lost = R.Lookahead;
    Lost &= Reduced;
    Counts.ReduceReduce += Lost.count();
    Lost |= Shifted;
    Lost &= R.Lookahead;
    for (unsigned Token : Lost.set_bits())
      Losses.push_back({Id, TokenId(Token), R.Rule, RuleId()});
    Reduced |= R.Lookahead;
  }
  Reduced &= Shifted;
  Counts.ShiftReduce += Reduced.count();
}

bool Automaton::precedenceDecides() const {
  return llvm::any_of(
      Losses, [](const LostAction &Loss) { return Loss.isByPrecedence(); });
}
