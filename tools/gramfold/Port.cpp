//===- Port.cpp - gramfold port -------------------------------------------===//

#include "FormatOptions.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
class Port : public Command {
public:
  ExitCode run() override;

private:
  GrammarOperand Path;
  InputOptions From;
  RewriteOptions Rewrite;
  FormatOptions Format{{"antlr4", "javacc", "coco"}};
  Option<bool> KeepErrorRules{"keep-error-rules",
                              "Keep the rules that use Bison's 'error' token, "
                              "which are otherwise left out"};
};
} // namespace

ExitCode Port::run() {
  std::optional<ConvertOptions> Options = Format.read(Rewrite);
  if (!Options)
    return Failure;
  Options->Aim = ConvertOptions::Goal::Port;
  Options->LL.KeepErrorRules = KeepErrorRules;
  Input In(Path, From, {.ReadReferences = false});
  Converted Result;
  return In ? Format.write(*Options, In, Result) : Failure;
}

const CommandInfo tool::PortCommand{
    "port",
    "Port a grammar to ANTLR, JavaCC or Coco/R",
    "GRAMMAR",
    "Writes the grammar for another parser generator, and changes the rules no "
    "more than that generator needs. Names and comments stay; actions are left "
    "out.",
    "# An ANTLR grammar with its lexer.\n"
    "gramfold port parser.y --lexer scan.l -o Parser.g4",
    create<Port>};
