//===- LookaheadSearch.cpp - How many tokens decide a conflict ------------===//
//
// The sets of all strings of k tokens are far too large, so the competing rules
// are run side by side on just the prefixes that they share. A run is a stack
// of places in rules; below its bottom lies every use of the nonterminal.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Analysis/LLConflicts.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include <set>

using namespace gramfold;

class LookaheadSearch::Search {
public:
  explicit Search(Analyses &Facts);
  std::optional<unsigned> run(const LLConflict &Conflict, unsigned Limit);

private:
  using StackId = uint32_t;
  static constexpr StackId Bottom = ~StackId(0);
  struct Stack {
    ItemId Top;
    StackId Below;
  };
  /// For each competing rule, the stacks that it can have.
  using Runs = std::vector<std::vector<StackId>>;

  StackId push(ItemId Top, StackId Below);
  void addNext(StackId Id, TokenSet &Into) const;
  void addRulesStartingWith(SymbolId Lhs, TokenId Token, StackId After,
                            std::vector<StackId> &Into);
  std::vector<StackId> advance(ArrayRef<StackId> From, TokenId Token);
  std::optional<unsigned> depth(const Runs &Here, unsigned Limit);

  const FlatGrammar &F;
  const FirstSets &First;
  const std::vector<TokenSet> &Follow;
  UseIndex Uses;
  /// By nonterminal, its productive rules with each token that they can start
  /// with, sorted. Made when first needed.
  std::vector<std::vector<std::pair<TokenId, RuleId>>> Openings;
  std::vector<Stack> Stacks;
  llvm::DenseMap<IdPair, StackId> StackIds;
  size_t StepsLeft = 0;
};

LookaheadSearch::Search::Search(Analyses &Facts)
    : F(Facts.flat()), First(Facts.first()), Follow(Facts.follow()),
      Uses(indexUses(
          F, [&](RuleId R) { return Facts.usefulness().UsefulRules.test(R); })),
      Openings(F.numSymbols()) {}

/// Finished rules are left off, so that equal futures are equal stacks.
LookaheadSearch::Search::StackId LookaheadSearch::Search::push(ItemId Top,
                                                               StackId Below) {
  if (!F.next(Top).isValid()) {
    if (Below != Bottom)
      return Below;
    Top = F[F.rulesOf(F[F.ruleOf(Top)].Lhs).front()].End;
  }
  auto [Entry, IsNew] = StackIds.try_emplace({Top, Below}, Stacks.size());
  if (IsNew)
    Stacks.push_back({Top, Below});
  return Entry->second;
}

void LookaheadSearch::Search::addNext(StackId Id, TokenSet &Into) const {
  for (; First.addFirst(F.rest(Stacks[Id].Top), Into); Id = Stacks[Id].Below)
    if (Stacks[Id].Below == Bottom) {
      Into |= Follow[F[F.ruleOf(Stacks[Id].Top)].Lhs];
      return;
    }
}

void LookaheadSearch::Search::addRulesStartingWith(SymbolId Lhs, TokenId Token,
                                                   StackId After,
                                                   std::vector<StackId> &Into) {
  auto &Own = Openings[Lhs];
  if (Own.empty()) {
    TokenSet Tokens(F.numTokens());
    for (RuleId R : F.rulesOf(Lhs)) {
      if (!First.isProductive(R))
        continue;
      First.addFirst(F.rhs(R), Tokens.reset());
      for (unsigned Each : Tokens.set_bits())
        Own.emplace_back(TokenId(Each), R);
    }
    llvm::sort(Own);
  }
  for (auto At = llvm::lower_bound(Own, std::pair(Token, RuleId(0)));
       At != Own.end() && At->first == Token; ++At)
    Into.push_back(push(F[At->second].Begin, After));
}

std::vector<LookaheadSearch::Search::StackId>
LookaheadSearch::Search::advance(ArrayRef<StackId> From, TokenId Token) {
  std::vector<StackId> Result;
  std::vector<StackId> Pending = From.vec();
  llvm::SmallDenseSet<StackId, 32> Seen;
  while (!Pending.empty() && StepsLeft > 0) {
    StackId Id = Pending.back();
    Pending.pop_back();
    if (!Seen.insert(Id).second)
      continue;
    --StepsLeft;
    auto [Top, Below] = Stacks[Id];
    SymbolId Next = F.next(Top);
    if (!Next.isValid()) {
      SymbolId Lhs = F[F.ruleOf(Top)].Lhs;
      if (Follow[Lhs].test(Token))
        for (ItemId Use : Uses[Lhs])
          Pending.push_back(push(ItemId(Use + 1), Bottom));
    } else if (F.isToken(Next)) {
      if (F.token(Next) == Token)
        Result.push_back(push(ItemId(Top + 1), Below));
    } else if (First[Next].test(Token) || First.nullable().test(Next)) {
      StackId After = push(ItemId(Top + 1), Below);
      if (First.nullable().test(Next))
        Pending.push_back(After);
      addRulesStartingWith(Next, Token, After, Pending);
    }
  }
  sortUnique(Result);
  return Result;
}

std::optional<unsigned> LookaheadSearch::Search::depth(const Runs &Here,
                                                       unsigned Limit) {
  std::vector<TokenSet> Next(Here.size(), TokenSet(F.numTokens()));
  TokenSet Seen(F.numTokens());
  TokenSet Shared(F.numTokens());
  for (size_t I = 0; I < Here.size(); ++I) {
    for (StackId Id : Here[I])
      addNext(Id, Next[I]);
    Shared |= TokenSet(Next[I]) &= Seen;
    Seen |= Next[I];
  }
  if (Shared.none())
    return 1;
  if (Limit <= 1 || Shared.test(EndOfInput))
    return std::nullopt;

  unsigned Deepest = 0;
  std::set<Runs> Tried;
  for (unsigned Token : Shared.set_bits()) {
    Runs After;
    for (size_t I = 0; I < Here.size(); ++I)
      if (Next[I].test(Token))
        After.push_back(advance(Here[I], TokenId(Token)));
    if (StepsLeft == 0)
      return std::nullopt;
    if (!Tried.insert(After).second)
      continue;
    std::optional<unsigned> Needed = depth(After, Limit - 1);
    if (!Needed)
      return std::nullopt;
    Deepest = std::max(Deepest, *Needed);
  }
  return Deepest + 1;
}

std::optional<unsigned> LookaheadSearch::Search::run(const LLConflict &Conflict,
                                                     unsigned Limit) {
  Stacks.clear();
  StackIds.clear();
  StepsLeft = size_t(10000) * Limit;
  Runs Start;
  for (RuleId R : Conflict.Rules)
    Start.push_back({push(F[R].Begin, Bottom)});
  return depth(Start, Limit);
}

LookaheadSearch::LookaheadSearch(Analyses &Facts)
    : Worker(std::make_unique<Search>(Facts)) {}

LookaheadSearch::~LookaheadSearch() = default;

std::optional<unsigned>
LookaheadSearch::tokensNeeded(const LLConflict &Conflict, unsigned Limit) {
  return Worker->run(Conflict, Limit);
}
