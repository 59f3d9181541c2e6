//===- RemoveSelfRules.cpp - Remove rules of the form `A: A` --------------===//

#include "EntryPoints.h"

using namespace gramfold;

bool gramfold::removeSelfRules(Grammar &G, PassContext &Context) {
  size_t OldRules = G.numRules();
  for (SymbolId Lhs : G.nonterminals()) {
    RuleList Rules = G.rules(Lhs);
    llvm::erase_if(Rules,
                   [&](const Rule &R) { return R.Rhs == Sequence{Lhs}; });
    G.setRules(Lhs, std::move(Rules));
  }
  Context.count("self rules removed", OldRules - G.numRules());
  Context.explainChanges(
      "a rule that only repeats its nonterminal derives nothing new");
  return true;
}
