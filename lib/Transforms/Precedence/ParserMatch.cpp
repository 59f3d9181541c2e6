//===- ParserMatch.cpp - Proving two parsers alike ------------------------===//
//
// Each symbol and rule of the lowered grammar stands for one of the input, so
// each new state has partners among the old ones. Where neither has a conflict
// the construction makes them agree. Where one has, the new parser must take
// the old one's action, after any steps along the ladder, and must not have
// given up another way of taking it.
//
//===----------------------------------------------------------------------===//

#include "Lowering.h"
#include "llvm/ADT/DenseSet.h"

using namespace gramfold;
using namespace gramfold::lowering;

namespace {
class Matcher {
public:
  Matcher(const Automaton &Old, ArrayRef<LostAction> Kept,
          const Lowered &Result, const Automaton &New);
  bool run();

private:
  /// A state of the new parser, with the one under it on the stack.
  struct Place {
    StateId Under, Top;
  };

  void mapRules(const Lowered &Result);
  bool isStep(Action Taken) const {
    return Taken.What == Action::Kind::Reduce && !OldRule[Taken.Rule].isValid();
  }
  Place afterStep(Place At, RuleId Step) const {
    return {At.Under, New.successor(At.Under, New.grammar()[Step].Lhs)};
  }
  bool isSame(Action Taken, Action Wanted) const {
    return Taken.What == Wanted.What && (Taken.What != Action::Kind::Reduce ||
                                         OldRule[Taken.Rule] == Wanted.Rule);
  }
  bool agreesOn(StateId OldState, Place At, TokenId Token) const;
  bool couldLeadTo(Action Wanted, Place At, Action Taken, TokenId Token) const;
  bool canArrive(Place At, TokenId Token) const;

  const Automaton &Old;
  const Automaton &New;
  std::vector<SmallVector<TokenId, 0>> OldContested, NewContested;
  std::vector<SymbolId> OldSymbol;
  std::vector<RuleId> OldRule;
};
} // namespace

static std::vector<SmallVector<TokenId, 0>> byState(ArrayRef<LostAction> Losses,
                                                    size_t NumStates) {
  std::vector<SmallVector<TokenId, 0>> Tokens(NumStates);
  for (const LostAction &Loss : Losses)
    if (Tokens[Loss.State].empty() || Tokens[Loss.State].back() != Loss.Token)
      Tokens[Loss.State].push_back(Loss.Token);
  return Tokens;
}

/// What the state could do on \p Token, were there no conflict.
static SmallVector<Action> candidates(const Automaton &A, StateId Id,
                                      TokenId Token) {
  SmallVector<Action> Result;
  if (A.successor(Id, A.grammar().symbol(Token)).isValid())
    Result.push_back({Action::Kind::Shift});
  for (RuleId R : A.reductionsOn(Id, Token))
    Result.push_back({Action::Kind::Reduce, {}, R});
  return Result;
}

Matcher::Matcher(const Automaton &Old, ArrayRef<LostAction> Kept,
                 const Lowered &Result, const Automaton &New)
    : Old(Old), New(New), OldContested(byState(Kept, Old.numStates())),
      NewContested(byState(New.lostActions(), New.numStates())) {
  mapRules(Result);
}

void Matcher::mapRules(const Lowered &Result) {
  const FlatGrammar &From = Old.grammar();
  const FlatGrammar &To = New.grammar();
  OldSymbol.resize(To.numSymbols());
  OldRule.resize(To.numRules());
  auto Bind = [&](RuleId R, RuleId Behind) {
    OldRule[R] = Behind;
    if (!Behind.isValid())
      return;
    OldSymbol[To[R].Lhs] = From[Behind].Lhs;
    for (auto [Own, Other] : llvm::zip(To.rhs(R), From.rhs(Behind))) {
      OldSymbol[Own] = Other;
      if (!To.isShared(Own) && !To.isToken(Own))
        OldRule[To.rulesOf(Own).front()] = From.rulesOf(Other).front();
    }
  };
  for (auto [R, Behind] :
       llvm::zip(To.rulesOf(To.accept()), From.rulesOf(From.accept())))
    Bind(R, Behind);
  for (SymbolId Lhs : Result.G.symbols()) {
    auto Rewritten = Result.InputRules.find(Lhs);
    for (RuleId R : To.rulesOf(Lhs))
      Bind(R, Rewritten != Result.InputRules.end()
                  ? Rewritten->second[To[R].Index]
                  : From.rulesOf(Lhs)[To[R].Index]);
  }
  // A step stands for the same symbol above as below.
  for (bool Changed = true; std::exchange(Changed, false);)
    for (RuleId R : To.rules())
      if (!OldRule[R].isValid() && !OldSymbol[To[R].Lhs].isValid() &&
          OldSymbol[To.rhs(R).front()].isValid()) {
        OldSymbol[To[R].Lhs] = OldSymbol[To.rhs(R).front()];
        Changed = true;
      }
}

