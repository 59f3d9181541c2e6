//===- Graph.cpp - Directed graphs on numbers -----------------------------===//

#include "gramfold/Support/Graph.h"
#include "llvm/ADT/DenseMap.h"

using namespace gramfold;

// Tarjan's algorithm without recursion. llvm::scc_iterator needs one entry node
// and hashes every node; these graphs have many roots and dense numbers.
void gramfold::forEachComponent(
    const Graph &Edges, function_ref<void(ArrayRef<unsigned>, bool)> Visit) {
  constexpr unsigned Unseen = 0;
  constexpr unsigned Finished = ~0U;
  struct Frame {
    unsigned Node, NextEdge, Depth;
  };
  std::vector<unsigned> Lowest(Edges.size(), Unseen);
  std::vector<unsigned> Open;
  std::vector<Frame> Path;
  auto Enter = [&](unsigned Node) {
    Open.push_back(Node);
    Lowest[Node] = Open.size();
    Path.push_back({Node, 0, Lowest[Node]});
  };

  for (unsigned Root = 0; Root < Edges.size(); ++Root) {
    if (Lowest[Root] == Unseen)
      Enter(Root);
    while (!Path.empty()) {
      Frame &Top = Path.back();
      if (Top.NextEdge < Edges[Top.Node].size()) {
        unsigned Next = Edges[Top.Node][Top.NextEdge];
        if (Lowest[Next] == Unseen) {
          Enter(Next);
        } else {
          Lowest[Top.Node] = std::min(Lowest[Top.Node], Lowest[Next]);
          ++Top.NextEdge;
        }
        continue;
      }
      if (Lowest[Top.Node] == Top.Depth) {
        auto Members = ArrayRef<unsigned>(Open).drop_front(Top.Depth - 1);
        Visit(Members, Members.size() > 1 ||
                           llvm::is_contained(Edges[Top.Node], Top.Node));
        for (unsigned Member : Members)
          Lowest[Member] = Finished;
        Open.resize(Top.Depth - 1);
      }
      Path.pop_back();
    }
  }
}

std::vector<std::vector<unsigned>>
gramfold::cyclicComponents(const Graph &Edges) {
  std::vector<std::vector<unsigned>> Result;
  forEachComponent(Edges, [&](ArrayRef<unsigned> Members, bool IsCyclic) {
    if (IsCyclic)
      llvm::sort(Result.emplace_back(Members.vec()));
  });
  return Result;
}

llvm::BitVector gramfold::reachableFrom(const Graph &Edges,
                                        ArrayRef<unsigned> Roots) {
  llvm::BitVector Reached(Edges.size());
  std::vector<unsigned> Pending = Roots.vec();
  while (!Pending.empty()) {
    unsigned Node = Pending.back();
    Pending.pop_back();
    if (Reached.test(Node))
      continue;
    Reached.set(Node);
    llvm::append_range(Pending, Edges[Node]);
  }
  return Reached;
}

std::vector<unsigned> gramfold::shortestCycle(const Graph &Edges,
                                              unsigned Node) {
  llvm::DenseMap<unsigned, unsigned> CameFrom;
  std::vector<unsigned> Queue{Node};
  for (size_t I = 0; I < Queue.size() && !CameFrom.count(Node); ++I)
    for (unsigned Next : Edges[Queue[I]])
      if (CameFrom.try_emplace(Next, Queue[I]).second)
        Queue.push_back(Next);
  if (!CameFrom.count(Node))
    return {};
  std::vector<unsigned> Cycle{CameFrom[Node]};
  while (Cycle.back() != Node)
    Cycle.push_back(CameFrom[Cycle.back()]);
  std::reverse(Cycle.begin(), Cycle.end());
  return Cycle;
}

void gramfold::propagateSets(const Graph &Edges,
                             std::vector<llvm::BitVector> &Sets) {
  forEachComponent(Edges, [&](ArrayRef<unsigned> Members, bool) {
    llvm::BitVector &Shared = Sets[Members.front()];
    for (unsigned Member : Members)
      for (unsigned Next : Edges[Member])
        Shared |= Sets[Next];
    for (unsigned Member : Members.drop_front())
      Sets[Member] = Shared;
  });
}
