//===- Passes.cpp - Each pass against brute force -------------------------===//

#include "BruteForce.h"
#include "RandomGrammar.h"
#include "gramfold/Analysis/Classify.h"
#include "gramfold/Analysis/FiniteAutomaton.h"
#include "gramfold/Analysis/LLConflicts.h"
#include "gramfold/Emit/Emit.h"
#include <gtest/gtest.h>

using namespace gramfold;
using namespace gramfold::test;

namespace gramfold::test {
/// A pipeline, and the form that it promises.
struct Case {
  const char *Name;
  const char *Pipeline;
  bool (*HasForm)(Analyses &);
  bool KeepsTrees = true;
  unsigned Seeds = 2000;
};

class PassTest : public testing::TestWithParam<Case> {};
} // namespace gramfold::test

static bool anyForm(Analyses &) { return true; }

static bool isUseful(Analyses &Facts) {
  return Facts.usefulness().UsefulRules.all();
}

static bool lacksLeftRecursion(Analyses &Facts) {
  return cyclicComponents(leftCornerGraph(Facts.flat(), Facts.nullable()))
      .empty();
}

static bool isPlain(Analyses &Facts) { return !Facts.grammar().hasGroups(); }

static bool isFactored(Analyses &Facts) {
  const Grammar &G = Facts.grammar();
  for (SymbolId Lhs : G.nonterminals()) {
    std::set<Term> Firsts;
    for (const Rule &R : G.rules(Lhs))
      if (!R.Rhs.empty() && !Firsts.insert(R.Rhs.front()).second)
        return false;
  }
  return true;
}

static bool lacksTwins(Analyses &Facts) {
  const Grammar &G = Facts.grammar();
  std::set<std::set<Sequence>> Seen;
  return llvm::all_of(G.nonterminals(), [&](SymbolId Lhs) {
    std::set<Sequence> Rules;
    for (const Rule &R : G.rules(Lhs))
      Rules.insert(R.Rhs);
    return Seen.insert(Rules).second;
  });
}

static bool lacksUsedStart(Analyses &Facts) {
  const FlatGrammar &F = Facts.flat();
  return llvm::none_of(F.rules(), [&](RuleId R) {
    return F[R].Lhs != F.accept() &&
           llvm::is_contained(F.rhs(R), F.grammar().starts().front());
  });
}

static bool lacksSelfRules(Analyses &Facts) {
  const FlatGrammar &F = Facts.flat();
  return llvm::none_of(F.rules(),
                       [&](RuleId R) { return F.rhs(R).equals(F[R].Lhs); });
}

template <bool Forms::*Form> static bool hasForm(Analyses &Facts) {
  return Forms(Facts).*Form;
}

static bool isProper(Analyses &Facts) {
  return Forms(Facts).isProper() && Forms(Facts).IsFreeOfUnitRules;
}

static bool isAutomaton(Analyses &Facts) {
  return isInAutomatonForm(Facts.grammar());
}

static bool isDeterministic(Analyses &Facts) {
  return isAutomaton(Facts) && isFactored(Facts);
}

static bool isMinimal(Analyses &Facts) {
  // Among n states, two that differ do so on a string shorter than n.
  const Grammar &G = Facts.grammar();
  std::vector<SymbolId> States = G.nonterminals();
  std::set<Strings> Languages;
  return isDeterministic(Facts) &&
         (States.size() > 6 || llvm::all_of(States, [&](SymbolId State) {
            return Languages.insert(shortSentences(G, State, States.size()))
                .second;
          }));
}

