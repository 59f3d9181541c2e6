//===- Equivalence.cpp - Looking for differences --------------------------===//

#include "gramfold/Language/Equivalence.h"
#include "gramfold/Language/Earley.h"
#include "gramfold/Language/Sentences.h"

using namespace gramfold;

namespace {
/// One of the two grammars.
struct Side {
  explicit Side(const FlatGrammar &F)
      : F(F), First(F), Yields(F), Recogniser(F, First) {}

  const FlatGrammar &F;
  FirstSets First;
  ShortestYields Yields;
  Earley Recogniser;
};

/// Walks all prefixes of either language, ever deeper.
class PrefixSearch {
public:
  PrefixSearch(Side &A, Side &B, const SearchLimits &Limits)
      : A(A.Recogniser), B(B.Recogniser), Limits(Limits),
        Budget(Limits.Prefixes) {}

  std::optional<Witness> run(SearchEffort &Effort) {
    constexpr size_t MaxDepth = 24;
    A.truncate(0);
    B.truncate(0);
    for (size_t Depth = 0; Depth <= MaxDepth && !Effort.IsComplete; ++Depth) {
      WasCut = false;
      if (!visit(Depth))
        break;
      Effort.ExhaustiveLength = Depth;
      Effort.IsComplete = !WasCut;
    }
    return Found;
  }

private:
  /// Returns false to stop: a witness was found, or the budget is spent.
  bool visit(size_t Depth) {
    bool InA = A.size() == Words.size();
    bool InB = B.size() == Words.size();
    bool AcceptsA = InA && A.isComplete();
    if (AcceptsA != (InB && B.isComplete()) &&
        !(Words.empty() && Limits.IgnoresEmpty)) {
      Found = Witness{Words, AcceptsA};
      return false;
    }
    TokenSet Next = InA ? A.expected() : TokenSet();
    if (InB)
      Next |= B.expected();
    if (Depth == 0) {
      WasCut |= Next.any();
      return true;
    }
    for (unsigned Token : Next.set_bits()) {
      if (Budget == 0)
        return false;
      --Budget;
      Words.emplace_back(Token);
      if (InA)
        A.push(Words.back());
      if (InB)
        B.push(Words.back());
      if (!visit(Depth - 1))
        return false;
      Words.pop_back();
      A.truncate(Words.size());
      B.truncate(Words.size());
    }
    return true;
  }

  Earley &A;
  Earley &B;
  const SearchLimits &Limits;
  size_t Budget;
  Sentence Words;
  bool WasCut = false;
  std::optional<Witness> Found;
};
} // namespace

static std::vector<Sentence> sampleSentences(const FlatGrammar &F,
                                             SentenceMaker &Maker,
                                             const SearchLimits &Limits) {
  std::vector<Sentence> Result = Maker.covering();
  for (size_t I = 0; I < Limits.RandomSentences; ++I)
    if (auto Words = Maker.through(RuleId(Maker.pick(F.numRules())), 1 + I % 3))
      Result.push_back(std::move(*Words));
  return Result;
}

std::optional<Witness> gramfold::findLanguageDifference(
    const FlatGrammar &First, const FlatGrammar &Second,
    const SearchLimits &Limits, SearchEffort *Effort) {
  Side A(First);
  Side B(Second);
  SearchEffort Unwanted;
  SearchEffort &Done = Effort ? *Effort : Unwanted;
  std::optional<Witness> Best = PrefixSearch(A, B, Limits).run(Done);
  if (Best || Done.IsComplete)
    return Best;

  for (auto [From, Other] : {std::pair(&A, &B), std::pair(&B, &A)}) {
    SentenceMaker Maker(From->F, From->Yields, Limits.Seed);
    std::vector<Sentence> Sample = sampleSentences(From->F, Maker, Limits);
    sortByLength(Sample);
    for (const Sentence &Words : Sample) {
      if (Best && Words.size() >= Best->Words.size())
        break;
      ++Done.Sentences;
      if (!Words.empty() && !Other->Recogniser.accepts(Words))
        Best = Witness{Words, From == &A};
    }
  }
  return Best;
}

/// Puts each rule that lost or decided a conflict at either end of the others.
static void nestContestedRules(const Automaton &A, SentenceMaker &Maker,
                               std::vector<Sentence> &Into) {
  constexpr size_t MaxSentences = 20000;
  const FlatGrammar &F = A.grammar();
  llvm::BitVector Contested(F.numRules());
  for (const LostAction &Loss : A.lostActions())
    Contested.set(Loss.isShift() ? Loss.Decider : Loss.Loser);
  for (unsigned Index : Contested.set_bits()) {
    const FlatRule &Outer = F[RuleId(Index)];
    if (Outer.Begin == Outer.End)
      continue;
    for (ItemId Place : {Outer.Begin, ItemId(Outer.End - 1)})
      for (RuleId Inner : F.rulesOf(F.next(Place)))
        if (Into.size() < MaxSentences)
          if (auto Words = Maker.through(Place, Inner))
            Into.push_back(std::move(*Words));
  }
}

std::vector<Sentence> gramfold::sampleInputs(const Automaton &A,
                                             const SearchLimits &Limits) {
  const FlatGrammar &F = A.grammar();
  ShortestYields Yields(F);
  SentenceMaker Maker(F, Yields, Limits.Seed);
  std::vector<Sentence> Inputs = sampleSentences(F, Maker, Limits);
  for (size_t I = 0, Count = Inputs.size(); I < Count; ++I) {
    const Sentence Other = Inputs[Maker.pick(Count)];
    Inputs.push_back(Maker.nearMiss(Inputs[I], Other));
  }
  nestContestedRules(A, Maker, Inputs);
  Inputs.emplace_back();
  sortByLength(Inputs);
  return Inputs;
}
