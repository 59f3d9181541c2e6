//===- Subsets.cpp - The subset construction on rules ---------------------===//

#include "Subsets.h"
#include "Utils/Rewriting.h"

using namespace gramfold;
using namespace gramfold::ll;

static size_t findJunction(ArrayRef<Term> Terms) {
  return llvm::find(Terms, SubsetBuilder::junction()) - Terms.begin();
}

/// Drops the junction once nothing before it clashes with what follows.
static void settleJunction(const Lookahead &Facts, Sequence &Terms) {
  size_t At = findJunction(Terms);
  ArrayRef<Term> All = Terms;
  if (At < All.size() && !Facts.clashes(All.take_front(At), All.drop_front(At)))
    Terms.erase(Terms.begin() + At);
}

SubsetBuilder::Branch SubsetBuilder::makeBranch(Rule Rest) {
  ++Used.Work;
  if (Limit.Absorbs)
    Loops.simplify(Rest.Rhs);
  settleJunction(Facts, Rest.Rhs);
  if (Rest.Rhs.size() > MaxLength)
    Used.Work = Limit.Work + 1;
  Branch New{std::move(Rest), TokenSet(Facts.numTokens()), false};
  New.IsNullable = Facts.addFirst(New.Rest.Rhs, New.First);
  return New;
}

/// Whether the first symbol is one that clashes across the junction.
bool SubsetBuilder::mustUnfold(const Rule &Rest) const {
  ArrayRef<Term> Terms = Rest.Rhs;
  size_t At = findJunction(Terms);
  return At < Terms.size() && isKnown(Terms.front()) &&
         Facts.isNullable(Terms.slice(1, At - 1)) &&
         Facts.clashes(Terms.front(), Terms.drop_front(At));
}

SymbolId SubsetBuilder::stateFor(RuleList Rests, SymbolId PartOf) {
  StateKey Key;
  Key.reserve(Rests.size());
  for (const Rule &R : Rests)
    Key.push_back(R.Rhs);
  llvm::sort(Key);
  auto [Entry, IsNew] =
      Known.try_emplace(std::move(Key), SymbolId(G.numSymbols() + Made.size()));
  if (IsNew) {
    // These rules are final, so it is known already whether they will fit.
    if (PartOf.isValid() && (Promised += Rests.size()) > Limit.Size)
      Used.Work = Limit.Work + 1;
    Made.push_back({std::move(Rests), PartOf});
    MadeKeys.push_back(Entry);
  }
  return Entry->second;
}

void SubsetBuilder::unfold(const Branch &From, const TokenSet &Contested,
                           std::vector<Branch> &Into) {
  SymbolId Head = From.Rest.Rhs.front().symbol();
  ArrayRef<Term> Rest = ArrayRef<Term>(From.Rest.Rhs).drop_front();
  size_t Junction = findJunction(Rest);
  bool MayClash =
      Junction < Rest.size() && Facts.isNullable(Rest.take_front(Junction));
  auto Attach = [&](const Rule &R) {
    if (!G.hasMarkers() && R.Origin.isValid() &&
        G.source().isOperatorRule(G.source().Rules[R.Origin]))
      Cut = R.Origin;
    // A message should name the rule that the branch began as.
    SourceRuleId Origin =
        From.Rest.Origin.isValid() && G[Head].Kind != SymbolKind::Helper
            ? From.Rest.Origin
        : R.Origin.isValid() ? R.Origin
                             : From.Rest.Origin;
    return makeBranch({concatenate(R.Rhs, Rest), Origin});
  };

  // The rules that play no part stay together, so that the rest is not copied.
  SmallVector<const Rule *> Others;
  TokenSet Theirs(Facts.numTokens());
  TokenSet Own(Facts.numTokens());
  size_t Place = Into.size();
  for (const Rule &R : G.rules(Head)) {
    Own.reset();
    if (Facts.addFirst(R.Rhs, Own) || Own.anyCommon(Contested) ||
        (MayClash && Facts.clashes(R.Rhs, Rest.drop_front(Junction)))) {
      Into.push_back(Attach(R));
    } else {
      Others.push_back(&R);
      Theirs |= Own;
    }
    if (Others.size() > Limit.Size || Used.Work > Limit.Work) {
      Used.Work = Limit.Work + 1;
      return;
    }
  }
  RuleList Bystanders;
  Bystanders.reserve(Others.size());
  for (const Rule *R : Others)
    Bystanders.push_back(*R);
  constexpr size_t WorthNaming = 6;
  if (Bystanders.size() < 2 ||
      (Bystanders.size() - 1) * std::max<size_t>(1, Rest.size()) <
          WorthNaming) {
    for (const Rule &R : Bystanders)
      Into.push_back(Attach(R));
    return;
  }
  Used.Work += Bystanders.size();
  Sequence After = toSequence(Rest);
  settleJunction(Facts, After);
  Rule Call{concatenate(Term(stateFor(std::move(Bystanders), Head)), After),
            From.Rest.Origin};
  Into.insert(Into.begin() +
                  static_cast<ptrdiff_t>(std::min(Place + 1, Into.size())),
              {std::move(Call), std::move(Theirs), false});
}

