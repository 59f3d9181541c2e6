//===- StackEffects.cpp - What terms do to the values ---------------------===//

#include "gramfold/IR/StackEffects.h"

using namespace gramfold;

static constexpr unsigned Unsettled = ~0U;

// Only helpers take values. All rules of a helper agree, so the first whose own
// helpers are settled settles it.
StackEffects::StackEffects(const Grammar &G) : G(G), Taken(G.numSymbols()) {
  if (!G.hasMarkers())
    return;
  using Use = std::pair<SymbolId, const Rule *>;
  std::vector<SmallVector<Use, 2>> Users(G.numSymbols());
  std::vector<Use> Pending;
  for (SymbolId Lhs : G.symbols()) {
    if (G[Lhs].Kind != SymbolKind::Helper)
      continue;
    Taken[Lhs] = Unsettled;
    for (const Rule &R : G.rules(Lhs)) {
      Pending.emplace_back(Lhs, &R);
      G.forEachSymbol(
          R.Rhs, [&](SymbolId Used) { Users[Used].emplace_back(Lhs, &R); });
    }
  }
  while (!Pending.empty()) {
    auto [Lhs, R] = Pending.back();
    Pending.pop_back();
    if (Taken[Lhs] != Unsettled || !isSettled(R->Rhs))
      continue;
    Taken[Lhs] = takesAsRule(R->Rhs);
    llvm::append_range(Pending, Users[Lhs]);
  }
  std::replace(Taken.begin(), Taken.end(), Unsettled, 0U);
}

bool StackEffects::isSettled(ArrayRef<Term> Terms) const {
  return llvm::all_of(Terms, [&](Term T) { return takes(T) != Unsettled; });
}

unsigned StackEffects::takes(Term T) const {
  if (T.isSymbol())
    return T.symbol() < Taken.size() ? Taken[T.symbol()] : 0;
  if (T.isMarker())
    return G.reduction(T).pops();
  if (G.group(T).Times != Repeat::Once)
    return 1;
  for (const Sequence &Choice : G.group(T).Alternatives)
    if (isSettled(Choice))
      return takesAsRule(Choice);
  return Unsettled;
}

StackEffect StackEffects::of(ArrayRef<Term> Terms) const {
  StackEffect Effect;
  for (Term T : Terms) {
    unsigned Wanted = takes(T);
    unsigned Own = std::min(Wanted, Effect.Leaves);
    Effect.Takes += Wanted - Own;
    Effect.Leaves += 1 - Own;
  }
  return Effect;
}
