//===- ConflictPaths.cpp - Sentences that pass through a conflict ---------===//
//
// A sentence is built from the inside out: the rules that are open at the
// conflict are traced back to the start symbol, and each is filled with
// shortest yields.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Analysis/ConflictPaths.h"
#include "llvm/ADT/DenseSet.h"

using namespace gramfold;

static constexpr uint64_t NoYield = ShortestYields::MaxLength + 1;

ConflictPaths::ConflictPaths(const Automaton &A)
    : A(A), F(A.grammar()), First(F), Yields(F), Previous(A.numStates()) {
  for (StateId From : A.states())
    for (const Transition &T : A[From].Transitions)
      if (A[From].IsReachable &&
          (!F.isToken(T.Symbol) || A[From].LostShifts.empty() ||
           !A[From].LostShifts.test(F.token(T.Symbol))))
        Previous[T.Target].push_back(From);
}

/// The states in which the rule of \p Item, as it stands in \p Id, began.
std::vector<StateId> ConflictPaths::origins(StateId Id, ItemId Item) const {
  std::vector<StateId> States{Id};
  for (size_t Back = Item - F[F.ruleOf(Item)].Begin; Back > 0; --Back) {
    std::vector<StateId> Earlier;
    for (StateId Each : States)
      llvm::append_range(Earlier, Previous[Each]);
    sortUnique(Earlier);
    States = std::move(Earlier);
  }
  return States;
}

ConflictPaths::Spine ConflictPaths::reaching(StateId Id, ItemId Item) const {
  Spine Open{Item};
  for (;;) {
    const FlatRule &R = F[F.ruleOf(Open.back())];
    if (R.Lhs == F.accept())
      break;
    for (size_t Back = Open.back() - R.Begin; Back > 0; --Back)
      Id = A[Id].Previous;
    // Through the rules that the state predicts, to one that it is inside of.
    std::vector<std::pair<ItemId, size_t>> Queue{{Open.back(), 0}};
    SymbolSet Seen(F.numSymbols());
    size_t At = 0;
    for (;; ++At) {
      const FlatRule &Inner = F[F.ruleOf(Queue[At].first)];
      if (At > 0 && (Queue[At].first != Inner.Begin || Inner.Lhs == F.accept()))
        break;
      if (Seen.test(Inner.Lhs))
        continue;
      Seen.set(Inner.Lhs);
      SmallVector<ItemId, 2> Users = A[A.successor(Id, Inner.Lhs)].Kernel;
      llvm::stable_sort(Users, [&](ItemId X, ItemId Y) {
        return Yields.length(F.rest(X)) < Yields.length(F.rest(Y));
      });
      for (ItemId After : Users)
        Queue.emplace_back(ItemId(After - 1), At);
    }
    size_t Length = Open.size();
    for (; At > 0; At = Queue[At].second)
      Open.insert(Open.begin() + static_cast<ptrdiff_t>(Length),
                  Queue[At].first);
  }
  std::reverse(Open.begin(), Open.end());
  return Open;
}

std::vector<ConflictPaths::Spine>
ConflictPaths::reducing(StateId Id, RuleId R, TokenId Token, size_t Limit) {
  struct Node {
    StateId State;
    ItemId Item;
    size_t Inner;
  };
  std::vector<Node> Queue{{Id, F[R].End, 0}};
  llvm::DenseSet<IdPair> Seen;
  llvm::DenseSet<uint32_t> Suppliers;
  std::vector<Spine> Found;
  for (size_t At = 0; At < Queue.size() && Found.size() < Limit; ++At) {
    SymbolId Lhs = F[F.ruleOf(Queue[At].Item)].Lhs;
    for (StateId From : origins(Queue[At].State, Queue[At].Item)) {
      if (Lhs == F.accept() || !Seen.insert({From, Lhs}).second)
        continue;
      for (ItemId After : A[A.successor(From, Lhs)].Kernel) {
        if (allIn(F.rest(After), First.nullable()))
          Queue.push_back({From, ItemId(After - 1), At});
        if (Found.size() == Limit ||
            !First.canStartWith(F.rest(After), Token) ||
            !Suppliers.insert(After).second)
          continue;
        Spine &Open = Found.emplace_back(reaching(From, ItemId(After - 1)));
        for (size_t Next = At; Next > 0; Next = Queue[Next].Inner)
          Open.push_back(Queue[Next].Item);
        Open.push_back(F[R].End);
      }
    }
  }
  return Found;
}

