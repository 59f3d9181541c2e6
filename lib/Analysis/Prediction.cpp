//===- Prediction.cpp - Choices that one token cannot make ----------------===//
//
// See Note [Prediction].
//
//===----------------------------------------------------------------------===//

#include "gramfold/Analysis/Prediction.h"
#include "gramfold/Analysis/LLReport.h"
#include "llvm/ADT/DenseSet.h"

using namespace gramfold;
using namespace gramfold::prediction;

Chart::Shared::Shared(Analyses &Facts)
    : F(Facts.flat()), Uses(indexUses(F, [&](RuleId R) {
        return Facts.usefulness().UsefulRules.test(R);
      })) {}

Chart::Chart(Shared &Tables, RuleId R) : Tables(&Tables) {
  close({{Tables.F[R].Begin, Anywhere}});
}

Chart::Chart(const Chart &Before, RuleId R)
    : Tables(Before.Tables), Columns(Before.Columns), FirstOwn(Columns.size()) {
  close({{Tables->F[R].Begin, FirstOwn - 1}});
}

Chart::Chart(Shared &Tables) : Tables(&Tables), FollowsInput(true) {
  std::vector<IdPair> Items;
  for (RuleId R : Tables.F.rulesOf(Tables.F.accept()))
    Items.emplace_back(Tables.F[R].Begin, Anywhere);
  close(std::move(Items));
}

void Chart::close(std::vector<IdPair> Items) {
  const FlatGrammar &F = Tables->F;
  auto Here = static_cast<uint32_t>(Columns.size());
  auto New = std::make_shared<Column>();
  if (FollowsInput)
    Kernel = Items;
  llvm::DenseSet<IdPair> Seen(Items.begin(), Items.end());
  // What can be empty here depends on the rules that are committed.
  llvm::SmallDenseSet<uint32_t, 16> Begun, Empty;
  auto Add = [&](uint32_t Item, uint32_t Origin) {
    if (Seen.insert({Item, Origin}).second)
      Items.emplace_back(Item, Origin);
  };
  for (size_t I = 0; I < Items.size(); ++I) {
    auto [Item, Origin] = Items[I];
    SymbolId Next = F.next(ItemId(Item));
    if (!Next.isValid()) {
      SymbolId Lhs = F[F.ruleOf(ItemId(Item))].Lhs;
      if (Origin == Anywhere)
        for (ItemId Use : Tables->Uses[Lhs])
          Add(Use + 1, Anywhere);
      else if (Origin != Here || Empty.insert(Lhs).second) {
        const Column &From = Origin == Here ? *New : *Columns[Origin];
        if (auto Users = From.Waiting.find(Lhs); Users != From.Waiting.end())
          for (auto [User, Began] : Users->second)
            Add(User + 1, Began);
      }
      continue;
    }
    if (Origin < FirstOwn)
      New->Outer.emplace_back(Item, Origin);
    New->IsOutside &= Origin < FirstOwn || Origin == Here;
    New->Waiting[Next].emplace_back(Item, Origin);
    // A loop's next turn keeps the origin, or a long list takes quadratic time.
    bool IsTurn = FollowsInput && !F.next(ItemId(Item + 1)).isValid() &&
                  F[F.ruleOf(ItemId(Item))].Lhs == Next;
    RuleId Only = committed(Next);
    if (IsTurn || (!F.isToken(Next) && Begun.insert(Next).second))
      for (RuleId R : Only.isValid() ? Only : F.rulesOf(Next))
        Add(F[R].Begin, IsTurn ? Origin : Here);
    if (Empty.contains(Next))
      Add(Item + 1, Origin);
  }
  Tables->Work += Items.size();
  llvm::sort(New->Outer);
  Columns.push_back(std::move(New));
}

bool Chart::advance(TokenId Token) {
  auto Found = Columns.back()->Waiting.find(Tables->F.symbol(Token));
  if (Found == Columns.back()->Waiting.end())
    return false;
  std::vector<IdPair> Items;
  for (auto [Item, Origin] : Found->second)
    Items.emplace_back(Item + 1, Origin);
  Committed.clear();
  close(std::move(Items));
  return true;
}

void Chart::commit(RuleId R) {
  Committed[Tables->F[R].Lhs] = R;
  Columns.pop_back();
  close(Kernel);
}

TokenSet Chart::expected() const {
  TokenSet Tokens(Tables->F.numTokens());
  for (const auto &Entry : Columns.back()->Waiting)
    if (Tables->F.isToken(SymbolId(Entry.first)))
      Tokens.set(Tables->F.token(SymbolId(Entry.first)));
  return Tokens;
}