/// Unfolds until branches that overlap start with the same term.
bool SubsetBuilder::separate(std::vector<Branch> &Branches) {
  while (Used.Work <= Limit.Work) {
    Used.Work += Branches.size() / 4;
    auto Groups = groupByTerm(
        Branches.size(),
        [&](size_t I) -> ArrayRef<Term> { return Branches[I].Rest.Rhs; },
        /*AtFront=*/true);
    TokenSet Seen(Facts.numTokens());
    TokenSet Contested(Facts.numTokens());
    TokenSet Shared;
    std::vector<TokenSet> Firsts(Groups.size());
    std::vector<bool> IsNullable(Groups.size());
    bool HasEmpty = false;
    for (size_t I = 0; I < Groups.size(); ++I) {
      for (unsigned Member : Groups[I]) {
        Firsts[I] |= Branches[Member].First;
        IsNullable[I] = IsNullable[I] || Branches[Member].IsNullable;
      }
      // Empty branches are all the same branch.
      if (Branches[Groups[I].front()].Rest.Rhs.empty() &&
          std::exchange(HasEmpty, true))
        IsNullable[I] = false;
      Shared = Firsts[I];
      Contested |= (Shared &= Seen);
      Seen |= Firsts[I];
    }
    bool SeveralNullable = llvm::count(IsNullable, true) > 1;

    // The highest goes first, since it may turn into one of the others.
    std::vector<int> Heights(Branches.size(), -1);
    int Highest = -1;
    bool HasFault = false;
    for (size_t I = 0; I < Groups.size(); ++I) {
      if (!Firsts[I].anyCommon(Contested) &&
          !(SeveralNullable && IsNullable[I]) &&
          llvm::none_of(Groups[I], [&](unsigned Member) {
            return mustUnfold(Branches[Member].Rest);
          }))
        continue;
      HasFault = true;
      const Sequence &Terms = Branches[Groups[I].front()].Rest.Rhs;
      if (Terms.empty() || !isKnown(Terms[0]) || !Facts.isNonterminal(Terms[0]))
        continue;
      for (unsigned Member : Groups[I])
        Heights[Member] = static_cast<int>(Facts[Terms[0]].Height);
      Highest = std::max(Highest, Heights[Groups[I].front()]);
    }
    if (Highest < 0)
      return !HasFault;

    std::vector<Branch> Next;
    Next.reserve(2 * Branches.size());
    for (size_t I = 0; I < Branches.size() && Used.Work <= Limit.Work; ++I) {
      if (Heights[I] != Highest) {
        Next.push_back(std::move(Branches[I]));
        continue;
      }
      // What follows an empty rule of the head comes first too.
      TokenSet Involved = Contested;
      if (Facts[Branches[I].Rest.Rhs.front()].IsNullable ||
          mustUnfold(Branches[I].Rest))
        Facts.addFirst(ArrayRef<Term>(Branches[I].Rest.Rhs).drop_front(),
                       Involved);
      unfold(Branches[I], Involved, Next);
    }
    Branches = std::move(Next);
  }
  return false;
}

