//===- Analyses.cpp - The analyses against brute force --------------------===//

#include "BruteForce.h"
#include "RandomGrammar.h"
#include "Words.h"
#include "gramfold/Analysis/Classify.h"
#include "gramfold/Language/Earley.h"
#include "gramfold/Language/Sentences.h"
#include "gramfold/Language/TableParser.h"
#include <gtest/gtest.h>

using namespace gramfold;
using namespace gramfold::test;

TEST(Analyses, RecognisersAcceptTheSentences) {
  std::vector<std::string> Inputs = allStrings("abc", 4);
  for (unsigned Seed = 0; Seed < 2000; ++Seed) {
    Subject S(randomGrammar(Seed));
    Strings Sentences = shortSentences(S.G, 4);
    Analyses Facts(S.G);
    Earley Recogniser(Facts.flat(), Facts.first());
    bool IsLALR = Facts.automaton().lostActions().empty();
    for (const std::string &Text : Inputs) {
      Sentence Words = toSentence(Facts.flat(), Text);
      bool IsSentence = Sentences.count(Text) != 0;
      ASSERT_EQ(Recogniser.accepts(Words), IsSentence) << S.messages() << Text;
      if (IsLALR) {
        ASSERT_EQ(runParser(Facts.automaton(), Words).IsAccepted, IsSentence)
            << S.messages() << Text;
      }
    }
  }
}

TEST(Analyses, LengthsAndFirstTokensFitTheSentences) {
  constexpr size_t Length = 5;
  for (unsigned Seed = 0; Seed < 2000; ++Seed) {
    Subject S(randomGrammar(Seed));
    Analyses Facts(S.G);
    SymbolId Start = S.G.starts().front();
    size_t Shortest = Length + 1;
    size_t Longest = 0;
    for (const std::string &Text : shortSentences(S.G, Length)) {
      Shortest = std::min(Shortest, Text.size());
      Longest = std::max(Longest, Text.size());
      ASSERT_TRUE(Text.empty() || Facts.first()[Start].test(
                                      toSentence(Facts.flat(), Text).front()));
    }
    ASSERT_EQ(std::min<uint64_t>(Facts.yields().length(Start), Length + 1),
              Shortest)
        << S.messages();
    ASSERT_EQ(Facts.nullable().test(Start), Shortest == 0) << S.messages();
    if (std::optional<uint64_t> Bound = longestSentence(Facts);
        Bound && *Bound <= Length) {
      ASSERT_EQ(*Bound, Longest) << S.messages();
    }
  }
}

TEST(Analyses, MadeSentencesAreSentences) {
  for (unsigned Seed = 0; Seed < 1000; ++Seed) {
    Subject S(randomGrammar(Seed));
    Analyses Facts(S.G);
    Earley Recogniser(Facts.flat(), Facts.first());
    SentenceMaker Maker(Facts.flat(), Facts.yields(), Seed);
    std::vector<Sentence> Made = Maker.covering();
    if (std::optional<Sentence> Words = Maker.random(12))
      Made.push_back(*Words);
    ASSERT_EQ(Made.empty(),
              !Facts.usefulness().Productive.test(S.G.starts().front()));
    for (const Sentence &Words : Made)
      ASSERT_TRUE(Recogniser.accepts(Words)) << S.messages();
  }
}
