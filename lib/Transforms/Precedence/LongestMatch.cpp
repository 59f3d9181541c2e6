//===- LongestMatch.cpp - What LL parsers need not have compiled ----------===//
//
// Where Bison prefers a shift, an LL parser that takes the longest match does
// the same. Compiling such a choice is right too, but gives rules that no
// amount of factoring makes LL(1). So only the levels of operators are
// compiled.
//
//===----------------------------------------------------------------------===//

#include "Lowering.h"
#include "gramfold/Analysis/OperatorTables.h"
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

Request lowering::requestForLL(const Automaton &A, passes::Lowering How) {
  bool LoosePrefixesToo = How != passes::Lowering::LeaveLongestMatch;
  bool KeepsNonassoc = How == passes::Lowering::KeepNonassoc;
  const FlatGrammar &F = A.grammar();
  OperatorTables Tables(A);
  auto IsOperator = [&](const LostAction &Loss) {
    return Tables.tableOf(Loss) != 0;
  };

  TokenSet EndsBinaryRule(F.numTokens());
  for (const LostAction &Loss : A.lostActions())
    if (Loss.isShift() && Tables.continuesOperand(Loss.Decider))
      EndsBinaryRule.set(Loss.Token);
  TokenSet IsForbidden = findForbiddenTokens(A);
  Request Wanted{{}, llvm::BitVector(F.numRules())};
  for (const LostAction &Loss : A.lostActions())
    if (LoosePrefixesToo && Loss.isByPrecedence() && Loss.isReduction() &&
        !Tables.continuesOperand(Loss.Loser) && IsOperator(Loss) &&
        A.shiftWins(Loss) && EndsBinaryRule.test(Loss.Token))
      Wanted.Greedy.set(Loss.Loser);
  for (const LostAction &Loss : A.lostActions())
    if (KeepsNonassoc && Loss.isReduction() && IsForbidden.test(Loss.Token) &&
        A.shiftWins(Loss))
      Wanted.Greedy.reset(Loss.Loser);

  for (const LostAction &Loss : A.lostActions()) {
    bool ShiftWins = Loss.isReduction() && A.shiftWins(Loss);
    if (Loss.isByPrecedence() &&
        !(ShiftWins && (Wanted.Greedy.test(Loss.Loser) || !IsOperator(Loss) ||
                        Tables.tableOf(F[Loss.Loser].Lhs) == 0)))
      Wanted.Losses.push_back(Loss);
  }
  return Wanted;
}

bool lowering::shortenLadders(const Automaton &A, const Grammar *Result,
                              unsigned RungsPerLevel, bool GiveUpNonassoc,
                              Request &Wanted) {
  const FlatGrammar &F = A.grammar();
  std::vector<unsigned> Cycles = numberLeftRecursion(F, findNullable(F));
  std::map<unsigned, std::set<unsigned>> Levels;
  TokenSet NonAssociative(F.numTokens());
  for (const LostAction &Loss : Wanted.Losses) {
    Levels[Cycles[F[Loss.Decider].Owner]].insert(
        F.grammar()[F[Loss.Decider].PrecedenceToken].Prec.Level);
    if (A.isForbidden(Loss))
      NonAssociative.set(Loss.Token);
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
  size_t Before = Wanted.Losses.size();
  llvm::erase_if(Wanted.Losses, [&](const LostAction &Loss) {
    return Loss.isReduction() &&
           (GiveUpNonassoc || !NonAssociative.test(Loss.Token)) &&
           (!Result || Tangled.count(Cycles[F[Loss.Loser].Owner]) != 0);
  });
  return Wanted.Losses.size() < Before;
}
