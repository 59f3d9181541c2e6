//===- StateSplitting.cpp - The choices of an LR(1) parser ----------------===//
//
// LALR(1) merges the states that have one core, so a reduction can win a
// conflict in a context where its lookahead never comes. IELR and canonical
// LR(1) parsers never do that, and they make the same choices. So for each
// token that a reduction wins, states are split just where the choice would
// differ.
//
//===----------------------------------------------------------------------===//

#include "TokenSplits.h"
#include "gramfold/Support/Partition.h"

using namespace gramfold;

/// What a parser does on \p Token in \p Split. If that is nothing at all, any
/// reduction is as good, and the one that \p A makes keeps the states together.
static Action chooseIn(const Automaton &A, const TokenSplit &Split,
                       TokenId Token) {
  bool Shifts = A.successor(Split.Core, A.grammar().symbol(Token)).isValid();
  RuleId First;
  for (RuleId R : Split.Reducing) {
    Associativity Outcome =
        Shifts ? A.weigh(R, Token) : Associativity::Unspecified;
    if (Outcome == Associativity::NonAssociative)
      return {};
    Shifts &= Outcome != Associativity::Left;
    if (Outcome != Associativity::Right && !First.isValid())
      First = R;
  }
  if (Shifts)
    return {Action::Kind::Shift};
  return First.isValid() ? Action{Action::Kind::Reduce, {}, First}
                         : A.action(Split.Core, Token);
}

/// The fewest states in which the choice on \p Token is that of \p Splits, as
/// yet without lookaheads.
static std::vector<State>
mergeSplits(const Automaton &A, ArrayRef<TokenSplit> Splits, TokenId Token) {
  Graph Users(Splits.size());
  std::vector<Action> Choices;
  for (unsigned I = 0; I < Splits.size(); ++I) {
    Choices.push_back(chooseIn(A, Splits[I], Token));
    for (unsigned Next : Splits[I].Successors)
      Users[Next].push_back(I);
  }
  std::vector<unsigned> First =
      findEqualNodes(Users, [&](unsigned I, ArrayRef<unsigned> Classes) {
        Signature Sign{Splits[I].Core, static_cast<uint32_t>(Choices[I].What),
                       Choices[I].Rule};
        for (unsigned Next : Splits[I].Successors)
          Sign.push_back(Classes[Next]);
        return Sign;
      });

  std::vector<StateId> Numbers(Splits.size());
  std::vector<unsigned> Kept;
  for (unsigned I = 0; I < Splits.size(); ++I)
    if (First[I] == I) {
      Numbers[I] = StateId(Kept.size());
      Kept.push_back(I);
    }
  std::vector<State> Merged;
  for (unsigned I : Kept) {
    const State &Core = A[Splits[I].Core];
    State &New = Merged.emplace_back();
    New.Kernel = Core.Kernel;
    for (auto [T, Next] : llvm::zip(Core.Transitions, Splits[I].Successors))
      New.Transitions.push_back({T.Symbol, Numbers[First[Next]]});
    for (const StateReduction &R : Core.Reductions)
      New.Reductions.push_back({R.Rule, {}});
  }
  return Merged;
}

bool Automaton::splitStates(size_t Budget) {
  // What a state costs, in the items that the budget counts.
  constexpr size_t ItemsPerSplit = 64;
  FirstSets First(F);
  TokenSet Done(F.numTokens());
  for (;;) {
    // Where the shift wins, it wins in every context.
    auto Doubtful = llvm::find_if(Losses, [&](const LostAction &Loss) {
      return !Done.test(Loss.Token) &&
             action(Loss.State, Loss.Token).What != Action::Kind::Shift;
    });
    if (Doubtful == Losses.end())
      return true;
    TokenId Token = Doubtful->Token;
    Done.set(Token);
    auto Splits = splitByToken(*this, First, Token, Budget / ItemsPerSplit);
    if (!Splits)
      return false;
    std::vector<State> Merged = mergeSplits(*this, *Splits, Token);
    if (Merged.size() == States.size())
      continue;
    States = std::move(Merged);
    Losses.clear();
    Counts = {};
    resolveConflicts();
  }
}
