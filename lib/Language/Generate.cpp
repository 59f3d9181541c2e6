//===- Generate.cpp - Sentences for people and tests ----------------------===//

#include "gramfold/Language/Generate.h"
#include "gramfold/Analysis/Classify.h"
#include "gramfold/Language/Sentences.h"
#include "gramfold/Language/Shortest.h"
#include "gramfold/Language/TableParser.h"

using namespace gramfold;

/// The parser to ask, or null where the rules have the last word.
static const Automaton *judge(Analyses &Facts) {
  return Facts.precedenceDecides() && !Facts.grammar().source().Settings.IsGLR
             ? &Facts.automaton()
             : nullptr;
}

static bool isAccepted(const Automaton *A, const Sentence &Words) {
  return !A || runParser(*A, Words).IsAccepted;
}

std::vector<Sentence> gramfold::shortestSentences(Analyses &Facts,
                                                  size_t Count) {
  const Automaton *A = judge(Facts);
  uint64_t Longest = std::min(longestSentence(Facts).value_or(UINT64_MAX),
                              ShortestYields::MaxLength);
  // A parser can refuse all the long sentences of the rules.
  constexpr size_t MaxRefusedLengths = 32;
  for (size_t PerLength = Count;; PerLength *= 4) {
    SentencesByLength Source(Facts, PerLength);
    std::vector<Sentence> Result;
    bool MayHaveMissed = false;
    size_t Refused = 0;
    for (size_t Length = 0; Length <= Longest && Result.size() < Count &&
                            !MayHaveMissed && Refused < MaxRefusedLengths;
         ++Length) {
      std::vector<Sentence> Found = Source.ofLength(Length);
      size_t Before = Result.size();
      for (Sentence &Words : Found)
        if (Result.size() < Count && isAccepted(A, Words))
          Result.push_back(std::move(Words));
      Refused = Result.size() > Before ? 0 : Refused + (Found.empty() ? 0 : 1);
      MayHaveMissed = Found.size() == PerLength && Result.size() < Count;
    }
    if (!MayHaveMissed || PerLength > 64 * Count)
      return Result;
  }
}

std::vector<Sentence> gramfold::randomSentences(Analyses &Facts, size_t Count,
                                                size_t Length, uint64_t Seed) {
  const Automaton *A = judge(Facts);
  SentenceMaker Maker(Facts.flat(), Facts.yields(), Seed);
  std::vector<Sentence> Result;
  // Shorter sentences are less likely to be refused.
  for (size_t Failures = 0; Result.size() < Count && Failures < 1000;) {
    std::optional<Sentence> Words =
        Maker.random(Length >> std::min<size_t>(Failures / 20, 32));
    Failures = Words && isAccepted(A, *Words) ? 0 : Failures + 1;
    if (Failures == 0)
      Result.push_back(std::move(*Words));
  }
  return Result;
}

Coverage gramfold::coverRules(Analyses &Facts,
                              function_ref<bool(const Sentence &)> Takes) {
  const FlatGrammar &F = Facts.flat();
  SentenceMaker Maker(F, Facts.yields(), 1);
  const Automaton *A = judge(Facts);
  bool IsGLR = Facts.grammar().source().Settings.IsGLR;
  if (!A && (!Takes || IsGLR)) {
    std::vector<Sentence> All = Maker.covering();
    llvm::erase_if(
        All, [&](const Sentence &Words) { return Takes && !Takes(Words); });
    return {All, {}};
  }
  A = &Facts.automaton();

  // The parser may take a sentence by other rules than those that made it.
  Coverage Result;
  llvm::BitVector Covered(F.numRules());
  auto Offer = [&](const Sentence &Words) {
    ParseRun Run = runParser(*A, Words);
    llvm::BitVector Before = Covered;
    for (ParseStep Step : Run.IsAccepted ? Run.Steps : std::vector<ParseStep>())
      if (Step.Rule.isValid()) {
        const FlatRule &Used = A->grammar()[Step.Rule];
        if (Used.Lhs == Used.Owner)
          Covered.set(F.rulesOf(Used.Owner)[Used.Index]);
      }
    if (Covered != Before && (!Takes || Takes(Words)))
      Result.Sentences.push_back(Words);
    else
      Covered = std::move(Before);
  };
  for (const Sentence &Words : Maker.covering())
    Offer(Words);
  // Asking for a text takes far longer than parsing.
  const unsigned MaxTries = Takes ? 30 : 200;
  for (RuleId R : F.rules()) {
    if (F[R].Lhs == F.accept() || !Facts.usefulness().UsefulRules.test(R))
      continue;
    for (unsigned I = 0; I < MaxTries && !Covered.test(R); ++I)
      if (std::optional<Sentence> Words = Maker.throughAnyUse(R, I % 3))
        Offer(*Words);
    if (!Covered.test(R))
      Result.Missed.push_back(R);
  }
  return Result;
}
