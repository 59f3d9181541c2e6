//===- Graph.h - Directed graphs on numbers ---------------------*- C++ -*-===//

#ifndef GRAMFOLD_SUPPORT_GRAPH_H
#define GRAMFOLD_SUPPORT_GRAPH_H

#include "gramfold/Support/LLVM.h"
#include "llvm/ADT/BitVector.h"

namespace gramfold {

/// For each node, the nodes that its edges lead to.
using Graph = std::vector<SmallVector<unsigned, 2>>;

/// Visits the strongly connected components, each after all that it reaches.
/// \p IsCyclic says whether a path leads from a member back to itself.
void forEachComponent(
    const Graph &Edges,
    function_ref<void(ArrayRef<unsigned> Members, bool IsCyclic)> Visit);

/// The components that hold a cycle, each sorted, in the same order.
std::vector<std::vector<unsigned>> cyclicComponents(const Graph &Edges);

/// The nodes that \p Roots reach, themselves included.
llvm::BitVector reachableFrom(const Graph &Edges, ArrayRef<unsigned> Roots);

/// A shortest cycle through \p Node, which comes first. Empty if there is none.
std::vector<unsigned> shortestCycle(const Graph &Edges, unsigned Node);

/// Adds to each node's set the sets of all the nodes that it reaches.
void propagateSets(const Graph &Edges, std::vector<llvm::BitVector> &Sets);

} // namespace gramfold

#endif // GRAMFOLD_SUPPORT_GRAPH_H