bool Chart::isCoveredBy(const Chart &Other) const {
  const Column &Ours = *Columns.back();
  const Column &Theirs = *Other.Columns.back();
  return Ours.IsOutside &&
         std::includes(Theirs.Outer.begin(), Theirs.Outer.end(),
                       Ours.Outer.begin(), Ours.Outer.end());
}

/// Those of \p Alive that can go on after \p Token, and that lose no tie.
static std::vector<std::pair<unsigned, Chart>>
advanceAll(std::vector<std::pair<unsigned, Chart>> Alive, TokenId Token,
           bool &HasTie) {
  std::vector<std::pair<unsigned, Chart>> Left;
  for (std::pair<unsigned, Chart> &Each : Alive) {
    if (!Each.second.advance(Token))
      continue;
    if (llvm::any_of(Left, [&](const auto &Earlier) {
          return Token == EndOfInput || Each.second.isCoveredBy(Earlier.second);
        }))
      HasTie = true;
    else
      Left.push_back(std::move(Each));
  }
  return Left;
}

Decisions::Alternatives Decisions::start(SymbolId Lhs, const Chart *Before) {
  Alternatives Alive;
  for (RuleId R : Tables.F.rulesOf(Lhs))
    Alive.emplace_back(Alive.size(),
                       Before ? Chart(*Before, R) : Chart(Tables, R));
  return Alive;
}

unsigned Decisions::predict(SymbolId Lhs, ArrayRef<TokenId> Ahead,
                            const Chart *Before) {
  Alternatives Alive = start(Lhs, Before);
  unsigned Choice = Alive.size() - 1;
  bool HasTie = false;
  for (size_t At = 0; Alive.size() > 1; ++At) {
    Alive = advanceAll(std::move(Alive),
                       At < Ahead.size() ? Ahead[At] : EndOfInput, HasTie);
    if (!Alive.empty())
      Choice = Alive.front().first;
  }
  return Choice;
}

/// Where no branch fits, the tree's own choice holds: the last that is alive.
std::optional<TokenTree> Decisions::explore(const Alternatives &Alive,
                                            unsigned Depth, size_t &TokensLeft,
                                            bool &HasTie) {
  if (Alive.size() == 1)
    return TokenTree{Alive.front().first};
  TokenSet Tokens;
  for (const auto &Each : llvm::make_range(Alive.begin(), Alive.end() - 1))
    Tokens |= Each.second.expected();
  if (Depth == 0 || Tokens.count() > TokensLeft)
    return std::nullopt;
  TokensLeft -= Tokens.count();
  TokenTree Tree{Alive.back().first};
  for (unsigned Token : Tokens.set_bits()) {
    size_t Before = TokensLeft;
    std::optional<TokenTree> Branch =
        explore(advanceAll(Alive, TokenId(Token), HasTie), Depth - 1,
                TokensLeft, HasTie);
    if (!Branch)
      return std::nullopt;
    auto Twin = llvm::find_if(Tree.Branches, [&](const auto &Other) {
      return Other.second == *Branch;
    });
    if (Twin == Tree.Branches.end()) {
      Tree.Branches.push_back({{TokenId(Token)}, *Branch});
    } else {
      Twin->first.emplace_back(Token);
      TokensLeft = Before;
    }
  }
  return Tree;
}

void Decisions::lookAhead(SymbolId Lhs) {
  // A longer test is no easier to read than a call.
  constexpr size_t MaxTestedTokens = 40;
  size_t TokensLeft = MaxTestedTokens;
  Decision &Own = All.at(Lhs);
  std::optional<TokenTree> Tree =
      explore(start(Lhs), MaxTokens, TokensLeft, Own.HasTie);
  Own.How = Tree ? Decision::Method::Tokens : Decision::Method::Prediction;
  Own.Tree = std::move(Tree).value_or(TokenTree());
}

Decisions::Decisions(Analyses &Facts, unsigned MaxTokens)
    : Tables(Facts), MaxTokens(MaxTokens) {
  if (MaxTokens == 0)
    return;
  Grammar Input(Facts.grammar().sharedSource());
  Analyses Original(Input);
  // Only the longest match is of interest here, and one token finds that.
  for (LLDecision &Found : classifyLLConflicts(Facts, Original, 1)) {
    SymbolId Lhs = Found.Conflict.Nonterminal;
    All.emplace(Lhs, Decision{std::move(Found.Conflict),
                              Decision::Method::LongestMatch});
    if (Found.What != LLDecision::Kind::LongestMatch)
      lookAhead(Lhs);
  }
}

bool Decisions::needPrediction() const {
  return llvm::any_of(All, [](const auto &Entry) {
    return Entry.second.How == Decision::Method::Prediction;
  });
}
