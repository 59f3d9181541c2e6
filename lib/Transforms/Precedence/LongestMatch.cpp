//===- LongestMatch.cpp - Vetoes that LL need not compile -----------------===//
//
// Where Bison prefers a shift, an LL parser that takes the longest match does
// the same. Compiling such a veto is right too, but gives rules that no amount
// of factoring makes LL(1), so only ladders are compiled.
//
//===----------------------------------------------------------------------===//

#include "Lowering.h"
#include "gramfold/Analysis/PrecedenceUse.h"
#include <set>

using namespace gramfold;
using namespace gramfold::lowering;

TokenSet lowering::findForbiddenTokens(const Automaton &A) {
  TokenSet Tokens(A.grammar().numTokens());
  for (StateId Id : A.states())
    Tokens |= A[Id].Errors;
  return Tokens;
}

Request lowering::requestForLL(const Automaton &A, bool LoosePrefixesToo,
                               bool KeepsErrors) {
  const FlatGrammar &F = A.grammar();
  FirstSets First(F);
  std::vector<unsigned> Cycles = numberLeftRecursion(F, First.nullable());
  auto IsLeftRecursive = [&](RuleId R) {
    return Cycles[F[R].Lhs] != 0 && !F.rhs(R).empty() &&
           Cycles[F.rhs(R).front()] == Cycles[F[R].Lhs];
  };
  // Whether the token is an operator that continues the operand just read.
  std::vector<TokenSet> Operators(A.numStates());
  auto IsOperator = [&](const Veto &V) {
    TokenSet &Own = Operators[V.State];
    if (Own.empty()) {
      Own.resize(F.numTokens());
      for (ItemId Item : A[V.State].Kernel)
        if (RuleId R = F.ruleOf(Item);
            IsLeftRecursive(R) && Item == F[R].Begin + 1)
          First.addFirst(F.rest(Item), Own);
    }
    return !F.rhs(V.Loser).empty() && Own.test(V.Token);
  };

  TokenSet EndsBinaryRule(F.numTokens());
  for (const Veto &V : A.vetoes())
    if (!V.Loser.isValid() && IsLeftRecursive(V.Decider))
      EndsBinaryRule.set(V.Token);
  TokenSet IsForbidden = findForbiddenTokens(A);
  Request Wanted{{}, llvm::BitVector(F.numRules())};
  for (const Veto &V : A.vetoes())
    if (LoosePrefixesToo && V.Decider.isValid() && V.Loser.isValid() &&
        !IsLeftRecursive(V.Loser) && IsOperator(V) &&
        A.shifts(V.State, V.Token) && EndsBinaryRule.test(V.Token))
      Wanted.Greedy.set(V.Loser);
  for (const Veto &V : A.vetoes())
    if (KeepsErrors && V.Loser.isValid() && IsForbidden.test(V.Token) &&
        A.shifts(V.State, V.Token))
      Wanted.Greedy.reset(V.Loser);

  for (const Veto &V : A.vetoes()) {
    bool ShiftWins = V.Loser.isValid() && A.shifts(V.State, V.Token);
    if (V.Decider.isValid() &&
        !(ShiftWins && (Wanted.Greedy.test(V.Loser) || !IsOperator(V) ||
                        Cycles[F[V.Loser].Lhs] == 0)))
      Wanted.Vetoes.push_back(V);
  }
  return Wanted;
}

bool lowering::climbTangledLadders(const Automaton &A, const Grammar *Result,
                                   unsigned RungsPerLevel, bool GiveUpErrors,
                                   Request &Wanted) {
  const FlatGrammar &F = A.grammar();
  std::vector<unsigned> Cycles = numberLeftRecursion(F, findNullable(F));
  std::map<unsigned, std::set<unsigned>> Levels;
  TokenSet NonAssociative(F.numTokens());
  for (const Veto &V : Wanted.Vetoes) {
    Levels[Cycles[F[V.Decider].Owner]].insert(
        F.grammar()[F[V.Decider].PrecedenceToken].Prec.Level);
    if (A.action(V.State, V.Token).What == Action::Kind::Error)
      NonAssociative.set(V.Token);
  }

  std::set<unsigned> Tangled;
  std::map<SymbolId, size_t> Rungs;
  for (SymbolId Id : Result ? Result->nonterminals() : std::vector<SymbolId>())
    if ((*Result)[Id].isGenerated() && F.isShared((*Result)[Id].Parent))
      ++Rungs[(*Result)[Id].Parent];
  for (auto [Base, Count] : Rungs)
    if (Cycles[Base] != 0 &&
        Count > RungsPerLevel * Levels[Cycles[Base]].size() + 2)
      Tangled.insert(Cycles[Base]);

  // The longest match cannot refuse a token, so %nonassoc needs compiling.
  size_t Before = Wanted.Vetoes.size();
  llvm::erase_if(Wanted.Vetoes, [&](const Veto &V) {
    return V.Loser.isValid() &&
           (GiveUpErrors || !NonAssociative.test(V.Token)) &&
           (!Result || Tangled.count(Cycles[F[V.Loser].Owner]) != 0);
  });
  return Wanted.Vetoes.size() < Before;
}
