//===- Refusals.cpp - %nonassoc as a test of the next token ---------------===//
//
// Behind a loose prefix or postfix operator, rules can forbid a second
// %nonassoc operator only by multiplying the ladder. JavaCC and Coco/R can run
// code, so there the rule ends with the test that Bison's parser makes.
//
//===----------------------------------------------------------------------===//

#include "Porting.h"

using namespace gramfold;
using namespace gramfold::porting;

ErrorsAfter porting::findErrorsAfter(const Automaton &A) {
  const FlatGrammar &F = A.grammar();
  std::map<RuleId, TokenSet> Errors;
  for (const Veto &V : A.vetoes())
    if (V.Loser.isValid() && V.Loser == V.Decider &&
        A.action(V.State, V.Token).What == Action::Kind::Error)
      Errors.try_emplace(V.Loser, F.numTokens()).first->second.set(V.Token);
  // A test in the rule cannot tell one state from another.
  for (StateId Id : A.states())
    for (const StateReduction &Each : A[Id].Reductions)
      if (auto Found = Errors.find(Each.Rule);
          Found != Errors.end() && A[Id].IsReachable)
        Found->second.reset(Each.Lookahead);

  ErrorsAfter Result;
  for (const auto &[R, Tokens] : Errors)
    for (unsigned Token : Tokens.set_bits())
      Result[F[R].Origin].push_back(F.symbol(TokenId(Token)));
  return Result;
}

Refusals porting::addRefusals(Grammar &G, const ErrorsAfter &Errors) {
  Refusals Result;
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
        Result[Entry->second] = Found->second;
      }
      R.Rhs.push_back(Entry->second);
    }
    G.setRules(Lhs, std::move(Rules));
  }
  G.nameGeneratedSymbols();
  return Result;
}