/// Takes off the terms that all of \p Rests end with, from a token on.
Sequence SubsetBuilder::takeSharedEnd(RuleList &Rests) {
  ArrayRef<Term> End = Rests.front().Rhs;
  for (const Rule &R : Rests)
    End = End.take_back(findJunction(R.Rhs) < R.Rhs.size()
                            ? 0
                            : commonSuffixLength(End, R.Rhs));
  End = End.drop_until(
      [&](Term T) { return T.isSymbol() && isKnown(T) && G.isToken(T); });
  if (End.empty() || llvm::any_of(Rests, [&](const Rule &R) {
        return Facts.clashes(ArrayRef<Term>(R.Rhs).drop_back(End.size()), End);
      }))
    return {};
  SawSharedEnd = true;
  Sequence Taken = SharesEnds ? toSequence(End) : Sequence();
  for (Rule &R : Rests)
    R.Rhs.pop_back_n(Taken.size());
  return Taken;
}

/// One rule for \p Rests, which start with the same term.
Rule SubsetBuilder::edgeFor(RuleList Rests) {
  Rule Edge{{}, Rests.front().Origin};
  for (;;) {
    removeDuplicates(Rests);
    const Sequence &First = Rests.front().Rhs;
    if (Rests.size() == 1 && findJunction(First) == First.size()) {
      Edge.Rhs.append(First);
      return Edge;
    }
    if (!llvm::all_of(Rests, [&](const Rule &R) {
          return !R.Rhs.empty() && R.Rhs[0] == First[0] && !mustUnfold(R);
        }))
      break;
    Edge.Rhs.push_back(First[0]);
    for (Rule &R : Rests) {
      R.Rhs.erase(R.Rhs.begin());
      settleJunction(Facts, R.Rhs);
    }
  }
  Sequence End = takeSharedEnd(Rests);
  Edge.Rhs.push_back(stateFor(std::move(Rests)));
  Edge.Rhs.append(End);
  return Edge;
}

bool SubsetBuilder::process(size_t Index) {
  RuleList &Rules = Made[Index].Rules;
  if (!Made[Index].PartOf.isValid()) {
    std::vector<Branch> Branches;
    for (Rule &R : Rules)
      Branches.push_back(makeBranch(std::move(R)));
    if (!separate(Branches))
      return false;
    Rules.clear();
    for (ArrayRef<unsigned> Group : groupByTerm(
             Branches.size(),
             [&](size_t I) -> ArrayRef<Term> { return Branches[I].Rest.Rhs; },
             /*AtFront=*/true)) {
      RuleList Rests;
      for (unsigned Member : Group)
        Rests.push_back(std::move(Branches[Member].Rest));
      Rules.push_back(edgeFor(std::move(Rests)));
    }
    removeDuplicates(Rules);
  }
  for (const Rule &R : Rules)
    Used.Size += llvm::count_if(R.Rhs, [](Term T) { return T.isSymbol(); });
  return ++Used.Size <= Limit.Size;
}

bool SubsetBuilder::attempt(RuleList Start, SymbolId &Root) {
  // Unfolding a ladder leaves a tail, and with actions a marker, for each
  // level.
  size_t MaxGrowth = G.hasMarkers() ? 48 : 32;
  Made.clear();
  MadeKeys.clear();
  Used = {};
  Cut = {};
  MaxLength = Promised = 0;
  for (const Rule &R : Start)
    MaxLength = std::max(MaxLength, R.Rhs.size() + MaxGrowth);
  Root = stateFor(std::move(Start));
  for (size_t I = 0; I < Made.size(); ++I)
    if (!process(I)) {
      for (auto Entry : MadeKeys)
        Known.erase(Entry);
      return false;
    }
  return true;
}

std::optional<RuleList> SubsetBuilder::build(SymbolId Owner, RuleList Start,
                                             bool AsHelper) {
  SourceRuleId Origin = Start.front().Origin;
  SymbolId Root;
  SharesEnds = SawSharedEnd = false;
  if (!attempt(Start, Root)) {
    SharesEnds = true;
    if (!SawSharedEnd || !attempt(std::move(Start), Root))
      return std::nullopt;
  }
  for (NewSymbol &New : Made) {
    SymbolId Id = !New.PartOf.isValid() ? G.addHelper(Owner, "rest")
                  : G[New.PartOf].Kind == SymbolKind::Helper
                      ? G.addHelper(New.PartOf, "other")
                      : G.addVariant(New.PartOf, "other");
    G.setRules(Id, std::move(New.Rules));
  }
  return AsHelper ? RuleList{{{Root}, Origin}} : G.rules(Root);
}
