//===- ShortestYields.cpp - The shortest sentences ------------------------===//
//
// Both searches are Dijkstra's; the first in Knuth's form for grammars.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Analysis/ShortestYields.h"
#include <queue>

using namespace gramfold;

static constexpr uint64_t TooLong = ShortestYields::MaxLength + 1;

using ShortestFirst =
    std::priority_queue<std::pair<uint64_t, uint32_t>,
                        std::vector<std::pair<uint64_t, uint32_t>>,
                        std::greater<>>;

ShortestYields::ShortestYields(const FlatGrammar &F, llvm::BitVector Allowed)
    : F(F), Allowed(std::move(Allowed)), Lengths(F.numSymbols(), TooLong),
      Rules(F.numSymbols()), Uses(F.numSymbols()) {
  findLengths();
  findUses();
}

uint64_t ShortestYields::length(ArrayRef<SymbolId> Symbols) const {
  uint64_t Total = 0;
  for (SymbolId Id : Symbols)
    Total += Lengths[Id];
  return std::min(Total, TooLong);
}

void ShortestYields::findLengths() {
  std::vector<SmallVector<RuleId, 2>> Users(F.numSymbols());
  std::vector<unsigned> Unknown(F.numRules());
  ShortestFirst Ready;
  for (TokenId Token : ids<TokenId>(F.numTokens()))
    Lengths[F.symbol(Token)] = 1;
  for (RuleId R : F.rules()) {
    if (!Allowed.test(R))
      continue;
    for (SymbolId Id : F.rhs(R))
      if (!F.isToken(Id)) {
        Users[Id].push_back(R);
        ++Unknown[R];
      }
    if (Unknown[R] == 0)
      Ready.emplace(length(F.rhs(R)), R);
  }
  while (!Ready.empty()) {
    auto [Length, Index] = Ready.top();
    Ready.pop();
    SymbolId Lhs = F[RuleId(Index)].Lhs;
    if (Rules[Lhs].isValid())
      continue;
    Rules[Lhs] = RuleId(Index);
    Lengths[Lhs] = Length;
    for (RuleId User : Users[Lhs])
      if (--Unknown[User] == 0)
        Ready.emplace(length(F.rhs(User)), User);
  }
}

void ShortestYields::findUses() {
  // Ordered by the text before the use first, since that is what users read.
  ShortestFirst Ready;
  auto Offer = [&](SymbolId Lhs, uint64_t Cost) {
    for (RuleId R : F.rulesOf(Lhs)) {
      uint64_t After = length(F.rhs(R));
      uint64_t Before = 0;
      if (After == TooLong || !Allowed.test(R))
        continue;
      for (ItemId Item : ids<ItemId>(F[R].Begin, F[R].End)) {
        SymbolId Id = F.next(Item);
        After -= Lengths[Id];
        if (!F.isToken(Id) && !Uses[Id].isValid())
          Ready.emplace(Cost + (Before << 32) + After, Item);
        Before += Lengths[Id];
      }
    }
  };
  Offer(F.accept(), 0);
  while (!Ready.empty()) {
    auto [Cost, Item] = Ready.top();
    Ready.pop();
    SymbolId Id = F.next(ItemId(Item));
    if (Uses[Id].isValid() || (Cost >> 32) + (Cost & UINT32_MAX) > MaxLength)
      continue;
    Uses[Id] = ItemId(Item);
    Offer(Id, Cost);
  }
}

void ShortestYields::append(ArrayRef<SymbolId> Symbols, Sentence &Into) const {
  SmallVector<SymbolId, 32> Pending(Symbols.rbegin(), Symbols.rend());
  while (!Pending.empty()) {
    SymbolId Id = Pending.pop_back_val();
    if (F.isToken(Id)) {
      Into.push_back(F.token(Id));
    } else if (Lengths[Id] > 0) {
      ArrayRef<SymbolId> Rhs = F.rhs(Rules[Id]);
      Pending.append(Rhs.rbegin(), Rhs.rend());
    }
  }
}

std::optional<ShortestYields::Context>
ShortestYields::context(SymbolId Id) const {
  if (!Uses[Id].isValid())
    return std::nullopt;
  SmallVector<ItemId> Path;
  for (; Id != F.accept(); Id = F[F.ruleOf(Uses[Id])].Lhs)
    Path.push_back(Uses[Id]);
  Context Result;
  for (ItemId Use : llvm::reverse(Path))
    append(F.rhs(F.ruleOf(Use)).drop_back(F.rest(Use).size()), Result.Before);
  for (ItemId Use : Path)
    append(F.rest(Use).drop_front(), Result.After);
  Result.After.pop_back(); // The end of input.
  return Result;
}
