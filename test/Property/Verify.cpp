//===- Verify.cpp - Verification against passes that are wrong ------------===//

#include "RandomGrammar.h"
#include <gtest/gtest.h>

using namespace gramfold;
using namespace gramfold::test;

/// Runs a pass that edits the rules of \p Name, and returns what is reported.
static std::string verifyEdit(const std::string &Text, StringRef Name,
                              function_ref<void(RuleList &)> Edit) {
  PassRegistry Registry;
  Registry.add({"wrong", "", Keeps::Trees, [&](Grammar &G, PassContext &) {
                  RuleList Rules = G.rules(G.findSymbol(Name));
                  Edit(Rules);
                  G.setRules(G.findSymbol(Name), Rules);
                  return true;
                }});
  Subject S(Text);
  PassManager Passes(Registry, {.Verify = true}, S.G, S.Diags);
  EXPECT_FALSE(Passes.run("wrong"));
  return S.Diags.all().empty() ? "" : S.Diags.all().back().Message;
}

TEST(Verify, CatchesALostRule) {
  EXPECT_EQ(verifyEdit("%% s: 'a' s | 'b' | 'c' 'c' ;", "s",
                       [](RuleList &Rules) { Rules.pop_back(); }),
            "the pass 'wrong' changed the language: only the grammar before it "
            "derives: 'c' 'c'");
}

TEST(Verify, CatchesAnAddedRule) {
  EXPECT_EQ(verifyEdit("%% s: 'a' s | 'b' ;", "s",
                       [](RuleList &Rules) { Rules.push_back({}); }),
            "the pass 'wrong' changed the language: only the grammar after it "
            "derives: the empty input");
}

TEST(Verify, CatchesALostRuleFarFromTheStart) {
  std::string Text = "%% s: x x x x x x x x x x x x y ;"
                     "x: 'a' | 'b' | 'c' | 'd' ; y: 'e' | 'f' ;";
  EXPECT_TRUE(
      endsWith(verifyEdit(Text, "y", [](RuleList &Rules) { Rules.pop_back(); }),
               "'a' 'a' 'f'"));
}

TEST(Verify, CatchesAChangeOfGrouping) {
  EXPECT_EQ(
      verifyEdit(
          "%% e: e '-' t {} | t {} ; t: 'n' {} ;", "e",
          [](RuleList &Rules) { std::swap(Rules[0].Rhs[0], Rules[0].Rhs[2]); }),
      "the pass 'wrong' changed the trees: only the grammar after it derives: "
      "'n' #3 '-' 'n' #3 #2 #1");
}

TEST(Verify, CatchesAMisplacedMarker) {
  EXPECT_EQ(verifyEdit("%% e: 'a' 'b' {} ;", "e",
                       [](RuleList &Rules) {
                         std::swap(Rules[0].Rhs[1], Rules[0].Rhs[2]);
                       }),
            "the pass 'wrong' broke the grammar: 'e' has a rule whose markers "
            "do not fit its symbols");
}
