//===- RemoveEmpty.cpp - Remove empty rules -------------------------------===//
//
// Each rule is written once for each way of leaving nullable symbols out. That
// doubles with every such symbol, so a rule with many is first cut into pieces.
//
//===----------------------------------------------------------------------===//

#include "EntryPoints.h"
#include "Utils/Rewriting.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;

static void cutLongRules(Grammar &G, const SymbolSet &Nullable) {
  constexpr ptrdiff_t MaxInOneRule = 4;
  auto IsNullable = [&](Term T) { return Nullable.test(T.symbol()); };
  for (SymbolId Lhs : G.nonterminals()) {
    RuleList Rules = G.rules(Lhs);
    for (Rule &R : Rules) {
      if (llvm::count_if(R.Rhs, IsNullable) <= MaxInOneRule)
        continue;
      // Each piece has two nullable symbols, and then the next piece.
      std::vector<Sequence> Pieces(1);
      unsigned Count = 0;
      for (Term T : R.Rhs) {
        if (IsNullable(T) && Count++ % 2 == 0 && Count > 1)
          Pieces.emplace_back();
        Pieces.back().push_back(T);
      }
      std::vector<SymbolId> Helpers;
      for (size_t I = 1; I < Pieces.size(); ++I)
        Pieces[I - 1].push_back(Helpers.emplace_back(G.addHelper(Lhs, "rest")));
      for (size_t I = 1; I < Pieces.size(); ++I)
        G.addRule(Helpers[I - 1], {std::move(Pieces[I]), R.Origin});
      R.Rhs = std::move(Pieces.front());
    }
    G.setRules(Lhs, std::move(Rules));
  }
}

/// \p R with each choice of its nullable symbols left out; itself first.
static RuleList omissions(const Rule &R, const SymbolSet &Nullable,
                          const SymbolSet &Solid) {
  RuleList Ways{{{}, R.Origin}};
  for (Term T : R.Rhs) {
    RuleList Longer;
    for (const Rule &Way : Ways) {
      if (!Nullable.test(T.symbol()) || Solid.test(T.symbol()))
        Longer.push_back({concatenate(Way.Rhs, T), R.Origin});
      if (Nullable.test(T.symbol()))
        Longer.push_back(Way);
    }
    Ways = std::move(Longer);
  }
  return Ways;
}

static bool giveUpEmptyString(const Grammar &G, PassContext &Context) {
  SymbolSet Solid = findSolid(Context.Facts.flat());
  for (SymbolId Start : G.starts()) {
    if (!Context.Facts.nullable().test(Start))
      continue;
    if (!Solid.test(Start)) {
      Context.Diags.error(
          G[Start].Origin, "empty-language",
          "the language would be empty: " + quoted(G[Start].Name) +
              " derives only the empty string");
      return false;
    }
    Context.Diags.warning(
        G[Start].Origin, "language-changed",
        "the language has changed: it no longer has the empty string");
  }
  return true;
}

bool gramfold::removeEmpty(Grammar &G, PassContext &Context,
                           RemoveEmptyOptions Options) {
  Analyses &Facts = Context.Facts;
  bool KeepsEmptyString = !Options.DropsEmptyString;
  if (!KeepsEmptyString && !giveUpEmptyString(G, Context))
    return false;
  Context.explainNullable();
  SymbolSet Nullable = Facts.nullable();
  addFreshStarts(G, [&](SymbolId Start) {
    return KeepsEmptyString && Nullable.test(Start);
  });
  Context.explainChanges(
      "the start symbol is nullable and stands on a right side");
  cutLongRules(G, SymbolSet(Facts.nullable()));
  Context.explainChanges(
      "a rule with many nullable symbols is cut into pieces first");

  Nullable = Facts.nullable();
  SymbolSet Solid = findSolid(Facts.flat());
  for (SymbolId Lhs : G.nonterminals()) {
    RuleList Rules;
    for (const Rule &R : G.rules(Lhs)) {
      RuleList Ways = omissions(R, Nullable, Solid);
      if (Ways.size() > 1 && !Context.mayGrow(Lhs, R, Ways.size() - 1))
        return false;
      for (Rule &Way : Ways)
        if (Way.Rhs == R.Rhs || (!Way.Rhs.empty() && Way.Rhs != Sequence{Lhs}))
          Rules.push_back(std::move(Way));
    }
    if (Nullable.test(Lhs) && G.isStart(Lhs) && KeepsEmptyString)
      Rules.push_back({{}, SourceRuleId()});
    if (Rules != G.rules(Lhs))
      removeDuplicates(Rules);
    G.setRules(Lhs, std::move(Rules));
  }
  Context.explainChanges(
      "each rule is written for every choice of nullable symbols to leave out");

  size_t OldRules = G.numRules();
  for (SymbolId Lhs : G.nonterminals()) {
    if (!Nullable.test(Lhs) || (G.isStart(Lhs) && KeepsEmptyString))
      continue;
    RuleList Rules = G.rules(Lhs);
    llvm::erase_if(Rules, [](const Rule &R) { return R.Rhs.empty(); });
    G.setRules(Lhs, std::move(Rules));
    if (!Solid.test(Lhs))
      G.remove(Lhs);
  }
  Context.count("empty rules removed", OldRules - G.numRules());
  Context.explainChanges("the empty rules are no longer needed");
  return true;
}
