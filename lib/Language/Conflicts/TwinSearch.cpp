//===- TwinSearch.cpp - Two parsers that part at a conflict ---------------===//
//
// See Note [Twin parsers].
//
//===----------------------------------------------------------------------===//

#include "TwinSearch.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/xxhash.h"
#include <deque>
#include <queue>

using namespace gramfold;
using namespace gramfold::conflicts;

namespace {
struct TwinState {
  /// They start with one state.
  std::array<StateStack, 2> Stacks;
  /// The sides that have yet to make their reduction at the fork.
  unsigned Owing = 0;
  bool HasShifted = false;
  uint64_t Cost = 0;
  /// The move that led here: a reduction by one side, or a shift.
  const TwinState *Parent = nullptr;
  unsigned Side = 0;
  RuleId Reduced = {};
  SymbolId Shifted = {};
};

class TwinSearch {
public:
  TwinSearch(const StateGraph &Graph, const Fork &Where)
      : Graph(Graph), A(Graph.A), F(Graph.F), Where(Where) {}
  TwinResult run(size_t MaxSteps, bool WantsAmbiguity);

private:
  /// Deeper stacks make examples that nobody reads.
  static constexpr size_t MaxDepth = 30;
  /// The costs, beside one for each token and move. They were tuned on real
  /// grammars.
  static constexpr uint64_t OfDifference = 2, OfOneWaiting = 2,
                            OfNoneWaiting = 14, OfLikeContext = 6;

  void add(TwinState New);
  void reduce(TwinState Next);
  void shift(const TwinState &From);
  void expand(const TwinState &From);
  bool mayPrecedeToken(StateId Id, const StateReduction &R) const;
  ItemId findOpenRule(StateId Id, size_t NumRoots) const;
  Twins describe(const TwinState &Last) const;

  const StateGraph &Graph;
  const Automaton &A;
  const FlatGrammar &F;
  const Fork &Where;
  std::deque<TwinState> All;
  using Entry = std::pair<uint64_t, size_t>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> Queue;
  llvm::DenseSet<uint64_t> Seen;
  size_t Steps = 0;
  bool IsCut = false;
};
} // namespace

void TwinSearch::add(TwinState New) {
  ++Steps;
  auto &[First, Second] = New.Stacks;
  if (std::max(First.size(), Second.size()) > MaxDepth) {
    IsCut = true;
    return;
  }
  auto HashOf = [](const StateStack &Stack) {
    return llvm::xxHash64(StringRef(
        reinterpret_cast<const char *>(Stack.data()), Stack.size_in_bytes()));
  };
  uint64_t Hash = (HashOf(First) * 3 + HashOf(Second)) * 8 +
                  uint64_t(New.Owing) * 2 + (New.HasShifted ? 1 : 0);
  if (!Seen.insert(Hash & (UINT64_MAX >> 1)).second)
    return;
  size_t Common =
      std::mismatch(First.begin(), First.end(), Second.begin(), Second.end())
          .first -
      First.begin();
  Queue.emplace(New.Cost +
                    OfDifference * (First.size() + Second.size() - 2 * Common),
                All.size());
  All.push_back(std::move(New));
}

/// Makes the reduction of \p Next, in each context that it can have.
void TwinSearch::reduce(TwinState Next) {
  StateStack &Own = Next.Stacks[Next.Side];
  size_t Length = F.rhs(Next.Reduced).size();
  SymbolId Lhs = F[Next.Reduced].Lhs;
  if (Length < Own.size()) {
    Own.truncate(Own.size() - Length);
    Own.push_back(A.successor(Own.back(), Lhs));
    add(std::move(Next));
    return;
  }
  StateId Bottom = Own.front();
  llvm::SmallDenseMap<uint32_t, unsigned> Alike;
  for (StateId Below : Graph.predecessors(Bottom)) {
    TwinState Wider = Next;
    for (StateStack &Stack : Wider.Stacks)
      Stack.insert(Stack.begin(), Below);
    Wider.Cost += Graph.distance(Below) +
                  Graph.cost(A.accessingSymbol(Bottom)) -
                  Graph.distance(Bottom);
    // Contexts that lead to one state mostly fare alike.
    if (unsigned Rank =
            Length == Own.size() ? Alike[A.successor(Below, Lhs)]++ : 0;
        Rank > 0)
      Wider.Cost += OfLikeContext + Rank;
    reduce(std::move(Wider));
  }
}

