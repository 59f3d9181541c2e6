//===- Automaton.cpp - The LR(0) states and their actions -----------------===//

#include "gramfold/Analysis/Automaton.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/Allocator.h"

using namespace gramfold;

Automaton::Automaton(const FlatGrammar &F, size_t Budget) : F(F), Useful(F) {
  IsComplete = buildStates(Budget);
  if (IsComplete)
    resolveConflicts();
  if (IsComplete && F.grammar().source().Settings.Tables != TableKind::LALR)
    IsComplete = splitStates(Budget);
  if (IsComplete)
    return;
  States.assign(1, {});
  Losses.clear();
  Counts = {};
}

void Automaton::resolveConflicts() {
  computeLookaheads();
  for (StateId Id : states())
    applyPrecedence(Id);
  markReachable();
  bool KeepsAll = F.grammar().source().Settings.KeepsUnreachableStates;
  for (StateId Id : states())
    if (States[Id].IsReachable || KeepsAll)
      applyDefaults(Id);
  llvm::erase_if(Losses, [&](const LostAction &Loss) {
    return !States[Loss.State].IsReachable;
  });
  llvm::stable_sort(Losses, [](const LostAction &A, const LostAction &B) {
    return std::tie(A.State, A.Token) < std::tie(B.State, B.Token);
  });
}

bool Automaton::requireComplete(Diagnostics &Diags) const {
  if (!IsComplete)
    Diags.error(
        {}, "limit",
        "the LALR(1) automaton of this grammar is larger than the limit of " +
            Twine(MaxBudget) + " items");
  return IsComplete;
}

namespace {
/// Finds the state that has a given kernel.
class KernelTable {
public:
  KernelTable(size_t NumItems, std::vector<State> &States)
      : BySoleItem(NumItems), States(States) {}

  StateId get(SmallVectorImpl<uint32_t> &Kernel) {
    // Keyword lists make one-item kernels by far the most common.
    if (Kernel.size() == 1)
      return getOrAdd(BySoleItem[Kernel.front()], Kernel);
    std::sort(Kernel.begin(), Kernel.end());
    ArrayRef<uint32_t> Key = Kernel;
    if (auto Known = ByKernel.find(Key); Known != ByKernel.end())
      return Known->second;
    return getOrAdd(ByKernel[Key.copy(Storage)], Kernel);
  }

private:
  StateId getOrAdd(StateId &Slot, ArrayRef<uint32_t> Kernel) {
    if (!Slot.isValid()) {
      Slot = StateId(States.size());
      State &New = States.emplace_back();
      for (uint32_t Item : Kernel)
        New.Kernel.emplace_back(Item);
    }
    return Slot;
  }

  std::vector<StateId> BySoleItem;
  llvm::DenseMap<ArrayRef<uint32_t>, StateId> ByKernel;
  llvm::BumpPtrAllocator Storage;
  std::vector<State> &States;
};
} // namespace

/// Sorts distinct ids below \p Limit; through a bit set when they are many.
static void sortSymbols(std::vector<SymbolId> &Symbols, size_t Limit) {
  if (Symbols.size() * 64 < Limit) {
    std::sort(Symbols.begin(), Symbols.end());
    return;
  }
  SymbolSet Present(Limit);
  for (SymbolId Id : Symbols)
    Present.set(Id);
  Symbols.clear();
  for (unsigned Index : Present.set_bits())
    Symbols.emplace_back(Index);
}

