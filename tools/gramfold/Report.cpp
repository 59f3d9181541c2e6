//===- Report.cpp - gramfold report ---------------------------------------===//

#include "gramfold/Emit/Report.h"
#include "SelectionOptions.h"
#include "gramfold/Lint/Config.h"
#include "gramfold/Transforms/LLPipeline.h"
#include "llvm/Support/FileSystem.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
class Report : public Command {
public:
  ExitCode run() override;

private:
  bool findMistakes(const Grammar &G, Diagnostics &Found) const;
  ExitCode writeOutput(const Grammar &G, const ReportContent &Content,
                       const EmitOptions &Settings) const;

  GrammarOperand Path;
  InputOptions From;
  RewriteOptions Rewrite;
  SelectionOptions Selection;
  Option<bool> LL{"ll",
                  "Show the LL form, and mark the decisions that conflict"};
  Option<std::string> Folder{
      "svg-dir", "Write one SVG file a rule, and index.md, into FOLDER",
      cl::value_desc("FOLDER")};
};
} // namespace

/// Lints as `gramfold lint` would, but for the baseline.
bool Report::findMistakes(const Grammar &G, Diagnostics &Found) const {
  CheckRegistry Registry;
  std::optional<LintConfig> Config(Registry);
  if (std::string File = LintConfig::findFor(Path); !File.empty())
    readSettings(Config, File);
  if (Config && !G.hasGroups())
    lint(G, Config->Checks, Found);
  return Config.has_value();
}

/// The nonterminal that is shown for the written rules around \p Place.
static SymbolId ownerOf(const Grammar &G, SourceRange Place) {
  for (const RuleBlock &Block : G.source().Blocks)
    if (Block.Range.contains(Place) && !G[Block.Lhs].IsRemoved)
      return Block.Lhs;
  return {};
}

static void markConflicts(const Grammar &G, Grammar Input, Diagnostics &Found,
                          ReportContent &Content) {
  constexpr unsigned MaxLookahead = 3;
  Input.dropActions();
  Analyses Old(Input);
  Analyses Facts(G);
  const FlatGrammar &F = Facts.flat();
  std::vector<LLDecision> Decisions =
      classifyLLConflicts(Facts, Old, MaxLookahead);
  for (const LLDecision &Decision : Decisions) {
    SymbolId Owner = F[Decision.Conflict.Rules.front()].Owner;
    Content.Conflicts.emplace(Owner, F.termOf(Decision.Conflict.Nonterminal));
    reportLLDecision(Facts, Decision, MaxLookahead, "ll1-conflict", Found);
    Content.Findings[Owner].push_back(&Found.all().back());
  }
  Content.Summary = summarize(Decisions, MaxLookahead);
}

ExitCode Report::writeOutput(const Grammar &G, const ReportContent &Content,
                             const EmitOptions &Settings) const {
  if (!Folder.empty()) {
    if (std::error_code Failed = llvm::sys::fs::create_directories(Folder))
      return fail("cannot create '" + Folder + "': " + Failed.message());
    for (const auto &[Name, Text] : reportAsFiles(G, Content, Settings))
      if (write(Folder + "/" + Name, Text) != Success)
        return Failure;
    if (Rewrite.Output.getNumOccurrences() == 0)
      return Success;
  }
  return write(Rewrite.Output, reportAsPage(G, Content, Settings));
}

ExitCode Report::run() {
  Input In(Path, From, {.KeepGoing = true});
  std::optional<EmitOptions> Settings = In ? Selection.read(In) : std::nullopt;
  if (!Settings || llvm::any_of(In.diags().all(), [](const Diagnostic &D) {
        return D.Check == "undefined-symbol";
      }))
    return Failure;
  // What is wrong with an action does not keep the rules from being drawn.
  Grammar &G = In.grammar();
  Diagnostics Found(In.diags().sharedFile());
  Found.take(In.diags());
  if (!findMistakes(G, Found))
    return Failure;
  for (const Diagnostic &D : Found.all())
    if (D.Check == "limit")
      In.diags().warning({}, D.Check,
                         "the report leaves out conflicts and the findings "
                         "about precedence: " +
                             D.Message);

  PipelineOptions Options = Rewrite.pipeline();
  Selection.prepare(G, Options);
  PassRegistry Registry;
  Grammar Written = G;
  if (LL) {
    Diagnostics Said(In.diags().sharedFile());
    LLOutcome Outcome = makeLL(Registry, Options, {}, G, Said);
    llvm::erase_if(Said.all(), [](const Diagnostic &D) {
      return D.Check == "ll1-conflict";
    });
    (Outcome.Succeeded ? Found : In.diags()).take(Said);
    if (!Outcome.Succeeded)
      return Outcome.FoundDifference ? Findings : Failure;
  }
  PassManager Passes(Registry, Options, G, In.diags());
  if (!Passes.run(Selection.foldPass(LL)))
    return stoppedBy(Passes);

  ReportContent Content;
  for (const Diagnostic &D : Found.all())
    Content.Findings[ownerOf(G, D.Range)].push_back(&D);
  if (LL)
    markConflicts(G, std::move(Written), Found, Content);
  return writeOutput(G, Content, *Settings);
}

const CommandInfo tool::ReportCommand{"report", "Draw railroad diagrams",
                                      "gramfold report parser.y -o parser.html",
                                      create<Report>};
