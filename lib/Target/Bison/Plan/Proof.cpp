//===- Proof.cpp - Proving two parsers alike ------------------------------===//
//
// See Note [Proving parsers alike].
//
//===----------------------------------------------------------------------===//

#include "Proof.h"
#include "gramfold/Analysis/FirstFollow.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/Allocator.h"

using namespace gramfold;
using namespace gramfold::bison;

namespace {
/// A set of contested tokens. One more bit stands for all other tokens.
using Contested = llvm::BitVector;

/// For which next tokens each parser gets to a point.
struct NextTokens {
  Contested Both, OldOnly, NewOnly;

  /// Returns whether that added anything.
  bool add(const NextTokens &Other) {
    if (!Other.Both.test(Both) && !Other.OldOnly.test(OldOnly) &&
        !Other.NewOnly.test(NewOnly))
      return false;
    Both |= Other.Both;
    OldOnly |= Other.OldOnly;
    NewOnly |= Other.NewOnly;
    return true;
  }
};

using StateStack = SmallVector<uint32_t, 8>;

/// A nonterminal in one context.
struct Call {
  SymbolId Symbol;
  StateId State;
  /// The old parser's states, as deep as the nonterminal reaches.
  SmallVector<uint32_t, 2> Before, After = {};
  NextTokens Entry = {}, Exit = {};
  SmallVector<unsigned, 2> Callers = {};
  bool IsQueued = false;
};

/// The steps of one parser that lose a conflict, by state and rule.
using Losses = llvm::DenseMap<IdPair, Contested>;
/// Stands for the rule of a shift.
constexpr uint32_t ShiftStep = ~0U - 2;

class Prover {
public:
  Prover(const Automaton &Old, const ParserPlan &Plan, const Automaton &New);
  std::optional<std::vector<Divergence>> run();

private:
  /// One point in the walk through a rule.
  struct Point {
    RuleId Rule;
    StateId State;
    StateStack Stack;
    NextTokens Going;
  };

  Losses indexLosses(const Automaton &A) const;
  void findAffected();
  void lose(Point &At, const Losses &Lost, uint32_t State, uint32_t Step);
  bool pushOld(Point &At, SymbolId Id);
  bool reduceOld(Point &At, MarkerId Marker);
  bool shift(Point &At, SymbolId Id);
  bool skip(Point &At, SymbolId Id);
  bool descend(Point &At, SymbolId Id, unsigned Caller);
  void walk(unsigned Index, RuleId R);
  void enqueue(unsigned Index);
  void blame(const Point &At, const Contested &Tokens);

  const Automaton &Old, &New;
  const ParserPlan &Plan;
  const FlatGrammar &F;
  FirstSets First;
  /// The bit of each token, and the token of each bit but the last.
  std::vector<unsigned> BitOf;
  std::vector<TokenId> TokenOf;
  Losses OldLosses, NewLosses;
  std::vector<RuleId> OldRuleOf;
  SymbolSet Affected;
  std::vector<Contested> Starters;

  std::deque<Call> Calls;
  llvm::DenseMap<ArrayRef<uint32_t>, unsigned> CallIds;
  llvm::BumpPtrAllocator Keys;
  std::vector<unsigned> Queue;
  /// The tokens that only one parser shifts, and where the parsers part.
  Contested Wrong;
  std::map<IdPair, Contested> Divergences;
};
} // namespace

/// A GLR parser follows both sides of what precedence does not settle.
static auto countedLosses(const Automaton &A) {
  bool IsGLR = A.grammar().grammar().source().Settings.IsGLR;
  return llvm::make_filter_range(A.lostActions(),
                                 [IsGLR](const LostAction &Loss) {
                                   return !IsGLR || Loss.isByPrecedence();
                                 });
}

Prover::Prover(const Automaton &Old, const ParserPlan &Plan,
               const Automaton &New)
    : Old(Old), New(New), Plan(Plan), F(New.grammar()), First(F),
      OldRuleOf(Plan.G.source().Reductions.size()) {
  TokenSet Tokens(F.numTokens());
  for (const Automaton *A : {&Old, &New})
    for (const LostAction &Loss : countedLosses(*A))
      Tokens.set(Loss.Token);
  BitOf.assign(F.numTokens(), Tokens.count());
  for (unsigned Token : Tokens.set_bits()) {
    BitOf[Token] = TokenOf.size();
    TokenOf.emplace_back(Token);
  }
  Wrong.resize(TokenOf.size() + 1);
  OldLosses = indexLosses(Old);
  NewLosses = indexLosses(New);
  for (RuleId R : Old.grammar().rules())
    if (MarkerId Marker = Old.grammar()[R].Marker; Marker.isValid())
      OldRuleOf[Marker] = R;
  findAffected();
}

