//===- UnitRules.cpp - Ladders through unit rules -------------------------===//
//
// With `query: set` and `set: query UNION query`, each variant of `query` calls
// another variant of `set`, so none contains another and no ladder forms. Here
// such a unit rule is written once for each block of rules that the variants of
// `set` hold together. The variants of `query` then share those.
//
//===----------------------------------------------------------------------===//

#include "Lowering.h"
#include "gramfold/Analysis/PrecedenceUse.h"
#include <set>

using namespace gramfold;
using namespace gramfold::lowering;

/// For each of \p Variants, the new nodes that together have its rules.
static std::map<unsigned, std::vector<unsigned>>
splitIntoBlocks(std::vector<Node> &Nodes, const std::set<unsigned> &Variants) {
  std::map<Instance, std::vector<unsigned>> Holders;
  for (unsigned Variant : Variants)
    for (const Instance &R : Nodes[Variant].Rules)
      Holders[R].push_back(Variant);
  SymbolId Symbol = Nodes[*Variants.begin()].Symbol;
  std::map<std::vector<unsigned>, unsigned> BlockOf;
  std::map<unsigned, std::vector<unsigned>> Parts;
  for (const auto &[R, Owners] : Holders) {
    auto [Entry, IsNew] = BlockOf.try_emplace(Owners, Nodes.size());
    if (IsNew) {
      Nodes.push_back({Symbol, {}});
      for (unsigned Owner : Owners)
        Parts[Owner].push_back(Entry->second);
    }
    Nodes[Entry->second].Rules.push_back(R);
  }
  return Parts;
}

static void splitUnitRule(std::vector<Node> &Nodes, RuleId Unit) {
  std::set<unsigned> Callees;
  for (const Node &N : Nodes)
    for (const Instance &R : N.Rules)
      if (R.Rule == Unit)
        Callees.insert(R.Children.front());
  if (Callees.size() < 2 || Callees.count(Unsplit))
    return;
  auto Parts = splitIntoBlocks(Nodes, Callees);
  for (Node &N : Nodes) {
    std::vector<Instance> Rules;
    for (Instance &R : N.Rules) {
      if (R.Rule != Unit) {
        Rules.push_back(std::move(R));
        continue;
      }
      for (unsigned Part : Parts[R.Children.front()])
        Rules.push_back({Unit, {Part}});
    }
    N.Rules = std::move(Rules);
  }
}

void lowering::splitUnitRules(const FlatGrammar &F, std::vector<Node> &Nodes) {
  size_t NumBefore = Nodes.size();
  SymbolSet Nullable = findNullable(F);
  std::vector<unsigned> Cycles = numberLeftRecursion(F, Nullable);
  forEachComponent(
      unitGraph(F, Nullable), [&](ArrayRef<unsigned> Members, bool IsCyclic) {
        SymbolId Lhs(Members.front());
        if (IsCyclic || Cycles[Lhs] == 0)
          return;
        for (RuleId R : F.rulesOf(Lhs))
          if (F.rhs(R).size() == 1 && Cycles[F.rhs(R).front()] == Cycles[Lhs])
            splitUnitRule(Nodes, R);
      });
  if (Nodes.size() > NumBefore)
    mergeEqualNodes(Nodes);
}
