//===- Guards.cpp - The tests before alternatives -------------------------===//
//
// JavaCC and Coco/R take the first alternative whose test passes. Where one
// token does not decide, an alternative gets a test: of a few tokens where
// those always decide, and otherwise a call of `predict`. See Note
// [Prediction].
//
//===----------------------------------------------------------------------===//

#include "Guards.h"
#include "gramfold/Support/Graph.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::generators;
using prediction::TokenTree;

GuardedNotation::GuardedNotation(Port &P) : P(P) {}

void GuardedNotation::printRules(SymbolId Lhs, std::string &Out) {
  Current = Lhs;
  std::vector<std::string> Tests;
  if (auto Found = P.Layout.ForbiddenTokens.find(Lhs);
      Found != P.Layout.ForbiddenTokens.end())
    for (SymbolId Token : Found->second)
      if (llvm::is_contained(P.Tokens, Token))
        Tests.push_back(isNext(P.Names[Token]));
  if (!Tests.empty())
    Out += rejectIf(llvm::join(Tests, "\n        || "));
  else
    RegexPrinter(P.G, *this, Out).printRulesOnLines(Lhs, [&](const Rule &R) {
      return P.commentsAfter(R);
    });
}

void GuardedNotation::hidePredictions() {
  Graph Corners = leftCornerGraph(P.facts().flat(), P.facts().nullable());
  Graph Users(Corners.size());
  for (unsigned From = 0; From < Corners.size(); ++From)
    for (unsigned To : Corners[From])
      Users[To].push_back(From);
  std::vector<unsigned> Predicting;
  for (const auto &[Lhs, Made] : P.decisions().All)
    if (Made.How == Decision::Method::Prediction)
      Predicting.push_back(Lhs);
  // The test for repeating a `+` stands before its first turn too.
  const FlatGrammar &F = P.facts().flat();
  for (SymbolId Id : F.symbols())
    if (Term T = F.termOf(Id); T.isGroup() &&
                               P.G.group(T).Times == Repeat::Plus &&
                               !F.rulesOf(Id).empty())
      if (ArrayRef<SymbolId> Turn = F.rhs(F.rulesOf(Id).front());
          !Turn.empty() && llvm::is_contained(Predicting, Turn.back()))
        Predicting.push_back(Id);
  StartsWithPrediction = reachableFrom(Users, Predicting);
}

std::string GuardedNotation::firstTokenTest(ArrayRef<RuleId> Rules) const {
  const FlatGrammar &F = P.facts().flat();
  bool IsNeeded = false;
  TokenSet First(F.numTokens());
  for (RuleId R : StartsWithPrediction.empty() ? ArrayRef<RuleId>() : Rules) {
    const SymbolId *Solid = llvm::find_if(
        F.rhs(R), [&](SymbolId Id) { return !P.facts().nullable().test(Id); });
    if (Solid == F.rhs(R).end())
      return "";
    IsNeeded |= std::any_of(F.rhs(R).begin(), Solid + 1, [&](SymbolId Id) {
      return StartsWithPrediction.test(Id);
    });
    // The alternatives of a loop may have predictions of their own.
    IsNeeded |= Rules.size() > 1 && StartsWithPrediction.test(F[R].Lhs);
    First |= predictSet(P.facts(), R);
  }
  std::vector<TokenId> Tokens;
  for (unsigned Token : First.set_bits())
    Tokens.emplace_back(Token);
  return IsNeeded ? tokenTest({{Tokens}}) : "";
}

size_t generators::tableNumber(const Port &P, SymbolId Id) {
  return P.Tokens.size() + 1 + Id;
}

/// Adds the ways to the leaves of \p Tree that \p Wanted accepts.
static void collectWays(const TokenTree &Tree,
                        function_ref<bool(unsigned)> Wanted,
                        std::vector<ArrayRef<TokenId>> &Path,
                        std::vector<std::vector<ArrayRef<TokenId>>> &Found) {
  auto IsWanted = [&](const TokenTree &Each, auto &Again) -> bool {
    return Wanted(Each.Choice) &&
           llvm::all_of(Each.Branches,
                        [&](const auto &B) { return Again(B.second, Again); });
  };
  if (!Path.empty() && IsWanted(Tree, IsWanted)) {
    Found.push_back(Path);
    return;
  }
  for (const auto &[Tokens, Branch] : Tree.Branches) {
    Path.emplace_back(Tokens);
    collectWays(Branch, Wanted, Path, Found);
    Path.pop_back();
  }
}

/// With \p Takes, the test for taking rule \p Index of \p Lhs; otherwise, for
/// taking an earlier one.
std::string GuardedNotation::test(SymbolId Lhs, unsigned Index,
                                  bool Takes) const {
  const Decision &Made = P.decisions().All.at(Lhs);
  if (Made.How == Decision::Method::LongestMatch)
    return Takes ? "" : longestMatch();
  if (Made.How == Decision::Method::Prediction)
    return codeTest("predict(" + std::to_string(tableNumber(P, Lhs)) + ") " +
                    (Takes ? "== " : "< ") + std::to_string(Index));
  // Earlier alternatives have had their turn, so their input may pass too.
  Ways Into;
  std::vector<ArrayRef<TokenId>> Path;
  TokenTree Own = Made.Tree;
  llvm::erase_if(Own.Branches, [&](const auto &Branch) {
    return Takes && Branch.second.Choice < Index;
  });
  collectWays(
      Own, [&](unsigned Choice) { return Choice < Index + (Takes ? 1 : 0); },
      Path, Into);
  return Into.empty() ? codeTest("false") : tokenTest(Into);
}

