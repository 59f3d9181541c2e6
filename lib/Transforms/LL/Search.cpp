//===- Search.cpp - Trying several ways to LL(1) --------------------------===//

#include "Search.h"
#include "Precedence/Lowering.h"
#include "Precedence/MergeLevels.h"
#include "gramfold/Language/Earley.h"
#include "gramfold/Language/Equivalence.h"
#include "gramfold/Language/TableParser.h"
#include "gramfold/Parser/ParserJudge.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::ll;

/// The longest match leaves a conflict for each level above a loose prefix
/// operator. With more than this, precedence is not all that is in the way.
static constexpr size_t FewConflicts = 40;
/// Compiling all precedence is slow, and has mended no more than this.
static constexpr size_t FewForCompilingAll = 16;
static constexpr llvm::StringLiteral CompileAll = "lower-precedence<exact>";

namespace {
class Search {
public:
  Search(const PassRegistry &Registry, const PipelineOptions &Pipeline,
         const LLOptions &Wanted, Analyses &Known, const Diagnostics &Diags)
      : Registry(Registry), Pipeline(Pipeline), Wanted(Wanted), Known(Known),
        Input(Known.grammar()), Diags(Diags) {
    if (Pipeline.WritesBison && Input.mustKeepParser() &&
        !Pipeline.AllowNewConflicts)
      Judge.emplace(Input.sharedSource());
  }

  Candidate run();
  /// A way to LL(1) that shows fewer groups than \p Best, or else that one.
  Candidate giveUpGrouping(Candidate Best);

private:
  Candidate rewrite(StringRef Lowering, bool IsBold);
  Candidate attempt(StringRef Lowering, bool IsBold);

  const PassRegistry &Registry;
  const PipelineOptions &Pipeline;
  const LLOptions &Wanted;
  Analyses &Known;
  const Grammar &Input;
  const Diagnostics &Diags;
  /// Exists if Bison's parser for the result must work.
  std::optional<bison::ParserJudge> Judge;
};
} // namespace

