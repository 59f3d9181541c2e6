//===- Contexts.cpp - Splitting by the state on the left ------------------===//
//
// See Note [Lowering precedence].
//
//===----------------------------------------------------------------------===//

#include "Lowering.h"
#include "gramfold/Support/Partition.h"
#include "llvm/ADT/DenseMap.h"

using namespace gramfold;
using namespace gramfold::lowering;

/// The nonterminals that derive something with a lost action in it.
static SymbolSet findAffected(const Automaton &A, ArrayRef<LostAction> Losses) {
  const FlatGrammar &F = A.grammar();
  std::vector<unsigned> Owners{F.accept()};
  for (const LostAction &Loss : Losses) {
    if (Loss.isReduction()) {
      Owners.push_back(F[Loss.Loser].Lhs);
      continue;
    }
    for (ItemId Item : A[A.successor(Loss.State, F.symbol(Loss.Token))].Kernel)
      Owners.push_back(F[F.ruleOf(Item)].Lhs);
  }
  return findUsers(F, Owners);
}

/// The place of \p Old in \p Order, to which it is added if it is new.
static unsigned numberOnce(unsigned Old, std::vector<unsigned> &NewIndex,
                           std::vector<unsigned> &Order) {
  if (NewIndex[Old] == Unsplit) {
    NewIndex[Old] = Order.size();
    Order.push_back(Old);
  }
  return NewIndex[Old];
}

/// Lost actions, by the state that has them.
struct ContextTable::LossIndex {
  LossIndex(const Automaton &A, ArrayRef<LostAction> Losses);

  bool losesShift(StateId In, TokenId Token) const {
    return !Shifts[In].empty() && Shifts[In].test(Token);
  }

  std::vector<TokenSet> Shifts;
  /// By state and rule, the index of the tokens on which it is not reduced.
  llvm::DenseMap<IdPair, unsigned> Reductions;
  std::vector<TokenSet> Sets;
};

ContextTable::LossIndex::LossIndex(const Automaton &A,
                                   ArrayRef<LostAction> Losses)
    : Shifts(A.numStates()) {
  std::map<IdPair, TokenSet> ByRule;
  for (const LostAction &Loss : Losses) {
    TokenSet &Lost = Loss.isReduction() ? ByRule[IdPair(Loss.State, Loss.Loser)]
                                        : Shifts[Loss.State];
    Lost.resize(A.grammar().numTokens());
    Lost.set(Loss.Token);
  }
  llvm::DenseMap<TokenSet, unsigned> SetIds;
  for (auto &[Key, Lost] : ByRule) {
    auto [Entry, IsNew] = SetIds.try_emplace(Lost, Sets.size());
    if (IsNew)
      Sets.push_back(Lost);
    Reductions[Key] = Entry->second;
  }
}

/// Follows each rule from each state in which its nonterminal can start.
class ContextTable::Walker {
public:
  explicit Walker(ContextTable &Result);
  void run();

private:
  unsigned nodeFor(StateId From, SymbolId Symbol);
  Signature firstSteps(StateId From, SymbolId Symbol);
  void addObstacle(Instance &Into, StateId State, TokenId Token);
  Instance walk(StateId From, RuleId R);

  ContextTable &Result;
  const Automaton &A;
  const FlatGrammar &F;
  SymbolSet Affected;
  LossIndex Lost;
  llvm::DenseMap<std::pair<IdPair, unsigned>, unsigned> ObstacleIds;
  llvm::DenseMap<IdPair, unsigned> NodeIds;
  std::vector<StateId> NodeStates;
  /// The nonterminals whose rules all start with a symbol that is not affected.
  SymbolSet StartsPlainly;
  std::map<Signature, unsigned> ByFirstSteps;
  /// The transitions of one state, by symbol.
  std::vector<StateId> Steps;
  StateId StepsState;
  /// The last step over each first symbol, and then over each later item. Walks
  /// from different states soon meet, so the next step is mostly the same.
  struct Step {
    StateId From, To;
    unsigned Child;
  };
  std::vector<Step> Recent;
};

