//===- Planner.cpp - Reading functions off the automaton ------------------===//
//
// See Note [Descent from the automaton].
//
//===----------------------------------------------------------------------===//

#include "LeftCorners.h"
#include "Plan.h"
#include "gramfold/Analysis/ActionTable.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/DenseMap.h"
#include <functional>

using namespace gramfold;
using namespace gramfold::descent;

/// Some times what the largest SQL grammar takes.
static constexpr size_t MaxNodes = 400000;
/// Rules that share tokens with the rules around them hold more values than
/// they have symbols. Past this many more, they never stop sharing.
static constexpr int MaxSharedDepth = 24;

namespace {
using Key = std::vector<uint32_t>;
using Goals = std::vector<SymbolId>;

/// A frame, with the state under the function's first value in one caller that
/// can get there.
struct Point {
  FrameId Top;
  StateId Context;
};

class Planner {
public:
  Planner(const Automaton &A, bool Recovers, Diagnostics &Diags)
      : A(A), F(A.grammar()), Table(A, Recovers), Corners(A), Diags(Diags) {}

  std::optional<Plan> run();

private:
  struct Callee {
    FunctionId Id;
    unsigned Level = 0;
  };

  const Function &owner(Point At) const { return P.Functions[Owners[At.Top]]; }
  bool isGoal(Point At) const {
    return P.Frames[At.Top].Depth == 1 &&
           llvm::is_contained(owner(At).Goals, P.Frames[At.Top].Symbol);
  }
  StateId stateOf(Point At) const;
  Point push(Point At, SymbolId Symbol);
  Point pop(Point At) const { return {P.Frames[At.Top].Below, At.Context}; }
  SymbolId rootOf(TokenId Token, const Action &Step) const;
  const TokenSet &continuing(StateId Id, const Goals &Own);
  bool hasLoop(StateId Below, SymbolId Goal) const;

  std::pair<NodeId, bool> intern(const Node &New, uint32_t Detail);
  NodeId arrive(Point At);
  NodeId decide(Point At, const TokenSet &Taken);
  void addBranches(NodeId Choice, Point At, const TokenSet &Tokens);
  NodeId step(Point At, TokenId Token, const Action &Step);
  Goals goalsFor(Point At, SymbolId Root);
  NodeId call(Point At, const Goals &Wanted, const TokenSet &Tokens);

  FunctionId share(const Key &Kind, Function New, StateId Context,
                   const TokenSet &Tokens);
  Callee loopFor(StateId Below, SymbolId Goal);
  Callee functionFor(StateId Context, const Goals &Wanted,
                     const TokenSet &Tokens);
  void reportEndless(StateId Id);

  const Automaton &A;
  const FlatGrammar &F;
  ActionTable Table;
  LeftCorners Corners;
  Diagnostics &Diags;

  Plan P;
  std::deque<std::function<void()>> Pending;
  /// By frame. The state of a goal is the caller's, and is not kept.
  std::vector<FunctionId> Owners;
  std::vector<StateId> States;
  std::map<IdPair, FrameId> FrameIds;
  llvm::DenseMap<
      std::tuple<uint32_t, uint32_t, uint32_t, uint32_t, uint32_t, uint32_t>,
      NodeId>
      NodeIds;
  std::map<Key, std::vector<FunctionId>> Variants;
  /// By function, Bison's action on each first token; 0 where none is known.
  std::vector<Key> FirstActions;
  std::map<std::pair<StateId, Goals>, TokenSet> Continuing;
  std::map<Key, uint32_t> SetIds;
  std::map<std::pair<Goals, SymbolId>, SymbolId> Bottlenecks;
  int MaxDepth = 0;
  bool Failed = false;
};
} // namespace

StateId Planner::stateOf(Point At) const {
  const Frame &Top = P.Frames[At.Top];
  if (Top.Depth == 0)
    return At.Context;
  return isGoal(At) ? A.successor(At.Context, Top.Symbol) : States[At.Top];
}

