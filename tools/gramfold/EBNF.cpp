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
    "ebnf", "Write readable EBNF, with recursion folded into loops",
    "gramfold ebnf parser.y -o parser.ebnf", create<EBNF>};
