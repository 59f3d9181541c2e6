//===- PortPipeline.h - The least change for a generator --------*- C++ -*-===//

#ifndef GRAMFOLD_CONVERT_PORTPIPELINE_H
#define GRAMFOLD_CONVERT_PORTPIPELINE_H

#include "gramfold/Target/Generators/PortLayout.h"
#include "gramfold/Transforms/PassManager.h"

namespace gramfold {

enum class PortTarget {
  /// Takes direct left recursion, and ranks it by the order of alternatives.
  ANTLR,
  /// JavaCC and Coco/R, which take no left recursion.
  RecursiveDescent,
};

struct PortOutcome {
  bool Succeeded = false;
  /// Whether the error was a difference that verification found.
  bool FoundDifference = false;
  /// The parts of a generators::PortLayout.
  std::map<SymbolId, unsigned> Floors = {};
  std::map<SymbolId, std::vector<SymbolId>> Refusals = {};
  std::vector<generators::DoubtfulChoice> Doubts = {};
};

/// Rewrites \p G no more than \p Target needs, and leaves no precedence. For
/// ANTLR, a binary rule that groups to the right is the only kind with a Prec.
PortOutcome makePort(const PipelineOptions &Pipeline, PortTarget Target,
                     bool KeepErrorRules, Grammar &G, Diagnostics &Diags);
/// Its form in released programs.
inline PortOutcome makePort(const PassRegistry &,
                            const PipelineOptions &Pipeline, PortTarget Target,
                            bool KeepErrorRules, Grammar &G,
                            Diagnostics &Diags) {
  return makePort(Pipeline, Target, KeepErrorRules, G, Diags);
}

} // namespace gramfold

#endif // GRAMFOLD_CONVERT_PORTPIPELINE_H
