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
  Option<bool> RequireLL1{"require-ll1", "Exit 1 unless the result is LL(1)"};
  Option<bool> KeepErrorRules{"keep-error-rules",
                              "Keep the rules that use Bison's 'error' token, "
                              "which are otherwise left out"};
  Option<unsigned> Lookahead{
      "lookahead",
      "For each conflict that remains, find out whether up to K tokens of "
      "lookahead decide it (default: 3)",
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
  bool WritesParser = Info.For == FormatInfo::Purpose::Running;
  if (WritesParser && RequireLL1)
    return fail("--require-ll1 cannot be combined with --emit=c or c++, which "
                "write no grammar");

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
  if (WritesParser)
    return Success;
  llvm::errs() << In.diags().file().name() << ": "
               << summarize(Outcome.Decisions, Lookahead);
  if (Outcome.LostPrecedence > 0)
    llvm::errs() << "; precedence is lost in "
                 << counted(Outcome.LostPrecedence, "place");
  llvm::errs() << '\n';

  return RequireLL1 && !Outcome.isLL1() ? Findings : Success;
}

const CommandInfo tool::LLCommand{
    "ll",
    "Make a grammar LL(1), or write a recursive-descent parser",
    "GRAMMAR",
    "Removes left recursion, precedence declarations and common prefixes, and "
    "reports each LL(1) conflict that remains. With --emit=c or c++ it writes "
    "a "
    "recursive-descent parser instead, which replaces the one that Bison would "
    "write.",
    "# See the LL(1) form.\n"
    "gramfold ll parser.y --emit=ebnf\n"
    "# A parser that needs no Bison.\n"
    "gramfold ll parser.y --emit=c --keep-error-rules -o parser.c",
    create<LL>};