void TwinSearch::shift(const TwinState &From) {
  StateId Tops[] = {From.Stacks[0].back(), From.Stacks[1].back()};
  auto Waits = [&](StateId Id, SymbolId Symbol) {
    return llvm::any_of(A[Id].Kernel,
                        [&](ItemId Item) { return F.next(Item) == Symbol; });
  };
  for (auto [Symbol, Target] : A[Tops[0]].Transitions) {
    StateId Other = From.HasShifted || Symbol == F.symbol(Where.Token)
                        ? A.successor(Tops[1], Symbol)
                        : StateId();
    if (!Other.isValid())
      continue;
    unsigned Waiting =
        (Waits(Tops[0], Symbol) ? 1 : 0) + (Waits(Tops[1], Symbol) ? 1 : 0);
    uint64_t Cost = Waiting == 2 || !From.HasShifted ? 0
                    : Waiting == 1                   ? OfOneWaiting
                                                     : OfNoneWaiting;
    TwinState Next{
        From.Stacks, 0, true, From.Cost + Cost + Graph.cost(Symbol) + 1,
        &From,       0, {},   Symbol};
    Next.Stacks[0].push_back(Target);
    Next.Stacks[1].push_back(Other);
    add(std::move(Next));
  }
}

bool TwinSearch::mayPrecedeToken(StateId Id, const StateReduction &R) const {
  // Precedence takes tokens out of the lookahead, but not out of the bare
  // rules.
  return R.Lookahead.empty() || R.Lookahead.test(Where.Token) ||
         (A.successor(Id, F.symbol(Where.Token)).isValid() &&
          A.weigh(R.Rule, Where.Token) != Associativity::Unspecified);
}

void TwinSearch::expand(const TwinState &From) {
  auto Reduce = [&](unsigned Side, RuleId R) {
    reduce({From.Stacks, From.Owing & ~(1U << Side), From.HasShifted,
            From.Cost + 1, &From, Side, R});
  };
  if (From.Owing != 0) {
    unsigned Side = From.Owing % 2 == 1 ? 0 : 1;
    Reduce(Side, Where.Rules[Side]);
    return;
  }
  shift(From);
  for (unsigned Side = 0; Side < 2; ++Side) {
    StateId Top = From.Stacks[Side].back();
    for (const StateReduction &R : A[Top].Reductions)
      if (F[R.Rule].Lhs != F.accept() &&
          (From.HasShifted ||
           (Where.Rules[Side].isValid() && mayPrecedeToken(Top, R))))
        Reduce(Side, R.Rule);
  }
}

/// The twins can meet in the middle of a rule, which then joins the last \p
/// NumRoots trees into one. Invalid if there is no need or no such rule.
ItemId TwinSearch::findOpenRule(StateId Id, size_t NumRoots) const {
  ItemId Best;
  for (ItemId Item : A[Id].Kernel)
    if (NumRoots > 1 && Item - F[F.ruleOf(Item)].Begin >= NumRoots &&
        (!Best.isValid() || F.rest(Item).size() < F.rest(Best).size()))
      Best = Item;
  return Best;
}

