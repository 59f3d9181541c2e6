//===- LL.cpp - gramfold ll -----------------------------------------------===//

#include "FormatOptions.h"
#include "gramfold/Convert/LLPipeline.h"
#include "gramfold/Support/Text.h"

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
  std::optional<ConvertOptions> Options = Format.read(Rewrite);
  if (!Options)
    return Failure;
  Options->Aim = ConvertOptions::Goal::LL;
  const FormatInfo &Info = *Options->Format;
  bool WritesC = Info.For == FormatInfo::Purpose::Running;
  if (WritesC && RequireLL1)
    return fail("--require-ll1 is about a grammar, not about --emit=c");

  Options->LL = {KeepErrorRules, Lookahead,
                 Options->showsTrees() && !RequireLL1};
  Input In(Path, From, {.ReadReferences = Options->needsReferences()});
  if (!In)
    return Failure;
  Converted Result;
  if (ExitCode Code = Format.write(*Options, In, Result))
    return Code;

  const LLOutcome &Outcome = Result.LL;
  In.flush();
  if (WritesC) {
    llvm::errs() << In.diags().file().name() << ": the parser "
                 << (KeepErrorRules
                         ? "recovers by the grammar's error rules, if any\n"
                         : "stops at the first error\n");
    return Success;
  }
  llvm::errs() << In.diags().file().name() << ": "
               << summarize(Outcome.Decisions, Lookahead);
  if (Outcome.LostPrecedence > 0)
    llvm::errs() << "; precedence is lost in "
                 << counted(Outcome.LostPrecedence, "place");
  llvm::errs() << '\n';

  return RequireLL1 && !Outcome.isLL1() ? Findings : Success;
}

const CommandInfo tool::LLCommand{
    "ll", "Write the form nearest to LL(1), and say what still conflicts",
    "gramfold ll parser.y --emit=antlr4 -o Parser.g4", create<LL>};