std::string GuardedNotation::guard(Term Owner, size_t Index) const {
  return (Owner.isSymbol() ? P.commentsBefore(P.G.rules(Owner.symbol())[Index])
                           : "") +
         testBefore(Owner, Index);
}

std::string GuardedNotation::testBefore(Term Owner, size_t Index) const {
  const FlatGrammar &F = P.facts().flat();
  SymbolId Lhs =
      Owner.isGroup() ? F.groupSymbol(Current, Owner) : Owner.symbol();
  std::string Text;
  if (auto Found = P.decisions().All.find(Lhs);
      Found != P.decisions().All.end()) {
    ArrayRef<RuleId> Rivals = Found->second.Conflict.Rules;
    if (Owner.isGroup() && P.G.group(Owner).mayBeSkipped() &&
        Rivals.back() == F.rulesOf(Lhs).back())
      Rivals = Rivals.drop_back();
    if (llvm::is_contained(Rivals.drop_back(), F.rulesOf(Lhs)[Index]))
      Text = test(Lhs, Index, /*Takes=*/true);
  }
  // Each test nests the rest of the choice, and javac overflows on hundreds.
  constexpr size_t MaxTested = 60;
  size_t Count = Owner.isGroup() ? P.G.group(Owner).Alternatives.size()
                                 : F.rulesOf(Lhs).size();
  if (Text.empty() && Count > 1 && Count <= MaxTested)
    Text = firstTokenTest(F.rulesOf(Lhs)[Index]);
  return Text.empty() ? "" : Text + " ";
}

std::pair<std::string, std::string>
GuardedNotation::guarded(Term T, const std::string &Open,
                         const std::string &Close) const {
  const FlatGrammar &F = P.facts().flat();
  const Group &Nested = P.G.group(T);
  SymbolId Lhs = F.groupSymbol(Current, T);
  // The choice to repeat a `+` is a nonterminal of its own.
  if (Nested.Times == Repeat::Plus)
    Lhs = F.rhs(F.rulesOf(Lhs).front()).back();
  auto Found = P.decisions().All.find(Lhs);
  if (Nested.Times == Repeat::Once)
    return {Open, Close};
  bool MayClash = Found != P.decisions().All.end() &&
                  Found->second.Conflict.Rules.back() == F.rulesOf(Lhs).back();
  std::string Text;
  if (!MayClash || Found->second.How == Decision::Method::LongestMatch)
    Text = firstTokenTest(F.rulesOf(Lhs).drop_back());
  if (MayClash && Text.empty())
    Text = test(Lhs, F.rulesOf(Lhs).size() - 1, /*Takes=*/false);
  if (Text.empty())
    return {Open, Close};
  // Without more brackets it would guard only the first alternative.
  if (Nested.Alternatives.size() > 1)
    return {Open + " " + Text + " (", ") " + Close};
  return {Open + " " + Text, Close};
}

/// The rules as numbers: for each, its nonterminal, its length and its symbols.
/// A token is its index in Port::Tokens plus one, and the end of input 0.
static std::vector<std::string> predictionTable(Port &P) {
  constexpr size_t Width = 70;
  const FlatGrammar &F = P.facts().flat();
  std::vector<size_t> Numbers(F.numSymbols());
  for (SymbolId Id : F.symbols())
    Numbers[Id] = Id == EndToken ? 0 : tableNumber(P, Id);
  for (size_t I = 0; I < P.Tokens.size(); ++I)
    Numbers[P.Tokens[I]] = I + 1;
  std::vector<std::string> Lines;
  auto Add = [&](size_t Number) {
    if (Lines.empty() || Lines.back().size() >= Width)
      Lines.emplace_back();
    Lines.back() += std::to_string(Number) + ",";
  };
  for (RuleId R : F.rules()) {
    Add(Numbers[F[R].Lhs]);
    Add(F.rhs(R).size());
    for (SymbolId Id : F.rhs(R))
      Add(Numbers[Id]);
  }
  return Lines;
}

TemplateValues generators::describeMembers(Port &P, StringRef Prefix,
                                           StringRef Quote) {
  constexpr size_t Width = 78;
  TemplateValues Values;
  Values.set("HOOKS", P.G.hasMarkers());
  Values.set("TOKEN_TESTS",
             llvm::any_of(P.decisions().All, [](const auto &Entry) {
               return Entry.second.How == Decision::Method::Tokens;
             }));
  if (!P.decisions().needPrediction())
    return Values;
  Values.With.insert("PREDICTION");
  Values.set("CONTEXT", P.decisions().UsesContext);
  Values.Text["START"] =
      std::to_string(tableNumber(P, P.facts().flat().accept()));
  std::vector<std::string> Kinds{(Prefix + "EOF,").str()};
  for (SymbolId Token : P.Tokens)
    Kinds.push_back((Prefix + P.Names[Token] + ",").str());
  Values.Text["KINDS"] = wrapWords("      ", Kinds, Width, "\n      ");
  for (const std::string &Row : predictionTable(P))
    Values.Text["RULES"] +=
        ("      " + Quote + Row + Quote + (Quote.empty() ? "\n" : ",\n")).str();
  return Values;
}
