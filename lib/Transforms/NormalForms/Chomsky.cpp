//===- Chomsky.cpp - Chomsky normal form ----------------------------------===//

#include "EntryPoints.h"
#include "Utils/TokenWrappers.h"

using namespace gramfold;

bool gramfold::makeChomsky(Grammar &G, PassContext &Context) {
  if (!makeProper(G, Context))
    return false;
  wrapTokens(G, /*MinLength=*/2, /*From=*/0);
  Context.explainChanges(
      "a token in a longer rule is replaced by a nonterminal for it");

  // Pairs are made from the right, so equal suffixes come to one nonterminal.
  std::map<Sequence, SymbolId> Pairs;
  for (SymbolId Lhs : G.nonterminals()) {
    RuleList Rules = G.rules(Lhs);
    for (Rule &R : Rules)
      while (R.Rhs.size() > 2) {
        Sequence Last = toSequence(ArrayRef<Term>(R.Rhs).take_back(2));
        auto [Entry, IsNew] = Pairs.try_emplace(Last);
        if (IsNew) {
          if (!Context.mayGrow(Lhs, R, 1))
            return false;
          Entry->second = G.addHelper(Lhs, "rest");
          G.addRule(Entry->second, {std::move(Last), R.Origin});
        }
        R.Rhs.pop_back();
        R.Rhs.back() = Entry->second;
      }
    G.setRules(Lhs, std::move(Rules));
  }
  Context.count("pairs named", Pairs.size());
  Context.explainChanges("a rule of more than two symbols is cut into pairs");
  return true;
}