Point Planner::push(Point At, SymbolId Symbol) {
  auto [Entry, IsNew] =
      FrameIds.try_emplace({At.Top, Symbol}, FrameId(P.Frames.size()));
  Point Result{Entry->second, At.Context};
  if (!IsNew)
    return Result;
  StateId State = A.successor(stateOf(At), Symbol);
  Frame &New =
      P.Frames.emplace_back(Frame{At.Top, Symbol, P.Frames[At.Top].Depth + 1});
  Owners.push_back(FunctionId(Owners[At.Top]));
  States.push_back(State);
  if (New.Depth > MaxDepth)
    reportEndless(State);
  if (Table[State].Recovers && !(isGoal(Result) && owner(At).Goals.size() == 1))
    New.Recovery = arrive(Result);
  return Result;
}

/// What \p Step starts: a token, or the nonterminal of an empty rule.
SymbolId Planner::rootOf(TokenId Token, const Action &Step) const {
  if (Step.What == Action::Kind::Shift)
    return F.symbol(Token);
  return Step.What == Action::Kind::Reduce && F.rhs(Step.Rule).empty()
             ? F[Step.Rule].Lhs
             : SymbolId();
}

/// The tokens that, in the state after a goal, only rules under \p Own want.
const TokenSet &Planner::continuing(StateId Id, const Goals &Own) {
  auto [Entry, IsNew] = Continuing.try_emplace({Id, Own}, F.numTokens());
  if (!IsNew)
    return Entry->second;
  SymbolSet Under = Corners.under(Own);
  auto IsOwn = [&](ItemId Item) {
    const FlatRule &R = F[F.ruleOf(Item)];
    return Item == R.Begin + 1 && Under.test(R.Lhs);
  };
  SmallVector<ItemId> Foreign;
  llvm::copy_if(A[Id].Kernel, std::back_inserter(Foreign), std::not_fn(IsOwn));
  TokenSet Possible = Table.possibleIn(Id);
  for (unsigned Token : Possible.set_bits()) {
    const Action &Step = Table[Id].Actions[Token];
    if (SymbolId Root = rootOf(TokenId(Token), Step); Root.isValid())
      Entry->second[Token] = llvm::none_of(Foreign, [&](ItemId Item) {
        return Corners.leadsTo(F.next(Item), Root);
      });
    else if (Step.What == Action::Kind::Reduce)
      Entry->second[Token] = IsOwn(F[Step.Rule].End);
  }
  return Entry->second;
}

/// Whether \p Goal is left-recursive, through nothing that \p Below wants too.
bool Planner::hasLoop(StateId Below, SymbolId Goal) const {
  auto IsInside = [&](ItemId Item) {
    const FlatRule &R = F[F.ruleOf(Item)];
    return Item == R.Begin + 1 && Corners.leadsTo(Goal, R.Lhs);
  };
  ArrayRef<unsigned> Cycle = Corners.cycleOf(Goal);
  return !Cycle.empty() && llvm::all_of(Cycle, [&](unsigned Member) {
    return Member == Goal ||
           llvm::all_of(A[A.successor(Below, SymbolId(Member))].Kernel,
                        IsInside);
  });
}

/// Also returns whether the node is new, and so lacks its successors.
std::pair<NodeId, bool> Planner::intern(const Node &New, uint32_t Detail) {
  auto [Entry, IsNew] =
      NodeIds.try_emplace({static_cast<uint32_t>(New.What), New.Stack,
                           New.Symbol, New.Callee, New.Level, Detail},
                          NodeId(P.Nodes.size()));
  if (IsNew)
    P.Nodes.push_back(New);
  return {Entry->second, IsNew};
}

