//===- Lookahead.cpp - What one token tells of a rule ---------------------===//

#include "Lookahead.h"

using namespace gramfold;
using namespace gramfold::ll;

Lookahead::Lookahead(Analyses &Known) {
  const FlatGrammar &F = Known.flat();
  const FirstSets &First = Known.first();
  NumTokens = F.numTokens();
  std::vector<TokenSet> Open(F.numSymbols());
  for (unsigned Id : First.nullable().set_bits())
    Open[Id] = First[SymbolId(Id)];
  propagateSets(rightCornerGraph(F, First.nullable()), Open);

  std::vector<unsigned> Heights(F.numSymbols());
  Graph Corners = leftCornerGraph(F, First.nullable());
  forEachComponent(Corners, [&](ArrayRef<unsigned> Members, bool) {
    for (unsigned Member : Members)
      for (unsigned Corner : Corners[Member])
        Heights[Member] = std::max(Heights[Member], Heights[Corner] + 1);
  });
  for (SymbolId Id : Known.grammar().symbols()) {
    Tokens.push_back(F.token(Id));
    Table.push_back({First[Id], std::move(Open[Id]), First.nullable().test(Id),
                     Heights[Id]});
  }
}

bool Lookahead::addFirst(ArrayRef<Term> Terms, TokenSet &Into) const {
  for (Term T : Terms) {
    if (!T.isSymbol())
      continue;
    if (!isNonterminal(T)) {
      Into.set(Tokens[T.symbol()]);
      return false;
    }
    Into |= (*this)[T].First;
    if (!(*this)[T].IsNullable)
      return false;
  }
  return true;
}

bool Lookahead::isNullable(ArrayRef<Term> Terms) const {
  return llvm::all_of(Terms, [&](Term T) {
    return !T.isSymbol() || (isNonterminal(T) && (*this)[T].IsNullable);
  });
}

void Lookahead::addOpen(ArrayRef<Term> Terms, TokenSet &Into) const {
  for (Term T : llvm::reverse(Terms)) {
    if (isNonterminal(T))
      Into |= (*this)[T].Open;
    if (!isNullable(T))
      break;
  }
}

bool Lookahead::clashes(ArrayRef<Term> Front, ArrayRef<Term> Back) const {
  auto Meets = [&](const TokenSet &Open) {
    for (Term T : Back) {
      if (isNonterminal(T) ? Open.anyCommon((*this)[T].First)
                           : T.isSymbol() && Open.test(Tokens[T.symbol()]))
        return true;
      if (!isNullable(T))
        break;
    }
    return false;
  };
  for (Term T : llvm::reverse(Front)) {
    if (isNonterminal(T) && !(*this)[T].Open.empty() && Meets((*this)[T].Open))
      return true;
    if (!isNullable(T))
      break;
  }
  return false;
}

Lookahead::Facts Lookahead::derive(const RuleList &Rules) const {
  Facts Result{TokenSet(NumTokens), {}};
  for (const Rule &R : Rules) {
    Result.IsNullable |= addFirst(R.Rhs, Result.First);
    addOpen(R.Rhs, Result.Open);
    for (Term T : R.Rhs) {
      if (isNonterminal(T))
        Result.Height = std::max(Result.Height, (*this)[T].Height + 1);
      if (!isNullable(T))
        break;
    }
  }
  if (Result.IsNullable)
    Result.Open |= Result.First;
  return Result;
}

void Lookahead::update(const Grammar &G, SymbolId Changed) {
  size_t FirstNew = Table.size();
  Table.resize(G.numSymbols());
  // New helpers mostly refer to newer ones, so this settles in a few rounds.
  for (bool Grew = true; std::exchange(Grew, false);)
    for (size_t Id = Table.size(); Id-- > FirstNew;) {
      Facts Now = derive(G.rules(SymbolId(Id)));
      Facts &Old = Table[Id];
      Grew |= Now.First.test(Old.First) || Now.Open.test(Old.Open) ||
              Now.IsNullable != Old.IsNullable;
      Old = std::move(Now);
    }
  // Its language is the same, and it must stay above what it was above.
  Table[Changed].Open = derive(G.rules(Changed)).Open;
}
