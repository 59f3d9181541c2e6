//===- Useless.cpp - Unproductive and unreachable rules -------------------===//

#include "Checks.h"

using namespace gramfold;

// An undefined name is reported once, and not again for all that it spoils.
static Usefulness assumingDefined(CheckContext &C) {
  SymbolSet Undefined(C.Facts.flat().numSymbols());
  for (SymbolId Id : C.G.symbols())
    Undefined[Id] = C.G[Id].IsUndefined;
  return Undefined.none() ? C.Facts.usefulness()
                          : Usefulness(C.Facts.flat(), Undefined);
}

static void reportUseless(CheckContext &C, bool Unproductive) {
  for (const UselessPart &Part :
       findUselessParts(C.Facts.flat(), assumingDefined(C)))
    if (Part.IsUnproductive == Unproductive)
      C.report(Part.Place, Part.Why);
}

void checks::unproductive(CheckContext &C) {
  reportUseless(C, /*Unproductive=*/true);
}

void checks::unreachable(CheckContext &C) {
  reportUseless(C, /*Unproductive=*/false);
}
