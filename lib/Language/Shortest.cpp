//===- Shortest.cpp - Sentences in order of length ------------------------===//
//
// The first n yields of a rule are made of the first n of each of its symbols,
// so no more are ever kept. Lengths count from each symbol's shortest yield,
// which keeps the table small where even the shortest sentence is long.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Language/Shortest.h"

using namespace gramfold;

SentencesByLength::SentencesByLength(Analyses &Facts, size_t PerLength)
    : F(Facts.flat()), Least(Facts.yields()), Useful(Facts.usefulness()),
      PerLength(PerLength), Tight(F.numSymbols()) {
  for (RuleId R : F.rules())
    if (Least.length(F.rhs(R)) == Least.length(F[R].Lhs))
      llvm::append_range(Tight[F[R].Lhs], F.rhs(R));
}

bool SentencesByLength::merge(Yields &Into, const Yields &More) const {
  if (More.empty() || (Into.size() == PerLength && Into.back() < More.front()))
    return false;
  Yields Both;
  std::set_union(Into.begin(), Into.end(), More.begin(), More.end(),
                 std::back_inserter(Both));
  Both.resize(std::min(Both.size(), PerLength));
  return std::exchange(Into, std::move(Both)) != Into;
}

SentencesByLength::Yields
SentencesByLength::yieldsOf(ArrayRef<SymbolId> Symbols, size_t Excess) const {
  std::vector<Yields> Fronts(Excess + 1);
  Fronts[0].emplace_back();
  for (const SymbolId &Id : Symbols) {
    std::vector<Yields> Longer(Excess + 1);
    for (size_t Total = &Id == &Symbols.back() ? Excess : 0; Total <= Excess;
         ++Total)
      for (size_t Own = 0; Own <= Total; ++Own) {
        Yields Joined;
        for (const Sentence &Front : Fronts[Total - Own]) {
          const Yields &Backs = Levels[Own][Id];
          for (size_t I = 0; I < Backs.size() && Joined.size() < PerLength; ++I)
            llvm::append_range(Joined.emplace_back(Front), Backs[I]);
        }
        merge(Longer[Total], Joined);
      }
    Fronts = std::move(Longer);
  }
  return std::move(Fronts[Excess]);
}

void SentencesByLength::addLevel() {
  size_t Excess = Levels.size();
  std::vector<Yields> &Level = Levels.emplace_back(F.numSymbols());
  for (TokenId Token : ids<TokenId>(Excess == 0 ? F.numTokens() : 0))
    Level[F.symbol(Token)] = {{Token}};
  forEachComponent(Tight, [&](ArrayRef<unsigned> Members, bool IsCyclic) {
    for (bool Grew = true; std::exchange(Grew, false);)
      for (unsigned Member : Members)
        for (RuleId R : F.rulesOf(SymbolId(Member))) {
          uint64_t Length = Least.length(F.rhs(R));
          uint64_t Wanted = Least.length(SymbolId(Member)) + Excess;
          if (Useful.UsefulRules.test(R) &&
              Length <= std::min(Wanted, ShortestYields::MaxLength))
            Grew |= merge(Level[Member], yieldsOf(F.rhs(R), Wanted - Length)) &&
                    IsCyclic;
        }
  });
}

std::vector<Sentence> SentencesByLength::ofLength(size_t Length) {
  // The rule of `$accept` has the end of input too.
  uint64_t Shortest = Least.length(F.accept());
  if (Length + 1 < Shortest)
    return {};
  while (Levels.size() <= Length + 1 - Shortest)
    addLevel();
  std::vector<Sentence> Result = Levels[Length + 1 - Shortest][F.accept()];
  for (Sentence &Words : Result)
    Words.pop_back();
  return Result;
}
