//===- LL.cpp - gramfold ll -----------------------------------------------===//

#include "FormatOptions.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Transforms/LLPipeline.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
class LL : public Command {
public:
  ExitCode run() override;

private:
  GrammarOperand Path;
  InputOptions From;
  RewriteOptions Rewrite;
  FormatOptions Format;
  Option<bool> RequireLL1{"require-ll1", "Exit 1 if a conflict remains"};
  Option<bool> KeepErrorRules{"keep-error-rules",
                              "Keep the rules that use 'error'"};
  Option<unsigned> Lookahead{"lookahead",
                             "Try up to K tokens on each conflict (default: 3)",
                             cl::value_desc("K"), cl::init(3)};
};
} // namespace

ExitCode LL::run() {
  constexpr unsigned MaxLookahead = 32;
  if (Lookahead < 1 || Lookahead > MaxLookahead)
    return fail("--lookahead takes a number from 1 to " + Twine(MaxLookahead));
  PipelineOptions Options = Rewrite.pipeline();
  if (!Format.prepare(Options))
    return Failure;
  Input In(Path, From, {.ReadReferences = Format.needsReferences(Options)});
  if (!In)
    return Failure;

  PassRegistry Registry;
  LLOutcome Outcome = makeLL(Registry, Options, {KeepErrorRules, Lookahead},
                             In.grammar(), In.diags());
  if (!Outcome.Succeeded)
    return Outcome.FoundDifference ? Findings : Failure;

  Options.DropActions = Options.MarkReductions = false;
  PassManager Passes(Registry, Options, In.grammar(), In.diags());
  Format.Settings.MaxLookahead = Lookahead;
  // Without actions the output is not meant for Bison to run, and a conflict
  // that the longest match settles is Bison's shift/reduce conflict.
  Format.Settings.WarnOfConflicts =
      In.grammar().hasMarkers() &&
      (Outcome.Decisions.empty() ||
       llvm::any_of(Outcome.Decisions, [](const LLDecision &D) {
         return D.What != LLDecision::Kind::LongestMatch;
       }));
  if (ExitCode Result = Format.emit(In, Passes, Rewrite.Output, /*ForLL=*/true))
    return Result;

  In.flush();
  llvm::errs() << In.diags().file().name() << ": "
               << summarize(Outcome.Decisions, Lookahead);
  if (Outcome.LostPrecedence > 0)
    llvm::errs() << "; precedence is lost in "
                 << counted(Outcome.LostPrecedence, "place");
  llvm::errs() << '\n';
  bool IsLL1 = Outcome.Decisions.empty() && Outcome.LostPrecedence == 0;
  return RequireLL1 && !IsLL1 ? Findings : Success;
}

const CommandInfo tool::LLCommand{
    "ll", "Write the form nearest to LL(1), and say what still conflicts",
    "gramfold ll parser.y --emit=antlr4 -o Parser.g4", create<LL>};
