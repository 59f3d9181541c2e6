//===- HiddenRecursion.cpp - Left recursion made plain to see -------------===//
//
// Neither hidden recursion nor a cycle can be parsed from left to right: there
// is no telling how many reductions come before the first token. So neither can
// be taken apart with its actions.
//
//===----------------------------------------------------------------------===//

#include "HiddenRecursion.h"
#include "Utils/NonEmpty.h"
#include "Utils/Rewriting.h"
#include "gramfold/Analysis/PrecedenceUse.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;

/// The last place in \p R where its own recursion can come first; 0 if none.
static size_t hiddenPlace(const Rule &R, unsigned Cycle,
                          ArrayRef<unsigned> Cycles,
                          const SymbolSet &Nullable) {
  size_t Place = 0;
  for (size_t I = 0; I < R.Rhs.size(); ++I) {
    if (R.Rhs[I].isMarker())
      continue;
    if (Cycles[R.Rhs[I].symbol()] == Cycle)
      Place = I;
    if (!Nullable.test(R.Rhs[I].symbol()))
      break;
  }
  return Place;
}

static bool uncoverRecursion(Grammar &G, PassContext &Context) {
  SymbolSet Nullable = Context.Facts.nullable();
  std::vector<unsigned> Cycles =
      numberLeftRecursion(Context.Facts.flat(), Nullable);
  std::optional<NonEmptyMaker> Maker;
  for (SymbolId Lhs : G.symbols()) {
    auto PlaceIn = [&](const Rule &R) {
      return hiddenPlace(R, Cycles[Lhs], Cycles, Nullable);
    };
    if (Cycles[Lhs] == 0 || llvm::none_of(G.rules(Lhs), PlaceIn))
      continue;
    if (G.hasMarkers())
      return Context.cannotKeepActions(
          G.place(Lhs, *llvm::find_if(G.rules(Lhs), PlaceIn)),
          "an action or an empty rule comes before this left recursion, and "
          "without the recursion the parser cannot know how often to run it");
    if (!Maker)
      Maker.emplace(G, Context.Facts);
    RuleList Rules;
    for (const Rule &R : G.rules(Lhs)) {
      size_t Place = PlaceIn(R);
      Maker->split(R, 0, Place, Rules);
      Rules.push_back(
          {toSequence(ArrayRef<Term>(R.Rhs).drop_front(Place)), R.Origin});
      Context.count("hidden recursions uncovered", Place > 0 ? 1 : 0);
      if (Place > 0 && !Context.mayGrow(Lhs, R, Place))
        return false;
    }
    G.setRules(Lhs, std::move(Rules));
  }
  if (Maker)
    Maker->finish();
  return true;
}

/// The members of a cycle have one language, so the first takes all the rules.
static void mergeCycle(Grammar &G, ArrayRef<unsigned> Members,
                       NonEmptyMaker &Maker) {
  SymbolId Head(Members.front());
  RuleList Rules;
  for (unsigned Member : Members)
    for (Rule R : G.rules(SymbolId(Member))) {
      bool StartsInCycle =
          !R.Rhs.empty() &&
          std::binary_search(Members.begin(), Members.end(), R.Rhs[0].key());
      if (StartsInCycle)
        R.Rhs[0] = Head;
      if (StartsInCycle && llvm::all_of(llvm::drop_begin(R.Rhs), [&](Term T) {
            return Maker.isNullable(T);
          }))
        Maker.split(R, 1, R.Rhs.size(), Rules);
      else
        Rules.push_back(std::move(R));
    }
  removeDuplicates(Rules);
  G.setRules(Head, std::move(Rules));
  for (unsigned Member : Members.drop_front())
    G.setRules(SymbolId(Member), {{{Head}, SourceRuleId()}});
}

bool gramfold::exposeLeftRecursion(Grammar &G, PassContext &Context) {
  if (!uncoverRecursion(G, Context))
    return false;
  // A copy without the empty string has the cycles of its original, so one
  // maker serves all rounds: it copies no symbol twice.
  std::optional<NonEmptyMaker> Maker;
  for (;;) {
    auto Cycles = cyclicComponents(
        unitGraph(Context.Facts.flat(), Context.Facts.nullable()));
    if (Cycles.empty())
      return true;
    if (const Symbol &First = G[SymbolId(Cycles.front().front())];
        G.hasMarkers())
      return Context.cannotKeepActions(
          First.Origin, quoted(First.Name) +
                            " derives itself, so its actions could run any "
                            "number of times");
    if (!Maker)
      Maker.emplace(G, Context.Facts);
    for (const std::vector<unsigned> &Members : Cycles)
      mergeCycle(G, Members, *Maker);
    Maker->finish();
    Context.count("cycles removed", Cycles.size());
  }
}
