//===- RemoveUnit.cpp - Remove rules of the form `A: B` -------------------===//

#include "EntryPoints.h"
#include "Utils/Rewriting.h"
#include "gramfold/Analysis/Classify.h"

using namespace gramfold;

bool gramfold::removeUnit(Grammar &G, PassContext &Context) {
  // `A: B C` is a unit rule in disguise if C can be empty.
  if (!Forms(Context.Facts).IsFreeOfEmptyRules && !removeEmpty(G, Context))
    return false;
  Context.explainChains();

  auto IsUnit = [&](const Rule &R) {
    return R.Rhs.size() == 1 && G.isNonterminal(R.Rhs[0]);
  };
  const FlatGrammar &F = Context.Facts.flat();
  std::vector<std::pair<SymbolId, RuleList>> Rewritten;
  size_t Added = 0;
  for (SymbolId Lhs : G.nonterminals()) {
    auto Unit = llvm::find_if(G.rules(Lhs), IsUnit);
    if (Unit == G.rules(Lhs).end())
      continue;
    RuleList Rules;
    for (SymbolId Member : unitChain(F, Lhs))
      llvm::copy_if(G.rules(Member), std::back_inserter(Rules),
                    std::not_fn(IsUnit));
    removeDuplicates(Rules);
    Added += Rules.size() - std::min(Rules.size(), G.rules(Lhs).size());
    if (!Context.mayGrow(Lhs, *Unit, Added))
      return false;
    Context.count("unit rules removed", llvm::count_if(G.rules(Lhs), IsUnit));
    Rewritten.emplace_back(Lhs, std::move(Rules));
  }
  for (auto &[Lhs, Rules] : Rewritten)
    G.setRules(Lhs, std::move(Rules));
  Context.explainChanges(
      "unit rules give way to the other rules of each chain set");
  return true;
}