/// The step after the last value of \p At has been made.
NodeId Planner::arrive(Point At) {
  const Function &Own = owner(At);
  SymbolId Symbol = P.Frames[At.Top].Symbol;
  bool IsSoleGoal = isGoal(At) && Own.Goals.size() == 1;
  if (IsSoleGoal && Own.IsLoop)
    return Own.Entry;

  Callee Loop{Own.Loop, Node::SameLevel};
  TokenSet Taken(F.numTokens());
  if (!IsSoleGoal) {
    StateId Below = stateOf(pop(At));
    if (hasLoop(Below, Symbol))
      Taken = continuing(stateOf(At), {Symbol});
    Loop = Taken.any() ? loopFor(Below, Symbol) : Callee();
  }
  NodeId After = IsSoleGoal
                     ? intern({Node::Kind::Return, At.Top, Symbol}, 0).first
                     : decide(At, Taken);
  if (!Loop.Id.isValid())
    return After;
  Node Call{Node::Kind::Call, pop(At).Top, {},     {},
            Loop.Id,          Loop.Level,  {After}};
  return intern(Call, 0).first;
}

/// The choice in the state of \p At, once a callee has seen to \p Taken.
NodeId Planner::decide(Point At, const TokenSet &Taken) {
  StateId State = stateOf(At);
  if (P.Frames[At.Top].Symbol == EndToken &&
      F[F.ruleOf(A[State].Kernel.front())].Lhs == F.accept())
    return intern({Node::Kind::Accept, At.Top}, 0).first;

  Key Members;
  for (unsigned Token : Taken.set_bits())
    Members.push_back(Token);
  uint32_t SetId = SetIds.try_emplace(Members, SetIds.size()).first->second;
  std::pair<NodeId, bool> Choice = intern({Node::Kind::Choose, At.Top}, SetId);
  if (Choice.second)
    Pending.emplace_back([this, At, State, Taken, Id = Choice.first] {
      TokenSet Tokens = Table.possibleIn(State).reset(Taken);
      TokenSet Callers(F.numTokens());
      if (isGoal(At)) {
        (Callers = Tokens).reset(continuing(State, owner(At).Goals));
        Tokens.reset(Callers);
      }
      addBranches(Id, At, Tokens);
      Node Return{Node::Kind::Return, At.Top, P.Frames[At.Top].Symbol};
      if (Callers.any())
        P.Nodes[Id].Branches.push_back({Callers, intern(Return, 0).first});
    });
  return Choice.first;
}

/// What to call for a step that starts \p Root; nothing to take it in place.
Goals Planner::goalsFor(Point At, SymbolId Root) {
  const Goals &Own = owner(At).Goals;
  if (P.Frames[At.Top].Depth == 0 && !Own.empty()) {
    auto [Entry, IsNew] = Bottlenecks.try_emplace({Own, Root});
    if (IsNew)
      Entry->second = Corners.bottleneck(Own, Root);
    return Entry->second.isValid() ? Goals{Entry->second} : Goals();
  }
  Goals Wanted;
  for (ItemId Item : A[stateOf(At)].Kernel)
    if (SymbolId Next = F.next(Item);
        Corners.leadsTo(Next, Root) && !llvm::is_contained(Wanted, Next))
      Wanted.push_back(Next);
  llvm::sort(Wanted);
  if (Wanted.size() == 1 && (F.isToken(Wanted[0]) || !F.isShared(Wanted[0])))
    Wanted.clear();
  return Wanted;
}

void Planner::addBranches(NodeId Choice, Point At, const TokenSet &Tokens) {
  std::vector<Branch> &Branches = P.Nodes[Choice].Branches;
  llvm::SmallDenseMap<uint32_t, size_t> Places;
  for (size_t I = 0; I < Branches.size(); ++I)
    Places[Branches[I].Next] = I;
  auto TokensFor = [&](NodeId Next) -> TokenSet & {
    auto [Entry, IsNew] = Places.try_emplace(Next, Branches.size());
    if (IsNew)
      Branches.push_back({TokenSet(F.numTokens()), Next});
    return Branches[Entry->second].Tokens;
  };
  // Most tokens of a state have one action, so the last step is kept at hand.
  std::pair<uint32_t, NodeId> Last{~0U, {}};
  std::map<Goals, TokenSet> Calls;
  ArrayRef<Action> Actions = Table[stateOf(At)].Actions;
  for (unsigned Token : Tokens.set_bits()) {
    uint32_t Move = actionKey(Actions[Token]);
    if (Move == Last.first) {
      TokensFor(Last.second).set(Token);
      continue;
    }
    SymbolId Root = rootOf(TokenId(Token), Actions[Token]);
    if (Goals Wanted = Root.isValid() ? goalsFor(At, Root) : Goals();
        !Wanted.empty())
      Calls.try_emplace(Wanted, F.numTokens()).first->second.set(Token);
    else
      TokensFor(
          (Last = {Move, step(At, TokenId(Token), Actions[Token])}).second)
          .set(Token);
  }
  for (const auto &[Wanted, Starters] : Calls)
    TokensFor(call(At, Wanted, Starters)) |= Starters;
}

