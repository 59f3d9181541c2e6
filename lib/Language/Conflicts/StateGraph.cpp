//===- StateGraph.cpp - Ways through an LR automaton ----------------------===//

#include "StateGraph.h"
#include <set>

using namespace gramfold;
using namespace gramfold::conflicts;

uint64_t StateGraph::cost(SymbolId Symbol) const {
  // An example with `error` in it is a last resort.
  constexpr uint64_t OfError = 30;
  return Symbol == ErrorToken ? OfError : Yields.length(Symbol);
}

StateGraph::StateGraph(const Automaton &A)
    : A(A), F(A.grammar()), Yields(F), Previous(A.numStates()),
      Distances(A.numStates(), UINT64_MAX), Nearest(A.numStates()) {
  std::set<std::pair<uint64_t, StateId>> Queue{{Distances[0] = 0, StateId(0)}};
  while (!Queue.empty()) {
    auto [Distance, From] = Queue.extract(Queue.begin()).value();
    if (Distance > Distances[From])
      continue;
    for (auto [Symbol, To] : A[From].Transitions) {
      Previous[To].push_back(From);
      if (uint64_t Own = Distance + cost(Symbol); Own < Distances[To]) {
        Queue.emplace(Distances[To] = Own, To);
        Nearest[To] = From;
      }
    }
  }
}

std::vector<StateId> StateGraph::statesTo(StateId Id) const {
  std::vector<StateId> States;
  for (; Id.isValid(); Id = Nearest[Id])
    States.push_back(Id);
  std::reverse(States.begin(), States.end());
  return States;
}

std::vector<SymbolId> StateGraph::pathTo(StateId Id) const {
  std::vector<StateId> States = statesTo(Id);
  std::vector<SymbolId> Symbols;
  for (StateId Each : llvm::drop_begin(States))
    Symbols.push_back(A.accessingSymbol(Each));
  return Symbols;
}

std::vector<SymbolId> StateGraph::finish(ArrayRef<StateId> Top) const {
  std::vector<StateId> Stack = statesTo(Top.front());
  llvm::append_range(Stack, Top.drop_front());
  // The tokens so far, the depth of the top, its state, and the symbols.
  using Way = std::tuple<uint64_t, size_t, StateId, std::vector<SymbolId>>;
  std::set<Way> Queue{{0, Stack.size() - 1, Stack.back(), {}}};
  std::set<std::pair<size_t, StateId>> Seen;
  while (!Queue.empty()) {
    auto [Length, Depth, Id, Symbols] = Queue.extract(Queue.begin()).value();
    if (!Id.isValid())
      return Symbols;
    if (!Seen.emplace(Depth, Id).second)
      continue;
    for (ItemId Item : A[Id].Kernel) {
      const FlatRule &R = F[F.ruleOf(Item)];
      size_t Below = Depth - (Item - R.Begin);
      Way Next{Length, Below + 1,
               R.Lhs == F.accept() ? StateId()
                                   : A.successor(Stack[Below], R.Lhs),
               Symbols};
      for (SymbolId Symbol : F.rest(Item)) {
        std::get<0>(Next) += cost(Symbol);
        std::get<3>(Next).push_back(Symbol);
      }
      Queue.insert(std::move(Next));
    }
  }
  return {};
}
