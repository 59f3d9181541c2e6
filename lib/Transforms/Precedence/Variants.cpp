//===- Variants.cpp - Splitting by the next token -------------------------===//
//
// See Note [Lowering precedence]. A follower matters to a context only through
// the forbidden sets that hold it and that belong to a rule that can end the
// context. That collection of sets is its "ban", and stands for it here.
//
//===----------------------------------------------------------------------===//

#include "Lowering.h"
#include "llvm/ADT/DenseMap.h"

using namespace gramfold;
using namespace gramfold::lowering;

namespace {
/// Gives equal bit sets the same number. The first one added gets 0.
class SetTable {
public:
  unsigned add(const llvm::BitVector &Set) {
    auto [Entry, IsNew] = Ids.try_emplace(Set, Sets.size());
    if (IsNew)
      Sets.push_back(Set);
    return Entry->second;
  }
  const llvm::BitVector &operator[](unsigned Id) const { return Sets[Id]; }

private:
  llvm::DenseMap<llvm::BitVector, unsigned> Ids;
  std::deque<llvm::BitVector> Sets;
};

/// How a string of symbols may start. By default, in any way.
struct Opening {
  unsigned Tokens = 0;
  bool MayBeEmpty = true;

  // NOLINTNEXTLINE: clang-tidy 14 checks the body that the compiler writes.
  auto operator<=>(const Opening &) const = default;
};

struct VariantKey {
  SymbolId Symbol;
  unsigned Context;
  unsigned Ban;
  Opening Start;

  bool operator<(const VariantKey &Other) const {
    return std::tie(Symbol, Context, Ban, Start) <
           std::tie(Other.Symbol, Other.Context, Other.Ban, Other.Start);
  }
};

/// The variants chosen for the first symbols of a rule, and what those ask of
/// the remaining ones.
struct Partial {
  ChildList Children;
  Opening Rest;
};

class FollowerSplitter {
public:
  FollowerSplitter(const Automaton &A, const Request &Wanted,
                   const SplitGrammar &Contexts);
  std::optional<SplitGrammar> run(size_t MaxRules);

private:
  bool isGreedy(RuleId R) const {
    return !Wanted.Greedy.empty() && Wanted.Greedy.test(R);
  }
  void findEndings();
  unsigned variant(const VariantKey &Key);
  void instantiate(const VariantKey &Key, const Instance &From,
                   std::vector<Instance> &Into);
  /// \p Wish, or the default if \p Symbols satisfy it anyway; nothing if they
  /// cannot.
  std::optional<Opening> narrow(Opening Wish, ArrayRef<SymbolId> Symbols);
  /// The ways to share \p Wish between the first of \p Symbols and the others.
  SmallVector<std::pair<Opening, Opening>, 2> share(Opening Wish,
                                                    ArrayRef<SymbolId> Symbols);
  /// The bans that \p Rest, and then \p OuterBan, can put on \p Context.
  SmallVector<std::pair<unsigned, Opening>, 2>
  bansBefore(unsigned Context, ArrayRef<SymbolId> Rest, Opening Wish,
             unsigned OuterBan);

  const Automaton &A;
  const FlatGrammar &F;
  const Request &Wanted;
  const SplitGrammar &Contexts;
  FirstSets First;
  /// For each context, the forbidden sets of the rules that can end it.
  std::vector<llvm::BitVector> Endings;
  std::vector<llvm::BitVector> SetsWithToken;
  TokenSet SometimesForbidden;
  SetTable Bans, TokenSets;
  std::map<VariantKey, unsigned> Ids;
  std::vector<VariantKey> Keys;
  bool IsTooLarge = false;
};
} // namespace

FollowerSplitter::FollowerSplitter(const Automaton &A, const Request &Wanted,
                                   const SplitGrammar &Contexts)
    : A(A), F(A.grammar()), Wanted(Wanted), Contexts(Contexts), First(F),
      SometimesForbidden(F.numTokens()) {
  // One bit more, since a DenseMap cannot hold a set without size.
  llvm::BitVector NoBan(Contexts.ForbiddenSets.size() + 1);
  Bans.add(NoBan);
  TokenSets.add(TokenSet(F.numTokens(), true));
  SetsWithToken.assign(F.numTokens(), NoBan);
  for (unsigned Set = 0; Set < Contexts.ForbiddenSets.size(); ++Set) {
    SometimesForbidden |= Contexts.ForbiddenSets[Set];
    for (unsigned Token : Contexts.ForbiddenSets[Set].set_bits())
      SetsWithToken[Token].set(Set);
  }
  findEndings();
}

