//===- Analyses.cpp - Analyses, computed once -----------------------------===//

#include "gramfold/Analysis/Analyses.h"

using namespace gramfold;

Analyses::Results &Analyses::results() {
  if (!Current || Current->Revision != G.revision()) {
    Current = std::make_unique<Results>();
    Current->Revision = G.revision();
  }
  return *Current;
}

const FlatGrammar &Analyses::flat() {
  auto &Slot = results().Flat;
  return Slot ? *Slot : Slot.emplace(G);
}

const SymbolSet &Analyses::nullable() {
  auto &Slot = results().Nullable;
  return Slot ? *Slot : Slot.emplace(findNullable(flat()));
}

const Usefulness &Analyses::usefulness() {
  auto &Slot = results().Useful;
  return Slot ? *Slot : Slot.emplace(flat());
}

const FirstSets &Analyses::first() {
  auto &Slot = results().First;
  return Slot ? *Slot : Slot.emplace(flat());
}

const std::vector<TokenSet> &Analyses::follow() {
  auto &Slot = results().Follow;
  return Slot ? *Slot : Slot.emplace(findFollow(flat(), first()));
}

const ShortestYields &Analyses::yields() {
  auto &Slot = results().Yields;
  return Slot ? *Slot : Slot.emplace(flat());
}

const Automaton &Analyses::automaton() {
  Results &R = results();
  return R.Parser ? *R.Parser
                  : R.Parser.emplace(
                        R.WithActions.emplace(G, MarkerView::AsActions));
}