Losses Prover::indexLosses(const Automaton &A) const {
  Losses Result;
  for (const LostAction &Loss : countedLosses(A)) {
    Contested &Lost = Result[{
        Loss.State, Loss.isReduction() ? uint32_t(Loss.Loser) : ShiftStep}];
    Lost.resize(Wrong.size());
    Lost.set(BitOf[Loss.Token]);
  }
  return Result;
}

/// The nonterminals that must be walked: all with a step inside that can lose,
/// and those that do not leave the value of one symbol.
void Prover::findAffected() {
  std::vector<unsigned> Roots;
  llvm::BitVector Loses(OldRuleOf.size());
  for (const Automaton *A : {&Old, &New})
    for (const LostAction &Loss : countedLosses(*A)) {
      if (Loss.isShift())
        Roots.push_back(F.symbol(Loss.Token));
      else if (A == &New)
        Roots.push_back(F[Loss.Loser].Lhs);
      else
        Loses.set(Old.grammar()[Loss.Loser].Marker);
    }

  for (RuleId R : F.rules()) {

    if (F[R].Marker.isValid() && Loses.test(F[R].Marker))
      Roots.push_back(F[R].Lhs);
    if (F.isShared(F[R].Lhs))
      for (auto [Position, Marker] :
           Plan.Symbols[F[R].Lhs].Rules[F[R].Index].Silent)
        if (Loses.test(Marker))
          Roots.push_back(F[R].Lhs);
  }
  Affected = findUsers(F, Roots);
  Starters.resize(F.numSymbols());
  for (SymbolId Id : F.symbols()) {
    if (F.isToken(Id))
      continue;
    const SymbolPlan *About = F.isShared(Id) ? &Plan.Symbols[Id] : nullptr;
    if (!About || About->Leaves > 1 ||
        (About->Leaves == 1 && !(About->Result && About->Result->isSymbol())))
      Affected.set(Id);
    Starters[Id].resize(Wrong.size());
    for (unsigned Token : First[Id].set_bits())
      Starters[Id].set(BitOf[Token]);
  }
}

void Prover::blame(const Point &At, const Contested &Tokens) {
  Divergences[{At.State, At.Rule}] |= Tokens;
}

/// Stops one parser for the tokens on which its \p Step loses in \p State.
void Prover::lose(Point &At, const Losses &Lost, uint32_t State,
                  uint32_t Step) {
  auto Found = Lost.find({State, Step});
  if (Found == Lost.end())
    return;
  bool IsOld = &Lost == &OldLosses;
  NextTokens &Going = At.Going;
  Contested Diverging = Going.Both;
  Diverging &= Found->second;
  Going.Both.reset(Diverging);
  (IsOld ? Going.OldOnly : Going.NewOnly).reset(Found->second);
  (IsOld ? Going.NewOnly : Going.OldOnly) |= Diverging;
}

bool Prover::pushOld(Point &At, SymbolId Id) {
  StateId Next = At.Stack.empty() ? StateId()
                                  : Old.successor(StateId(At.Stack.back()), Id);
  At.Stack.push_back(Next);
  if (!Next.isValid()) {
    // The new rules derive something that the old ones do not.
    Wrong.set(TokenOf.size());
    blame(At, Contested(Wrong.size(), true));
  }
  return Next.isValid();
}

bool Prover::reduceOld(Point &At, MarkerId Marker) {
  RuleId R = OldRuleOf[Marker];
  lose(At, OldLosses, At.Stack.back(), R);
  At.Stack.pop_back_n(std::min(At.Stack.size(), Old.grammar().rhs(R).size()));
  return pushOld(At, Old.grammar()[R].Lhs);
}

bool Prover::shift(Point &At, SymbolId Id) {
  unsigned Bit = BitOf[F.token(Id)];
  NextTokens &Going = At.Going;
  auto Loses = [&](const Losses &Lost, uint32_t State) {
    auto Found = Lost.find({State, ShiftStep});
    return Found != Lost.end() && Found->second.test(Bit);
  };
  bool OldShifts = !Loses(OldLosses, At.Stack.back());
  bool NewShifts = !Loses(NewLosses, At.State);
  bool BothAreHere = Going.Both.test(Bit);
  if ((BothAreHere && OldShifts != NewShifts) ||
      (OldShifts && Going.OldOnly.test(Bit)) ||
      (NewShifts && Going.NewOnly.test(Bit))) {
    Contested Token(Wrong.size());
    Wrong |= Token.set(Bit);
    blame(At, Token);
  }
  if (!BothAreHere || !OldShifts || !NewShifts)
    return false;
  Going.Both.set();
  Going.OldOnly.reset();
  Going.NewOnly.reset();
  return pushOld(At, Old.grammar().symbol(F.token(Id)));
}

