//===- LLPipeline.cpp - The way to LL(1) ----------------------------------===//
//
// Useless rules and `error` rules go first. LLSearch.cpp then finds the form
// with the fewest conflicts, and those that remain are reported at the user's
// rules.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Convert/LLPipeline.h"
#include "LLSearch.h"
#include "gramfold/Language/Earley.h"
#include "gramfold/Language/Samples.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Transforms/DoubtfulChoices.h"

using namespace gramfold;

SourceRange gramfold::removeErrorRules(Grammar &G) {
  auto Recovers = [&](const Rule &R) {
    return llvm::is_contained(R.Rhs, Term(ErrorToken));
  };
  SourceRange First;
  for (SymbolId Lhs : G.nonterminals()) {
    auto Found = llvm::find_if(G.rules(Lhs), Recovers);
    if (Found != G.rules(Lhs).end() && !First.isValid())
      First = G.place(Lhs, *Found);
    G.eraseRules(Lhs, Recovers);
  }
  return First;
}

bool gramfold::leaveOutRecovery(PassManager &Passes, Grammar &G,
                                bool KeepErrorRules, Diagnostics &Diags) {
  if (!Passes.run(passes::removeUseless({.Reports = true})))
    return false;
  // LL parsers recover in their own ways, and have no `error` token.
  size_t OldRules = G.numRules();
  if (SourceRange First = KeepErrorRules ? SourceRange() : removeErrorRules(G);
      First.isValid())
    Diags.note(First, "error-rules",
               "left out " + counted(OldRules - G.numRules(), "rule") +
                   " with 'error'; --keep-error-rules keeps such rules");
  return Passes.run(passes::removeUseless());
}

namespace {
struct LostResolution {
  SourceRange Place;
  std::string Message;
};
} // namespace

/// Bison's parser rejects some sentences because of how it settles a conflict
/// by default. Finds one that the rules of \p Result no longer conflict on.
static std::optional<LostResolution>
findLostResolution(Analyses &Input, Analyses &Result,
                   ArrayRef<LLDecision> Decisions) {
  const Automaton &Old = Input.automaton();
  if (Old.conflicts().total() == 0 || Input.grammar().source().Settings.IsGLR ||
      !Input.grammar().source().IsBison)
    return std::nullopt;
  const LostAction *Gone =
      llvm::find_if(Old.lostActions(), [&](const LostAction &Loss) {
        return !Loss.isByPrecedence() &&
               llvm::none_of(Decisions, [&](const LLDecision &D) {
                 return D.Conflict.Tokens.test(Loss.Token);
               });
      });
  if (Gone == Old.lostActions().end())
    return std::nullopt;
  Earley Recogniser(Result.flat(), Result.first());
  Samples Inputs(Old);
  const Sentence *Wrong =
      Inputs.find([&](const Sentence &Words, const ParseRun &Run) {
        return !Run.IsAccepted && !Run.IsRefusedByPrecedence &&
               Recogniser.accepts(Words);
      });
  std::vector<generators::DoubtfulChoice> Doubts;
  if (!Wrong && Decisions.empty())
    Doubts = findDoubtfulChoices(Old, {});
  for (const generators::DoubtfulChoice &Each : Doubts)
    if (!Wrong && Each.Rejected && Recogniser.accepts(*Each.Rejected))
      Wrong = &*Each.Rejected;
  if (!Wrong)
    return std::nullopt;
  return LostResolution{
      Old.grammar().place(Gone->Loser),
      "this rule loses a conflict in Bison's parser; the output has no such "
      "conflict, so it accepts input that the original parser rejects: " +
          Old.grammar().spell(*Wrong)};
}

LLOutcome gramfold::makeLL(const PipelineOptions &Pipeline,
                           const LLOptions &Options, Grammar &G,
                           Diagnostics &Diags) {
  PassManager Passes(Pipeline, G, Diags);
  bool KeepsParser = Pipeline.WritesBison && G.mustKeepParser();
  if (!leaveOutRecovery(Passes, G, Options.KeepErrorRules, Diags) ||
      (!KeepsParser && G.hasPrecedence() &&
       !Passes.run(passes::joinOperatorTables())))
    return {false, Passes.foundDifference()};
  ll::Candidate Best = ll::findBestWay(Pipeline.forLaterPasses(), Options,
                                       Passes.analyses(), Diags);
  LLOutcome Outcome = Best.Outcome;
  size_t FirstMessage = Diags.all().size();
  Diags.take(Best.Diags);
  if (!Outcome.Succeeded)
    return Outcome;

  if (!KeepsParser && !Best.G.hasMarkers() &&
      !PassManager(Pipeline.forLaterPasses(), Best.G, Diags)
           .run(passes::tidyLL()))
    return {false, true};
  Analyses Facts(Best.G);
  Outcome.Decisions =
      classifyLLConflicts(Facts, Passes.analyses(), Options.MaxLookahead);
  for (const LLDecision &Decision : Outcome.Decisions)
    if (Options.WarnsOfConflicts)
      reportLLDecision(Facts, Decision, Options.MaxLookahead, "ll1-conflict",
                       Diags);
  if (auto Lost = KeepsParser ? std::nullopt
                              : findLostResolution(Passes.analyses(), Facts,
                                                   Outcome.Decisions)) {
    if (Pipeline.Verify && Pipeline.WritesBison && Outcome.Decisions.empty()) {
      Diags.error(Lost->Place, "verify", Lost->Message);
      return {false, true};
    }
    Diags.warning(Lost->Place, "conflict-gone", Lost->Message);
  } else if (!KeepsParser && Outcome.isLL1()) {
    // Otherwise each conflict that remains has had its warning.
    const Automaton &Old = Passes.analyses().automaton();
    if (auto Doubts = findDoubtfulChoices(Old, Best.Left); !Doubts.empty())
      generators::warnOfDoubt(Doubts.front(), Old.grammar(), Diags);
  }
  Diags.sortByPlace(FirstMessage);
  G = std::move(Best.G);
  return Outcome;
}
