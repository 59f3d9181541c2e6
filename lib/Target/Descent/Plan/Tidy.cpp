//===- Tidy.cpp - Fewer and plainer tests in a plan -----------------------===//

#include "Plan.h"

using namespace gramfold;
using namespace gramfold::descent;

static TokenSet tokensOf(const Node &Choice, size_t NumTokens) {
  TokenSet Tokens(NumTokens);
  for (const Branch &Each : Choice.Branches)
    Tokens |= Each.Tokens;
  return Tokens;
}

static NodeId addNode(Plan &P, Node New) {
  P.Nodes.push_back(std::move(New));
  return NodeId(P.Nodes.size() - 1);
}

static void sortLevels(Plan &P) {
  std::vector<std::vector<unsigned>> Places(P.Functions.size());
  for (FunctionId Id : ids<FunctionId>(P.Functions.size())) {
    std::vector<Level> &Levels = P.Functions[Id].Levels;
    std::vector<Level> Old = Levels;
    llvm::stable_sort(Levels, [](const Level &X, const Level &Y) {
      return X.Continues.count() > Y.Continues.count();
    });
    for (const Level &Each : Old)
      Places[Id].push_back(llvm::find(Levels, Each) - Levels.begin());
  }
  for (Node &Step : P.Nodes)
    if (Step.What == Node::Kind::Call && Step.Level != Node::SameLevel)
      if (FunctionId Loop = P.Functions[Step.Callee].Loop; Loop.isValid())
        Step.Level = Places[Loop][Step.Level];
}

/// Gives each branch of a loop the levels that it is not for, and the loop its
/// way out.
static void guardLoop(Plan &P, const Function &Loop, size_t NumTokens) {
  Node &Head = P.Nodes[Loop.Entry];
  TokenSet Others = tokensOf(Head, NumTokens).flip();
  for (const Branch &Whole : std::exchange(Head.Branches, {})) {
    std::map<std::vector<unsigned>, TokenSet> Parts;
    for (unsigned Token : Whole.Tokens.set_bits()) {
      std::vector<unsigned> Stops;
      for (unsigned I = 0; I < Loop.Levels.size(); ++I)
        if (const TokenSet &Own = Loop.Levels[I].Continues;
            Own.any() && !Own.test(Token))
          Stops.push_back(I);
      Parts.try_emplace(Stops, NumTokens).first->second.set(Token);
    }
    for (auto &[Stops, Tokens] : Parts)
      Head.Branches.push_back({std::move(Tokens), Whole.Next, Stops});
  }
  Head.Branches.push_back(
      {Others, addNode(P, {Node::Kind::Return, Head.Stack, Loop.Goals[0]})});
}

/// A function that starts with a choice can reject a token as well as its
/// caller, and spares it the list. Returns the one that now has to.
static FunctionId leaveTestToCallee(Plan &P, Node &Choice,
                                    ArrayRef<TokenSet> Starters,
                                    const PlanOptions &Options) {
  // Two cases are no harder to read than a default.
  constexpr size_t FewTokens = 2;
  auto Wrong = llvm::find_if(Choice.Branches, [&](const Branch &Each) {
    return P.Nodes[Each.Next].What == Node::Kind::Reject;
  });
  if (Wrong == Choice.Branches.end())
    return {};
  Branch *Best = nullptr;
  for (Branch &Each : Choice.Branches) {
    const Node &Call = P.Nodes[Each.Next];
    if (Call.What != Node::Kind::Call ||
        (Choice.Branches.size() > 2 && Each.Tokens.count() <= FewTokens) ||
        (Best && Best->Tokens.count() >= Each.Tokens.count()))
      continue;
    if (const TokenSet &Own = Starters[Call.Callee];
        !Own.anyCommon(Wrong->Tokens) &&
        Options.ReadsAlike(Own, P.Nodes[Wrong->Next].Expected))
      Best = &Each;
  }
  if (!Best)
    return {};
  FunctionId Callee = P.Nodes[Best->Next].Callee;
  Best->Tokens |= Wrong->Tokens;
  Choice.Branches.erase(Wrong);
  return Callee;
}

static void moveTests(Plan &P, const FlatGrammar &F,
                      const PlanOptions &Options) {
  std::vector<TokenSet> Starters;
  for (const Function &Each : P.Functions)
    Starters.push_back(tokensOf(P.Nodes[Each.Entry], F.numTokens()));
  llvm::BitVector Tests(P.Functions.size());
  auto Ask = [&](Node &Choice) {
    FunctionId Callee = leaveTestToCallee(P, Choice, Starters, Options);
    return Callee.isValid() && !Tests.test(Callee) ? Callee : FunctionId();
  };
  for (NodeId Id : ids<NodeId>(P.Nodes.size()))
    for (FunctionId Next = Ask(P.Nodes[Id]); Next.isValid();) {
      Tests.set(Next);
      Node &Entry = P.Nodes[P.Functions[Next].Entry];
      Node Reject{Node::Kind::Reject, Entry.Stack};
      (Reject.Expected = Starters[Next]).reset(F.token(ErrorToken));
      Entry.Branches.push_back(
          {TokenSet(Starters[Next]).flip(), addNode(P, std::move(Reject))});
      Next = Ask(Entry);
    }
}

/// The default is the branch for unknown tokens, or else the largest.
static void chooseDefault(Node &Choice, TokenId Unknown) {
  std::vector<Branch> &Branches = Choice.Branches;
  auto Rank = [&](const Branch &Each) {
    return std::pair(Each.Tokens.test(Unknown), Each.Tokens.count());
  };
  auto Default = std::max_element(
      Branches.begin(), Branches.end(),
      [&](const Branch &X, const Branch &Y) { return Rank(X) < Rank(Y); });
  if (Default != Branches.end())
    std::rotate(Default, Default + 1, Branches.end());
}

void descent::tidyPlan(Plan &P, const FlatGrammar &F,
                       const PlanOptions &Options) {
  sortLevels(P);
  for (const Function &Each : P.Functions)
    if (Each.IsLoop)
      guardLoop(P, Each, F.numTokens());
  moveTests(P, F, Options);
  for (Node &Step : P.Nodes) {
    // Only recovery makes `error` the next token.
    for (Branch &Each : Step.Branches)
      if (!Options.Recovers)
        Each.Tokens.reset(F.token(ErrorToken));
    auto IsDead = [](const Branch &Each) { return Each.Tokens.none(); };
    if (!llvm::all_of(Step.Branches, IsDead))
      llvm::erase_if(Step.Branches, IsDead);
    chooseDefault(Step, F.token(UndefinedToken));
  }
}
