//===- MergeEqual.cpp - Merge nonterminals with the same rules ------------===//
//
// Nonterminals are taken to be equal until their rules tell them apart, so
// recursive twins merge too. Markers differ from rule to rule, so nonterminals
// with different actions never do.
//
//===----------------------------------------------------------------------===//

#include "EntryPoints.h"
#include "Utils/Rewriting.h"
#include "gramfold/Support/Partition.h"

using namespace gramfold;

size_t gramfold::mergeEqualNonterminals(Grammar &G,
                                        function_ref<bool(SymbolId)> MayMerge) {
  // The first of a class survives: a start symbol, else one the user wrote.
  std::vector<SymbolId> Nodes = G.nonterminals();
  auto Rank = [&](SymbolId Id) {
    return G.isStart(Id) ? 0 : G[Id].isGenerated() ? 2 : 1;
  };
  llvm::erase_if(
      Nodes, [&](SymbolId Id) { return !MayMerge(Id) || G.rules(Id).empty(); });
  llvm::stable_sort(Nodes,
                    [&](SymbolId A, SymbolId B) { return Rank(A) < Rank(B); });
  constexpr unsigned NoNode = ~0U;
  std::vector<unsigned> NodeOf(G.numSymbols(), NoNode);
  for (unsigned Node = 0; Node < Nodes.size(); ++Node)
    NodeOf[Nodes[Node]] = Node;
  auto NodeFor = [&](Term T) {
    return T.isSymbol() ? NodeOf[T.symbol()] : NoNode;
  };

  Graph Users(Nodes.size());
  for (SymbolId Lhs : Nodes)
    for (const Rule &R : G.rules(Lhs))
      for (Term T : R.Rhs)
        if (NodeFor(T) != NoNode)
          Users[NodeFor(T)].push_back(NodeOf[Lhs]);

  std::vector<unsigned> First =
      findEqualNodes(Users, [&](unsigned Node, ArrayRef<unsigned> Classes) {
        std::vector<Signature> Rules;
        for (const Rule &R : G.rules(Nodes[Node])) {
          Signature &Sign = Rules.emplace_back(1, R.Prec);
          for (Term T : R.Rhs)
            Sign.push_back(NodeFor(T) == NoNode
                               ? T.key()
                               : G.numSymbols() + Classes[NodeFor(T)]);
        }
        return signatureOfSet(std::move(Rules));
      });

  size_t Merged = 0;
  for (unsigned Node = 0; Node < Nodes.size(); ++Node)
    if (First[Node] != Node && !G.isStart(Nodes[Node])) {
      G.remove(Nodes[Node]);
      ++Merged;
    }
  if (Merged > 0)
    renameSymbols(G, [&](SymbolId Id) {
      return G[Id].IsRemoved ? Nodes[First[NodeOf[Id]]] : Id;
    });
  return Merged;
}

bool gramfold::mergeEqual(Grammar &G, PassContext &Context) {
  Context.count("nonterminals merged",
                mergeEqualNonterminals(
                    G, [&](SymbolId Id) { return !Context.isPinned(Id); }));
  return true;
}
