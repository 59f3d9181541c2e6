//===- NewFile.cpp - A Bison file for a grammar that had none -------------===//

#include "Rewrite.h"

using namespace gramfold;
using namespace gramfold::bison;

std::string bison::writeNewFile(const Grammar &G) {
  const SourceGrammar &Source = G.source();
  std::string Newline = Source.File->newline().str();
  std::vector<std::string> Tokens;
  for (SymbolId Id : Source.TokenOrder) {
    const Symbol &S = G[Id];
    if (Id >= NumBuiltinTokens && !S.IsRemoved && !S.isLiteral())
      Tokens.push_back(S.Name +
                       (S.HasFixedCode ? " " + std::to_string(S.Code) : "") +
                       (S.Alias.empty() ? "" : " " + S.Alias));
  }
  std::vector<std::string> WithoutRules;
  std::string Rules;
  for (SymbolId Lhs : startsFirst(G)) {
    if (G.rules(Lhs).empty()) {
      WithoutRules.push_back(G[Lhs].Name);
      continue;
    }
    Rules += Newline + remarkAbove(G, Lhs, Newline) + G[Lhs].Name;
    for (const Rule &R : G.rules(Lhs))
      Rules += Newline + (&R == G.rules(Lhs).data() ? "  : " : "  | ") +
               toString(G, R.Rhs);
    Rules += (Twine(Newline) + "  ;" + Newline).str();
  }

  std::string Text;
  for (auto [Directive, Names] :
       {std::pair("%token", &Tokens), std::pair("%nterm", &WithoutRules)})
    if (!Names->empty())
      Text += declarationText(Source, Directive, *Names) + Newline;
  return Text + "%start " + G[G.starts().front()].Name + Newline + Newline +
         "%%" + Newline + Rules;
}