void FollowerSplitter::findEndings() {
  Endings.assign(Contexts.Nodes.size(), Bans[0]);
  Graph LastChildren(Contexts.Nodes.size());
  for (unsigned I = 0; I < Contexts.Nodes.size(); ++I)
    for (const Instance &R : Contexts.Nodes[I].Rules) {
      if (R.Forbidden != Unsplit)
        Endings[I].set(R.Forbidden);
      for (size_t At = R.Children.size(); At-- > 0 && !isGreedy(R.Rule);) {
        if (R.Children[At] != Unsplit)
          LastChildren[I].push_back(R.Children[At]);
        if (!First.nullable().test(F.rhs(R.Rule)[At]))
          break;
      }
    }
  propagateSets(LastChildren, Endings);
}

unsigned FollowerSplitter::variant(const VariantKey &Key) {
  if (F.isToken(Key.Symbol) ||
      (Key.Context == Unsplit && Key.Start == Opening()))
    return Unsplit;
  auto [Entry, IsNew] = Ids.try_emplace(Key, Keys.size());
  if (IsNew)
    Keys.push_back(Key);
  return Entry->second;
}

std::optional<Opening> FollowerSplitter::narrow(Opening Wish,
                                                ArrayRef<SymbolId> Symbols) {
  if (Wish == Opening())
    return Wish;
  TokenSet Possible(F.numTokens());
  bool IsNullable = First.addFirst(Symbols, Possible);
  if (!Possible.test(TokenSets[Wish.Tokens]) &&
      (Wish.MayBeEmpty || !IsNullable))
    return Opening();
  Possible &= TokenSets[Wish.Tokens];
  bool MayBeEmpty = Wish.MayBeEmpty && IsNullable;
  if (Possible.none() && !MayBeEmpty)
    return std::nullopt;
  return Opening{TokenSets.add(Possible), MayBeEmpty};
}

SmallVector<std::pair<Opening, Opening>, 2>
FollowerSplitter::share(Opening Wish, ArrayRef<SymbolId> Symbols) {
  SmallVector<std::pair<Opening, Opening>, 2> Ways;
  auto Add = [&](Opening Own, Opening Rest) {
    if (std::optional<Opening> Narrowed = narrow(Own, Symbols.front()))
      Ways.emplace_back(*Narrowed, Rest);
  };
  std::optional<Opening> Rest;
  if (First.nullable().test(Symbols.front()))
    Rest = narrow(Wish, Symbols.drop_front());
  Add({Wish.Tokens, Rest == Opening()}, Opening());
  if (Rest && *Rest != Opening())
    Add({TokenSets.add(TokenSet(F.numTokens())), true}, *Rest);
  return Ways;
}

SmallVector<std::pair<unsigned, Opening>, 2>
FollowerSplitter::bansBefore(unsigned Context, ArrayRef<SymbolId> Rest,
                             Opening Wish, unsigned OuterBan) {
  if (Context == Unsplit || Endings[Context].none())
    return {{0, Wish}};
  auto BanOf = [&](llvm::BitVector Sets) {
    return Bans.add(Sets &= Endings[Context]);
  };
  if (Rest.empty())
    return {{BanOf(Bans[OuterBan]), Wish}};
  TokenSet Next(F.numTokens());
  bool MayEnd = First.addFirst(Rest, Next) && Wish.MayBeEmpty;
  Next &= TokenSets[Wish.Tokens];

  std::map<unsigned, TokenSet> Classes;
  auto ClassOf = [&](unsigned Ban) -> TokenSet & {
    return Classes.try_emplace(Ban, F.numTokens()).first->second;
  };
  if (TokenSet Free = Next; Free.reset(SometimesForbidden).any())
    ClassOf(0) = Free;
  Next &= SometimesForbidden;
  for (unsigned Token : Next.set_bits())
    ClassOf(BanOf(SetsWithToken[Token])).set(Token);
  unsigned BanAtEnd = MayEnd ? BanOf(Bans[OuterBan]) : Unsplit;
  if (MayEnd)
    ClassOf(BanAtEnd);

  SmallVector<std::pair<unsigned, Opening>, 2> Ways;
  for (auto &[Ban, Tokens] : Classes)
    if (auto Narrowed = narrow({TokenSets.add(Tokens), Ban == BanAtEnd}, Rest))
      Ways.emplace_back(Ban, *Narrowed);
  return Ways;
}

