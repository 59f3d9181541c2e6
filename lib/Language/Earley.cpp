//===- Earley.cpp - Recognising any grammar's sentences -------------------===//
//
// Prediction waits until the next token is known, and then adds only the rules
// that can start with it. Nullable symbols are stepped over as Aycock and
// Horspool do, so a match is never completed in the column where it began.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Language/Earley.h"

using namespace gramfold;

Earley::Earley(const FlatGrammar &F, const FirstSets &First)
    : F(F), First(First), Columns(1), PredictedAt(F.numSymbols()) {
  for (RuleId R : F.rulesOf(F.accept()))
    if (First.isProductive(R))
      Columns[0].Items.push_back({F[R].Begin, 0});
  complete(Columns[0].Items);
}

bool Earley::endsInput(Item I) const {
  const FlatRule &R = F[F.ruleOf(I.Dot)];
  return R.Lhs == F.accept() && I.Dot + 1 == R.End;
}

void Earley::predict(Column &Here, TokenId Token, std::vector<Item> &Scanned) {
  SmallVector<SymbolId, 32> Pending;
  auto Consider = [&](Item I) {
    SymbolId Next = F.next(I.Dot);
    if (F.isToken(Next)) {
      if (F.token(Next) == Token && !endsInput(I))
        Scanned.push_back({ItemId(I.Dot + 1), I.Origin});
    } else if (First[Next].test(Token)) {
      Here.Waiting.emplace_back(Next, I);
      if (std::exchange(PredictedAt[Next], Step) != Step)
        Pending.push_back(Next);
    }
  };
  ++Step;
  Here.Waiting.clear();
  for (Item I : Here.Items)
    if (F.next(I.Dot).isValid())
      Consider(I);
  while (!Pending.empty())
    for (RuleId R : F.rulesOf(Pending.pop_back_val())) {
      if (!First.isProductive(R))
        continue;
      for (ItemId Dot : ids<ItemId>(F[R].Begin, F[R].End)) {
        Consider({Dot, static_cast<uint32_t>(size())});
        if (!First.nullable().test(F.next(Dot)))
          break;
      }
    }
  llvm::sort(Here.Waiting, [](const auto &A, const auto &B) {
    return std::tie(A.first, A.second.Dot, A.second.Origin) <
           std::tie(B.first, B.second.Dot, B.second.Origin);
  });
}

void Earley::complete(std::vector<Item> &Items) {
  Seen.clear();
  auto Advance = [&](Item I) {
    if (Seen.insert({I.Dot, I.Origin}).second)
      Items.push_back({ItemId(I.Dot + 1), I.Origin});
  };
  for (size_t Index = 0; Index < Items.size(); ++Index) {
    Item I = Items[Index];
    if (SymbolId Next = F.next(I.Dot); Next.isValid()) {
      if (First.nullable().test(Next))
        Advance(I);
      continue;
    }
    SymbolId Lhs = F[F.ruleOf(I.Dot)].Lhs;
    const auto &Waiting = Columns[I.Origin].Waiting;
    auto Entry = llvm::partition_point(
        Waiting, [&](const auto &W) { return W.first < Lhs; });
    for (; Entry != Waiting.end() && Entry->first == Lhs; ++Entry)
      Advance(Entry->second);
  }
}

bool Earley::push(TokenId Token) {
  if (Used == Columns.size())
    Columns.emplace_back();
  std::vector<Item> &Scanned = Columns[Used].Items;
  Scanned.clear();
  predict(Columns[Used - 1], Token, Scanned);
  if (Scanned.empty())
    return false;
  complete(Scanned);
  ++Used;
  return true;
}

void Earley::truncate(size_t Length) { Used = std::min(Used, Length + 1); }

bool Earley::isComplete() const {
  return llvm::any_of(itemsAt(size()), [&](Item I) { return endsInput(I); });
}

TokenSet Earley::expected() const {
  TokenSet Tokens(F.numTokens());
  for (Item I : itemsAt(size()))
    if (!endsInput(I))
      First.addFirst(F.rest(I.Dot).take_front(1), Tokens);
  return Tokens;
}

bool Earley::accepts(ArrayRef<TokenId> Words) {
  truncate(0);
  return llvm::all_of(Words, [&](TokenId Word) { return push(Word); }) &&
         isComplete();
}
