//===- Analyze.cpp - gramfold analyze -------------------------------------===//

#include "Command.h"
#include "gramfold/Analysis/Analyses.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
class Analyze : public Command {
public:
  ExitCode run() override {
    Input In(Path, {.ReadReferences = false});
    if (!In)
      return Failure;
    Analyses Facts(In.grammar());
    const Automaton &A = Facts.automaton();
    llvm::outs() << A.numReportedStates() << " " << A.conflicts().ShiftReduce
                 << " " << A.conflicts().ReduceReduce << "\n";
    return Success;
  }

private:
  GrammarOperand Path;
};
} // namespace

const CommandInfo tool::AnalyzeCommand{
    "analyze", "Show sets, tables and what kind of grammar it is",
    "gramfold analyze parser.y --json", create<Analyze>};
