//===- NonassocTests.cpp - %nonassoc as a test of the next token ----------===//
//
// Behind a prefix or postfix operator of low precedence, rules can reject
// `a < b < c` only by many more nonterminals. JavaCC and Coco/R can run code,
// so there the rule ends with the test that Bison's parser makes.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Transforms/NonassocTests.h"

using namespace gramfold;

TokensForbiddenAfter gramfold::findTokensForbiddenAfter(const Automaton &A) {
  const FlatGrammar &F = A.grammar();
  std::map<RuleId, TokenSet> Errors;
  for (const LostAction &Loss : A.lostActions())
    if (Loss.isReduction() && Loss.Loser == Loss.Decider && A.isForbidden(Loss))
      Errors.try_emplace(Loss.Loser, F.numTokens())
          .first->second.set(Loss.Token);
  // A test in the rule cannot tell one state from another.
  for (StateId Id : A.states())
    for (const StateReduction &Each : A[Id].Reductions)
      if (auto Found = Errors.find(Each.Rule);
          Found != Errors.end() && A[Id].IsReachable)
        Found->second.reset(Each.Lookahead);

  TokensForbiddenAfter Result;
  for (const auto &[R, Tokens] : Errors)
    for (unsigned Token : Tokens.set_bits())
      Result[F[R].Origin].push_back(F.symbol(TokenId(Token)));
  return Result;
}

generators::PortLayout
gramfold::addNonassocTests(Grammar &G, const TokensForbiddenAfter &Errors) {
  generators::PortLayout Result;
  std::map<std::vector<SymbolId>, SymbolId> ByTokens;
  for (SymbolId Lhs : G.nonterminals()) {
    RuleList Rules = G.rules(Lhs);
    for (Rule &R : Rules) {
      auto Found = Errors.find(R.Origin);
      if (Found == Errors.end() || !G.hasWrittenShape(R))
        continue;
      auto [Entry, IsNew] = ByTokens.try_emplace(Found->second);
      if (IsNew) {
        Entry->second = G.addVariant(G.writtenAncestor(Lhs), "nonassoc");
        G.addRule(Entry->second, {{}, SourceRuleId()});
        Result.ForbiddenTokens[Entry->second] = Found->second;
      }
      R.Rhs.push_back(Entry->second);
    }
    G.setRules(Lhs, std::move(Rules));
  }
  G.nameGeneratedSymbols();
  return Result;
}