bool Automaton::buildStates(size_t Budget) {
  // A set of tokens, which each goto needs, costs about as much as this.
  size_t ItemsPerSet = 1 + F.numTokens() / 256;
  size_t Work = 0;
  KernelTable Table(F.numItems(), States);
  // Real grammars have fewer states than items, and growing would copy them.
  States.reserve(F.numItems());
  State &Start = States.emplace_back();
  for (RuleId R : F.rulesOf(F.accept()))
    Start.Kernel.push_back(F[R].Begin);

  std::vector<SmallVector<ItemId, 2>> Openings(F.numSymbols());
  for (RuleId R : F.rules())
    if (isUseful(R))
      Openings[F[R].Lhs].push_back(F[R].Begin);
  std::vector<SmallVector<uint32_t, 2>> Kernels(F.numSymbols());
  std::vector<ItemId> Items;
  std::vector<SymbolId> Symbols;
  for (size_t Current = 0; Current < States.size(); ++Current) {
    Items.assign(States[Current].Kernel.begin(), States[Current].Kernel.end());
    Symbols.clear();
    SmallVector<RuleId> Complete;
    for (size_t I = 0; I < Items.size(); ++I) {
      SymbolId Next = F.next(Items[I]);
      if (!Next.isValid()) {
        Complete.push_back(F.ruleOf(Items[I]));
        continue;
      }
      Kernels[Next].push_back(Items[I] + 1);
      if (Kernels[Next].size() > 1)
        continue;
      Symbols.push_back(Next);
      if (F.isToken(Next))
        continue;
      Work += ItemsPerSet;
      Items.insert(Items.end(), Openings[Next].begin(), Openings[Next].end());
    }

    constexpr size_t ItemsPerState = 32;
    Work += Items.size() + ItemsPerState + Complete.size() * ItemsPerSet;
    if (Work > Budget)
      return false;
    sortSymbols(Symbols, F.numSymbols());
    std::vector<Transition> Transitions;
    Transitions.reserve(Symbols.size());
    for (SymbolId Next : Symbols) {
      Transitions.push_back({Next, Table.get(Kernels[Next])});
      Kernels[Next].clear();
    }
    States[Current].Transitions = std::move(Transitions);
    llvm::sort(Complete);
    for (RuleId R : Complete)
      States[Current].Reductions.push_back({R, {}});
  }
  return true;
}

StateId Automaton::successor(StateId From, SymbolId Symbol) const {
  const std::vector<Transition> &Transitions = States[From].Transitions;
  auto Found = llvm::partition_point(
      Transitions, [&](const Transition &T) { return T.Symbol < Symbol; });
  return Found != Transitions.end() && Found->Symbol == Symbol ? Found->Target
                                                               : StateId();
}

bool Automaton::shifts(StateId From, TokenId Token) const {
  const TokenSet &Lost = States[From].LostShifts;
  return (Lost.empty() || !Lost.test(Token)) &&
         successor(From, F.symbol(Token)).isValid();
}

Action Automaton::action(StateId From, TokenId Token) const {
  const State &S = States[From];
  if (!S.Errors.empty() && S.Errors.test(Token))
    return {};
  if (S.LostShifts.empty() || !S.LostShifts.test(Token))
    if (StateId Target = successor(From, F.symbol(Token)); Target.isValid())
      return {Action::Kind::Shift, Target};
  for (const StateReduction &Candidate : S.Reductions)
    if (Candidate.Lookahead.empty() || Candidate.Lookahead.test(Token))
      return {Action::Kind::Reduce, {}, Candidate.Rule};
  return {};
}

SmallVector<RuleId, 2> Automaton::reductionsOn(StateId From,
                                               TokenId Token) const {
  SmallVector<RuleId, 2> Rules;
  for (const StateReduction &R : States[From].Reductions)
    if (R.Lookahead.empty() || R.Lookahead.test(Token))
      Rules.push_back(R.Rule);
  auto Loss = llvm::partition_point(Losses, [&](const LostAction &Earlier) {
    return std::tie(Earlier.State, Earlier.Token) < std::tie(From, Token);
  });
  for (; Loss != Losses.end() && Loss->State == From && Loss->Token == Token;
       ++Loss)
    if (Loss->Loser.isValid() && !llvm::is_contained(Rules, Loss->Loser))
      Rules.push_back(Loss->Loser);
  return Rules;
}

std::vector<SymbolId> Automaton::pathTo(StateId Id) const {
  std::vector<SymbolId> Path;
  for (; States[Id].Previous.isValid(); Id = States[Id].Previous)
    Path.push_back(accessingSymbol(Id));
  std::reverse(Path.begin(), Path.end());
  return Path;
}

size_t Automaton::numReportedStates() const {
  if (F.grammar().source().Settings.KeepsUnreachableStates)
    return States.size();
  return llvm::count_if(States, [](const State &S) { return S.IsReachable; });
}
