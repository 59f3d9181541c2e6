//===- LookaheadProof.cpp - That lookahead settles a conflict -------------===//
//
// After the conflict, each of its two actions leads to a set of possible
// stacks. Both sets are fed the same tokens. If they never share a stack and
// never both accept, no input has both parses, and the longest run gives the
// lookahead.
//
//===----------------------------------------------------------------------===//

#include "StateGraph.h"
#include <set>

using namespace gramfold;
using namespace gramfold::conflicts;

namespace {
/// Follows each side with all the stacks that it might have. They are cut
/// short, so the sets are finite, and too large rather than too small.
class LookaheadProver {
public:
  using Stacks = std::set<std::vector<StateId>>;
  explicit LookaheadProver(const StateGraph &Graph)
      : Graph(Graph), A(Graph.A) {}

  void reduce(std::vector<StateId> Stack, RuleId R,
              std::vector<std::vector<StateId>> &Into);
  Stacks close(std::vector<std::vector<StateId>> Queue);
  Stacks shift(const Stacks &From, SymbolId Token);
  /// The most tokens that both sides can still take; nothing if it gives up.
  std::optional<unsigned> follow(const Stacks &First, const Stacks &Second);

  bool IsUnbounded = false;

private:
  /// A millisecond or two. Real lookahead conflicts take a tenth of it.
  static constexpr size_t MaxSteps = 6000;
  static constexpr size_t MaxDepth = 5;

  const StateGraph &Graph;
  const Automaton &A;
  size_t Steps = 0;
  /// Nothing for those that are being followed.
  std::map<std::pair<Stacks, Stacks>, std::optional<unsigned>> Known;
};
} // namespace

void LookaheadProver::reduce(std::vector<StateId> Stack, RuleId R,
                             std::vector<std::vector<StateId>> &Into) {
  size_t Length = Graph.F.rhs(R).size();
  SymbolId Lhs = Graph.F[R].Lhs;
  if (Lhs == Graph.F.accept())
    return;
  if (Length < Stack.size()) {
    Stack.resize(Stack.size() - Length);
    Stack.push_back(A.successor(Stack.back(), Lhs));
    Into.push_back(std::move(Stack));
    return;
  }
  std::set<StateId> Below{Stack.front()};
  for (size_t Left = Length + 1 - Stack.size(); Left > 0; --Left)
    for (StateId Id : std::exchange(Below, {}))
      Below.insert(Graph.predecessors(Id).begin(),
                   Graph.predecessors(Id).end());
  for (StateId Id : Below)
    Into.push_back({Id, A.successor(Id, Lhs)});
}

LookaheadProver::Stacks
LookaheadProver::close(std::vector<std::vector<StateId>> Queue) {
  Stacks All;
  while (!Queue.empty() && ++Steps < MaxSteps) {
    std::vector<StateId> Stack = std::move(Queue.back());
    Queue.pop_back();
    if (Stack.size() > MaxDepth)
      Stack.erase(Stack.begin());
    if (All.insert(Stack).second)
      for (const StateReduction &R : A[Stack.back()].Reductions)
        reduce(Stack, R.Rule, Queue);
  }
  return All;
}

LookaheadProver::Stacks LookaheadProver::shift(const Stacks &From,
                                               SymbolId Token) {
  std::vector<std::vector<StateId>> Shifted;
  for (const std::vector<StateId> &Stack : From)
    if (StateId Next = A.successor(Stack.back(), Token); Next.isValid())
      Shifted.emplace_back(Stack).push_back(Next);
  return close(std::move(Shifted));
}

std::optional<unsigned> LookaheadProver::follow(const Stacks &First,
                                                const Stacks &Second) {
  auto Accepts = [&](const std::vector<StateId> &Stack) {
    return Graph.F[Graph.F.ruleOf(A[Stack.back()].Kernel.front())].Lhs ==
               Graph.F.accept() &&
           A[Stack.back()].Transitions.empty();
  };
  if (Steps >= MaxSteps ||
      (llvm::any_of(First, Accepts) && llvm::any_of(Second, Accepts)) ||
      llvm::any_of(First,
                   [&](const auto &Stack) { return Second.count(Stack); }))
    return std::nullopt;
  auto [Entry, IsNew] = Known.try_emplace({First, Second});
  if (!IsNew) {
    IsUnbounded |= !Entry->second;
    return Entry->second.value_or(0);
  }
  auto TokensOf = [&](const Stacks &Side) {
    TokenSet Tokens(Graph.F.numTokens());
    for (const std::vector<StateId> &Stack : Side)
      for (const Transition &Each : A[Stack.back()].Transitions)
        if (Graph.F.isToken(Each.Symbol))
          Tokens.set(Graph.F.token(Each.Symbol));
    return Tokens;
  };
  TokenSet Common = TokensOf(First);
  Common &= TokensOf(Second);
  unsigned Most = 0;
  for (unsigned Token : Common.set_bits()) {
    SymbolId Symbol = Graph.F.symbol(TokenId(Token));
    std::optional<unsigned> More =
        follow(shift(First, Symbol), shift(Second, Symbol));
    if (!More)
      return std::nullopt;
    Most = std::max(Most, *More + 1);
  }
  return Entry->second = Most;
}

std::optional<unsigned> conflicts::findLookaheadNeeded(const StateGraph &Graph,
                                                       const Fork &Where) {
  LookaheadProver Prover(Graph);
  LookaheadProver::Stacks Sides[2];
  for (size_t Side = 0; Side < 2; ++Side) {
    LookaheadProver::Stacks Before{{Where.State}};
    if (Where.Rules[Side].isValid()) {
      std::vector<std::vector<StateId>> Reduced;
      Prover.reduce({Where.State}, Where.Rules[Side], Reduced);
      Before = Prover.close(std::move(Reduced));
    }
    Sides[Side] = Prover.shift(Before, Graph.F.symbol(Where.Token));
  }
  std::optional<unsigned> More = Prover.follow(Sides[0], Sides[1]);
  if (!More)
    return std::nullopt;
  // The token of the conflict, those that both take, and the one that decides.
  return Prover.IsUnbounded ? 0 : *More + 2;
}