static const Case Cases[] = {
    {"RemoveUseless", "remove-useless", isUseful},
    {"RemoveLeftRecursion", "remove-left-recursion", lacksLeftRecursion},
    {"NoEmpty", "remove-left-recursion<no-empty>", lacksLeftRecursion},
    {"LeftFactor", "left-factor", isFactored},
    {"MergeEqual", "left-factor,merge-equal", lacksTwins},
    {"Inline", "inline", anyForm},
    {"Fold", "fold-ebnf", anyForm},
    {"Expand", "fold-ebnf,expand-ebnf", isPlain},
    {"FoldTails", "remove-left-recursion,left-factor,fold-ebnf,expand-ebnf",
     lacksLeftRecursion},
    {"Determinize", "determinize,fold-ebnf<ll>,expand-ebnf", lacksLeftRecursion,
     true, 1000},
    {"Absorb", "determinize<absorb>", lacksLeftRecursion, true, 1000},
    {"FreshStart", "fresh-start", lacksUsedStart},
    {"RemoveSelfRules", "remove-useless,remove-self-rules", lacksSelfRules,
     false},
    {"RemoveEmpty", "remove-empty", hasForm<&Forms::IsFreeOfEmptyRules>, false},
    {"RemoveUnit", "remove-useless,remove-unit",
     hasForm<&Forms::IsFreeOfUnitRules>, false},
    {"Proper", "proper", isProper, false},
    {"Chomsky", "cnf", hasForm<&Forms::IsChomsky>, false},
    {"Greibach", "gnf", hasForm<&Forms::IsGreibach>, false, 1000},
    {"Regular", "regular", isAutomaton, false},
    {"Deterministic", "regular<deterministic>", isDeterministic, false},
    {"Minimal", "regular<minimal>", isMinimal, false},
};

TEST_P(PassTest, KeepsTheLanguage) {
  constexpr size_t Length = 4;
  unsigned Rewritten = 0;
  for (unsigned Seed = 0; Seed < GetParam().Seeds; ++Seed) {
    Subject S(randomGrammar(Seed));
    Strings Before = shortSentences(S.G, Length);
    if (!S.run(GetParam().Pipeline)) {
      ASSERT_TRUE((S.reported("empty-language") && Before.empty()) ||
                  S.reported("not-regular"))
          << S.messages();
      continue;
    }
    ++Rewritten;
    ASSERT_EQ(shortSentences(S.G, Length), Before) << S.messages();
    Analyses Facts(S.G);
    ASSERT_TRUE(GetParam().HasForm(Facts)) << S.messages();

    if (S.G.hasGroups())
      continue;
    Emitted Text = emitBison(S.G, S.Diags, {.WarnOfConflicts = false});
    if (!Text) {
      ASSERT_TRUE(S.reported("empty-language") && Before.empty())
          << S.messages();
      continue;
    }
    Subject ReadBack(*Text);
    ASSERT_EQ(ReadBack.G.size(), S.G.size()) << S.messages() << *Text;
    ASSERT_EQ(shortSentences(ReadBack.G, Length), Before)
        << S.messages() << *Text;
  }
  // A pass that refused everything would keep every language.
  EXPECT_GT(Rewritten, GetParam().Seeds / 3);
}

TEST_P(PassTest, KeepsTheTreesOrRefuses) {
  constexpr size_t Length = 8;
  unsigned Kept = 0;
  for (unsigned Seed = 0; Seed < GetParam().Seeds / 2; ++Seed) {
    Subject S(randomGrammar(Seed, /*WithActions=*/true));
    Grammar Input = S.G;
    if (!S.run(GetParam().Pipeline)) {
      ASSERT_TRUE(S.reported("empty-language") || S.reported("actions-lost"))
          << S.messages();
      continue;
    }
    ++Kept;
    ASSERT_EQ(shortSentences(S.G, Length), shortSentences(Input, Length))
        << S.messages();
    if (!S.G.hasGroups()) {
      ASSERT_TRUE(emitBison(S.G, S.Diags, {.WarnOfConflicts = false}))
          << S.messages();
    }
  }
  if (GetParam().KeepsTrees)
    EXPECT_GT(Kept, GetParam().Seeds / 8);
  else
    EXPECT_EQ(Kept, 0U);
}

INSTANTIATE_TEST_SUITE_P(Passes, PassTest, testing::ValuesIn(Cases),
                         [](const auto &Info) { return Info.param.Name; });

TEST(Passes, FoldingForLLAddsNoConflict) {
  unsigned NumLL1 = 0;
  for (unsigned Seed = 0; Seed < 2000; ++Seed) {
    Subject S(randomGrammar(Seed, /*WithActions=*/Seed % 2 == 0));
    Analyses Facts(S.G);
    if (!S.run("remove-useless,determinize") || !findLLConflicts(Facts).empty())
      continue;
    ++NumLL1;
    ASSERT_TRUE(S.run("fold-ebnf<ll>")) << S.messages();
    ASSERT_TRUE(findLLConflicts(Facts).empty()) << S.messages();
  }
  EXPECT_GT(NumLL1, 500U);
}
