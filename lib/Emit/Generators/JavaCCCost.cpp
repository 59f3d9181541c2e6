//===- JavaCCCost.cpp - Lookahead that JavaCC cannot build ----------------===//

#include "JavaCCCost.h"
#include <set>

using namespace gramfold;
using namespace gramfold::generators;

/// Takes the steps that JavaCC takes, until they run out.
uint64_t JavaCCCost::measure(SymbolId Id, unsigned Depth) {
  constexpr uint64_t Endless = uint64_t(1) << 40;
  constexpr unsigned MaxDepth = 1000;
  if (F.isToken(Id))
    return 1;
  if (Term T = F.termOf(Id); T.isGroup() && Yields.length(Id) == 0)
    return 0;
  StepsLeft = StepsLeft == 0 || Depth > MaxDepth ? 0 : StepsLeft - 1;
  if (StepsLeft == 0 || Open.test(Id))
    return Endless;
  Open.set(Id);
  uint64_t Least = Endless;
  for (RuleId R : F.rulesOf(Id)) {
    uint64_t Length = 0;
    for (SymbolId Item : F.rhs(R))
      if (Least > 1 && Length <= Least)
        Length = std::min(Endless, Length + measure(Item, Depth + 1));
    if (Least > 1)
      Least = std::min(Least, Length);
  }
  Open.reset(Id);
  return Least;
}

bool JavaCCCost::isMeasurable(SymbolId Id) {
  auto [Entry, IsNew] = Measurable.try_emplace(Id);
  if (IsNew) {
    StepsLeft = 200000;
    measure(Id, 0);
    Entry->second = StepsLeft > 0;
  }
  return Entry->second;
}

bool JavaCCCost::isAffordable(ArrayRef<RuleId> Rules, unsigned Tokens) {
  std::vector<std::pair<RuleId, uint64_t>> Pending;
  for (RuleId R : Rules)
    Pending.emplace_back(R, Tokens);
  std::set<std::pair<SymbolId, uint64_t>> Seen;
  while (!Pending.empty()) {
    auto [R, Left] = Pending.back();
    Pending.pop_back();
    for (SymbolId Id : F.rhs(R)) {
      if (Left > 0 && Seen.emplace(Id, Left).second) {
        if (!isMeasurable(Id))
          return false;
        for (RuleId Inner : F.rulesOf(Id))
          Pending.emplace_back(Inner, Left);
      }
      Left -= std::min(Left, Yields.length(Id));
    }
  }
  return true;
}
