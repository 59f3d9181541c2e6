//===- Endings.cpp - How a list may end at each of its uses ---------------===//
//
// See Note [Tails without new conflicts].
//
//===----------------------------------------------------------------------===//

#include "Endings.h"
#include "gramfold/Analysis/FirstFollow.h"

using namespace gramfold;

namespace {
/// An item of a state, with the tokens on which it has something to do.
struct Contender {
  ItemId Item;
  TokenSet Tokens;
};

class EndingChooser {
public:
  EndingChooser(const Automaton &A, ArrayRef<unsigned> Cycles,
                bool KeepsMessages)
      : A(A), F(A.grammar()), Cycles(Cycles), First(F),
        Follow(findFollow(F, First)), Endings(F.numItems(), Ending::Plain),
        KeepsMessages(KeepsMessages) {}

  std::vector<Ending> run();

private:
  unsigned cycleOf(SymbolId Id) const {
    return F.isShared(Id) ? Cycles[Id] : 0;
  }
  bool isComplete(ItemId Item) const { return !F.next(Item).isValid(); }
  TokenSet tokensOf(StateId Id, ItemId Item) const;
  bool yieldsByDefault(StateId Id, ItemId Item, const TokenSet &Tokens) const;
  void setApart(ItemId Item, bool MayShare);
  std::vector<Contender> weighAgainstSteps(StateId Id);

  const Automaton &A;
  const FlatGrammar &F;
  ArrayRef<unsigned> Cycles;
  FirstSets First;
  std::vector<TokenSet> Follow;
  std::vector<Ending> Endings;
  bool KeepsMessages;
  bool Changed = false;
};
} // namespace

TokenSet EndingChooser::tokensOf(StateId Id, ItemId Item) const {
  TokenSet Tokens(F.numTokens());
  if (!First.addFirst(F.rest(Item), Tokens))
    return Tokens;
  RuleId Own = F.ruleOf(Item);
  for (unsigned Token : Follow[F[Own].Lhs].set_bits())
    for (RuleId R : A.reductionsOn(Id, TokenId(Token)))
      if (isComplete(Item) ? R == Own : F.rhs(R).empty())
        Tokens.set(Token);
  return Tokens;
}

/// Whether the item's rule loses all of \p Tokens to the shift for want of
/// precedence, as the empty tail would too.
bool EndingChooser::yieldsByDefault(StateId Id, ItemId Item,
                                    const TokenSet &Tokens) const {
  if (!isComplete(Item))
    return false;
  for (unsigned Token : Tokens.set_bits())
    if (!A.shifts(Id, TokenId(Token)) ||
        A.weigh(F.ruleOf(Item), TokenId(Token)) != Associativity::Unspecified)
      return false;
  return true;
}

void EndingChooser::setApart(ItemId Item, bool MayShare) {
  Ending Needed = MayShare && isComplete(Item) ? Ending::Ranked : Ending::Own;
  if (Endings[Item] < Needed && F[F.ruleOf(Item)].Lhs != F.accept()) {
    Endings[Item] = Needed;
    Changed = true;
  }
}

/// Sets apart the uses in \p Id that compete with a step. Returns all its uses.
std::vector<Contender> EndingChooser::weighAgainstSteps(StateId Id) {
  unsigned Cycle = cycleOf(A.accessingSymbol(Id));
  TokenSet Continuing(F.numTokens());
  std::vector<Contender> Uses;
  for (ItemId Item : A[Id].Kernel) {
    const FlatRule &R = F[F.ruleOf(Item)];
    if (Item == R.Begin + 1 && cycleOf(R.Lhs) == Cycle)
      Continuing |= tokensOf(Id, Item);
    else
      Uses.push_back({Item, tokensOf(Id, Item)});
  }
  // Bison lists no more tokens than this, and none where it can reduce.
  constexpr ptrdiff_t MaxListed = 4;
  bool IsListed = KeepsMessages && A[Id].Reductions.empty() &&
                  llvm::count_if(A[Id].Transitions, [&](const Transition &T) {
                    return F.isToken(T.Symbol);
                  }) <= MaxListed;
  // Recovery comes back to this state, so it must stay on the stack.
  bool StaysWhole = IsListed || A.successor(Id, ErrorToken).isValid();
  for (const Contender &Use : Uses) {
    TokenSet Shared = Use.Tokens;
    Shared &= Continuing;
    if (Shared.any() && !yieldsByDefault(Id, Use.Item, Shared)) {
      // Between reductions the order of the rules decides.
      bool MeetsReduction = false;
      for (unsigned Token : Use.Tokens.set_bits())
        MeetsReduction |= A.reductionsOn(Id, TokenId(Token)).size() > 1;
      setApart(Use.Item, !MeetsReduction);
    } else if (StaysWhole && !isComplete(Use.Item)) {
      setApart(Use.Item, /*MayShare=*/false);
    }
  }
  return Uses;
}

std::vector<Ending> EndingChooser::run() {
  std::vector<std::vector<Contender>> Crowded;
  for (StateId Id : llvm::drop_begin(A.states()))
    if (A[Id].IsReachable && cycleOf(A.accessingSymbol(Id)) != 0)
      if (std::vector<Contender> Uses = weighAgainstSteps(Id); Uses.size() > 1)
        Crowded.push_back(std::move(Uses));

  // A use that is set apart competes with the ending of each other one.
  while (std::exchange(Changed, false))
    for (ArrayRef<Contender> Uses : Crowded)
      for (const Contender &Apart : Uses)
        for (const Contender &Other : Uses)
          if (&Other != &Apart && Endings[Apart.Item] != Ending::Plain &&
              Apart.Tokens.anyCommon(Other.Tokens))
            setApart(Other.Item, /*MayShare=*/!isComplete(Apart.Item));
  return std::move(Endings);
}

std::vector<Ending> gramfold::chooseEndings(const Automaton &A,
                                            ArrayRef<unsigned> Cycles,
                                            bool KeepsMessages) {
  return EndingChooser(A, Cycles, KeepsMessages).run();
}
