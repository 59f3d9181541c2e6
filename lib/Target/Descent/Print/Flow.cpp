//===- Flow.cpp - Where the paths of a function meet ----------------------===//

#include "Flow.h"

using namespace gramfold;
using namespace gramfold::descent;

Flow::Flow(ArrayRef<NodeId> Roots,
           function_ref<SmallVector<NodeId>(NodeId)> Successors) {
  // Each root has a reverse postorder of what no earlier root reaches.
  std::vector<NodeId> Sorted;
  std::map<NodeId, SmallVector<NodeId>> Next;
  for (NodeId Root : Roots) {
    if (!Next.try_emplace(Root, Successors(Root)).second)
      continue;
    Joins[NodeId()].push_back(Root);
    Apart.insert(Root);
    auto First = static_cast<ptrdiff_t>(Sorted.size());
    for (std::vector<std::pair<NodeId, size_t>> Path{{Root, Next[Root].size()}};
         !Path.empty();) {
      if (Path.back().second == 0) {
        Sorted.push_back(Path.back().first);
        Path.pop_back();
      } else if (NodeId To = Next[Path.back().first][--Path.back().second];
                 Next.count(To) == 0) {
        Path.emplace_back(To, (Next[To] = Successors(To)).size());
      }
    }
    std::reverse(Sorted.begin() + First, Sorted.end());
  }
  for (size_t I = 0; I < Sorted.size(); ++I)
    Order[Sorted[I]] = I;

  // Forward edges alone decide the nesting, so one pass finds the dominators.
  std::map<NodeId, NodeId> Dominator;
  auto Dominates = [&](NodeId Upper, NodeId Id) {
    while (Id != Upper && Dominator.count(Id) != 0)
      Id = Dominator[Id];
    return Id == Upper;
  };
  for (NodeId From : Sorted) {
    if (Apart.count(From) != 0 && Dominator.count(From) != 0)
      Joins[Dominator[From]].push_back(From);
    for (NodeId To : Next[From]) {
      if (Order[To] <= Order[From]) {
        if (Dominates(To, From))
          Loops.insert(To);
        continue;
      }
      auto [Entry, IsFirst] = Dominator.try_emplace(To, From);
      if (IsFirst)
        continue;
      Apart.insert(To);
      for (NodeId Other = From; Other != Entry->second;) {
        NodeId &Later =
            Order[Other] > Order[Entry->second] ? Other : Entry->second;
        Later = Dominator.at(Later);
      }
    }
  }
}
