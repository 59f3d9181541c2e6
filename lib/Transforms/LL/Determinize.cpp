//===- Determinize.cpp - Bring rules as near to LL(1) as pays -------------===//
//
// Each overlap and each clash (Note [LL(1), locally]) is one attempt, which
// either mends it within a small budget or leaves the rules as they were. If
// only a few remain, larger budgets are tried, and kept only if they leave
// none.
//
//===----------------------------------------------------------------------===//

#include "EntryPoints.h"
#include "Subsets.h"
#include "Utils/Rewriting.h"
#include "gramfold/Analysis/LLConflicts.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/IntEqClasses.h"
#include <set>

using namespace gramfold;
using namespace gramfold::ll;

/// Enough to factor a keyword through a ladder of operators, and little enough
/// to spend on each of the hundreds of hopeless conflicts of a large grammar.
static constexpr Budget SmallAttempt{.Size = 250, .Work = 1500};
/// A result that may keep conflicts must still be fit to read.
static constexpr size_t SmallGrowthFactor = 3;
/// Small grammars may grow by this much whatever their size.
static constexpr size_t FreeGrowth = 1000;
/// With more conflicts left than this, no larger budget has mended them all.
static constexpr size_t FewConflictsLeft = 24;
/// A result that is LL(1) is worth much more growth.
static constexpr size_t LargeGrowthFactor = 10;
/// Enough to unfold two whole expression grammars against each other.
static constexpr size_t LargeAttemptSize = 4000;
/// About as many right sides are looked at for each term that is kept.
static constexpr size_t LargeWorkPerTerm = 8;
/// Each failure spends a whole budget, and one that stays makes all in vain.
static constexpr size_t LargeFailures = 6;

namespace {
struct Effort {
  Budget PerAttempt;
  /// No attempt starts once the grammar has grown by this much,
  size_t Growth;
  /// or once this many have failed.
  size_t Failures;
};

struct Outcome {
  size_t Mended, Conflicts;
  /// For each written nonterminal, an operator rule that was cut through.
  std::map<SymbolId, SourceRuleId> Cuts = {};
};

class Determinizer {
public:
  Determinizer(Grammar &G, const PassContext &Context, const Effort &Limits)
      : G(G), Context(Context), Known(G), Facts(Known),
        Builder(G, Facts, Limits.PerAttempt), GrowthLeft(Limits.Growth),
        MaxFailures(Limits.Failures) {}

  Outcome run();

private:
  void mendOverlaps(SymbolId Lhs);
  void mendClashes(SymbolId Lhs);
  std::optional<RuleList> attempt(SymbolId Lhs, RuleList Start, bool AsHelper);
  std::vector<SymbolId> bottomUp();

  Grammar &G;
  const PassContext &Context;
  Analyses Known;
  Lookahead Facts;
  SubsetBuilder Builder;
  std::set<std::vector<Sequence>> Hopeless;
  size_t GrowthLeft;
  size_t MaxFailures;
  size_t NumMended = 0;
  std::map<SymbolId, SourceRuleId> Cuts;
};
} // namespace

std::optional<RuleList> Determinizer::attempt(SymbolId Lhs, RuleList Start,
                                              bool AsHelper) {
  std::vector<Sequence> Key;
  for (const Rule &R : Start)
    Key.push_back(R.Rhs);
  if (GrowthLeft == 0 || Hopeless.size() >= MaxFailures ||
      G.numRules() >= Context.MaxRules || Hopeless.count(Key))
    return std::nullopt;
  std::optional<RuleList> Result =
      Builder.build(Lhs, std::move(Start), AsHelper);
  if (!Result) {
    Hopeless.insert(std::move(Key));
    return std::nullopt;
  }
  GrowthLeft -= std::min(GrowthLeft, Builder.lastSize());
  ++NumMended;
  if (SourceRuleId Cut = Builder.lastCut(); Cut.isValid())
    Cuts.try_emplace(G.source().Rules[Cut].Lhs, Cut);
  return Result;
}

