//===- UnusedToken.cpp - Tokens that no rule mentions ---------------------===//
//
// There is no fix-it: removing a token moves the codes of others, and a lexer
// may return one on purpose to cause a syntax error.
//
//===----------------------------------------------------------------------===//

#include "Checks.h"

using namespace gramfold;

void checks::unusedToken(CheckContext &C) {
  SymbolSet Used(C.G.numSymbols());
  for (const SourceRule &Rule : C.Source.Rules) {
    for (const SourceItem &Item : Rule.Items)
      if (Item.Symbol.isValid())
        Used.set(Item.Symbol);
    if (Rule.Prec.isValid())
      Used.set(Rule.Prec);
  }
  for (SymbolId Id : C.Source.TokenOrder)
    if (Id >= NumBuiltinTokens && !Used.test(Id))
      C.report(C.G[Id].Origin,
               "the token " + quoted(C.G[Id].Name) + " is never used");
}
