//===- LLSearch.cpp - Trying several ways to LL(1) ------------------------===//
//
// The way to LL(1) is always to lower precedence, remove left recursion and
// determinize. But how much precedence to compile, and whether to take steps
// that give Bison new conflicts, depends on the grammar. So each choice is
// tried on a copy, the most promising first, and the result with the fewest
// conflicts is kept.
//
//===----------------------------------------------------------------------===//

#include "LLSearch.h"
#include "gramfold/Language/Earley.h"
#include "gramfold/Language/Samples.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Target/Bison/ParserChecker.h"
#include "gramfold/Transforms/DoubtfulChoices.h"
#include "gramfold/Transforms/MergeLevels.h"

using namespace gramfold;
using namespace gramfold::ll;
using passes::Lowering;

/// The longest match leaves a conflict for each level above a loose prefix
/// operator. With more than this, precedence is not all that is in the way.
static constexpr size_t FewConflicts = 40;
/// Compiling all precedence is slow, and has mended no more than this.
static constexpr size_t FewForCompilingAll = 16;

namespace {
class Search {
public:
  Search(const PipelineOptions &Pipeline, const LLOptions &Wanted,
         Analyses &Known, const Diagnostics &Diags)
      : Pipeline(Pipeline), Wanted(Wanted), Known(Known),
        Input(Known.grammar()), Diags(Diags) {
    if (Pipeline.WritesBison && Input.mustKeepParser() &&
        !Pipeline.AllowNewConflicts)
      Checker.emplace(Input.sharedSource());
  }

  Candidate run();
  /// A way to LL(1) that shows fewer groups than \p Best, or else that one.
  Candidate giveUpGrouping(Candidate Best);

private:
  /// Which steps a try may take.
  enum class Steps { Any, SafeForBison };
  /// Without \p How, precedence is lowered only if a later pass needs that.
  Candidate rewrite(std::optional<Lowering> How, Steps Allowed);
  Candidate attempt(std::optional<Lowering> How, Steps Allowed = Steps::Any);

  const PipelineOptions &Pipeline;
  const LLOptions &Wanted;
  Analyses &Known;
  const Grammar &Input;
  const Diagnostics &Diags;
  /// Exists if Bison's parser for the result must work.
  std::optional<bison::ParserChecker> Checker;
};
} // namespace

/// A candidate whose parser would not work fails without a message.
Candidate Search::rewrite(std::optional<Lowering> How, Steps Allowed) {
  using Warn = passes::LowerPrecedenceOptions::Warn;
  Candidate Result{Input, Diagnostics(Diags.sharedFile())};
  PipelineOptions Options = Pipeline;
  Options.AllowNewConflicts = Allowed == Steps::Any;
  Options.Original = &Known;
  PassManager Passes(Options, Result.G, Result.Diags);
  // With any steps, a later one can take away a conflict that an earlier one
  // made, so only the end is checked. Otherwise the manager checks the last.
  auto Run = [&](const Pass &Step, Steps CheckedWith) {
    return Passes.run(Step) && (!Checker || Allowed != CheckedWith ||
                                Checker->check(Result.G)->works());
  };
  // A parser that passes the check has lost no precedence.
  Warn Warnings = Checker ? Warn::Never : Warn::OfAllLosses;
  passes::LowerPrecedenceResult Lowered;
  Result.Outcome.Succeeded =
      (!Input.hasPrecedence() || !How ||
       Run(passes::lowerPrecedence({*How, Warnings}, &Lowered),
           Steps::SafeForBison)) &&
      Run(passes::removeLeftRecursion({.AsTextbook = Allowed == Steps::Any}),
          Steps::SafeForBison) &&
      // Absorbing keeps the language of the rules, and not the longest match.
      Run(passes::determinize({.AbsorbsLoops = Lowered.Left.empty() &&
                                               !Checker &&
                                               !Wanted.PrefersGrouping,
                               .WarnsOfGrouping = Wanted.WarnsOfGrouping}),
          Steps::Any);
  Result.Left = std::move(Lowered.Left);
  Result.Outcome.LostPrecedence = Lowered.NumWarnings;
  Result.Outcome.FoundDifference = Passes.foundDifference();
  if (Result.Diags.errorCount() > 0)
    return Result;
  std::vector<LLConflict> Conflicts = findLLConflicts(Passes.analyses());
  Result.NumConflicts = Conflicts.size();
  Result.IsGreedy = llvm::all_of(
      Conflicts, [](const LLConflict &Each) { return Each.IsAboutEnding; });
  for (const LLConflict &Each : Conflicts)
    Result.WithConflicts.push_back(Result.G.writtenAncestor(
        Passes.analyses().flat()[Each.Rules.front()].Owner));
  return Result;
}

/// Those of \p Inputs that the rules of \p G derive.
static std::vector<Sentence> derivedBy(const Grammar &G,
                                       std::vector<Sentence> Inputs) {
  Analyses Facts(G);
  Earley Recogniser(Facts.flat(), Facts.first());
  llvm::erase_if(Inputs, [&](const Sentence &Words) {
    return !Recogniser.accepts(Words);
  });
  return Inputs;
}

