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
  std::optional<EmitOptions> Settings = In ? Selection.read(In) : std::nullopt;
  if (!Settings)
    return Failure;
  PipelineOptions Options = Rewrite.pipeline();
  Selection.prepare(In.grammar(), Options);
  PassRegistry Registry;
  PassManager Passes(Registry, Options, In.grammar(), In.diags());
  // Removing useless rules would expand the groups of EBNF input.
  if ((!In.grammar().hasGroups() && !Passes.run("remove-useless<report>")) ||
      !Passes.run(Selection.foldPass()))
    return stoppedBy(Passes);
  Emitted Text = emitEBNF(In.grammar(), In.diags(), *Settings);
  return Text ? write(Rewrite.Output, *Text) : Failure;
}

const CommandInfo tool::EBNFCommand{
    "ebnf", "Write readable EBNF, with recursion folded into loops",
    "gramfold ebnf parser.y -o parser.ebnf", create<EBNF>};
