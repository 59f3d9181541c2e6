//===- Derivations.cpp - What symbols can derive --------------------------===//

#include "gramfold/Analysis/Derivations.h"
#include "gramfold/Support/Provenance.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;

/// \p Known, and every nonterminal that derives a string of such symbols.
static SymbolSet closeOverRules(const FlatGrammar &F, SymbolSet Known) {
  // The uses of each unknown symbol, as linked lists through the items.
  std::vector<ItemId> FirstUse(F.numSymbols());
  std::vector<ItemId> NextUse(F.numItems());
  std::vector<unsigned> Unknown(F.numRules());
  std::vector<RuleId> Ready;
  for (RuleId R : F.rules()) {
    for (ItemId Item : ids<ItemId>(F[R].Begin, F[R].End)) {
      if (Known.test(F.next(Item)))
        continue;
      NextUse[Item] = std::exchange(FirstUse[F.next(Item)], Item);
      ++Unknown[R];
    }
    if (Unknown[R] == 0)
      Ready.push_back(R);
  }
  while (!Ready.empty()) {
    SymbolId Lhs = F[Ready.back()].Lhs;
    Ready.pop_back();
    if (Known.test(Lhs))
      continue;
    Known.set(Lhs);
    for (ItemId Use = FirstUse[Lhs]; Use.isValid(); Use = NextUse[Use])
      if (--Unknown[F.ruleOf(Use)] == 0)
        Ready.push_back(F.ruleOf(Use));
  }
  return Known;
}

SymbolSet gramfold::findNullable(const FlatGrammar &F) {
  return closeOverRules(F, SymbolSet(F.numSymbols()));
}

SymbolSet gramfold::findProductive(const FlatGrammar &F, SymbolSet Assumed) {
  Assumed.resize(F.numSymbols());
  for (TokenId Token : ids<TokenId>(F.numTokens()))
    Assumed.set(F.symbol(Token));
  return closeOverRules(F, std::move(Assumed));
}

SymbolSet gramfold::findSolid(const FlatGrammar &F) {
  SymbolSet Productive = findProductive(F);
  Graph Users(F.numSymbols());
  for (RuleId R : F.rules())
    if (allIn(F.rhs(R), Productive))
      for (SymbolId Id : F.rhs(R))
        Users[Id].push_back(F[R].Lhs);
  std::vector<unsigned> Tokens;
  for (TokenId Token : ids<TokenId>(F.numTokens()))
    Tokens.push_back(F.symbol(Token));
  return reachableFrom(Users, Tokens);
}

bool gramfold::allIn(ArrayRef<SymbolId> Symbols, const SymbolSet &Set) {
  return llvm::all_of(Symbols, [&](SymbolId Id) { return Set.test(Id); });
}

Usefulness::Usefulness(const FlatGrammar &F, const SymbolSet &Assumed)
    : Productive(findProductive(F, Assumed)), Reachable(F.numSymbols()),
      UsefulRules(F.numRules()) {
  Reachable.set(F.accept());
  for (std::vector<SymbolId> Pending{F.accept()}; !Pending.empty();) {
    SymbolId Lhs = Pending.back();
    Pending.pop_back();
    for (RuleId R : F.rulesOf(Lhs)) {
      if (!allIn(F.rhs(R), Productive))
        continue;
      UsefulRules.set(R);
      for (SymbolId Used : F.rhs(R))
        if (!Reachable.test(Used)) {
          Reachable.set(Used);
          Pending.push_back(Used);
        }
    }
  }
}

std::vector<UselessPart> gramfold::findUselessParts(const FlatGrammar &F,
                                                    const Usefulness &Useful) {
  const Grammar &G = F.grammar();
  std::vector<UselessPart> Parts;
  for (SymbolId Id : G.nonterminals()) {
    if (!Useful.Productive.test(Id)) {
      Parts.push_back(
          {G[Id].Origin,
           quoted(G[Id].Name) +
               (G.rules(Id).empty() ? " has no rules" : " derives no sentence"),
           true});
      continue;
    }
    if (!Useful.Reachable.test(Id)) {
      // The user can only remove the rule that a helper was expanded from.
      if (const Provenance *Origins = G.source().File->provenance();
          Origins && G[Id].Origin.isValid() &&
          !Origins->isCopy(G[Id].Origin.Begin))
        continue;
      Parts.push_back(
          {G[Id].Origin,
           quoted(G[Id].Name) + " cannot be reached from the start symbol",
           false});
      continue;
    }
    for (RuleId R : F.rulesOf(Id))
      for (SymbolId Used : F.rhs(R))
        if (!Useful.Productive.test(Used)) {
          Parts.push_back({F.place(R),
                           "this rule uses " + quoted(F.name(Used)) +
                               ", which derives no sentence",
                           true});
          break;
        }
  }
  return Parts;
}

template <typename Range>
static void addCorners(const FlatGrammar &F, const SymbolSet &Nullable,
                       const Range &Rhs, SmallVectorImpl<unsigned> &Corners) {
  for (SymbolId Id : Rhs) {
    if (!F.isToken(Id))
      Corners.push_back(Id);
    if (!Nullable.test(Id))
      break;
  }
}

Graph gramfold::leftCornerGraph(const FlatGrammar &F,
                                const SymbolSet &Nullable) {
  Graph Edges(F.numSymbols());
  for (RuleId R : F.rules())
    addCorners(F, Nullable, F.rhs(R), Edges[F[R].Lhs]);
  return Edges;
}

Graph gramfold::rightCornerGraph(const FlatGrammar &F,
                                 const SymbolSet &Nullable) {
  Graph Edges(F.numSymbols());
  for (RuleId R : F.rules()) {
    ArrayRef<SymbolId> Rhs = F.rhs(R);
    addCorners(F, Nullable, llvm::reverse(Rhs), Edges[F[R].Lhs]);
  }
  return Edges;
}

Graph gramfold::unitGraph(const FlatGrammar &F, const SymbolSet &Nullable) {
  Graph Edges(F.numSymbols());
  for (RuleId R : F.rules()) {
    auto Solid = llvm::count_if(
        F.rhs(R), [&](SymbolId Id) { return !Nullable.test(Id); });
    for (SymbolId Id : F.rhs(R))
      if (!F.isToken(Id) && Solid == (Nullable.test(Id) ? 0 : 1))
        Edges[F[R].Lhs].push_back(Id);
  }
  return Edges;
}

Graph gramfold::dependencyGraph(const FlatGrammar &F) {
  Graph Edges(F.numSymbols());
  for (RuleId R : F.rules())
    for (SymbolId Id : F.rhs(R))
      if (!F.isToken(Id))
        Edges[F[R].Lhs].push_back(Id);
  return Edges;
}

SymbolSet gramfold::findUsers(const FlatGrammar &F, ArrayRef<unsigned> Used) {
  Graph Users(F.numSymbols());
  for (RuleId R : F.rules())
    for (SymbolId Id : F.rhs(R))
      Users[Id].push_back(F[R].Lhs);
  return reachableFrom(Users, Used);
}