/// With no conflict left, no longest match refuses what precedence did. If that
/// may let more in, all of the precedence is compiled instead.
Candidate Search::attempt(std::optional<Lowering> How, Steps Allowed) {
  Candidate Result = rewrite(How, Allowed);
  if (Checker || !Result.isLL1() || Result.Left.empty() || Input.hasGroups())
    return Result;
  std::vector<Sentence> Wrong;
  bool IsInDoubt = false;
  for (generators::DoubtfulChoice &Each :
       findDoubtfulChoices(Known.automaton(), Result.Left)) {
    IsInDoubt |= Each.IsByPrecedence;
    if (Each.Rejected)
      Wrong.push_back(std::move(*Each.Rejected));
  }
  Samples(Known.automaton(), Analyses(Result.G).automaton())
      .find([&](const Sentence &Words, const ParseRun &Run) {
        if (!Run.IsAccepted)
          Wrong.push_back(Words);
        return false;
      });
  Wrong = derivedBy(Result.G, std::move(Wrong));
  if (Wrong.empty() && !IsInDoubt)
    return Result;
  // Bison's defaults may be the cause instead, which is reported on its own.
  Candidate Exact = rewrite(Lowering::Everything, Allowed);
  return (IsInDoubt && Exact.isLL1()) ||
                 (Exact.Outcome.Succeeded &&
                  derivedBy(Exact.G, Wrong).size() < Wrong.size())
             ? std::move(Exact)
             : std::move(Result);
}

Candidate Search::run() {
  auto HasStopped = [](const Candidate &C) { return C.Diags.errorCount() > 0; };
  Candidate Best = attempt(Lowering::LeaveLoosePrefixes);
  if (Wanted.PrefersGrouping && Best.IsGreedy &&
      Best.Outcome.LostPrecedence == 0)
    return Best;
  // Compiling a loose prefix operator pays only where the ladder is short.
  if (Input.hasPrecedence() && !HasStopped(Best) && !Best.isLL1() &&
      Best.NumConflicts <= FewConflicts) {
    Candidate Exact = attempt(Lowering::LeaveLongestMatch);
    if (Exact.Outcome.FoundDifference || Exact.isLL1() ||
        (Exact.Outcome.Succeeded &&
         (!Best.Outcome.Succeeded || Exact.NumConflicts < Best.NumConflicts ||
          (Wanted.PrefersGrouping && Exact.NumConflicts <= 2 * FewConflicts &&
           Exact.Outcome.LostPrecedence < Best.Outcome.LostPrecedence))))
      Best = std::move(Exact);
  }
  if (Best.Outcome.Succeeded || HasStopped(Best))
    return Best;

  // Each of these keeps more of the input than the one before. Compiling all of
  // the precedence can multiply the conflicts, and is then not worth it.
  size_t Tolerable = 2 * findLLConflicts(Known).size();
  for (std::optional<Lowering> How :
       {std::optional(Lowering::LeaveLoosePrefixes),
        std::optional(Lowering::ForBison), std::optional<Lowering>()}) {
    if (How && !Input.hasPrecedence())
      continue;
    Candidate Next = attempt(How, Steps::SafeForBison);
    if (!Best.Outcome.Succeeded ||
        (Next.Outcome.Succeeded && Next.NumConflicts < Best.NumConflicts))
      Best = std::move(Next);
    if (Best.Outcome.FoundDifference ||
        (Best.Outcome.Succeeded && Best.NumConflicts <= Tolerable))
      break;
  }
  // If none works, the Bison writer says why.
  Best.Outcome.Succeeded = !HasStopped(Best);
  if (Best.NumConflicts > 0)
    Best.Diags.note({}, "left-alone",
                    "some steps towards LL(1) were skipped, because they would "
                    "change what Bison's parser does; --allow-new-conflicts or "
                    "--drop-actions allows them");
  return Best;
}

/// See Note [Merging levels].
Candidate Search::giveUpGrouping(Candidate Best) {
  if (!Best.Outcome.Succeeded || Best.isLL1() ||
      Best.NumConflicts > FewConflicts || Wanted.PrefersGrouping || Checker ||
      Input.hasMarkers() || Input.hasGroups() || !Input.hasPrecedence())
    return Best;
  SymbolSet WithConflicts(Input.numSymbols(), Best.Outcome.LostPrecedence > 0);
  for (SymbolId Id : Best.WithConflicts)
    WithConflicts.set(Id);
  lowering::MergedLevels Merged =
      lowering::mergeLevels(Known.automaton(), WithConflicts);
  bool IsMerged = !Merged.Regrouped.empty();
  Analyses Facts(Merged.G);
  Search Again(Pipeline, Wanted, IsMerged ? Facts : Known, Diags);
  Candidate Flat =
      IsMerged ? Again.attempt(Lowering::LeaveLoosePrefixes) : Best;
  if (Flat.Outcome.Succeeded && !Flat.isLL1() && !Flat.Left.empty() &&
      Flat.NumConflicts <= FewForCompilingAll)
    Flat = Again.attempt(Lowering::Everything);
  if (!Flat.Outcome.FoundDifference &&
      (!Flat.isLL1() ||
       (IsMerged && findDisagreement(Known.automaton(), Facts.automaton()))))
    return Best;
  for (auto [Lhs, Example] : Merged.Regrouped)
    Flat.G.setRemark(
        Lhs,
        "Precedence levels of " + Input[Lhs].Name +
            " were merged to remove conflicts, so trees do not show them.");
  for (auto [Lhs, Example] : Merged.Regrouped)
    if (Wanted.WarnsOfGrouping)
      Flat.Diags.warning(
          Input.source().Rules[Example].place(), "grouping-lost",
          "precedence levels were merged to remove conflicts, so the parse "
          "tree no longer groups operators as " +
              quoted(Input[Lhs].Name) +
              " does; with actions or --hooks the original grouping is kept");
  return Flat;
}

Candidate ll::findBestWay(const PipelineOptions &Pipeline,
                          const LLOptions &Wanted, Analyses &Input,
                          const Diagnostics &Diags) {
  Search Ways(Pipeline, Wanted, Input, Diags);
  return Ways.giveUpGrouping(Ways.run());
}
