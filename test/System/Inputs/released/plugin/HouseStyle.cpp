//===- HouseStyle.cpp - An example plug-in --------------------------------===//
//
// gramfold opt  --load-plugin libHouseStyle.so -p shortest-first G.y
// gramfold lint --load-plugin libHouseStyle.so G.y
//
//===----------------------------------------------------------------------===//

#include "gramfold/Lint/Check.h"
#include "gramfold/Transforms/Plugin.h"

using namespace gramfold;

static bool putShortestFirst(Grammar &G, PassContext &) {
  for (SymbolId Lhs : G.nonterminals()) {
    RuleList Rules = G.rules(Lhs);
    llvm::stable_sort(Rules, [](const Rule &A, const Rule &B) {
      return A.Rhs.size() < B.Rhs.size();
    });
    G.setRules(Lhs, std::move(Rules));
  }
  return true;
}

static void findLongRules(CheckContext &C) {
  constexpr size_t MaxItems = 3;
  for (const SourceRule &Written : C.Source.Rules)
    if (Written.Items.size() > MaxItems)
      C.report(Written.place(),
               "this rule has more than " + Twine(MaxItems) + " items");
}

GRAMFOLD_PLUGIN(Host) {
  Host.Passes.add({"shortest-first", "Sort each nonterminal's rules by length",
                   Keeps::Trees, putShortestFirst});
  Host.Checks.add({"long-rule", "Rules with many items", findLongRules});
}