void FollowerSplitter::instantiate(const VariantKey &Key, const Instance &From,
                                   std::vector<Instance> &Into) {
  constexpr size_t MaxPartials = 1 << 16;
  ArrayRef<SymbolId> Rhs = F.rhs(From.Rule);
  std::optional<Opening> Start = narrow(Key.Start, Rhs);
  if (!Start ||
      (From.Forbidden != Unsplit && Bans[Key.Ban].test(From.Forbidden)))
    return;
  unsigned OuterBan = isGreedy(From.Rule) ? 0 : Key.Ban;
  SmallVector<Partial, 2> Partials{{{}, *Start}};
  for (size_t At = 0; At < Rhs.size() && !IsTooLarge; ++At) {
    // Most symbols are asked nothing.
    if (unsigned Context = From.Children[At];
        Partials.size() == 1 && Partials[0].Rest == Opening() &&
        (Context == Unsplit || Endings[Context].none())) {
      Partials[0].Children.push_back(variant({Rhs[At], Context, 0, {}}));
      continue;
    }
    SmallVector<Partial, 2> Longer;
    unsigned Context = From.Children[At];
    for (const Partial &P : Partials)
      for (auto [Own, Wish] : share(P.Rest, Rhs.drop_front(At)))
        for (auto [Ban, Rest] :
             bansBefore(Context, Rhs.drop_front(At + 1), Wish, OuterBan)) {
          Longer.push_back({P.Children, Rest});
          Longer.back().Children.push_back(
              variant({Rhs[At], Context, Ban, Own}));
        }
    Partials = std::move(Longer);
    IsTooLarge |= Partials.size() > MaxPartials;
  }
  for (Partial &P : Partials)
    Into.push_back({From.Rule, std::move(P.Children)});
}

static void removeUnproductiveRules(std::vector<Node> &Nodes) {
  llvm::BitVector Productive(Nodes.size());
  auto IsProductive = [&](const Instance &R) {
    return llvm::all_of(R.Children, [&](unsigned Child) {
      return Child == Unsplit || Productive.test(Child);
    });
  };
  // Children mostly come after their users, so few rounds are needed.
  for (bool Changed = true; std::exchange(Changed, false);)
    for (size_t I = Nodes.size(); I-- > 0;)
      if (!Productive.test(I) && llvm::any_of(Nodes[I].Rules, IsProductive)) {
        Productive.set(I);
        Changed = true;
      }
  for (Node &N : Nodes)
    llvm::erase_if(N.Rules,
                   [&](const Instance &R) { return !IsProductive(R); });
}

std::optional<SplitGrammar> FollowerSplitter::run(size_t MaxRules) {
  SplitGrammar Result;
  variant({F.accept(), 0, 0, {}});
  size_t NumRules = 0;
  for (size_t I = 0; I < Keys.size(); ++I) {
    VariantKey Key = Keys[I];
    Node New{Key.Symbol, {}};
    if (Key.Start != Opening()) {
      const TokenSet &Allowed = TokenSets[Key.Start.Tokens];
      New.IsOnlyEmpty = Allowed.none();
      if (First[Key.Symbol].test(Allowed) && Allowed.any())
        New.FirstToken = TokenId(Allowed.find_first());
    }
    if (Key.Context != Unsplit) {
      for (const Instance &R : Contexts.Nodes[Key.Context].Rules)
        instantiate(Key, R, New.Rules);
    } else {
      for (RuleId R : F.rulesOf(Key.Symbol))
        if (A.isUseful(R))
          instantiate(Key, {R, ChildList(F.rhs(R).size(), Unsplit)}, New.Rules);
    }
    NumRules += New.Rules.size();
    if (IsTooLarge || NumRules > MaxRules)
      return std::nullopt;
    Result.Nodes.push_back(std::move(New));
  }
  removeUnproductiveRules(Result.Nodes);
  if (Result.Nodes[0].Rules.size() != F.rulesOf(F.accept()).size())
    return std::nullopt;
  mergeEqualNodes(Result.Nodes);
  return Result;
}

std::optional<SplitGrammar>
lowering::splitByFollower(const Automaton &A, const Request &Wanted,
                          const SplitGrammar &Contexts, size_t MaxRules) {
  return FollowerSplitter(A, Wanted, Contexts).run(MaxRules);
}