ContextTable::Walker::Walker(ContextTable &Result)
    : Result(Result), A(Result.A), F(A.grammar()),
      Affected(findAffected(A, A.lostActions())), Lost(A, A.lostActions()),
      StartsPlainly(F.numSymbols(), true), Steps(F.numSymbols()),
      Recent(F.numSymbols() + F.numItems()) {
  for (RuleId R : F.rules())
    if (F.rhs(R).empty() || Affected.test(F.rhs(R).front()))
      StartsPlainly.reset(F[R].Lhs);
}

unsigned ContextTable::Walker::nodeFor(StateId From, SymbolId Symbol) {
  if (!Affected.test(Symbol))
    return Unsplit;
  auto [Entry, IsNew] =
      NodeIds.try_emplace(IdPair(From, Symbol), Result.Nodes.size());
  if (!IsNew)
    return Entry->second;
  if (StartsPlainly.test(Symbol))
    Entry->second =
        ByFirstSteps.try_emplace(firstSteps(From, Symbol), Entry->second)
            .first->second;
  if (Entry->second == Result.Nodes.size()) {
    Result.Nodes.push_back({Symbol, {}});
    NodeStates.push_back(From);
  }
  return Entry->second;
}

/// States that agree on these agree on all of a symbol that starts plainly.
/// That spares a list of keywords a node in each of a thousand states.
Signature ContextTable::Walker::firstSteps(StateId From, SymbolId Symbol) {
  for (const Transition &T : std::exchange(StepsState, From) == From
                                 ? ArrayRef<Transition>()
                                 : ArrayRef<Transition>(A[From].Transitions))
    Steps[T.Symbol] = T.Target;
  Signature Sign{Symbol};
  Sign.reserve(F.rulesOf(Symbol).size() + 1);
  for (RuleId R : F.rulesOf(Symbol)) {
    SymbolId First = F.next(F[R].Begin);
    if (!A.isUseful(R))
      continue;
    // An obstacle belongs to this state alone.
    if (F.isToken(First) && Lost.losesShift(From, F.token(First)))
      return {Symbol, StateId(), From};
    Sign.push_back(Steps[First]);
  }
  return Sign;
}

void ContextTable::Walker::addObstacle(Instance &Into, StateId State,
                                       TokenId Token) {
  auto [Entry, IsNew] = ObstacleIds.try_emplace(
      {IdPair(State, Token), Into.Forbidden}, Result.Obstacles.size());
  if (IsNew)
    Result.Obstacles.push_back({State, Token, Into.Forbidden});
  Into.Forbidden = Entry->second;
}

Instance ContextTable::Walker::walk(StateId From, RuleId R) {
  Instance Found{R, {}};
  for (SymbolId Id : F.rhs(R)) {
    if (F.isToken(Id) && Lost.losesShift(From, F.token(Id)))
      addObstacle(Found, From, F.token(Id));
    size_t At = Found.Children.size();
    Step &Own = Recent[At == 0 ? Id : F.numSymbols() + F[R].Begin + At];
    if (Own.From != From)
      Own = {From, A.successor(From, Id), nodeFor(From, Id)};
    Found.Children.push_back(Own.Child);
    From = Own.To;
  }
  if (Lost.Reductions.count(IdPair(From, R)) != 0)
    addObstacle(Found, From, TokenId());
  return Found;
}

void ContextTable::Walker::run() {
  nodeFor(StateId(0), F.accept());
  for (size_t I = 0; I < Result.Nodes.size(); ++I) {
    ArrayRef<RuleId> Rules = F.rulesOf(Result.Nodes[I].Symbol);
    std::vector<Instance> Found;
    Found.reserve(Rules.size());
    for (RuleId R : Rules)
      if (A.isUseful(R))
        Found.push_back(walk(NodeStates[I], R));
    Result.Nodes[I].Rules = std::move(Found);
  }
}