NodeId Planner::step(Point At, TokenId Token, const Action &Step) {
  if (Step.What == Action::Kind::Error) {
    auto [Id, IsNew] = intern({Node::Kind::Reject, At.Top}, 0);
    if (IsNew)
      P.Nodes[Id].Expected = Table[stateOf(At)].Listed;
    return Id;
  }
  bool Shifts = Step.What == Action::Kind::Shift;
  SymbolId Made = Shifts ? F.symbol(Token) : F[Step.Rule].Lhs;
  auto [Id, IsNew] = intern({Shifts ? Node::Kind::Shift : Node::Kind::Reduce,
                             At.Top, Made, Step.Rule},
                            Step.Rule);
  if (!IsNew)
    return Id;
  for (size_t Left = Shifts ? 0 : F.rhs(Step.Rule).size(); Left > 0; --Left)
    At = pop(At);
  At = push(At, Made);
  P.Nodes[Id].Made = At.Top;
  P.Nodes[Id].Next = {arrive(At)};
  return Id;
}

NodeId Planner::call(Point At, const Goals &Wanted, const TokenSet &Tokens) {
  Callee Found = functionFor(stateOf(At), Wanted, Tokens);
  auto [Id, IsNew] =
      intern({Node::Kind::Call, At.Top, {}, {}, Found.Id, Found.Level}, 0);
  for (SymbolId Goal :
       IsNew ? ArrayRef<SymbolId>(Wanted) : ArrayRef<SymbolId>()) {
    Point After = push(At, Goal);
    P.Nodes[Id].Next.push_back(
        decide(After, continuing(stateOf(After), Wanted)));
  }
  return Id;
}

/// A function of this \p Kind that does what \p Context does on \p Tokens.
FunctionId Planner::share(const Key &Kind, Function New, StateId Context,
                          const TokenSet &Tokens) {
  ArrayRef<Action> Actions =
      Table[New.IsLoop ? A.successor(Context, New.Goals[0]) : Context].Actions;
  auto Agrees = [&](FunctionId Id) {
    for (unsigned Token : Tokens.set_bits())
      if (uint32_t Known = FirstActions[Id][Token];
          Known != 0 && Known != actionKey(Actions[Token]))
        return false;
    return true;
  };
  std::vector<FunctionId> &Known = Variants[Kind];
  auto Found = llvm::find_if(Known, Agrees);
  FunctionId Id =
      Found != Known.end() ? *Found : FunctionId(P.Functions.size());
  if (Found == Known.end()) {
    Known.push_back(Id);
    FirstActions.emplace_back(F.numTokens());
    Function &Made = P.Functions.emplace_back(std::move(New));
    Point Start{FrameId(P.Frames.size()), Context};
    P.Frames.emplace_back();
    Owners.push_back(Id);
    States.emplace_back();
    if (Made.IsLoop)
      Start = push(Start, Made.Goals[0]);
    Made.Entry = intern({Node::Kind::Choose, Start.Top}, ~0U).first;
    if (Made.IsLoop) {
      Made.Loop = Id;
      P.Frames[Start.Top].Recovery = Made.Entry;
      P.Frames[Start.Top].RecoversByLevel = true;
    }
  }

  TokenSet Unseen(F.numTokens());
  for (unsigned Token : Tokens.set_bits())
    Unseen[Token] =
        std::exchange(FirstActions[Id][Token], actionKey(Actions[Token])) == 0;
  if (Unseen.any())
    Pending.emplace_back(
        [this, Entry = P.Functions[Id].Entry, Context, Unseen] {
          addBranches(Entry, {P.Nodes[Entry].Stack, Context}, Unseen);
        });
  return Id;
}

