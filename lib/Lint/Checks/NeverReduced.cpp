//===- NeverReduced.cpp - Rules that lose all their conflicts -------------===//

#include "Checks.h"

using namespace gramfold;

void checks::neverReduced(CheckContext &C) {
  const Automaton &A = C.Facts.automaton();
  const FlatGrammar &F = A.grammar();
  const ParserSettings &Settings = C.Source.Settings;
  if (A.lostActions().empty())
    return;
  llvm::BitVector Reduced(F.numRules());
  for (StateId Id : A.states()) {
    if (!A[Id].IsReachable)
      continue;
    for (const StateReduction &R : A[Id].Reductions) {
      if (R.Lookahead.empty())
        Reduced.set(R.Rule);
      for (int Token = R.Lookahead.find_first();
           Token >= 0 && !Reduced.test(R.Rule);
           Token = R.Lookahead.find_next(Token))
        if (A.action(Id, TokenId(Token)).Rule == R.Rule)
          Reduced.set(R.Rule);
    }
  }
  // A GLR parser takes the losing side too.
  for (const LostAction &Loss : A.lostActions())
    if (!Loss.isByPrecedence() && Settings.IsGLR)
      Reduced.set(Loss.Loser);

  for (RuleId R : F.rules())
    if (A.isUseful(R) && !Reduced.test(R) && F[R].Lhs != F.accept())
      C.report(F.place(R), "the parser never reduces '" + F.describe(R) +
                               "', because of how conflicts are settled");
}
