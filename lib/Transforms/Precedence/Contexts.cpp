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

namespace {
class ContextSplitter {
public:
  ContextSplitter(const Automaton &A, ArrayRef<LostAction> Losses);
  SplitGrammar run();

private:
  unsigned nodeFor(StateId From, SymbolId Symbol);
  Signature firstSteps(StateId From, SymbolId Symbol);
  std::optional<Instance> walk(StateId From, RuleId R);

  const Automaton &A;
  const FlatGrammar &F;
  SymbolSet Affected;
  std::vector<TokenSet> LostShifts;
  llvm::DenseMap<IdPair, unsigned> ForbiddenAfter;
  llvm::DenseMap<IdPair, unsigned> NodeIds;
  std::vector<StateId> NodeStates;
  /// The nonterminals whose rules all start with a symbol that is not affected.
  SymbolSet StartsPlainly;
  std::map<Signature, unsigned> ByFirstSteps;
  /// The transitions of one state, by symbol.
  std::vector<StateId> Steps;
  StateId StepsState;
  SplitGrammar Result;
};
} // namespace

ContextSplitter::ContextSplitter(const Automaton &A,
                                 ArrayRef<LostAction> Losses)
    : A(A), F(A.grammar()), Affected(findAffected(A, Losses)),
      LostShifts(A.numStates()), StartsPlainly(F.numSymbols(), true),
      Steps(F.numSymbols()) {
  for (RuleId R : F.rules())
    if (F.rhs(R).empty() || Affected.test(F.rhs(R).front()))
      StartsPlainly.reset(F[R].Lhs);
  std::map<IdPair, TokenSet> LostReductions;
  for (const LostAction &Loss : Losses) {
    TokenSet &Lost = Loss.isReduction()
                         ? LostReductions[IdPair(Loss.State, Loss.Loser)]
                         : LostShifts[Loss.State];
    Lost.resize(F.numTokens());
    Lost.set(Loss.Token);
  }
  llvm::DenseMap<TokenSet, unsigned> SetIds;
  for (auto &[Key, Lost] : LostReductions) {
    auto [Entry, IsNew] = SetIds.try_emplace(Lost, Result.ForbiddenSets.size());
    if (IsNew)
      Result.ForbiddenSets.push_back(Lost);
    ForbiddenAfter[Key] = Entry->second;
  }
}

unsigned ContextSplitter::nodeFor(StateId From, SymbolId Symbol) {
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
Signature ContextSplitter::firstSteps(StateId From, SymbolId Symbol) {
  for (const Transition &T : std::exchange(StepsState, From) == From
                                 ? ArrayRef<Transition>()
                                 : ArrayRef<Transition>(A[From].Transitions))
    Steps[T.Symbol] = T.Target;
  const TokenSet &Lost = LostShifts[From];
  Signature Sign{Symbol};
  Sign.reserve(F.rulesOf(Symbol).size() + 1);
  for (RuleId R : F.rulesOf(Symbol)) {
    SymbolId First = F.next(F[R].Begin);
    if (!A.isUseful(R))
      continue;
    bool IsLost =
        !Lost.empty() && F.isToken(First) && Lost.test(F.token(First));
    Sign.push_back(IsLost ? StateId() : Steps[First]);
  }
  return Sign;
}

/// Follows \p R through the automaton; nothing if one of its shifts has lost.
std::optional<Instance> ContextSplitter::walk(StateId From, RuleId R) {
  Instance Found{R, {}};
  for (SymbolId Id : F.rhs(R)) {
    const TokenSet &Lost = LostShifts[From];
    if (F.isToken(Id) && !Lost.empty() && Lost.test(F.token(Id)))
      return std::nullopt;
    Found.Children.push_back(nodeFor(From, Id));
    From = A.successor(From, Id);
  }
  if (auto Entry = ForbiddenAfter.find(IdPair(From, R));
      Entry != ForbiddenAfter.end())
    Found.Forbidden = Entry->second;
  return Found;
}

SplitGrammar ContextSplitter::run() {
  nodeFor(StateId(0), F.accept());
  for (size_t I = 0; I < Result.Nodes.size(); ++I) {
    ArrayRef<RuleId> Rules = F.rulesOf(Result.Nodes[I].Symbol);
    Result.Nodes[I].Rules.reserve(Rules.size());
    for (RuleId R : Rules)
      if (A.isUseful(R))
        if (std::optional<Instance> Found = walk(NodeStates[I], R))
          Result.Nodes[I].Rules.push_back(std::move(*Found));
  }
  mergeEqualNodes(Result.Nodes);
  return std::move(Result);
}

SplitGrammar lowering::splitByContext(const Automaton &A,
                                      const Request &Wanted) {
  return ContextSplitter(A, Wanted.Losses).run();
}

void lowering::mergeEqualNodes(std::vector<Node> &Nodes) {
  Graph Users(Nodes.size());
  for (unsigned I = 0; I < Nodes.size(); ++I)
    for (const Instance &R : Nodes[I].Rules)
      for (unsigned Child : R.Children)
        if (Child != Unsplit &&
            (Users[Child].empty() || Users[Child].back() != I))
          Users[Child].push_back(I);
  std::vector<unsigned> First =
      findEqualNodes(Users, [&](unsigned I, ArrayRef<unsigned> Classes) {
        // Equal nodes get their rules in the same order.
        Signature Sign{Nodes[I].Symbol};
        for (const Instance &R : Nodes[I].Rules) {
          Sign.insert(Sign.end(), {R.Rule, R.Forbidden});
          for (unsigned Child : R.Children)
            if (Child != Unsplit)
              Sign.push_back(Classes[Child]);
            else
              Sign.push_back(Unsplit);
        }
        return Sign;
      });

  std::vector<unsigned> NewIndex(Nodes.size(), Unsplit);
  std::vector<unsigned> Order{0};
  NewIndex[0] = 0;
  std::vector<Node> Kept;
  for (size_t I = 0; I < Order.size(); ++I)
    for (Instance &R : Kept.emplace_back(std::move(Nodes[Order[I]])).Rules)
      for (unsigned &Child : R.Children) {
        if (Child == Unsplit)
          continue;
        unsigned &Index = NewIndex[First[Child]];
        if (Index == Unsplit) {
          Index = Order.size();
          Order.push_back(First[Child]);
        }
        Child = Index;
      }
  Nodes = std::move(Kept);
}
