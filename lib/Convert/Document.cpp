//===- Document.cpp - A grammar for people to read ------------------------===//

#include "gramfold/Convert/Document.h"

using namespace gramfold;

static PipelineOptions pipelineForReading(PipelineOptions Pipeline) {
  Pipeline.DropActions = Pipeline.ShowsPrecedenceTable = true;
  return Pipeline;
}

static Pass foldForReading(const DocumentOptions &Options) {
  return passes::foldEBNF({.KeepsLookahead = Options.ShowsLL,
                           .IsForReading = !Options.ShowsLL,
                           .InlinesShortRules = Options.InlinesShortRules});
}

Converted gramfold::documentAsEBNF(const DocumentOptions &Options, Grammar &G,
                                   Diagnostics &Diags) {
  PassManager Passes(pipelineForReading(Options.Pipeline), G, Diags);
  // Removing useless rules would expand the groups of EBNF input.
  if ((!G.hasGroups() &&
       !Passes.run(passes::removeUseless({.Reports = true}))) ||
      !Passes.run(foldForReading(Options)))
    return {std::nullopt, Passes.foundDifference()};
  return {emitEBNF(G, Diags, Options.Emit)};
}

/// The nonterminal that is shown for the written rules around \p Place.
static SymbolId ownerOf(const Grammar &G, SourceRange Place) {
  for (const RuleBlock &Block : G.source().Blocks)
    if (Block.Range.contains(Place) && !G[Block.Lhs].IsRemoved)
      return Block.Lhs;
  return {};
}

static void markConflicts(const Grammar &G, Grammar Input,
                          PreparedReport &Report) {
  unsigned MaxLookahead = LLOptions().MaxLookahead;
  Input.dropActions();
  Analyses Old(Input);
  Analyses Facts(G);
  const FlatGrammar &F = Facts.flat();
  std::vector<LLDecision> Decisions =
      classifyLLConflicts(Facts, Old, MaxLookahead);
  for (const LLDecision &Decision : Decisions) {
    SymbolId Owner = F[Decision.Conflict.Rules.front()].Owner;
    Report.Content.Conflicts.emplace(Owner,
                                     F.termOf(Decision.Conflict.Nonterminal));
    reportLLDecision(Facts, Decision, MaxLookahead, "ll1-conflict",
                     *Report.Findings);
    Report.Content.Findings[Owner].push_back(&Report.Findings->all().back());
  }
  Report.Content.Summary = summarize(Decisions, MaxLookahead);
}

PreparedReport gramfold::prepareReport(const DocumentOptions &Options,
                                       const CheckSelection &Checks, Grammar &G,
                                       Diagnostics &Diags) {
  if (llvm::any_of(G.symbols(), [&](SymbolId Id) { return G[Id].IsUndefined; }))
    return {};
  PreparedReport Report{.Succeeded = true,
                        .Findings =
                            std::make_unique<Diagnostics>(Diags.sharedFile())};
  // What is wrong with an action does not keep the rules from being drawn.
  Diagnostics &Found = *Report.Findings;
  Found.take(Diags);
  if (!G.hasGroups())
    lint(G, Checks, Found);
  // An error that is no finding says that some checks could not run.
  for (const Diagnostic &D : Found.all())
    if (D.Level == Severity::Error && !isFinding(Checks.registry(), D))
      Diags.warning({}, D.Check,
                    "the report leaves out conflicts and the findings about "
                    "precedence: " +
                        D.Message);

  PipelineOptions Pipeline = pipelineForReading(Options.Pipeline);
  std::optional<Grammar> Written;
  if (Options.ShowsLL) {
    Written = G;
    Diagnostics Said(Diags.sharedFile());
    // The conflicts are reported later, for the rules as they are drawn.
    LLOutcome Outcome = makeLL(Pipeline, {.WarnsOfConflicts = false}, G, Said);
    (Outcome.Succeeded ? Found : Diags).take(Said);
    if (!Outcome.Succeeded)
      return {false, Outcome.FoundDifference};
  }
  PassManager Passes(Pipeline, G, Diags);
  if (!Passes.run(foldForReading(Options)))
    return {false, Passes.foundDifference()};
  for (const Diagnostic &D : Found.all())
    Report.Content.Findings[ownerOf(G, D.Range)].push_back(&D);
  if (Written)
    markConflicts(G, std::move(*Written), Report);
  return Report;
}
