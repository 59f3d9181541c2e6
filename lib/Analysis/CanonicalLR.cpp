//===- CanonicalLR.cpp - What LR(1) would say of a conflict ---------------===//
//
// The canonical automaton is huge because it tells all tokens apart at once.
// For one token, an item either has it as a lookahead or not, and few states
// split.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Analysis/CanonicalLR.h"

using namespace gramfold;

/// The items of the closure that \p Token can follow.
std::vector<ItemId> CanonicalLookaheads::close(const Split &From,
                                               TokenId Token) const {
  const FlatGrammar &F = A.grammar();
  std::vector<ItemId> Marked = From.second;
  SymbolSet Followed(F.numSymbols());
  auto Follow = [&](SymbolId Id) {
    if (F.isToken(Id) || Followed.test(Id))
      return;
    Followed.set(Id);
    for (RuleId R : F.rulesOf(Id))
      if (A.isUseful(R))
        Marked.push_back(F[R].Begin);
  };
  for (const Transition &T : A[From.first].Transitions)
    if (!F.isToken(T.Symbol) &&
        llvm::any_of(A[T.Target].Kernel, [&](ItemId Item) {
          return Firsts->canStartWith(F.rest(Item), Token);
        }))
      Follow(T.Symbol);
  for (size_t I = 0; I < Marked.size(); ++I)
    if (ArrayRef<SymbolId> Rest = F.rest(Marked[I]);
        !Rest.empty() && allIn(Rest.drop_front(), Firsts->nullable()))
      Follow(Rest.front());
  llvm::sort(Marked);
  return Marked;
}

std::optional<CanonicalLookaheads::Reducing>
CanonicalLookaheads::explore(TokenId Token) const {
  const FlatGrammar &F = A.grammar();
  Reducing Result;
  std::set<Split> Seen{{StateId(0), {}}};
  for (std::vector<const Split *> Pending{&*Seen.begin()}; !Pending.empty();) {
    if (Seen.size() > 10000 + 20 * A.numStates())
      return std::nullopt;
    const Split &Current = *Pending.back();
    Pending.pop_back();
    std::vector<RuleId> Complete;
    std::map<SymbolId, std::vector<ItemId>> Moved;
    for (ItemId Item : close(Current, Token)) {
      if (F.next(Item).isValid())
        Moved[F.next(Item)].emplace_back(Item + 1);
      else
        Complete.push_back(F.ruleOf(Item));
    }
    if (Complete.size() > 1)
      Result[Current.first].insert(std::move(Complete));
    for (const Transition &T : A[Current.first].Transitions)
      if (auto [Entry, IsNew] =
              Seen.emplace(T.Target, std::move(Moved[T.Symbol]));
          IsNew)
        Pending.push_back(&*Entry);
  }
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
