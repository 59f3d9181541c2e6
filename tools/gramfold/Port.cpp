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
                              "Keep the rules that use 'error'"};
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
    "port", "Port a grammar to ANTLR, JavaCC or Coco/R with the least change",
    "gramfold port parser.y --lexer scan.l -o Parser.g4", create<Port>};