/// The sets of rules that overlap, directly or through others.
static std::vector<std::vector<unsigned>> findOverlaps(const Lookahead &Facts,
                                                       const RuleList &Rules) {
  TokenSet Seen(Facts.numTokens());
  TokenSet Own(Facts.numTokens());
  unsigned NumNullable = 0;
  bool Overlaps = false;
  for (const Rule &R : Rules) {
    NumNullable += Facts.addFirst(R.Rhs, Own.reset()) ? 1 : 0;
    Overlaps |= Own.anyCommon(Seen);
    Seen |= Own;
  }
  if (!Overlaps && NumNullable < 2)
    return {};

  // The rules, then the tokens, then the empty string.
  llvm::IntEqClasses Linked(Rules.size() + Facts.numTokens() + 1);
  for (unsigned I = 0; I < Rules.size(); ++I) {
    if (Facts.addFirst(Rules[I].Rhs, Own.reset()))
      Linked.join(I, Rules.size() + Facts.numTokens());
    for (unsigned Token : Own.set_bits())
      Linked.join(I, Rules.size() + Token);
  }
  std::vector<std::vector<unsigned>> Sets(Rules.size());
  for (unsigned I = 0; I < Rules.size(); ++I)
    Sets[Linked.findLeader(I)].push_back(I);
  llvm::erase_if(Sets, [](const auto &Set) { return Set.size() < 2; });
  return Sets;
}

void Determinizer::mendOverlaps(SymbolId Lhs) {
  const RuleList &Old = G.rules(Lhs);
  std::map<unsigned, RuleList> Replacements;
  for (const std::vector<unsigned> &Set : findOverlaps(Facts, Old)) {
    RuleList Start;
    for (unsigned Index : Set)
      Start.push_back(Old[Index]);
    std::optional<RuleList> Result =
        attempt(Lhs, std::move(Start), /*AsHelper=*/false);
    if (!Result)
      continue;
    Facts.update(G, Lhs);
    for (unsigned Index : Set)
      Replacements[Index] = {};
    Replacements[Set.front()] = std::move(*Result);
  }
  if (Replacements.empty())
    return;
  RuleList Rules;
  for (unsigned Index = 0; Index < Old.size(); ++Index) {
    if (auto Found = Replacements.find(Index); Found != Replacements.end())
      llvm::append_range(Rules, Found->second);
    else
      Rules.push_back(Old[Index]);
  }
  G.setRules(Lhs, std::move(Rules));
  Facts.update(G, Lhs);
}

void Determinizer::mendClashes(SymbolId Lhs) {
  for (size_t Index = 0; Index < G.rules(Lhs).size(); ++Index)
    for (size_t At = G.rules(Lhs)[Index].Rhs.size(); At-- > 0;) {
      const Rule &R = G.rules(Lhs)[Index];
      ArrayRef<Term> Rest = ArrayRef<Term>(R.Rhs).drop_front(At + 1);
      if (!Facts.clashes(R.Rhs[At], Rest))
        continue;
      Rule Site{concatenate({R.Rhs[At], SubsetBuilder::junction()}, Rest),
                R.Origin};
      std::optional<RuleList> Result =
          attempt(Lhs, {Site}, /*AsHelper=*/At > 0);
      if (!Result)
        continue;
      RuleList Rules = G.rules(Lhs);
      if (At > 0) {
        Rules[Index].Rhs.truncate(At);
        Rules[Index].Rhs.append(Result->front().Rhs);
      } else {
        auto Place = Rules.erase(Rules.begin() + static_cast<ptrdiff_t>(Index));
        Rules.insert(Place, Result->begin(), Result->end());
        Index += Result->size() - 1;
      }
      G.setRules(Lhs, std::move(Rules));
      Facts.update(G, Lhs);
    }
}

/// The nonterminals in use, each after those that can stand first in it.
std::vector<SymbolId> Determinizer::bottomUp() {
  std::vector<SymbolId> Order;
  const SymbolSet &Reachable = Known.usefulness().Reachable;
  for (SymbolId Id : G.symbols())
    if (Reachable.test(Id) && !G[Id].isToken() && !Context.isPinned(Id))
      Order.push_back(Id);
  llvm::stable_sort(Order, [&](SymbolId A, SymbolId B) {
    return Facts[A].Height < Facts[B].Height;
  });
  return Order;
}

