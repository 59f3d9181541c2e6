//===- ParserGuard.cpp - Running passes for a working parser --------------===//
//
// A pass knows nothing of Bison's stack or of its conflicts. Its result is
// judged, and where the parser would not survive, the pass is run again with
// the nonterminals at fault pinned.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Parser/ParserJudge.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Transforms/PassManager.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace gramfold;

bison::ParserJudge &PassManager::judge() {
  if (!Judge)
    Judge = std::make_shared<bison::ParserJudge>(G.sharedSource());
  return *Judge;
}

/// Without actions a grammar has no markers. It needs them all the same to show
/// how conflicts are settled, and to hand typed values on.
void PassManager::trackReductions() {
  if (G.hasMarkers())
    return;
  const SourceGrammar &Source = G.source();
  bool HasValues = llvm::any_of(Source.Rules, [&](const SourceRule &Written) {
    return !judge().types().members(Written.Lhs).empty();
  });
  if (HasValues || !judge().original().vetoes().empty())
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
                   " alone, so that Bison's parser does what it did");
}

std::optional<bool> PassManager::runWhereSafe(const PassCall &Call) {
  // Each round runs the pass again. Real grammars mostly settle within five.
  constexpr unsigned MaxRounds = 8;
  bool HeedsPins =
      Call.Info->Name != "remove-left-recursion" && Call.Options.empty();
  bool OnlyPlans = Options.AllowNewConflicts && HeedsPins;
  Grammar Before = G;
  SymbolSet Pinned(G.numSymbols());
  for (unsigned Round = 1;; ++Round) {
    Diagnostics Held(Diags.sharedFile());
    if (!execute(Call, Held, Pinned)) {
      Diags.take(Held);
      return false;
    }
    std::unique_ptr<bison::Verdict> Judged;
    if (G.revision() != Before.revision())
      Judged = OnlyPlans ? judge().plan(G) : judge().judge(G);
    if (!Judged || Judged->works() ||
        (OnlyPlans && Judged->Plan.Obstacles.empty())) {
      Diags.take(Held);
      notePinned(G, Pinned, Call.Info->Name, Diags);
      return conclude(Call, &Before);
    }
    bool TriesAgain = HeedsPins && Round < MaxRounds &&
                      pinSuspects(Before, G, Judged->Suspects, Pinned);
    G = Before;
    Facts.clear();
    Records.pop_back();
    if (TriesAgain)
      continue;
    if (!HeedsPins || !judge().judge(G)->works())
      return std::nullopt;
    Diags.warning({}, "left-alone",
                  quoted(Call.Info->Name) +
                      " changes nothing, so that Bison's parser does what it "
                      "did; --allow-new-conflicts or --drop-actions lets it");
    return true;
  }
}

bool PassManager::runForBison(const PassCall &Call) {
  PassCall Lowering{Registry.find("lower-precedence")};
  if (Call.Info->Name == "remove-left-recursion" && !Call.Options.empty())
    return (!G.hasPrecedence() || Residual || runLowering(Lowering)) &&
           runAlone(Call);
  // No LL(1) form is near while precedence decides. Left recursion goes first,
  // so that it stays gone whatever is pinned.
  if (Call.Info->Name == "determinize" && !G.avoidsLeftRecursion() &&
      ((G.hasPrecedence() && !Residual && !runLowering(Lowering)) ||
       !runForBison({Registry.find("remove-left-recursion")})))
    return false;
  if (Call.Info->Name == "remove-left-recursion" &&
      G.source().listsTokensOfState()) {
    llvm::SaveAndRestore<bool> Trying(KeepsMessages, true);
    if (std::optional<bool> Succeeded = runWhereSafe(Call))
      return *Succeeded;
  }
  if (std::optional<bool> Succeeded = runWhereSafe(Call))
    return *Succeeded;
  if (G.hasPrecedence() && !Residual) {
    if (!runLowering(Lowering))
      return false;
    if (std::optional<bool> Succeeded = runWhereSafe(Call))
      return *Succeeded;
  }
  // The Bison writer says what is wrong with this.
  return runAlone(Call);
}