std::pair<size_t, uint64_t>
ConflictPaths::chooseSupplier(ArrayRef<SymbolId> Symbols, TokenId Token,
                              const Starts &Known) const {
  std::pair<size_t, uint64_t> Best{0, NoYield};
  for (size_t I = 0; I < Symbols.size(); ++I) {
    uint64_t Own = F.token(Symbols[I]) == Token ? 1 : Known.Lengths[Symbols[I]];
    if (Own < NoYield)
      if (uint64_t All = Own + Yields.length(Symbols.drop_front(I + 1));
          All < Best.second)
        Best = {I, All};
    if (!First.nullable().test(Symbols[I]))
      break;
  }
  return Best;
}

const ConflictPaths::Starts &ConflictPaths::startsFor(TokenId Token) {
  auto [Entry, IsNew] = ByToken.try_emplace(Token);
  Starts &Known = Entry->second;
  if (!IsNew)
    return Known;
  Known.Lengths.assign(F.numSymbols(), NoYield);
  Known.Rules.resize(F.numSymbols());
  std::vector<RuleId> Candidates;
  for (RuleId R : F.rules())
    if (First.isProductive(R) && First.canStartWith(F.rhs(R), Token))
      Candidates.push_back(R);
  for (bool Changed = true; std::exchange(Changed, false);)
    for (RuleId R : llvm::reverse(Candidates))
      if (uint64_t Length = chooseSupplier(F.rhs(R), Token, Known).second;
          Length < Known.Lengths[F[R].Lhs]) {
        Known.Lengths[F[R].Lhs] = Length;
        Known.Rules[F[R].Lhs] = R;
        Changed = true;
      }
  return Known;
}

bool ConflictPaths::appendStartingWith(ArrayRef<SymbolId> Symbols,
                                       TokenId Token, Sentence &Into) {
  const Starts &Known = startsFor(Token);
  std::vector<ArrayRef<SymbolId>> Rests;
  // A cycle of unit rules could tie for ever.
  while (Rests.size() <= F.numSymbols()) {
    auto [Index, Length] = chooseSupplier(Symbols, Token, Known);
    if (Length >= NoYield)
      return false;
    Rests.push_back(Symbols.drop_front(Index + 1));
    if (F.isToken(Symbols[Index])) {
      Into.push_back(Token);
      for (ArrayRef<SymbolId> Rest : llvm::reverse(Rests))
        Yields.append(Rest, Into);
      return true;
    }
    Symbols = F.rhs(Known.Rules[Symbols[Index]]);
  }
  return false;
}

std::optional<MarkedSentence> ConflictPaths::complete(const Spine &Open,
                                                      TokenId Token) {
  std::vector<SymbolId> Before;
  std::vector<SymbolId> After = F.rest(Open.back()).vec();
  for (ItemId Item : Open)
    llvm::append_range(Before,
                       F.rhs(F.ruleOf(Item)).drop_back(F.rest(Item).size()));
  for (ItemId Item : llvm::drop_begin(llvm::reverse(Open)))
    llvm::append_range(After, F.rest(Item).drop_front());
  if (Yields.length(Before) >= NoYield)
    return std::nullopt;
  MarkedSentence Result;
  Yields.append(Before, Result.Words);
  Result.Place = Result.Words.size();
  if (!appendStartingWith(After, Token, Result.Words))
    return std::nullopt;
  Result.Words.pop_back();
  return Result;
}
