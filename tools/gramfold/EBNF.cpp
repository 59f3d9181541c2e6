//===- EBNF.cpp - gramfold ebnf -------------------------------------------===//

#include "SelectionOptions.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
class EBNF : public Command {
public:
  ExitCode run() override;

private:
  GrammarOperand Path;
  InputOptions From;
  RewriteOptions Rewrite;
  SelectionOptions Selection;
};
} // namespace

ExitCode EBNF::run() {
  Input In(Path, From, {.ReadReferences = false});
  std::optional<DocumentOptions> Options = Selection.read(In, Rewrite);
  if (!Options)
    return Failure;
  Converted Result = documentAsEBNF(*Options, In.grammar(), In.diags());
  return Result.Text ? write(Rewrite.Output, *Result.Text) : stoppedBy(Result);
}

const CommandInfo tool::EBNFCommand{
    "ebnf",
    "Write readable EBNF, for documentation",
    "GRAMMAR",
    "Writes the grammar as W3C EBNF without its actions. Recursive lists "
    "become x* and x+, and empty rules become x?.",
    "# With the tokens as the scanner defines them.\n"
    "gramfold ebnf parser.y --lexer scan.l -o parser.ebnf",
    create<EBNF>};
