//===- LongestMatch.cpp - Vetoes that LL need not compile -----------------===//
//
// Where Bison prefers a shift, an LL parser that takes the longest match does
// the same. Compiling such a veto is right too, but gives rules that no amount
// of factoring makes LL(1), so only ladders are compiled.
//
//===----------------------------------------------------------------------===//

#include "Lowering.h"
#include "gramfold/Analysis/PrecedenceUse.h"

using namespace gramfold;
using namespace gramfold::lowering;

Request lowering::requestForLL(const Automaton &A, bool LoosePrefixesToo) {
  const FlatGrammar &F = A.grammar();
  FirstSets First(F);
  std::vector<unsigned> Cycles = numberLeftRecursion(F, First.nullable());
  auto IsLeftRecursive = [&](RuleId R) {
    return Cycles[F[R].Lhs] != 0 && !F.rhs(R).empty() &&
           Cycles[F.rhs(R).front()] == Cycles[F[R].Lhs];
  };
  // Whether the token is an operator that continues the operand just read.
  auto IsOperator = [&](const Veto &V) {
    return !F.rhs(V.Loser).empty() &&
           llvm::any_of(A[V.State].Kernel, [&](ItemId Item) {
             RuleId R = F.ruleOf(Item);
             return IsLeftRecursive(R) && Item == F[R].Begin + 1 &&
                    First.canStartWith(F.rest(Item), V.Token);
           });
  };

  TokenSet EndsBinaryRule(F.numTokens());
  for (const Veto &V : A.vetoes())
    if (!V.Loser.isValid() && IsLeftRecursive(V.Decider))
      EndsBinaryRule.set(V.Token);
  Request Wanted{{}, llvm::BitVector(F.numRules())};
  for (const Veto &V : A.vetoes())
    if (LoosePrefixesToo && V.Decider.isValid() && V.Loser.isValid() &&
        !IsLeftRecursive(V.Loser) && IsOperator(V) &&
        A.shifts(V.State, V.Token) && EndsBinaryRule.test(V.Token) &&
        Cycles[F[V.Loser].Lhs] != 0)
      Wanted.Greedy.set(V.Loser);

  for (const Veto &V : A.vetoes()) {
    bool ShiftWins = V.Loser.isValid() && A.shifts(V.State, V.Token);
    if (V.Decider.isValid() &&
        !(ShiftWins && (Wanted.Greedy.test(V.Loser) || !IsOperator(V) ||
                        Cycles[F[V.Loser].Lhs] == 0)))
      Wanted.Vetoes.push_back(V);
  }
  return Wanted;
}
