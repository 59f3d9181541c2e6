//===- UnusedToken.cpp - Tokens that no rule mentions ---------------------===//
//
// There is no fix-it: removing a token moves the codes of others, and a lexer
// may return one on purpose to cause a syntax error.
//
//===----------------------------------------------------------------------===//

#include "Checks.h"
#include "gramfold/Scanner/Scanner.h"

using namespace gramfold;

void checks::unusedToken(CheckContext &C) {
  SymbolSet Used(C.G.numSymbols());
  for (SymbolId Start : C.Source.Starts)
    Used.set(Start);
  for (const SourceRule &Rule : C.Source.Rules) {
    for (const SourceItem &Item : Rule.Items)
      if (Item.Symbol.isValid())
        Used.set(Item.Symbol);
    if (Rule.Prec.isValid())
      Used.set(Rule.Prec);
  }
  if (llvm::all_of(C.Source.TokenOrder, [&](SymbolId Id) {
        return Id < NumBuiltinTokens || Used.test(Id);
      }))
    return;
  Used |= findTokensNamedInCode(C.G, /*InActions=*/true);
  if (C.Lexer)
    Used |= C.Lexer->Mentioned;
  for (SymbolId Id : C.Source.TokenOrder) {
    if (Id < NumBuiltinTokens || Used.test(Id))
      continue;
    Diagnostic &Finding = C.report(
        C.G[Id].Origin, "the token " + quoted(C.G[Id].Name) + " is never used");
    auto Next =
        llvm::partition_point(C.Source.Declarations, [&](const Declaration &D) {
          return D.Range.Begin <= Finding.Range.Begin;
        });
    if (Next != C.Source.Declarations.begin() &&
        std::prev(Next)->Range.contains(Finding.Range))
      Finding.Group = std::prev(Next)->Range;
  }
}
