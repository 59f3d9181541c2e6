//===- Precedence.cpp - Lowered precedence against the input's parser -----===//

#include "BruteForce.h"
#include "RandomGrammar.h"
#include "Words.h"
#include "gramfold/Convert/LLPipeline.h"
#include "gramfold/Language/Sentences.h"
#include "gramfold/Language/TableParser.h"
#include <gtest/gtest.h>

using namespace gramfold;
using namespace gramfold::test;

/// Random sentences of the bare rules, and all very short strings.
static std::vector<Sentence> inputsFor(Analyses &Facts) {
  std::vector<Sentence> Inputs;
  for (const std::string &Text : allStrings("abc", 4))
    Inputs.push_back(toSentence(Facts.flat(), Text));
  SentenceMaker Maker(Facts.flat(), Facts.yields(), 1);
  for (unsigned I = 0; I < 200; ++I)
    if (std::optional<Sentence> Words = Maker.random(3 + I % 10))
      Inputs.push_back(*Words);
  return Inputs;
}

static std::optional<Sentence> outcome(const Automaton &A,
                                       const Sentence &Input) {
  ParseRun Run = runParser(A, Input);
  return Run.IsAccepted ? std::optional(traceOf(A, Run)) : std::nullopt;
}

static void expectSameParser(const Grammar &Input, const Subject &S) {
  Analyses Old(Input);
  Analyses New(S.G);
  for (const Sentence &Words : inputsFor(Old))
    ASSERT_EQ(outcome(Old.automaton(), Words), outcome(New.automaton(), Words))
        << S.messages() << Old.flat().spell(Words);
}

TEST(Precedence, OperatorTablesKeepTheirParser) {
  unsigned Compiled = 0;
  for (unsigned Seed = 0; Seed < 1000 && !HasFailure(); ++Seed) {
    Subject S(randomOperatorTable(Seed));
    Grammar Input = S.G;
    ASSERT_TRUE(S.run("lower-precedence")) << S.messages();
    ASSERT_EQ(S.G.hasPrecedence(), S.reported("precedence-kept"))
        << S.messages();
    Compiled += S.G.hasPrecedence() ? 0 : 1;
    expectSameParser(Input, S);
  }
  EXPECT_GT(Compiled, 900U);
}

TEST(Precedence, ArbitraryGrammarsKeepTheirParser) {
  static constexpr const char *Tables[] = {
      "%left 'a' %right 'b' %nonassoc 'c'\n", "%nonassoc 'b' 'a' %left 'c'\n",
      "%right 'c' %precedence 'a'\n"};
  unsigned Changed = 0;
  for (unsigned Seed = 0; Seed < 2000 && !HasFailure(); ++Seed) {
    Subject S(Tables[Seed % 3] + randomGrammar(Seed, /*WithActions=*/true));
    Grammar Input = S.G;
    ASSERT_TRUE(S.run("lower-precedence")) << S.messages();
    Changed += S.G.numSymbols() > Input.numSymbols() ? 1 : 0;
    expectSameParser(Input, S);
  }
  EXPECT_GT(Changed, 50U);
}

TEST(Precedence, AnLL1ResultHasBisonsTrees) {
  PassRegistry Registry;
  unsigned NumLL1 = 0;
  for (unsigned Seed = 0; Seed < 300 && !HasFailure(); ++Seed) {
    Subject S(randomOperatorTable(Seed));
    Grammar Input = S.G;
    LLOutcome Outcome = makeLL(Registry, {}, {}, S.G, S.Diags);
    ASSERT_TRUE(Outcome.Succeeded) << S.messages();
    if (!Outcome.Decisions.empty() || Outcome.LostPrecedence > 0)
      continue;
    ++NumLL1;
    expectSameParser(Input, S);
  }
  EXPECT_GT(NumLL1, 100U);
}

static void expectSameVerdicts(Analyses &Old, Analyses &New,
                               const std::string &Text) {
  for (const Sentence &Words : inputsFor(Old))
    ASSERT_EQ(runParser(Old.automaton(), Words).IsAccepted,
              runParser(New.automaton(), Words).IsAccepted)
        << Text << Old.flat().spell(Words);
}

TEST(Precedence, AnLL1ResultWithoutActionsAcceptsTheSame) {
  PassRegistry Registry;
  unsigned NumMerged = 0;
  for (unsigned Seed = 0; Seed < 200 && !HasFailure(); ++Seed) {
    // Three more levels, under an assignment that is also a statement.
    std::string Text = "%start s %right '=' %left '+' %left '*' %nonassoc '<'" +
                       randomOperatorTable(Seed) +
                       "e: set | e '+' e | e '*' e | e '<' e ;"
                       "s: e | '!' set ; set: '=' e ;";
    Subject S(Text);
    S.G.dropActions();
    Grammar Input = S.G;
    Analyses Old(Input);
    LLOutcome Outcome = makeLL(Registry, {}, {}, S.G, S.Diags);
    ASSERT_TRUE(Outcome.Succeeded) << S.messages();
    if (!Outcome.Decisions.empty() || Outcome.LostPrecedence > 0 ||
        Old.automaton().conflicts().total() > 0)
      continue;
    NumMerged += StringRef(S.messages()).contains("levels were merged") ? 1 : 0;
    Analyses New(S.G);
    expectSameVerdicts(Old, New, Text);
  }
  EXPECT_GT(NumMerged, 10U);
}
