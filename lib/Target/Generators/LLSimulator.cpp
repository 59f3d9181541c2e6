//===- LLSimulator.cpp - Parsing as a port would --------------------------===//

#include "LLSimulator.h"
#include <set>

using namespace gramfold;
using namespace gramfold::generators;

RuleId LLSimulator::predictInContext(SymbolId Lhs, ArrayRef<TokenId> Words,
                                     size_t At) {
  if (!Before)
    Before = Made.startInput();
  for (; NumRead < At; ++NumRead)
    if (!Before->advance(Words[NumRead]))
      return F.rulesOf(Lhs)[Made.predict(Lhs, Words.drop_front(At), nullptr)];
  if (!Before->committed(Lhs).isValid())
    Before->commit(
        F.rulesOf(Lhs)[Made.predict(Lhs, Words.drop_front(At), &*Before)]);
  return Before->committed(Lhs);
}

RuleId LLSimulator::choose(SymbolId Lhs, ArrayRef<TokenId> Words, size_t At) {
  ArrayRef<TokenId> Ahead = Words.drop_front(At);
  TokenId Next = Ahead.empty() ? EndOfInput : Ahead.front();
  if (auto Forbidden = P.Layout.ForbiddenTokens.find(Lhs);
      Forbidden != P.Layout.ForbiddenTokens.end() &&
      llvm::is_contained(Forbidden->second, F.symbol(Next)))
    return {};
  auto Found = Made.All.find(Lhs);
  if (Found != Made.All.end() && Found->second.Conflict.Tokens.test(Next)) {
    if (Found->second.How == Decision::Method::Prediction && Made.UsesContext)
      return predictInContext(Lhs, Words, At);
    if (Found->second.How != Decision::Method::LongestMatch)
      return F.rulesOf(Lhs)[Made.predict(Lhs, Ahead, nullptr)];
    Greedy.push_back(Lhs);
  }
  for (RuleId R : F.rulesOf(Lhs)) {
    if (Selectors[R].empty())
      Selectors[R] = predictSet(P.facts(), R);
    if (Selectors[R].test(Next))
      return R;
  }
  return {};
}

bool LLSimulator::parse(ArrayRef<TokenId> Words, llvm::DenseSet<Span> &Groups) {
  struct Open {
    ItemId Item;
    /// Where the node began that gets its children. A group is no node.
    uint32_t Begin;
  };
  std::vector<Open> Stack;
  Greedy.clear();
  Before.reset();
  NumRead = 0;
  Groups.clear();
  uint32_t At = 0;
  auto Enter = [&](SymbolId Lhs) {
    RuleId R = choose(Lhs, Words, At);
    bool IsNode = Stack.empty() || F.isShared(Lhs);
    if (R.isValid())
      Stack.push_back({F[R].Begin, IsNode ? At : Stack.back().Begin});
    return R.isValid();
  };
  // Rules that name the end of input could go on for ever.
  size_t Fuel = (Words.size() + 1) * (F.numItems() + 1);
  bool IsFine = Enter(F.accept());
  for (; !Stack.empty(); --Fuel) {
    if (!IsFine || Fuel == 0)
      return false;
    Groups.insert({Stack.back().Begin, At});
    SymbolId Next = F.next(Stack.back().Item);
    Stack.back().Item = ItemId(Stack.back().Item + 1);
    if (!Next.isValid())
      Stack.pop_back();
    else if (!F.isToken(Next))
      IsFine = Enter(Next);
    else if (At < Words.size())
      IsFine = Words[At++] == F.token(Next);
    else
      IsFine = Next == EndToken;
  }
  return IsFine && At == Words.size() && Fuel > 0;
}

// Bison shifts for all rules at once, so its shift may be for the shorter one.
bool LLSimulator::addLookahead(ArrayRef<TokenId> Words,
                               llvm::DenseSet<Span> &Groups) {
  auto Succeeds = [&](const std::set<SymbolId> &Changed) {
    for (SymbolId Lhs : Changed)
      Made.All.at(Lhs).How = Decision::Method::Prediction;
    bool IsMended = parse(Words, Groups);
    for (SymbolId Lhs : Changed)
      if (IsMended)
        Made.lookAhead(Lhs);
      else
        Made.All.at(Lhs).How = Decision::Method::LongestMatch;
    return IsMended;
  };
  std::set<SymbolId> Tried;
  std::vector<SymbolId> Suspects = Greedy;
  for (SymbolId Lhs : llvm::reverse(Suspects))
    if (Tried.insert(Lhs).second && Succeeds({Lhs}))
      return true;
  // One choice that is made otherwise leads to more.
  for (size_t Count = 1; Made.UsesContext && Tried.size() > Count;) {
    Count = Tried.size();
    if (Succeeds(Tried))
      return true;
    Tried.insert(Greedy.begin(), Greedy.end());
  }
  return false;
}