Planner::Callee Planner::loopFor(StateId Below, SymbolId Goal) {
  StateId State = A.successor(Below, Goal);
  Level Wanted{continuing(State, {Goal})};
  Wanted.Recovers = Wanted.Continues.any() && Table[State].Recovers;
  FunctionId Id =
      share({Goal}, {{Goal}, /*IsLoop=*/true}, Below, Wanted.Continues);
  std::vector<Level> &Levels = P.Functions[Id].Levels;
  auto Index =
      static_cast<unsigned>(llvm::find(Levels, Wanted) - Levels.begin());
  if (Index == Levels.size())
    Levels.push_back(std::move(Wanted));
  return {Id, Index};
}

Planner::Callee Planner::functionFor(StateId Context, const Goals &Wanted,
                                     const TokenSet &Tokens) {
  Callee Loop;
  if (Wanted.size() == 1 && !Corners.cycleOf(Wanted[0]).empty())
    Loop = loopFor(Context, Wanted[0]);
  Key Kind{Loop.Id, static_cast<uint32_t>(Wanted.size())};
  llvm::append_range(Kind, Wanted);
  // With several goals there are no levels, so callers must agree on it all.
  for (SymbolId Goal :
       Wanted.size() > 1 ? ArrayRef<SymbolId>(Wanted) : ArrayRef<SymbolId>()) {
    StateId State = A.successor(Context, Goal);
    const TokenSet &Own = continuing(State, Wanted);
    Kind.insert(Kind.end(), {Table[State].Recovers ? 1U : 0U,
                             static_cast<uint32_t>(Own.count())});
    for (unsigned Token : Own.set_bits())
      Kind.insert(Kind.end(), {Token, actionKey(Table[State].Actions[Token])});
  }
  return {share(Kind, {Wanted, false, Loop.Id}, Context, Tokens), Loop.Level};
}

void Planner::reportEndless(StateId Id) {
  if (std::exchange(Failed, true))
    return;
  ArrayRef<ItemId> Kernel = A[Id].Kernel;
  RuleId First = F.ruleOf(Kernel.front());
  Diagnostic &D =
      Diags.error(F.place(First), "not-descent",
                  "recursive descent cannot tell where this rule of " +
                      quoted(F.name(F[First].Lhs)) +
                      " starts: an enclosing rule can begin with the same "
                      "tokens, and there is no bound on how many");
  if (RuleId Last = F.ruleOf(Kernel.back()); Last != First)
    D.note(F.place(Last), "this is one of them: " + F.describe(Last));
}

std::optional<Plan> Planner::run() {
  for (RuleId R : F.rules())
    MaxDepth =
        std::max(MaxDepth, static_cast<int>(F.rhs(R).size()) + MaxSharedDepth);
  Point Start{FrameId(0), StateId(0)};
  P.Functions.emplace_back();
  FirstActions.emplace_back();
  P.Frames.emplace_back();
  Owners.emplace_back(0);
  States.emplace_back();
  P.Functions[0].Entry = decide(Start, TokenSet(F.numTokens()));
  if (Table[Start.Context].Recovers)
    P.Frames[0].Recovery = P.Functions[0].Entry;

  // The latest first, which soon shows a function that would never end.
  while (!Pending.empty() && !Failed) {
    if (P.Nodes.size() > MaxNodes) {
      Diags.error({}, "limit",
                  "the C parser would take more than " +
                      counted(MaxNodes, "step"));
      return std::nullopt;
    }
    std::function<void()> Task = std::move(Pending.back());
    Pending.pop_back();
    Task();
  }
  return Failed ? std::nullopt : std::optional(std::move(P));
}

std::optional<Plan> descent::makePlan(const Automaton &A,
                                      const PlanOptions &Options,
                                      Diagnostics &Diags) {
  std::optional<Plan> Result = Planner(A, Options.Recovers, Diags).run();
  if (Result)
    tidyPlan(*Result, A.grammar(), Options);
  return Result;
}
