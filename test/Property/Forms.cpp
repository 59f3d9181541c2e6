//===- Forms.cpp - Other forms of a grammar say the same ------------------===//

#include "BruteForce.h"
#include "RandomGrammar.h"
#include "Words.h"
#include "gramfold/Emit/Emit.h"
#include "gramfold/Language/Earley.h"
#include "gramfold/Reader/Reader.h"
#include <gtest/gtest.h>

using namespace gramfold;
using namespace gramfold::test;

/// Cocke, Younger and Kasami's recogniser, for a grammar in Chomsky form.
static bool isAcceptedByCYK(const Grammar &G, StringRef Text) {
  std::set<std::tuple<SymbolId, size_t, size_t>> Spans;
  auto Fits = [&](const Sequence &Rhs, size_t Begin, size_t End) {
    if (Rhs.size() < 2)
      return End - Begin == Rhs.size() &&
             (Rhs.empty() || G[Rhs[0].symbol()].Code == Text[Begin]);
    for (size_t Middle = Begin + 1; Middle < End; ++Middle)
      if (Spans.contains({Rhs[0].symbol(), Begin, Middle}) &&
          Spans.contains({Rhs[1].symbol(), Middle, End}))
        return true;
    return false;
  };
  for (size_t Length = 0; Length <= Text.size(); ++Length)
    for (size_t Begin = 0; Begin + Length <= Text.size(); ++Begin)
      for (SymbolId Lhs : G.nonterminals())
        for (const Rule &R : G.rules(Lhs))
          if (Fits(R.Rhs, Begin, Begin + Length))
            Spans.emplace(Lhs, Begin, Begin + Length);
  return Spans.contains({G.starts().front(), 0, Text.size()});
}

TEST(Forms, CYKOnChomskyFormAgreesWithEarley) {
  unsigned Accepted = 0;
  for (unsigned Seed = 0; Seed < 300; ++Seed) {
    Subject Before(randomGrammar(Seed));
    Subject After(randomGrammar(Seed));
    if (!After.run("cnf"))
      continue;
    Analyses Facts(Before.G);
    Earley Recogniser(Facts.flat(), Facts.first());
    for (const std::string &Text : allStrings("abc", 4)) {
      bool IsSentence = Recogniser.accepts(toSentence(Facts.flat(), Text));
      ASSERT_EQ(isAcceptedByCYK(After.G, Text), IsSentence)
          << After.messages() << Text;
      Accepted += IsSentence;
    }
  }
  EXPECT_GT(Accepted, 500U);
}

static void expectToReadBack(StringRef Pipeline, decltype(emitBNF) Write,
                             InputFormat Format) {
  unsigned Compared = 0;
  for (unsigned Seed = 0; Seed < 1000; ++Seed) {
    Subject S(randomGrammar(Seed));
    if (!S.run(Pipeline))
      continue;
    Emitted Text = Write(S.G, S.Diags, {});
    if (!Text && S.G.rules(S.G.starts().front()).empty())
      continue;
    ASSERT_TRUE(Text) << S.messages();
    Diagnostics Diags(std::make_shared<SourceFile>("written", *Text));
    std::optional<Grammar> ReadBack = readGrammar(Diags, Format);
    ASSERT_TRUE(ReadBack) << S.messages() << *Text;
    ASSERT_EQ(shortSentences(*ReadBack, 4), shortSentences(S.G, 4))
        << S.messages() << *Text;
    ++Compared;
  }
  EXPECT_GT(Compared, 300U);
}

TEST(Forms, BNFReadsBack) {
  expectToReadBack("remove-self-rules", emitBNF, InputFormat::BNF);
}

TEST(Forms, EBNFReadsBack) {
  expectToReadBack("fold-ebnf", emitEBNF, InputFormat::EBNF);
}

TEST(Forms, JFLAPGrammarReadsBack) {
  expectToReadBack("remove-self-rules", emitJFLAP, InputFormat::JFLAP);
}

TEST(Forms, JFLAPAutomatonReadsBack) {
  expectToReadBack("regular", emitJFLAP, InputFormat::JFLAP);
}