/// A candidate whose parser would not work fails without a message.
Candidate Search::rewrite(StringRef Lowering, bool IsBold) {
  Candidate Result{Input, Diagnostics(Diags.sharedFile())};
  PipelineOptions Options = Pipeline;
  Options.AllowNewConflicts = IsBold;
  Options.Original = &Known;
  PassManager Passes(Registry, Options, Result.G, Result.Diags);
  // A bold step can take away a conflict that an earlier one made.
  auto Run = [&](StringRef Stage, bool IsJudged) {
    return Passes.run(Stage) &&
           (!Judge || !IsJudged || Judge->judge(Result.G)->works());
  };
  Result.Outcome.Succeeded =
      (!Input.hasPrecedence() || Lowering.empty() || Run(Lowering, !IsBold)) &&
      Run(IsBold ? "remove-left-recursion<textbook>" : "remove-left-recursion",
          !IsBold);
  for (const PassRecord &Record : Passes.records())
    for (const auto &[What, Count] : Record.Statistics)
      Result.LeavesChoices |= What == lowering::ChoicesLeft;
  // Absorbing keeps the language of the rules, and not the longest match.
  bool MayAbsorb = !Result.LeavesChoices && !Judge && !Wanted.PrefersGrouping;
  Result.Outcome.Succeeded =
      Result.Outcome.Succeeded &&
      Run(MayAbsorb ? "determinize<absorb>" : "determinize", IsBold);
  Result.Outcome.FoundDifference = Passes.foundDifference();
  auto IsLoss = [](const Diagnostic &D) {
    return D.Check == "precedence-dropped";
  };
  if (Judge)
    llvm::erase_if(Result.Diags.all(), IsLoss);
  Result.Outcome.LostPrecedence = llvm::count_if(Result.Diags.all(), IsLoss);
  if (Result.Diags.errorCount() > 0)
    return Result;
  std::vector<LLConflict> Conflicts = findLLConflicts(Passes.analyses());
  Result.NumConflicts = Conflicts.size();
  Result.IsGreedy = llvm::all_of(
      Conflicts, [](const LLConflict &Each) { return Each.IsAboutEnding; });
  for (const LLConflict &Each : Conflicts)
    Result.Troubled.push_back(Result.G.writtenAncestor(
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
/// lets more in, all of the precedence is compiled instead.
Candidate Search::attempt(StringRef Lowering, bool IsBold) {
  Candidate Result = rewrite(Lowering, IsBold);
  if (Judge || !Result.isLL1() || !Result.LeavesChoices || Input.hasGroups())
    return Result;
  const Automaton &Parser = Known.automaton();
  std::vector<Sentence> Wrong = sampleInputs(Parser);
  llvm::append_range(Wrong, sampleInputs(Analyses(Result.G).automaton()));
  llvm::erase_if(Wrong, [&](const Sentence &Words) {
    return runParser(Parser, Words).IsAccepted;
  });
  Wrong = derivedBy(Result.G, std::move(Wrong));
  if (Wrong.empty())
    return Result;
  // Bison's defaults may be the cause instead, which is reported on its own.
  Candidate Exact = rewrite(CompileAll, IsBold);
  return Exact.Outcome.Succeeded &&
                 derivedBy(Exact.G, Wrong).size() < Wrong.size()
             ? std::move(Exact)
             : std::move(Result);
}

Candidate Search::run() {
  auto HasStopped = [](const Candidate &C) { return C.Diags.errorCount() > 0; };
  Candidate Best = attempt("lower-precedence<greedy>", /*IsBold=*/true);
  if (Wanted.PrefersGrouping && Best.IsGreedy &&
      Best.Outcome.LostPrecedence == 0)
    return Best;
  // Compiling a loose prefix operator pays only where the ladder is short.
  if (Input.hasPrecedence() && !HasStopped(Best) && !Best.isLL1() &&
      Best.NumConflicts <= FewConflicts) {
    Candidate Exact = attempt("lower-precedence<ll>", /*IsBold=*/true);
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
  for (StringRef Lowering :
       {"lower-precedence<greedy>", "lower-precedence", ""}) {
    if (!Lowering.empty() && !Input.hasPrecedence())
      continue;
    Candidate Next = attempt(Lowering, /*IsBold=*/false);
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
                    "some steps towards LL(1) would break Bison's parser; "
                    "--allow-new-conflicts or --drop-actions takes them too");
  return Best;
}

static bool acceptAlike(const Automaton &A, const Automaton &B) {
  for (const Automaton *Source : {&A, &B})
    for (const Sentence &Words : sampleInputs(*Source))
      if (runParser(A, Words).IsAccepted != runParser(B, Words).IsAccepted)
        return false;
  return true;
}

/// See Note [Merging levels].
Candidate Search::giveUpGrouping(Candidate Best) {
  if (!Best.Outcome.Succeeded || Best.isLL1() ||
      Best.NumConflicts > FewConflicts || Wanted.PrefersGrouping || Judge ||
      Input.hasMarkers() || Input.hasGroups() || !Input.hasPrecedence())
    return Best;
  SymbolSet Troubled(Input.numSymbols(), Best.Outcome.LostPrecedence > 0);
  for (SymbolId Id : Best.Troubled)
    Troubled.set(Id);
  lowering::MergedLevels Merged =
      lowering::mergeLevels(Known.automaton(), Troubled);
  bool IsMerged = !Merged.Regrouped.empty();
  Analyses Facts(Merged.G);
  Search Again(Registry, Pipeline, Wanted, IsMerged ? Facts : Known, Diags);
  Candidate Flat =
      IsMerged ? Again.attempt("lower-precedence<greedy>", /*IsBold=*/true)
               : Best;
  if (Flat.Outcome.Succeeded && !Flat.isLL1() && Flat.LeavesChoices &&
      Flat.NumConflicts <= FewForCompilingAll)
    Flat = Again.attempt(CompileAll, /*IsBold=*/true);
  if (!Flat.Outcome.FoundDifference &&
      (!Flat.isLL1() ||
       (IsMerged && !acceptAlike(Known.automaton(), Facts.automaton()))))
    return Best;
  for (auto [Lhs, Example] : Merged.Regrouped)
    Flat.Diags.warning(Input.source().Rules[Example].place(), "grouping-lost",
                       "conflicts were removed by merging levels of "
                       "precedence, so trees do not show the groups that " +
                           quoted(Input[Lhs].Name) +
                           " makes; with actions or --hooks they do");
  return Flat;
}

Candidate ll::findBestWay(const PassRegistry &Registry,
                          const PipelineOptions &Pipeline,
                          const LLOptions &Wanted, Analyses &Input,
                          const Diagnostics &Diags) {
  Search Ways(Registry, Pipeline, Wanted, Input, Diags);
  return Ways.giveUpGrouping(Ways.run());
}
