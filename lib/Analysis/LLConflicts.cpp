//===- LLConflicts.cpp - Where one token is not enough --------------------===//

#include "gramfold/Analysis/LLConflicts.h"

using namespace gramfold;

TokenSet gramfold::predictSet(Analyses &Facts, RuleId R) {
  const FlatGrammar &F = Facts.flat();
  TokenSet Tokens(F.numTokens());
  if (Facts.first().addFirst(F.rhs(R), Tokens))
    Tokens |= Facts.follow()[F[R].Lhs];
  return Tokens;
}

static std::optional<LLConflict> findConflict(Analyses &Facts, SymbolId Lhs) {
  const FlatGrammar &F = Facts.flat();
  SmallVector<RuleId> Rules;
  llvm::copy_if(F.rulesOf(Lhs), std::back_inserter(Rules), [&](RuleId R) {
    return Facts.usefulness().UsefulRules.test(R);
  });
  if (Rules.size() < 2)
    return std::nullopt;

  LLConflict Conflict{Lhs, {}, TokenSet(F.numTokens())};
  TokenSet Seen(F.numTokens());
  for (RuleId R : Rules) {
    TokenSet Own = predictSet(Facts, R);
    if (Own.anyCommon(Seen))
      Conflict.Tokens |= TokenSet(Own) &= Seen;
    Seen |= Own;
  }
  if (Conflict.Tokens.none())
    return std::nullopt;

  Conflict.IsAboutEnding = true;
  unsigned NumNullable = 0;
  Seen.reset();
  for (RuleId R : Rules) {
    if (predictSet(Facts, R).anyCommon(Conflict.Tokens))
      Conflict.Rules.push_back(R);
    TokenSet First(F.numTokens());
    NumNullable += Facts.first().addFirst(F.rhs(R), First) ? 1 : 0;
    Conflict.IsAboutEnding &= NumNullable < 2 && !First.anyCommon(Seen);
    Seen |= First;
  }
  return Conflict;
}

std::vector<LLConflict> gramfold::findLLConflicts(Analyses &Facts) {
  std::vector<LLConflict> Conflicts;
  for (SymbolId Lhs : Facts.flat().symbols())
    if (std::optional<LLConflict> Found = findConflict(Facts, Lhs))
      Conflicts.push_back(std::move(*Found));
  return Conflicts;
}
