//===- Convert.cpp - From a grammar to a file, in one call ----------------===//
//
// Conversion::run lists the steps. Each does nothing where the goal or the
// format has no need of it.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Convert/Convert.h"
#include "gramfold/Convert/PortPipeline.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Target/Bison/ParserChecker.h"
#include "gramfold/Target/Bison/Writer.h"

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

namespace {
/// Each step returns false after reporting an error.
class Conversion {
public:
  Conversion(const ConvertOptions &Options, Grammar &G, Diagnostics &Diags)
      : Options(Options), Format(*Options.Format), G(G), Diags(Diags),
        Pipeline(Options.pipelineForFormat()), Writing(Options.Emit) {}

  Converted run() {
    bool Succeeded = Options.Aim == Goal::Port
                         ? port() && checkHooks() && write()
                         : approachLL1() && runPasses() && lowerPrecedence() &&
                               checkHooks() && fitGroups() && write() &&
                               verifyParser();
    if (!Succeeded)
      Result.Text.reset();
    if (Passes) {
      Result.FoundDifference |= Passes->foundDifference();
      Result.Records = Passes->records().vec();
    }
    return std::move(Result);
  }

private:
  using Goal = ConvertOptions::Goal;

  bool port();
  bool approachLL1();
  bool runPasses();
  bool lowerPrecedence();
  bool checkHooks();
  bool fitGroups();
  bool write();
  bool verifyParser();

  const ConvertOptions &Options;
  const FormatInfo &Format;
  Grammar &G;
  Diagnostics &Diags;
  PipelineOptions Pipeline;
  EmitOptions Writing;
  std::optional<PassManager> Passes;
  RewriteResult Rewritten;
  Converted Result;
};
} // namespace

bool Conversion::port() {
  PortOutcome Outcome =
      makePort(Pipeline,
               Format.For == Purpose::Climbing ? PortTarget::ANTLR
                                               : PortTarget::RecursiveDescent,
               Options.LL.KeepErrorRules, G, Diags);
  Result.FoundDifference = Outcome.FoundDifference;
  Rewritten.Port = {std::move(Outcome.Floors), std::move(Outcome.Refusals),
                    std::move(Outcome.Doubts)};
  return Outcome.Succeeded;
}

bool Conversion::approachLL1() {
  // A parser's writer gets to recursive descent by itself, and further.
  if (Options.Aim != Goal::LL || Format.For == Purpose::Running)
    return true;
  LLOptions Wanted = Options.LL;
  // The generators' writers find out exactly which groups are lost.
  Wanted.WarnsOfGrouping &= !Format.isPort();
  Result.LL = makeLL(Pipeline, Wanted, G, Diags);
  Result.FoundDifference = Result.LL.FoundDifference;
  Pipeline = Pipeline.forLaterPasses();
  // An LL form without actions is not meant for Bison to run.
  Writing.WarnOfConflicts &= G.hasMarkers() || G.mustKeepParser();
  return Result.LL.Succeeded;
}

bool Conversion::runPasses() {
  Passes.emplace(Pipeline, G, Diags);
  return llvm::all_of(Options.Passes, [&](const PassCall &Call) {
    Pass Step = Call.pass();
    return (Format.FoldsText && Step.Traits.MakesGroups) || Passes->run(Step);
  });
}

bool Conversion::lowerPrecedence() {
  return Format.Precedences != FormatInfo::Precedence::Absent ||
         Passes->compilePrecedence("the format " + quoted(Format.Name));
}

bool Conversion::checkHooks() {
  if (!Options.Hooks || G.hasMarkers())
    return true;
  Diags.error({}, "hooks",
              "--hooks needs rules without ?, * or +; 'gramfold opt' writes "
              "the grammar that way");
  return false;
}

bool Conversion::fitGroups() {
  if (!Format.HasGroups)
    return Passes->makePlain();
  return (!Format.TakesHooks && Options.Aim != Goal::LL) ||
         Passes->run(passes::foldEBNF({.KeepsLookahead = true}));
}

bool Conversion::write() {
  Writing.AllowNewConflicts = Pipeline.AllowNewConflicts;
  Writing.Verify = Pipeline.Verify;
  Writing.KeepsRecovery = Options.LL.KeepErrorRules || Options.Aim != Goal::LL;
  if (Options.Aim != Goal::RunPasses) {
    Writing.MaxLookahead = Options.LL.MaxLookahead;
  } else {
    Rewritten.IsParserProven = Passes->keptParser();
    Writing.WarnOfConflicts &= G.mustKeepParser() || !Passes->keptParser();
    Writing.WarnOfRecovery &= !Passes->keptRecovery();
  }
  if (Pipeline.OnProgress)
    Pipeline.OnProgress("writing " + Format.Name);
  Output Written =
      writeFormat(Format, {G, Diags, Writing, std::move(Rewritten),
                           Options.AllowsSideFiles || Writing.SideFiles});
  Result.Text = std::move(Written.Text);
  Result.Path = std::move(Written.Path);
  Result.SideFiles = std::move(Written.SideFiles);
  Result.FoundDifference = Written.FoundDifference;
  for (const auto &[Path, Text] : Result.SideFiles)
    if (Writing.SideFiles)
      (*Writing.SideFiles)[Path] = Text;
  return Result.Text.has_value();
}

/// A second opinion, from samples, on what the Bison writer proves.
bool Conversion::verifyParser() {
  if (!Pipeline.Verify || !Pipeline.WritesBison || !G.mustKeepParser() ||
      G.isAsWritten())
    return true;
  bison::ParserChecker Checker(G.sharedSource());
  std::optional<bison::WrongParse> Wrong =
      Checker.findWrongParse(*Checker.check(G));
  if (Wrong)
    Diags.error({}, "verify", "the output's parser " + Wrong->describe());
  Result.FoundDifference = Wrong.has_value();
  return !Wrong;
}

Converted gramfold::convert(const ConvertOptions &Options, Grammar &G,
                            Diagnostics &Diags) {
  return Conversion(Options, G, Diags).run();
}

Converted gramfold::clean(const CleanOptions &Options, Grammar &G,
                          Diagnostics &Diags) {
  PassManager Passes(Options.Pipeline, G, Diags);
  if (!Passes.run(passes::removeUseless(
          {.RemovesTokens = Options.RemovesTokens, .Reports = true})))
    return {std::nullopt, Passes.foundDifference()};
  return {bison::write(
      G, Diags,
      {.LineDirectives = Options.LineDirectives,
       .KeepsShorthand = !Options.Expands && !Options.LineDirectives})};
}