bool Matcher::couldLeadTo(Action Wanted, Place At, Action Taken,
                          TokenId Token) const {
  if (!isStep(Taken))
    return isSame(Taken, Wanted);
  At = afterStep(At, Taken.Rule);
  return llvm::any_of(candidates(New, At.Top, Token), [&](Action Next) {
    return couldLeadTo(Wanted, At, Next, Token);
  });
}

bool Matcher::agreesOn(StateId OldState, Place At, TokenId Token) const {
  Action Wanted = Old.action(OldState, Token);
  for (;;) {
    Action Taken = New.action(At.Top, Token);
    for (Action Other : candidates(New, At.Top, Token))
      if ((Other.What != Taken.What || Other.Rule != Taken.Rule) &&
          couldLeadTo(Wanted, At, Other, Token))
        return false;
    if (!isStep(Taken))
      return Taken.What == Action::Kind::Error || isSame(Taken, Wanted);
    At = afterStep(At, Taken.Rule);
  }
}

/// Whether the parser can come to \p At with \p Token next. It cannot if every
/// way there passes a state that would have shifted the token.
bool Matcher::canArrive(Place At, TokenId Token) const {
  const FlatGrammar &F = New.grammar();
  llvm::DenseSet<IdPair> Seen;
  for (SmallVector<Place> Pending{At}; !Pending.empty();) {
    At = Pending.pop_back_val();
    if (!At.Under.isValid() || F.isToken(New.accessingSymbol(At.Top)))
      return true;
    for (RuleId R : F.rulesOf(New.accessingSymbol(At.Top))) {
      if (!New.isUseful(R))
        continue;
      Place End{StateId(), At.Under};
      for (SymbolId Id : F.rhs(R))
        End = {End.Top, New.successor(End.Top, Id)};
      if (New.action(End.Top, Token).Rule == R &&
          Seen.insert({End.Under, End.Top}).second)
        Pending.push_back(End);
    }
  }
  return false;
}

bool Matcher::run() {
  const FlatGrammar &F = New.grammar();
  auto Agrees = [&](StateId OldState, Place At) {
    for (const auto *Tokens : {&OldContested[OldState], &NewContested[At.Top]})
      for (TokenId Token : *Tokens)
        if (!agreesOn(OldState, At, Token) && canArrive(At, Token))
          return false;
    return true;
  };
  if (!Agrees(StateId(0), {StateId(), StateId(0)}))
    return false;
  llvm::DenseSet<IdPair> Seen;
  std::vector<std::pair<StateId, StateId>> Pending{{StateId(0), StateId(0)}};
  while (!Pending.empty()) {
    auto [OldState, NewState] = Pending.back();
    Pending.pop_back();
    for (const Transition &T : New[NewState].Transitions) {
      // Were a shift taken here that the old parser refuses, that would have
      // shown already, unless the parser never has that token here.
      if (F.isToken(T.Symbol) && (!New.shifts(NewState, F.token(T.Symbol)) ||
                                  !Old.shifts(OldState, F.token(T.Symbol))))
        continue;
      StateId Partner = Old.successor(OldState, OldSymbol[T.Symbol]);
      if (!Partner.isValid() || !Agrees(Partner, {NewState, T.Target}))
        return false;
      if (Seen.insert({Partner, T.Target}).second)
        Pending.emplace_back(Partner, T.Target);
    }
  }
  return true;
}

bool lowering::parsersMatch(const Automaton &Old, ArrayRef<LostAction> Kept,
                            const Lowered &Result, const Automaton &New) {
  return (Kept.empty() && New.lostActions().empty()) ||
         Matcher(Old, Kept, Result, New).run();
}
