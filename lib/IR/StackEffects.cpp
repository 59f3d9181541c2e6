//===- StackEffects.cpp - What terms do to the values ---------------------===//

#include "gramfold/IR/StackEffects.h"

using namespace gramfold;

StackEffects::StackEffects(const Grammar &G) : G(G), Taken(G.numSymbols()) {
  if (!G.hasMarkers())
    return;
  // Only helpers take values. All rules of a helper agree, so the first whose
  // own helpers are settled settles it.
  struct Waiting {
    SymbolId Lhs;
    const Rule *R;
    unsigned Unsettled;
  };
  std::vector<Waiting> Rules;
  std::vector<SmallVector<unsigned, 2>> Users(G.numSymbols());
  std::vector<unsigned> Ready;
  for (SymbolId Lhs : G.symbols()) {
    if (G[Lhs].Kind != SymbolKind::Helper)
      continue;
    for (const Rule &R : G.rules(Lhs)) {
      Waiting &Entry = Rules.emplace_back(Waiting{Lhs, &R, 0});
      G.forEachSymbol(R.Rhs, [&](SymbolId Used) {
        if (G[Used].Kind == SymbolKind::Helper) {
          Users[Used].push_back(Rules.size() - 1);
          ++Entry.Unsettled;
        }
      });
      if (Entry.Unsettled == 0)
        Ready.push_back(Rules.size() - 1);
    }
  }
  std::vector<bool> IsSettled(G.numSymbols());
  auto Settle = [&](const Waiting &Entry) {
    if (IsSettled[Entry.Lhs])
      return;
    IsSettled[Entry.Lhs] = true;
    Taken[Entry.Lhs] = takesAsRule(Entry.R->Rhs);
    for (unsigned User : Users[Entry.Lhs])
      if (--Rules[User].Unsettled == 0)
        Ready.push_back(User);
  };
  while (!Ready.empty()) {
    unsigned Next = Ready.back();
    Ready.pop_back();
    Settle(Rules[Next]);
  }
}

unsigned StackEffects::takes(Term T) const {
  if (T.isSymbol())
    return T.symbol() < Taken.size() ? Taken[T.symbol()] : 0;
  if (T.isMarker())
    return G.reduction(T).pops();
  return takesAsRule(G.group(T).Alternatives.front());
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
