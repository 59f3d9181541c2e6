//===- EBNF.cpp - gramfold ebnf -------------------------------------------===//

#include "RewriteOptions.h"
#include "gramfold/Emit/Emit.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
class EBNF : public Command {
public:
  ExitCode run() override {
    Input In(Path, {.ReadReferences = false});
    if (!In)
      return Failure;
    PipelineOptions Options = Rewrite.pipeline();
    Options.DropActions = Options.ShowsPrecedenceTable = true;
    PassRegistry Registry;
    PassManager Passes(Registry, Options, In.grammar(), In.diags());
    if (!Passes.run("remove-useless<report>,fold-ebnf"))
      return stoppedBy(Passes);
    Emitted Text = emitEBNF(In.grammar(), In.diags());
    return Text ? write(Rewrite.Output, *Text) : Failure;
  }

private:
  GrammarOperand Path;
  RewriteOptions Rewrite;
};
} // namespace

const CommandInfo tool::EBNFCommand{
    "ebnf", "Write readable EBNF, with recursion folded into loops",
    "gramfold ebnf parser.y -o parser.ebnf", create<EBNF>};