Outcome Determinizer::run() {
  // Mending a clash can open a token for the callers, which the next round
  // sees.
  // So the count may rise for a while; the best grammar seen is the one kept.
  constexpr unsigned Patience = 8;
  Grammar Best = G;
  Outcome Result{0, findLLConflicts(Known).size()};
  for (unsigned Idle = 0; Idle < Patience && Result.Conflicts > 0; ++Idle) {
    size_t Before = NumMended;
    std::vector<SymbolId> Order = bottomUp();
    for (SymbolId Lhs : Order)
      mendOverlaps(Lhs);
    // An overlap hides open tokens, so clashes wait until none can be mended.
    if (NumMended == Before)
      for (SymbolId Lhs : Order)
        mendClashes(Lhs);
    if (NumMended == Before)
      break;
    Facts = Lookahead(Known);
    if (size_t Left = findLLConflicts(Known).size(); Left < Result.Conflicts) {
      Result = {NumMended, Left, Cuts};
      Best = G;
      Idle = 0;
    }
  }
  G = std::move(Best);
  return Result;
}

static void reportCuts(Grammar &G, const Outcome &Result, bool Warns,
                       Diagnostics &Diags) {
  for (auto [Lhs, Cut] : Result.Cuts) {
    if (!G.hasMarkers() && G[Lhs].Remark.empty())
      G.setRemark(Lhs, "The rules of " + G[Lhs].Name +
                           " were taken apart to remove a conflict, so trees "
                           "may group operators otherwise.");
    if (Warns)
      Diags.warning(
          G.source().Rules[Cut].place(), "grouping-lost",
          "this rule was taken apart to remove a conflict, so the parse tree "
          "may "
          "not group operators as " +
              quoted(G[Lhs].Name) +
              " does; with actions or --hooks the original grouping is kept");
  }
}

bool gramfold::determinize(Grammar &G, PassContext &Context,
                           passes::DeterminizeOptions Options) {
  // What Bison's parser needs as it is may use any helper that exists now.
  bool IsRestrained = Context.KeepsParser && Context.Pinned.any();
  size_t FirstGenerated =
      IsRestrained ? G.numSymbols() : G.source().Symbols.size();
  if (!removeLeftRecursion(G, Context, {.AsTextbook = Options.AbsorbsLoops}) ||
      !leftFactor(G, Context))
    return false;
  OrphanSweeper Sweeper(G);
  size_t Size = G.size();
  auto Improve = [&](const Effort &Limits) {
    Outcome Result = Determinizer(G, Context, Limits).run();
    Context.Facts.clear();
    Sweeper.sweep();
    mergeEqualNonterminals(G,
                           [&](SymbolId Id) { return Id >= FirstGenerated; });
    inlineTrivial(G, FirstGenerated, /*HelpersOnly=*/true);
    return Result;
  };

  Outcome Small =
      Improve({SmallAttempt, FreeGrowth + SmallGrowthFactor * Size, SIZE_MAX});
  Context.count("conflicts mended", Small.Mended);
  if (Small.Conflicts == 0 || Small.Conflicts > FewConflictsLeft ||
      IsRestrained) {
    reportCuts(G, Small, Options.WarnsOfGrouping, Context.Diags);
    return true;
  }
  Grammar Before = G;
  size_t MaxSize = FreeGrowth + LargeGrowthFactor * Size;
  size_t PerAttempt = std::min(LargeAttemptSize, MaxSize / 2);
  // What later attempts replace is swept away, so they may overshoot.
  Budget Generous{PerAttempt, LargeWorkPerTerm * PerAttempt,
                  Options.AbsorbsLoops && !G.hasMarkers()};
  Outcome Large = Improve({Generous, 2 * MaxSize, LargeFailures});
  if (Large.Conflicts == 0 && G.numRules() <= Context.MaxRules &&
      G.size() <= MaxSize) {
    Context.count("conflicts mended", Large.Mended);
    Small.Cuts.merge(Large.Cuts);
  } else {
    G = std::move(Before);
    Context.Facts.clear();
  }
  reportCuts(G, Small, Options.WarnsOfGrouping, Context.Diags);
  return true;
}
