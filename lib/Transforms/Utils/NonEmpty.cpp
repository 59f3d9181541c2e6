//===- NonEmpty.cpp - Nonterminals without the empty string ---------------===//

#include "NonEmpty.h"

using namespace gramfold;

NonEmptyMaker::NonEmptyMaker(Grammar &G, Analyses &Facts)
    : G(G), Nullable(Facts.nullable()), Solid(findSolid(Facts.flat())) {
  Nullable.resize(G.numSymbols());
}

SymbolId NonEmptyMaker::nonEmpty(SymbolId Id) {
  if (!isNullable(Id))
    return Id;
  auto [Entry, IsNew] = Made.try_emplace(Id);
  if (IsNew) {
    Entry->second = G.addVariant(Id, "nonempty");
    Pending.push_back(Id);
  }
  return Entry->second;
}

bool NonEmptyMaker::split(const Rule &R, size_t From, size_t To,
                          RuleList &Into) {
  ArrayRef<Term> Rhs = R.Rhs;
  for (size_t I = From; I < To; ++I) {
    SymbolId Id = Rhs[I].symbol();
    if (!isNullable(Id) || Solid.test(Id)) {
      Rule New{concatenate(Rhs.take_front(From), Rhs.drop_front(I)), R.Origin};
      New.Rhs[From] = nonEmpty(Id);
      Into.push_back(std::move(New));
    }
    if (!isNullable(Id))
      return false;
  }
  return true;
}

void NonEmptyMaker::finish() {
  while (!Pending.empty()) {
    SymbolId Id = Pending.back();
    Pending.pop_back();
    RuleList Rules;
    for (const Rule &R : G.rules(Id))
      split(R, 0, R.Rhs.size(), Rules);
    G.setRules(Made[Id], std::move(Rules));
  }
}
