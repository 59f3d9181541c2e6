//===- LLPipeline.cpp - The way to LL(1) ----------------------------------===//

#include "gramfold/Transforms/LLPipeline.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;

SourceRange gramfold::removeErrorRules(Grammar &G) {
  auto Recovers = [&](const Rule &R) {
    return llvm::is_contained(R.Rhs, Term(ErrorToken));
  };
  SourceRange First;
  for (SymbolId Lhs : G.nonterminals()) {
    auto Found = llvm::find_if(G.rules(Lhs), Recovers);
    if (Found == G.rules(Lhs).end())
      continue;
    if (!First.isValid())
      First = G.place(Lhs, *Found);
    RuleList Kept = G.rules(Lhs);
    llvm::erase_if(Kept, Recovers);
    G.setRules(Lhs, std::move(Kept));
  }
  return First;
}

namespace {
/// One way to treat precedence, tried on a copy.
struct Candidate {
  Grammar G;
  Diagnostics Diags;
  LLOutcome Outcome = {};
  size_t NumConflicts = 0;
};
} // namespace

static Candidate tryLowering(const PassRegistry &Registry,
                             const PipelineOptions &Pipeline,
                             const Grammar &Input, StringRef Lowering,
                             const Diagnostics &Diags) {
  Candidate Result{Input, Diagnostics(Diags.sharedFile())};
  PassManager Passes(Registry, Pipeline, Result.G, Result.Diags);
  Result.Outcome.Succeeded = (!Input.hasPrecedence() || Passes.run(Lowering)) &&
                             Passes.run("remove-left-recursion,determinize");
  Result.Outcome.FoundDifference = Passes.foundDifference();
  Result.Outcome.LostPrecedence =
      llvm::count_if(Result.Diags.all(), [](const Diagnostic &D) {
        return D.Check == "precedence-dropped";
      });
  if (Result.Outcome.Succeeded)
    Result.NumConflicts = findLLConflicts(Passes.analyses()).size();
  return Result;
}

LLOutcome gramfold::makeLL(const PassRegistry &Registry,
                           const PipelineOptions &Pipeline,
                           const LLOptions &Options, Grammar &G,
                           Diagnostics &Diags) {
  PassManager Passes(Registry, Pipeline, G, Diags);
  if (!Passes.run("remove-useless<report>"))
    return {false, Passes.foundDifference()};
  // LL parsers recover in their own ways, and have no `error` token.
  size_t OldRules = G.numRules();
  if (SourceRange First =
          Options.KeepErrorRules ? SourceRange() : removeErrorRules(G);
      First.isValid())
    Diags.note(First, "error-rules",
               "left out " + counted(OldRules - G.numRules(), "rule") +
                   " with 'error'; --keep-error-rules keeps such rules");
  if (!Passes.run("remove-useless"))
    return {false, Passes.foundDifference()};

  // What was to be dropped is gone, and hooks that took its place must stay.
  PipelineOptions Later = Pipeline;
  Later.DropActions = Later.MarkReductions = false;
  // The longest match leaves a conflict for each level above a loose prefix
  // operator. Compiling it leaves none, but only where the ladder is short.
  constexpr size_t FewConflicts = 40;
  Candidate Best =
      tryLowering(Registry, Later, G, "lower-precedence<greedy>", Diags);
  if (G.hasPrecedence() && Best.NumConflicts > 0 &&
      Best.NumConflicts <= FewConflicts) {
    Candidate Exact =
        tryLowering(Registry, Later, G, "lower-precedence<ll>", Diags);
    if (Exact.Outcome.FoundDifference ||
        (Exact.Outcome.Succeeded && Exact.NumConflicts < Best.NumConflicts))
      Best = std::move(Exact);
  }

  size_t FirstMessage = Diags.all().size();
  Diags.take(Best.Diags);
  if (Best.Outcome.Succeeded) {
    Analyses Facts(Best.G);
    Best.Outcome.Decisions =
        classifyLLConflicts(Facts, Passes.analyses(), Options.MaxLookahead);
    for (const LLDecision &Decision : Best.Outcome.Decisions)
      reportLLDecision(Facts, Decision, Options.MaxLookahead, "ll1-conflict",
                       Diags);
    Diags.sortByPlace(FirstMessage);
    G = std::move(Best.G);
  }
  return std::move(Best.Outcome);
}
