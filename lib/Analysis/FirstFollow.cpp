//===- FirstFollow.cpp - FIRST and FOLLOW sets ----------------------------===//

#include "gramfold/Analysis/FirstFollow.h"
#include "gramfold/Analysis/Derivations.h"

using namespace gramfold;

/// An empty set for each nonterminal. Tokens need none.
static std::vector<TokenSet> emptySets(const FlatGrammar &F) {
  std::vector<TokenSet> Sets(F.numSymbols());
  for (SymbolId Id : F.symbols())
    if (!F.isToken(Id))
      Sets[Id].resize(F.numTokens());
  return Sets;
}

FirstSets::FirstSets(const FlatGrammar &F)
    : F(F), Nullable(findNullable(F)), ProductiveRules(F.numRules()),
      Sets(emptySets(F)) {
  SymbolSet Productive = findProductive(F);
  Graph Corners(F.numSymbols());
  for (RuleId R : F.rules()) {
    if (!allIn(F.rhs(R), Productive))
      continue;
    ProductiveRules.set(R);
    for (SymbolId Id : F.rhs(R)) {
      if (F.isToken(Id))
        Sets[F[R].Lhs].set(F.token(Id));
      else
        Corners[F[R].Lhs].push_back(Id);
      if (!Nullable.test(Id))
        break;
    }
  }
  propagateSets(Corners, Sets);
}

bool FirstSets::addFirst(ArrayRef<SymbolId> Symbols, TokenSet &Into) const {
  for (SymbolId Id : Symbols) {
    if (F.isToken(Id))
      Into.set(F.token(Id));
    else
      Into |= Sets[Id];
    if (!Nullable.test(Id))
      return false;
  }
  return true;
}

bool FirstSets::canStartWith(ArrayRef<SymbolId> Symbols, TokenId Token) const {
  for (SymbolId Id : Symbols) {
    if (F.isToken(Id))
      return F.token(Id) == Token;
    if (Sets[Id].test(Token))
      return true;
    if (!Nullable.test(Id))
      break;
  }
  return false;
}

std::vector<TokenSet> gramfold::findFollow(const FlatGrammar &F,
                                           const FirstSets &First) {
  std::vector<TokenSet> Follow = emptySets(F);
  Usefulness Useful(F);
  Graph Enclosing(F.numSymbols());
  TokenSet After(F.numTokens());
  for (RuleId R : F.rules()) {
    if (!Useful.UsefulRules.test(R))
      continue;
    // From the right, since a rule can have very many optional parts.
    After.reset();
    bool MayEnd = true;
    ArrayRef<SymbolId> Rhs = F.rhs(R);
    Rhs = Rhs.drop_while([&](SymbolId Id) { return F.isToken(Id); });
    for (SymbolId Id : llvm::reverse(Rhs)) {
      if (!F.isToken(Id)) {
        Follow[Id] |= After;
        if (MayEnd)
          Enclosing[Id].push_back(F[R].Lhs);
      }
      if (!First.nullable().test(Id))
        After.reset();
      MayEnd &= First.addFirst(Id, After);
    }
  }
  propagateSets(Enclosing, Follow);
  return Follow;
}
