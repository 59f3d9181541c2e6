//===- Holds.cpp - Bringing a value into the rule that takes it -----------===//
//
// See Note [Shaping for Bison].
//
//===----------------------------------------------------------------------===//

#include "Shape.h"
#include "gramfold/Support/Graph.h"

using namespace gramfold;
using namespace gramfold::bison;

static bool startsWithTaker(const Shape &S, const Rule &R) {
  return !R.Rhs.empty() && S.isHelper(R.Rhs[0]) && S.takes(R.Rhs[0]) > 0;
}

static bool takesOwnedValue(const Shape &S, SymbolId Id) {
  return S[Id].Given && S.Types->isOwned(*S[Id].Given);
}

/// The helpers whose every rule is to start with a hold, or with one of them.
static SymbolSet findHolders(const Shape &S, const SymbolSet &Also) {
  const Grammar &G = S.G;
  // After YYERROR, recovery must start below the value so far.
  bool RaisesErrors =
      llvm::any_of(G.source().Reductions,
                   [](const Reduction &R) { return R.MayRaiseError; });
  std::vector<unsigned> Roots;
  for (unsigned Index : Also.set_bits())
    Roots.push_back(Index);
  for (const std::vector<unsigned> &Loop : S.findLoops())
    for (unsigned Member : Loop)
      if (std::optional<ValueKind> Given = S[SymbolId(Member)].Given;
          Given && (RaisesErrors || S.Types->matters(*Given)))
        Roots.push_back(Member);

  Graph Linked(G.numSymbols());
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs)) {
      if (!startsWithTaker(S, R) || !S[Lhs].Given)
        continue;
      Linked[Lhs].push_back(R.Rhs[0].symbol());
      // A value that is lent to one rule is lent to its siblings too.
      if (takesOwnedValue(S, Lhs))
        Linked[R.Rhs[0].symbol()].push_back(Lhs);
    }
  return reachableFrom(Linked, Roots);
}

/// Makes sure that the slot before each holder does not own its value.
static void arrangeLenders(Shape &S, const SymbolSet &Holders) {
  Grammar &G = S.G;
  auto Lends = [&](const Rule &R, size_t I) {
    if (I + 1 >= R.Rhs.size() || !R.Rhs[I].isSymbol() ||
        !R.Rhs[I + 1].isSymbol())
      return false;
    SymbolId Next = R.Rhs[I + 1].symbol();
    return Next < Holders.size() && Holders.test(Next) &&
           takesOwnedValue(S, Next);
  };
  SymbolSet MustOwn(G.numSymbols());
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs))
      for (size_t I = 0; I < R.Rhs.size(); ++I)
        if (R.Rhs[I].isSymbol() && (!Lends(R, I) || !S.isHelper(R.Rhs[I])))
          MustOwn.set(R.Rhs[I].symbol());

  std::map<SymbolId, SymbolId> Wrappers;
  for (SymbolId Lhs : G.nonterminals()) {
    RuleList Rules = G.rules(Lhs);
    for (Rule &R : Rules)
      for (size_t I = 0; I < R.Rhs.size(); ++I) {
        if (!Lends(R, I))
          continue;
        SymbolId Id = R.Rhs[I].symbol();
        if (!MustOwn.test(Id)) {
          S[Id].Lends = true;
          continue;
        }
        auto [Entry, IsNew] = Wrappers.try_emplace(Id);
        if (IsNew)
          Entry->second =
              S.add(S.namesake(Id, Lhs), "lent", {{Id}, SourceRuleId()},
                    {.Takes = S[Id].Takes,
                     .Given = S[Id].Given,
                     .Leaves = S[Id].Leaves,
                     .Lends = true});
        S[Entry->second].MadeFor.push_back(Lhs);
        R.Rhs[I] = Entry->second;
      }
    G.setRules(Lhs, std::move(Rules));
  }
}

/// Every use gets the same room, so that Bison need not choose between uses.
static void makeRoom(Shape &S) {
  Grammar &G = S.G;
  std::map<SymbolId, SymbolId> Fillers;
  for (SymbolId Id : G.symbols())
    if (S[Id].Room > 0)
      Fillers[Id] = S.add(Id, "room", {{}, SourceRuleId()},
                          {.Takes = 1,
                           .Given = S[Id].Leaves.back(),
                           .Leaves = S[Id].Leaves,
                           .Lends = S[Id].Lends});
  for (SymbolId Lhs : G.symbols()) {
    RuleList Rules = G.rules(Lhs);
    for (Rule &R : Rules)
      for (size_t I = R.Rhs.size(); I-- > 0;)
        if (R.Rhs[I].isSymbol() && S[R.Rhs[I].symbol()].Room > 0)
          R.Rhs.insert(R.Rhs.begin() + I + 1, S[R.Rhs[I].symbol()].Room,
                       Fillers[R.Rhs[I].symbol()]);
    G.setRules(Lhs, std::move(Rules));
  }
}

void bison::insertHolds(Shape &S, const SymbolSet &Also) {
  SymbolSet Holders = findHolders(S, Also);
  arrangeLenders(S, Holders);
  std::map<ValueKind, SymbolId> Holds;
  for (unsigned Index : Holders.set_bits()) {
    SymbolId Lhs(Index);
    if (!S[Lhs].Given)
      continue;
    ValueKind Kind = *S[Lhs].Given;
    auto [Hold, IsNew] = Holds.try_emplace(Kind);
    if (IsNew)
      Hold->second =
          S.add(S.namesake(Kind, Lhs), "prev", {{}, SourceRuleId()},
                {.Takes = 1, .Given = Kind, .Leaves = {Kind}, .IsHold = true});
    S[Hold->second].MadeFor.push_back(Lhs);
    RuleList Rules = S.G.rules(Lhs);
    for (Rule &R : Rules)
      if (!startsWithTaker(S, R))
        R.Rhs.insert(R.Rhs.begin(), Hold->second);
    S.G.setRules(Lhs, std::move(Rules));
  }
  makeRoom(S);
}
