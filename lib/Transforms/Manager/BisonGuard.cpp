//===- BisonGuard.cpp - Keeping Bison's parser working --------------------===//
//
// A pass knows nothing of Bison's stack or of its conflicts. So the manager
// checks Bison's parser for the result. If that would differ from the input's,
// it undoes the pass and runs it again, with the nonterminals at fault
// *pinned*: the pass must leave those as they are.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Support/Text.h"
#include "gramfold/Target/Bison/ParserChecker.h"
#include "gramfold/Transforms/PassManager.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace gramfold;

bison::ParserChecker &PassManager::checker() {
  if (!Checker)
    Checker = std::make_shared<bison::ParserChecker>(G.sharedSource());
  return *Checker;
}

/// Without actions a grammar has no markers. It needs them all the same to show
/// how conflicts are settled, and to hand typed values on.
void PassManager::trackReductions() {
  if (G.hasMarkers())
    return;
  const SourceGrammar &Source = G.source();
  bool HasValues = llvm::any_of(Source.Rules, [&](const SourceRule &Written) {
    return !checker().types().members(Written.Lhs).empty();
  });
  if (HasValues || !checker().original().lostActions().empty())
    TracksReductions = G.markReductions();
}

/// Pins the nonterminals of \p Before that the pass changed, and that are among
/// \p Suspects or have a new helper there. Returns whether any was not yet.
static bool pinSuspects(const Grammar &Before, const Grammar &After,
                        const SymbolSet &Suspects, SymbolSet &Pinned) {
  size_t Known = Pinned.count();
  auto FamilyOf = [&](SymbolId Id) {
    while (Id >= Before.numSymbols() || After[Id].Kind == SymbolKind::Helper)
      Id = After[Id].Parent;
    return Id;
  };
  SymbolSet Families(Before.numSymbols());
  for (unsigned Index : Suspects.set_bits())
    if (SymbolId Id(Index);
        Id < After.numSymbols() &&
        (Id >= Before.numSymbols() || Before.rules(Id) != After.rules(Id)))
      Families.set(FamilyOf(Id));
  for (SymbolId Id : Before.symbols())
    if (Families.test(FamilyOf(Id)))
      Pinned.set(Id);
  return Pinned.count() > Known;
}

static void notePinned(const Grammar &G, const SymbolSet &Pinned,
                       StringRef PassName, Diagnostics &Diags) {
  std::vector<std::string> Names;
  SourceRange Place;
  for (unsigned Index : Pinned.set_bits()) {
    const Symbol &Written = G[G.writtenAncestor(SymbolId(Index))];
    if (Written.isToken() || llvm::is_contained(Names, quoted(Written.Name)))
      continue;
    Names.push_back(quoted(Written.Name));
    if (!Place.isValid())
      Place = Written.Origin;
  }
  if (!Names.empty())
    Diags.note(Place, "left-alone",
               quoted(PassName) + " leaves " + listed(Names) +
                   " unchanged, because rewriting there would change what "
                   "Bison's parser does");
}

std::optional<bool> PassManager::runWhereSafe(const Pass &Step) {
  // Each round runs the pass again. Real grammars mostly settle within five.
  constexpr unsigned MaxRounds = 8;
  bool HeedsPins = Step.Traits.Guard == PassTraits::BisonGuard::CheckAndPin;
  bool OnlyPlans = Options.AllowNewConflicts && HeedsPins;
  Grammar Before = G;
  SymbolSet Pinned(G.numSymbols());
  for (unsigned Round = 1;; ++Round) {
    Diagnostics Held(Diags.sharedFile());
    if (!execute(Step, Held, Pinned)) {
      Diags.take(Held);
      return false;
    }
    std::unique_ptr<bison::CheckedParser> Checked;
    if (G.revision() != Before.revision())
      Checked = OnlyPlans ? checker().plan(G) : checker().check(G);
    if (!Checked || Checked->works() ||
        (OnlyPlans && Checked->Plan.Obstacles.empty())) {
      Diags.take(Held);
      notePinned(G, Pinned, Step.Name, Diags);
      return conclude(Step, &Before);
    }
    bool TriesAgain = HeedsPins && Round < MaxRounds &&
                      pinSuspects(Before, G, Checked->Suspects, Pinned);
    G = Before;
    Facts.clear();
    Records.pop_back();
    if (TriesAgain)
      continue;
    if (!HeedsPins || !checker().check(G)->works())
      return std::nullopt;
    Diags.warning(
        {}, "left-alone",
        quoted(Step.Name) +
            " was skipped, because it would change what Bison's parser does; "
            "--allow-new-conflicts or --drop-actions allows it");
    return true;
  }
}

bool PassManager::runForBison(const Pass &Step) {
  const PassTraits &Traits = Step.Traits;
  if (Traits.Guard == PassTraits::BisonGuard::LowerFirst)
    return lowerOnce() && runAlone(Step);
  // Left recursion goes first, so that it stays gone whatever is pinned.
  if (Traits.NeedsNoLeftRecursion && !G.avoidsLeftRecursion() &&
      (!lowerOnce() || !runForBison(passes::removeLeftRecursion())))
    return false;
  if (Traits.CanKeepMessages && G.source().listsTokensOfState()) {
    llvm::SaveAndRestore<bool> Trying(KeepsMessages, true);
    if (std::optional<bool> Succeeded = runWhereSafe(Step))
      return *Succeeded;
  }
  if (std::optional<bool> Succeeded = runWhereSafe(Step))
    return *Succeeded;
  if (G.hasPrecedence() && !Residual) {
    if (!runLowering())
      return false;
    if (std::optional<bool> Succeeded = runWhereSafe(Step))
      return *Succeeded;
  }
  // The Bison writer will say what is wrong with this result.
  return runAlone(Step);
}