/// Passes over a nonterminal in which neither parser can lose a step.
bool Prover::skip(Point &At, SymbolId Id) {
  NextTokens &Going = At.Going;
  for (Contested *One : {&Going.OldOnly, &Going.NewOnly}) {
    if (One->anyCommon(Starters[Id])) {
      Contested Tokens = *One;
      Wrong |= Tokens &= Starters[Id];
      blame(At, Tokens);
    }
    if (!First.nullable().test(Id))
      One->reset();
  }
  if (Going.Both.anyCommon(Starters[Id]))
    Going.Both.set();
  else if (!First.nullable().test(Id))
    return false;
  const SymbolPlan &About = Plan.Symbols[Id];
  At.Stack.pop_back_n(std::min<size_t>(At.Stack.size(), About.Takes));
  return About.Leaves == 0 || pushOld(At, About.Result->symbol());
}

void Prover::enqueue(unsigned Index) {
  if (!std::exchange(Calls[Index].IsQueued, true))
    Queue.push_back(Index);
}

bool Prover::descend(Point &At, SymbolId Id, unsigned Caller) {
  size_t Depth = std::min<size_t>(
      At.Stack.size(), 1 + (F.isShared(Id) ? Plan.Symbols[Id].Takes : 0));
  ArrayRef<uint32_t> Top = ArrayRef<uint32_t>(At.Stack).take_back(Depth);
  StateStack Key{Id, At.State};
  Key.append(Top.begin(), Top.end());
  auto Entry = CallIds.find(Key);
  if (Entry == CallIds.end()) {
    Entry =
        CallIds.try_emplace(ArrayRef<uint32_t>(Key).copy(Keys), Calls.size())
            .first;
    Calls.push_back({Id, At.State, {Top.begin(), Top.end()}});
  }
  Call &Inner = Calls[Entry->second];
  if (Inner.Callers.empty() || Inner.Callers.back() != Caller)
    Inner.Callers.push_back(Caller);
  if (Inner.Entry.add(At.Going))
    enqueue(Entry->second);
  if (Inner.After.empty())
    return false;
  At.Going = Inner.Exit;
  At.Stack.pop_back_n(Depth);
  At.Stack.append(Inner.After.begin(), Inner.After.end());
  return true;
}

void Prover::walk(unsigned Index, RuleId R) {
  Call &Self = Calls[Index];
  Point At{R, Self.State, {Self.Before.begin(), Self.Before.end()}, Self.Entry};
  ArrayRef<std::pair<unsigned, MarkerId>> Silent;
  if (F.isShared(F[R].Lhs))
    Silent = Plan.Symbols[F[R].Lhs].Rules[F[R].Index].Silent;
  ArrayRef<SymbolId> Rhs = F.rhs(R);
  for (size_t I = 0;; ++I) {
    for (; !Silent.empty() && Silent.front().first == I;
         Silent = Silent.drop_front())
      if (!reduceOld(At, Silent.front().second))
        return;
    if (I == Rhs.size())
      break;
    SymbolId Id = Rhs[I];
    if (!(F.isToken(Id)       ? shift(At, Id)
          : Affected.test(Id) ? descend(At, Id, Index)
                              : skip(At, Id)))
      return;
    At.State = New.successor(At.State, Id);
  }
  lose(At, NewLosses, At.State, R);
  if (F[R].Marker.isValid() && !reduceOld(At, F[R].Marker))
    return;
  if (!Self.Exit.add(At.Going))
    return;
  Self.After.assign(At.Stack.begin(), At.Stack.end());
  for (unsigned Caller : std::exchange(Self.Callers, {}))
    enqueue(Caller);
}

std::optional<std::vector<Divergence>> Prover::run() {
  // Ten times what the largest SQL grammar takes.
  constexpr size_t MaxCalls = 1000000;
  if (TokenOf.empty())
    return std::vector<Divergence>();
  Contested None(Wrong.size());
  Calls.push_back({F.accept(), StateId(0), {0}});
  Calls[0].Entry = {Contested(Wrong.size(), true), None, None};
  for (enqueue(0); !Queue.empty();) {
    if (Calls.size() > MaxCalls)
      return std::nullopt;
    // In rounds, so that a caller waits for all that it has just called.
    for (unsigned Index : std::exchange(Queue, {})) {
      Calls[Index].IsQueued = false;
      for (RuleId R : F.rulesOf(Calls[Index].Symbol))
        if (New.isUseful(R))
          walk(Index, R);
    }
  }
  std::vector<Divergence> Found;
  for (auto &[Place, Tokens] : Divergences)
    for (unsigned Bit : (Tokens &= Wrong).set_bits())
      Found.push_back({StateId(Place.first),
                       Bit < TokenOf.size() ? TokenOf[Bit] : EndOfInput,
                       RuleId(Place.second)});
  return Found;
}

std::optional<std::vector<Divergence>>
bison::findDivergences(const Automaton &Old, const ParserPlan &Plan,
                       const Automaton &New) {
  return Prover(Old, Plan, New).run();
}