Twins TwinSearch::describe(const TwinState &Last) const {
  struct Branch {
    std::string Label;
    std::vector<size_t> Children = {};
  };
  std::vector<const TwinState *> Moves;
  for (const TwinState *Each = &Last; Each->Parent; Each = Each->Parent)
    Moves.push_back(Each);
  // Undoing the moves leaves the stack at the fork.
  std::vector<SymbolId> Base;
  for (StateId Id : llvm::drop_begin(Last.Stacks[0]))
    Base.push_back(A.accessingSymbol(Id));
  for (const TwinState *Move : Moves) {
    if (Move->Side == 0)
      Base.pop_back();
    if (Move->Side == 0 && Move->Reduced.isValid())
      llvm::append_range(Base, F.rhs(Move->Reduced));
  }

  Twins Result{Graph.pathTo(Last.Stacks[0].front()), {}};
  llvm::append_range(Result.Before, Base);
  std::vector<Branch> Branches;
  std::array<std::vector<size_t>, 2> Roots;
  auto AddLeaf = [&](std::string Label) {
    for (std::vector<size_t> &Own : Roots)
      Own.push_back(Branches.size());
    Branches.push_back({std::move(Label)});
  };
  for (SymbolId Symbol : Base)
    AddLeaf(F.name(Symbol));
  std::vector<SymbolId> Shifted;
  for (const TwinState *Move : llvm::reverse(Moves)) {
    if (Move->Shifted.isValid()) {
      AddLeaf((Shifted.empty() ? "\u2022 " : "") + F.name(Move->Shifted));
      Shifted.push_back(Move->Shifted);
      continue;
    }
    std::vector<size_t> &Own = Roots[Move->Side];
    auto Children =
        Own.end() - static_cast<ptrdiff_t>(F.rhs(Move->Reduced).size());
    Branches.push_back({F.name(F[Move->Reduced].Lhs) +
                            (Children == Own.end() ? ": %empty" : ""),
                        {Children, Own.end()}});
    Own.erase(Children, Own.end());
    Own.push_back(Branches.size() - 1);
  }
  for (size_t Side = 0; Side < 2; ++Side) {
    Result.After[Side] = Shifted;
    llvm::append_range(Result.After[Side], Graph.finish(Last.Stacks[Side]));
  }
  if (Last.Stacks[0] != Last.Stacks[1])
    return Result;

  auto Same =
      std::mismatch(Roots[0].begin(), Roots[0].end(), Roots[1].begin()).first -
      Roots[0].begin();
  size_t NumRoots = Roots[0].size() - Same;
  ItemId Open = findOpenRule(Last.Stacks[0].back(), NumRoots);
  for (const std::vector<size_t> &Own : Roots) {
    std::vector<Counterexample::Node> &Tree = Result.Trees.emplace_back();
    auto Walk = [&](size_t Index, unsigned Depth, auto &Again) -> void {
      Tree.push_back({Depth, Branches[Index].Label});
      for (size_t Child : Branches[Index].Children)
        Again(Child, Depth + 1, Again);
    };
    auto AddLeaves = [&](ArrayRef<SymbolId> Symbols) {
      for (SymbolId Symbol : Symbols)
        Tree.push_back({1, F.name(Symbol)});
    };
    if (Open.isValid()) {
      RuleId R = F.ruleOf(Open);
      Tree.push_back({0, F.name(F[R].Lhs)});
      AddLeaves(F.rhs(R).drop_back(F.rest(Open).size() + NumRoots));
    }
    for (size_t Root : llvm::drop_begin(Own, Same))
      Walk(Root, Open.isValid() ? 1 : 0, Walk);
    if (Open.isValid())
      AddLeaves(F.rest(Open));
  }
  return Result;
}

TwinResult TwinSearch::run(size_t MaxSteps, bool WantsAmbiguity) {
  add({{StateStack{Where.State}, StateStack{Where.State}},
       Where.Rules[1].isValid() ? 3U : 1U});
  TwinResult Result;
  while (!Queue.empty() && Steps < MaxSteps) {
    const TwinState &Next = All[Queue.top().second];
    Queue.pop();
    bool HasMet = Next.HasShifted && Next.Stacks[0] == Next.Stacks[1];
    if (HasMet || (Next.HasShifted && !Result.Found))
      Result.Found = describe(Next);
    if (HasMet || (Result.Found && !WantsAmbiguity))
      return {std::move(Result.Found), false, Steps};
    expand(Next);
  }
  return {std::move(Result.Found), Queue.empty() && !IsCut, Steps};
}

TwinResult conflicts::searchTwins(const StateGraph &Graph, const Fork &Where,
                                  size_t MaxSteps, bool WantsAmbiguity) {
  return TwinSearch(Graph, Where).run(MaxSteps, WantsAmbiguity);
}
