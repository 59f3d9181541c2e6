//===- CanonicalLR.cpp - What LR(1) would say of a conflict ---------------===//

#include "gramfold/Analysis/CanonicalLR.h"
#include "TokenSplits.h"

using namespace gramfold;

std::optional<CanonicalLookaheads::Reducing>
CanonicalLookaheads::explore(TokenId Token) const {
  // Real grammars split a state a few times at the most.
  constexpr size_t BaseLimit = 10000;
  constexpr size_t SplitsPerState = 20;
  auto Splits = splitByToken(A, *Firsts, Token,
                             BaseLimit + SplitsPerState * A.numStates());
  if (!Splits)
    return std::nullopt;
  Reducing Result;
  for (TokenSplit &Each : *Splits)
    if (Each.Reducing.size() > 1)
      Result[Each.Core].insert(std::move(Each.Reducing));
  return Result;
}

bool CanonicalLookaheads::canBothReduce(StateId Core, TokenId Token,
                                        RuleId First, RuleId Second) {
  if (!Firsts)
    Firsts.emplace(A.grammar());
  auto [Entry, IsNew] = ByToken.try_emplace(Token);
  if (IsNew)
    Entry->second = explore(Token);
  return !Entry->second ||
         llvm::any_of((*Entry->second)[Core],
                      [&](const std::vector<RuleId> &Rules) {
                        return llvm::is_contained(Rules, First) &&
                               llvm::is_contained(Rules, Second);
                      });
}
