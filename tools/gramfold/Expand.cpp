//===- Expand.cpp - gramfold expand ---------------------------------------===//

#include "RewriteOptions.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
class Expand : public Command {
public:
  ExitCode run() override;

private:
  GrammarOperand Path;
  InputOptions From;
  OutputOption Output;
  LineDirectivesOption LineDirectives;
};
} // namespace

ExitCode Expand::run() {
  Input In(Path, From);
  if (!In || !In.makePlain())
    return Failure;
  Emitted Plain =
      emitBison(In.grammar(), In.diags(), {.LineDirectives = LineDirectives});
  return Plain ? write(Output, *Plain) : Failure;
}

const CommandInfo tool::ExpandCommand{
    "expand",
    "Turn x?, x*, groups and %rule into plain Bison",
    "GRAMMAR",
    "Lets you write x?, x*, x+, groups in parentheses and rules with "
    "parameters in a .y file, and writes the plain file that Bison needs.",
    "# In a build, before Bison runs.\n"
    "gramfold expand parser.y --line-directives -o plain.y",
    create<Expand>};