ContextTable::ContextTable(const Automaton &A) : A(A) {
  Walker(*this).run();
  mergeEqualNodes(Nodes);
}

SplitGrammar ContextTable::select(ArrayRef<LostAction> Losses) const {
  const FlatGrammar &F = A.grammar();
  SymbolSet Affected = findAffected(A, Losses);
  LossIndex Lost(A, Losses);
  // Nothing if one of the rule's shifts has lost.
  auto FindForbidden = [&](const Instance &R) -> std::optional<unsigned> {
    unsigned Forbidden = Unsplit;
    for (unsigned At = R.Forbidden; At != Unsplit;
         At = Obstacles[At].Previous) {
      const Obstacle &Own = Obstacles[At];
      if (Own.Token.isValid() && Lost.losesShift(Own.State, Own.Token))
        return std::nullopt;
      if (auto Found = Lost.Reductions.find(IdPair(Own.State, R.Rule));
          !Own.Token.isValid() && Found != Lost.Reductions.end())
        Forbidden = Found->second;
    }
    return Forbidden;
  };

  // Only what node 0 still reaches is copied.
  SplitGrammar Result{{}, Lost.Sets};
  std::vector<unsigned> Order{0};
  std::vector<unsigned> NewIndex(Nodes.size(), Unsplit);
  NewIndex[0] = 0;
  for (size_t I = 0; I < Order.size(); ++I) {
    Node New{Nodes[Order[I]].Symbol, {}};
    New.Rules.reserve(Nodes[Order[I]].Rules.size());
    for (const Instance &R : Nodes[Order[I]].Rules) {
      std::optional<unsigned> Forbidden = FindForbidden(R);
      if (!Forbidden)
        continue;
      New.Rules.push_back({R.Rule, R.Children, *Forbidden});
      for (auto [Symbol, Child] :
           llvm::zip(F.rhs(R.Rule), New.Rules.back().Children))
        Child = Affected.test(Symbol) ? numberOnce(Child, NewIndex, Order)
                                      : Unsplit;
    }
    Result.Nodes.push_back(std::move(New));
  }
  mergeEqualNodes(Result.Nodes);
  return Result;
}

void lowering::mergeEqualNodes(std::vector<Node> &Nodes) {
  Graph Users(Nodes.size());
  std::vector<size_t> Lengths(Nodes.size(), 1);
  for (unsigned I = 0; I < Nodes.size(); ++I)
    for (const Instance &R : Nodes[I].Rules) {
      Lengths[I] += 2 + R.Children.size();
      for (unsigned Child : R.Children)
        if (Child != Unsplit &&
            (Users[Child].empty() || Users[Child].back() != I))
          Users[Child].push_back(I);
    }
  std::vector<unsigned> First =
      findEqualNodes(Users, [&](unsigned I, ArrayRef<unsigned> Classes) {
        // Equal nodes get their rules in the same order.
        Signature Sign(Lengths[I]);
        auto Out = Sign.begin();
        *Out++ = Nodes[I].Symbol;
        for (const Instance &R : Nodes[I].Rules) {
          *Out++ = R.Rule;
          *Out++ = R.Forbidden;
          for (unsigned Child : R.Children)
            *Out++ = Child == Unsplit ? Unsplit : Classes[Child];
        }
        return Sign;
      });

  std::vector<unsigned> NewIndex(Nodes.size(), Unsplit);
  std::vector<unsigned> Order{0};
  NewIndex[0] = 0;
  std::vector<Node> Kept;
  for (size_t I = 0; I < Order.size(); ++I)
    for (Instance &R : Kept.emplace_back(std::move(Nodes[Order[I]])).Rules)
      for (unsigned &Child : R.Children)
        if (Child != Unsplit)
          Child = numberOnce(First[Child], NewIndex, Order);
  Nodes = std::move(Kept);
}
