//===- TokenSplits.cpp - The LR(1) states for one token -------------------===//

#include "TokenSplits.h"

using namespace gramfold;

/// The items of the closure of \p Core that \p Token can follow, given those of
/// its kernel.
static std::vector<ItemId> closeFollowed(const Automaton &A,
                                         const FirstSets &First, StateId Core,
                                         std::vector<ItemId> Marked,
                                         TokenId Token) {
  const FlatGrammar &F = A.grammar();
  SymbolSet Followed(F.numSymbols());
  auto Follow = [&](SymbolId Id) {
    if (F.isToken(Id) || Followed.test(Id))
      return;
    Followed.set(Id);
    for (RuleId R : F.rulesOf(Id))
      if (A.isUseful(R))
        Marked.push_back(F[R].Begin);
  };
  for (const Transition &T : A[Core].Transitions)
    if (!F.isToken(T.Symbol) &&
        llvm::any_of(A[T.Target].Kernel, [&](ItemId Item) {
          return First.canStartWith(F.rest(Item), Token);
        }))
      Follow(T.Symbol);
  for (size_t I = 0; I < Marked.size(); ++I)
    if (ArrayRef<SymbolId> Rest = F.rest(Marked[I]);
        !Rest.empty() && allIn(Rest.drop_front(), First.nullable()))
      Follow(Rest.front());
  llvm::sort(Marked);
  return Marked;
}

std::optional<std::vector<TokenSplit>>
gramfold::splitByToken(const Automaton &A, const FirstSets &First,
                       TokenId Token, size_t Limit) {
  const FlatGrammar &F = A.grammar();
  std::vector<TokenSplit> Splits;
  std::vector<const std::vector<ItemId> *> Kernels;
  std::vector<std::map<std::vector<ItemId>, unsigned>> Known(A.numStates());
  auto Find = [&](StateId Core, const std::vector<ItemId> &Marked) {
    auto [Entry, IsNew] = Known[Core].try_emplace(Marked, Splits.size());
    if (IsNew) {
      Splits.push_back({Core});
      Kernels.push_back(&Entry->first);
    }
    return Entry->second;
  };

  Find(StateId(0), {});
  std::vector<std::vector<ItemId>> Moved(F.numSymbols());
  for (size_t I = 0; I < Splits.size(); ++I) {
    if (Splits.size() > Limit)
      return std::nullopt;
    StateId Core = Splits[I].Core;
    for (ItemId Item : closeFollowed(A, First, Core, *Kernels[I], Token)) {
      if (F.next(Item).isValid())
        Moved[F.next(Item)].emplace_back(Item + 1);
      else
        Splits[I].Reducing.push_back(F.ruleOf(Item));
    }
    for (const Transition &T : A[Core].Transitions) {
      unsigned Next = Find(T.Target, Moved[T.Symbol]);
      Splits[I].Successors.push_back(Next);
      Moved[T.Symbol].clear();
    }
  }
  return Splits;
}
