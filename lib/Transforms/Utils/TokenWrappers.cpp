//===- TokenWrappers.cpp - Nonterminals that stand for one token ----------===//

#include "TokenWrappers.h"
#include "gramfold/IR/TokenNames.h"

using namespace gramfold;

void gramfold::wrapTokens(Grammar &G, size_t MinLength, size_t From) {
  std::vector<SymbolId> Wrappers(G.numSymbols());
  std::vector<SymbolId> Nonterminals = G.nonterminals();
  for (SymbolId Lhs : llvm::reverse(Nonterminals))
    if (const RuleList &Rules = G.rules(Lhs); Rules.size() == 1 &&
                                              Rules[0].Rhs.size() == 1 &&
                                              G.isToken(Rules[0].Rhs[0]))
      Wrappers[Rules[0].Rhs[0].symbol()] = Lhs;

  for (SymbolId Lhs : Nonterminals) {
    RuleList Rules = G.rules(Lhs);
    for (Rule &R : Rules)
      for (size_t I = From; R.Rhs.size() >= MinLength && I < R.Rhs.size();
           ++I) {
        if (!G.isToken(R.Rhs[I]))
          continue;
        SymbolId Token = R.Rhs[I].symbol();
        if (!Wrappers[Token].isValid()) {
          Wrappers[Token] =
              G.addHelper(Lhs, StringRef(tokenIdentifier(G[Token])).lower());
          G.addRule(Wrappers[Token], {{Token}, SourceRuleId()});
        }
        R.Rhs[I] = Wrappers[Token];
      }
    G.setRules(Lhs, std::move(Rules));
  }
}
