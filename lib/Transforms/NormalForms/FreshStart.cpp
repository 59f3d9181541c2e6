//===- FreshStart.cpp - A start symbol that no rule uses ------------------===//

#include "EntryPoints.h"
#include "Utils/Rewriting.h"

using namespace gramfold;

size_t gramfold::addFreshStarts(Grammar &G,
                                function_ref<bool(SymbolId)> Wanted) {
  std::vector<unsigned> Uses = countUses(G);
  std::vector<SymbolId> Starts = G.starts().vec();
  size_t Count = 0;
  for (SymbolId &Start : Starts) {
    if (G[Start].isToken() || Uses[Start] == 0 || !Wanted(Start))
      continue;
    SymbolId Old = std::exchange(Start, G.addVariant(Start, "start"));
    G.addRule(Start, {{Old}, SourceRuleId()});
    ++Count;
  }
  if (Count > 0)
    G.setStarts(std::move(Starts));
  return Count;
}

bool gramfold::freshStart(Grammar &G, PassContext &Context) {
  Context.count("start symbols added",
                addFreshStarts(G, [](SymbolId) { return true; }));
  Context.explainChanges(
      "the start symbol stands on a right side, so a new one takes over");
  return true;
}
