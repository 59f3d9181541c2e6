//===- Convert.cpp - From a grammar to a file, in one call ----------------===//

#include "gramfold/Convert/Convert.h"
#include "gramfold/Parser/ParserJudge.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Transforms/PortPipeline.h"

using namespace gramfold;

using Purpose = FormatInfo::Purpose;

PipelineOptions ConvertOptions::pipelineForFormat() const {
  PipelineOptions Result = Pipeline;
  Result.DropActions |= !Format->HasActions && !Hooks;
  Result.MarkReductions = Hooks;
  Result.ShowsPrecedenceTable =
      Format->Precedences == FormatInfo::Precedence::Shown;
  Result.WritesBison = Format->For == Purpose::Bison;
  return Result;
}

static bool checkHooks(const ConvertOptions &Options, const Grammar &G,
                       Diagnostics &Diags) {
  if (!Options.Hooks || G.hasMarkers())
    return true;
  Diags.error(
      {}, "hooks",
      "--hooks needs plain rules; expand the input with 'gramfold opt' first");
  return false;
}

/// Runs the passes without which the format cannot say the grammar.
static bool fitToFormat(const ConvertOptions &Options, PassManager &Passes,
                        const Grammar &G, Diagnostics &Diags) {
  const FormatInfo &Format = *Options.Format;
  if (Format.Precedences == FormatInfo::Precedence::Absent &&
      !Passes.compilePrecedence("the format " + quoted(Format.Name)))
    return false;
  if (!checkHooks(Options, G, Diags))
    return false;
  bool Folds = Format.TakesHooks ||
               (Options.Aim == ConvertOptions::Goal::LL && Format.HasGroups);
  return (!Folds || Passes.run("fold-ebnf<ll>")) &&
         (Format.HasGroups || Passes.makePlain());
}

/// A second opinion, from samples, on what the Bison writer proves.
static bool verifyParser(const Grammar &G, Diagnostics &Diags) {
  bison::ParserJudge Judge(G.sharedSource());
  std::optional<bison::WrongParse> Wrong =
      Judge.findWrongParse(*Judge.judge(G));
  if (Wrong)
    Diags.error({}, "verify", "the output's parser " + Wrong->describe());
  return !Wrong;
}

static Converted port(const PassRegistry &Registry,
                      const ConvertOptions &Options, Grammar &G,
                      Diagnostics &Diags) {
  PortTarget Target = Options.Format->For == Purpose::Climbing
                          ? PortTarget::ANTLR
                          : PortTarget::RecursiveDescent;
  PortOutcome Outcome = makePort(Registry, Options.pipelineForFormat(), Target,
                                 Options.LL.KeepErrorRules, G, Diags);
  if (!Outcome.Succeeded || !checkHooks(Options, G, Diags))
    return {std::nullopt, Outcome.FoundDifference};
  EmitOptions Settings = Options.Emit;
  Settings.IsPort = true;
  Settings.Floors = std::move(Outcome.Floors);
  Settings.Refusals = std::move(Outcome.Refusals);
  Settings.MaxLookahead = Options.LL.MaxLookahead;
  return {Options.Format->Emit(G, Diags, Settings)};
}

Converted gramfold::convert(const PassRegistry &Registry,
                            const ConvertOptions &Options, Grammar &G,
                            Diagnostics &Diags) {
  Converted Result;
  PipelineOptions Pipeline = Options.pipelineForFormat();
  EmitOptions Settings = Options.Emit;
  Settings.AllowNewConflicts = Pipeline.AllowNewConflicts;
  if (Options.Aim == ConvertOptions::Goal::Port)
    return port(Registry, Options, G, Diags);
  // The C writer gets to recursive descent by itself, and further.
  bool IsLL = Options.Aim == ConvertOptions::Goal::LL &&
              Options.Format->For != Purpose::Running;
  Settings.KeepsRecovery =
      Options.LL.KeepErrorRules || Options.Aim != ConvertOptions::Goal::LL;
  Settings.Verify = Pipeline.Verify;
  if (IsLL) {
    Result.LL = makeLL(Registry, Pipeline, Options.LL, G, Diags);
    Result.FoundDifference = Result.LL.FoundDifference;
    if (!Result.LL.Succeeded)
      return Result;
    // The generators' writers find out exactly which groups are lost.
    if (Options.Format->isPort())
      llvm::erase_if(Diags.all(), [](const Diagnostic &D) {
        return D.Check == "grouping-lost";
      });
    // What was to be dropped is gone, and hooks that took its place must stay.
    Pipeline.DropActions = Pipeline.MarkReductions = false;
    Settings.MaxLookahead = Options.LL.MaxLookahead;
    // An LL form without actions is not meant for Bison to run.
    Settings.WarnOfConflicts &= G.hasMarkers() || G.mustKeepParser();
  }

  std::vector<PassCall> Calls = Options.Passes;
  if (Options.Format->FoldsText)
    llvm::erase_if(Calls, [](const PassCall &Call) {
      return Call.Info->Name == "fold-ebnf";
    });
  PassManager Passes(Registry, Pipeline, G, Diags);
  if (Passes.run(Calls) && fitToFormat(Options, Passes, G, Diags)) {
    Settings.WarnOfConflicts &=
        IsLL || G.mustKeepParser() || !Passes.keptParser();
    Settings.IsParserKept = !IsLL && Passes.keptParser();
    Settings.WarnOfRecovery &= IsLL || !Passes.keptRecovery();
    if (Pipeline.OnProgress)
      Pipeline.OnProgress("writing " + Options.Format->Name);
    Result.Text = Options.Format->Emit(G, Diags, Settings);
  }
  Result.FoundDifference =
      Passes.foundDifference() || (!Result.Text && !Diags.all().empty() &&
                                   Diags.all().back().Check == "verify");
  Result.Records = Passes.records().vec();
  if (Result.Text && Pipeline.Verify && Pipeline.WritesBison &&
      G.mustKeepParser() && !G.isAsWritten() && !verifyParser(G, Diags)) {
    Result.FoundDifference = true;
    Result.Text.reset();
  }
  return Result;
}
