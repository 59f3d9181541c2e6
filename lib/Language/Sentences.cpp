//===- Sentences.cpp - Making sentences -----------------------------------===//

#include "gramfold/Language/Sentences.h"

using namespace gramfold;

static constexpr uint64_t MaxLength = ShortestYields::MaxLength;

/// Chooses rules at random until \p Depth or \p Budget extra tokens run out.
void SentenceMaker::expand(ArrayRef<SymbolId> Symbols, unsigned Depth,
                           size_t Budget, Sentence &Into) {
  // Unit rules cost no depth, so a cycle of them needs a bound of its own.
  size_t Choices = 64 + Budget * 16;
  SmallVector<std::pair<SymbolId, unsigned>, 32> Pending;
  auto Schedule = [&](ArrayRef<SymbolId> Rhs, unsigned Left) {
    for (SymbolId Id : llvm::reverse(Rhs))
      Pending.emplace_back(Id, Left);
  };
  Schedule(Symbols, Depth);
  while (!Pending.empty()) {
    auto [Id, Left] = Pending.pop_back_val();
    if (F.isToken(Id) || Left == 0 || Choices == 0) {
      Yields.append(Id, Into);
      continue;
    }
    --Choices;
    RuleId R = F.rulesOf(Id)[pick(F.rulesOf(Id).size())];
    uint64_t Length = Yields.length(F.rhs(R));
    if (Length > MaxLength || Length - Yields.length(Id) > Budget)
      R = Yields.shortestRule(Id);
    else
      Budget -= Length - Yields.length(Id);
    Schedule(F.rhs(R), F.rhs(R).size() == 1 ? Left : Left - 1);
  }
}

std::optional<Sentence> SentenceMaker::inContext(SymbolId Lhs,
                                                 const Sentence &Middle) const {
  if (Lhs == F.accept())
    return Sentence(Middle.begin(), Middle.end() - 1);
  std::optional<ShortestYields::Context> Around = Yields.context(Lhs);
  if (!Around)
    return std::nullopt;
  llvm::append_range(Around->Before, Middle);
  llvm::append_range(Around->Before, Around->After);
  return std::move(Around->Before);
}

std::optional<Sentence> SentenceMaker::through(RuleId R, unsigned Depth) {
  if (Yields.length(F.rhs(R)) > MaxLength)
    return std::nullopt;
  Sentence Middle;
  expand(F.rhs(R), Depth, size_t(8) * Depth, Middle);
  return inContext(F[R].Lhs, Middle);
}

std::optional<Sentence> SentenceMaker::through(ItemId Outer, RuleId Inner) {
  RuleId R = F.ruleOf(Outer);
  if (Yields.length(F.rhs(R)) > MaxLength ||
      Yields.length(F.rhs(Inner)) > MaxLength)
    return std::nullopt;
  Sentence Middle;
  Yields.append(F.rhs(R).drop_back(F.rest(Outer).size()), Middle);
  Yields.append(F.rhs(Inner), Middle);
  Yields.append(F.rest(Outer).drop_front(), Middle);
  return inContext(F[R].Lhs, Middle);
}

std::optional<Sentence> SentenceMaker::throughAnyUse(RuleId R, unsigned Depth) {
  if (Uses.empty())
    Uses = indexUses(F, [&](RuleId User) {
      return Yields.length(F.rhs(User)) <= MaxLength &&
             (F[User].Lhs == F.accept() ||
              Yields.shortestUse(F[User].Lhs).isValid());
    });
  if (Yields.length(F.rhs(R)) > MaxLength)
    return std::nullopt;
  Sentence Middle;
  expand(F.rhs(R), Depth, size_t(8) * Depth, Middle);
  constexpr size_t MaxClimb = 8;
  for (size_t Steps = 1 + pick(MaxClimb); Steps > 0 && !Uses[F[R].Lhs].empty();
       --Steps) {
    ItemId Use = Uses[F[R].Lhs][pick(Uses[F[R].Lhs].size())];
    R = F.ruleOf(Use);
    Sentence Wider;
    expand(F.rhs(R).drop_back(F.rest(Use).size()), pick(2), 4, Wider);
    llvm::append_range(Wider, Middle);
    expand(F.rest(Use).drop_front(), pick(2), 4, Wider);
    Middle = std::move(Wider);
  }
  return inContext(F[R].Lhs, Middle);
}

void gramfold::sortByLength(std::vector<Sentence> &Sentences) {
  llvm::sort(Sentences, [](const Sentence &A, const Sentence &B) {
    return A.size() != B.size() ? A.size() < B.size() : A < B;
  });
  Sentences.erase(std::unique(Sentences.begin(), Sentences.end()),
                  Sentences.end());
}

std::optional<Sentence> SentenceMaker::random(size_t Length) {
  // Most walks end early, so keep the longest of a few.
  constexpr unsigned Attempts = 8;
  std::optional<Sentence> Best;
  for (unsigned I = 0; I < Attempts && (!Best || Best->size() * 2 < Length);
       ++I) {
    ArrayRef<RuleId> Starts = F.rulesOf(F.accept());
    ArrayRef<SymbolId> Rhs = F.rhs(Starts[pick(Starts.size())]).drop_back();
    uint64_t Least = Yields.length(Rhs);
    if (Least > MaxLength)
      continue;
    Sentence Words;
    expand(Rhs, UINT_MAX, Length - std::min<size_t>(Length, Least), Words);
    if (!Best || Words.size() > Best->size())
      Best = std::move(Words);
  }
  return Best;
}

std::vector<Sentence> SentenceMaker::covering() {
  llvm::BitVector Covered(F.numRules());
  SymbolSet YieldCovered(F.numSymbols());
  auto CoverYields = [&](ArrayRef<SymbolId> Symbols) {
    SmallVector<SymbolId, 32> Pending(Symbols.begin(), Symbols.end());
    while (!Pending.empty()) {
      SymbolId Id = Pending.pop_back_val();
      if (F.isToken(Id) || YieldCovered.test(Id))
        continue;
      YieldCovered.set(Id);
      Covered.set(Yields.shortestRule(Id));
      llvm::append_range(Pending, F.rhs(Yields.shortestRule(Id)));
    }
  };
  std::vector<Sentence> Result;
  // Later rules tend to lie deeper, and their sentences use the earlier ones.
  for (size_t Index = F.numRules(); Index-- > 0;) {
    RuleId R(Index);
    std::optional<Sentence> Words = Covered.test(R) ? std::nullopt : through(R);
    if (!Words)
      continue;
    Result.push_back(std::move(*Words));
    CoverYields(F.rhs(R));
    while (F[R].Lhs != F.accept()) {
      ItemId Use = Yields.shortestUse(F[R].Lhs);
      R = F.ruleOf(Use);
      Covered.set(R);
      CoverYields(F.rhs(R).drop_back(F.rest(Use).size()));
      CoverYields(F.rest(Use).drop_front());
    }
  }
  std::reverse(Result.begin(), Result.end());
  return Result;
}

Sentence SentenceMaker::nearMiss(Sentence Words, ArrayRef<TokenId> Others) {
  if (Words.empty())
    return Words;
  auto Place = Words.begin() + static_cast<ptrdiff_t>(pick(Words.size()));
  size_t Change = pick(Others.empty() ? 2 : 3);
  if (Change == 0)
    Words.erase(Place);
  else if (Change == 1)
    Words.insert(Place, TokenId(*Place));
  else
    *Place = Others[pick(Others.size())];
  return Words;
}
