//===- UselessPrecedence.cpp - Precedence that decides nothing ------------===//

#include "Checks.h"

using namespace gramfold;

namespace {
/// The tokens whose level, and whose associativity, settles some conflict.
struct PrecedenceUses {
  explicit PrecedenceUses(CheckContext &C)
      : Level(C.G.numSymbols()), Grouping(Level) {
    const Automaton &A = C.Facts.automaton();
    for (const LostAction &Loss : A.lostActions()) {
      if (!Loss.isByPrecedence())
        continue;
      SymbolId OfRule = A.grammar()[Loss.Decider].PrecedenceToken;
      SymbolId Ahead = A.grammar().symbol(Loss.Token);
      (C.G[OfRule].Prec.Level == C.G[Ahead].Prec.Level ? Grouping : Level)
          .set(OfRule)
          .set(Ahead);
    }
  }
  bool isUseless(SymbolId Id) const {
    return !Level.test(Id) && !Grouping.test(Id);
  }

  SymbolSet Level, Grouping;
};
} // namespace

/// Whether the declaration says nothing else of the token.
static bool isRemovable(CheckContext &C, const DeclaredItem &Item) {
  const Symbol &S = C.G[Item.Symbol];
  return !Item.Tag.isValid() && !Item.Code.isValid() &&
         (S.isCharacter() ||
          (S.NumberedAt != Item.Name && S.Origin != Item.Name));
}

void checks::uselessPrecedence(CheckContext &C) {
  if (!C.G.hasPrecedence())
    return;
  PrecedenceUses Uses(C);
  for (const Declaration &D : C.Source.Declarations) {
    if (D.Kind != DeclarationKind::Precedence)
      continue;
    auto CanGo = [&](const DeclaredItem &Item) {
      return Uses.isUseless(Item.Symbol) && isRemovable(C, Item);
    };
    for (const DeclaredItem &Item : D.Items) {
      if (!Uses.isUseless(Item.Symbol))
        continue;
      Diagnostic &Finding = C.report(
          Item.Name, "the precedence of " + quoted(C.Source.text(Item.Name)) +
                         " decides nothing");
      if (CanGo(Item))
        Finding.Fix =
            erasure(*C.Source.File,
                    llvm::all_of(D.Items, CanGo) ? D.Range : Item.Range);
    }
  }
}

void checks::uselessAssociativity(CheckContext &C) {
  if (!C.G.hasPrecedence())
    return;
  PrecedenceUses Uses(C);
  for (const Declaration &D : C.Source.Declarations)
    for (const DeclaredItem &Item : D.Items)
      if (D.Grouping != Associativity::Unspecified &&
          Uses.Level.test(Item.Symbol) && !Uses.Grouping.test(Item.Symbol))
        C.report(Item.Name,
                 "the associativity of " + quoted(C.Source.text(Item.Name)) +
                     " decides nothing; %precedence gives only a level");
}
