//===- PortPipeline.h - The least change for a generator --------*- C++ -*-===//

#ifndef GRAMFOLD_TRANSFORMS_PORTPIPELINE_H
#define GRAMFOLD_TRANSFORMS_PORTPIPELINE_H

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
  /// For ANTLR, the nonterminals that stand for the only symbol of their only
  /// rule, at a precedence; see Note [Operator tables in ANTLR].
  std::map<SymbolId, unsigned> Floors = {};
  /// For the others, the empty nonterminals that must reject the input if one
  /// of these tokens is next.
  std::map<SymbolId, std::vector<SymbolId>> Refusals = {};
};

/// Rewrites \p G no more than \p Target needs, and leaves no precedence. For
/// ANTLR, a binary rule that groups to the right is the only kind with a Prec.
PortOutcome makePort(const PassRegistry &Registry,
                     const PipelineOptions &Pipeline, PortTarget Target,
                     bool KeepErrorRules, Grammar &G, Diagnostics &Diags);

} // namespace gramfold

#endif // GRAMFOLD_TRANSFORMS_PORTPIPELINE_H
