//===- LLPipeline.h - The way to LL(1) --------------------------*- C++ -*-===//

#ifndef GRAMFOLD_CONVERT_LLPIPELINE_H
#define GRAMFOLD_CONVERT_LLPIPELINE_H

#include "gramfold/Analysis/LLReport.h"
#include "gramfold/Transforms/PassManager.h"

namespace gramfold {

struct LLOptions {
  bool KeepErrorRules = false;
  /// The most tokens of lookahead to try for a conflict that remains.
  unsigned MaxLookahead = 3;
  /// Whether to leave conflicts that the longest match settles, where removing
  /// them would take operator rules apart and so change the parse trees.
  bool PrefersGrouping = false;
  /// Whether to warn where the trees may change.
  bool WarnsOfGrouping = true;
  /// Whether to warn of each conflict that remains.
  bool WarnsOfConflicts = true;
};

struct LLOutcome {
  bool Succeeded = false;
  /// Whether the error was a difference that verification found.
  bool FoundDifference = false;
  /// The conflicts that remain, in terms of a FlatGrammar of the result.
  std::vector<LLDecision> Decisions;
  /// The number of places where precedence could not be compiled.
  size_t LostPrecedence = 0;

  bool isLL1() const { return Decisions.empty() && LostPrecedence == 0; }
};

/// Removes the plain rules that use `error`, and returns the place of the
/// first.
SourceRange removeErrorRules(Grammar &G);

/// Removes what is useless and, unless they are to be kept, those rules, and
/// says so. Returns false after an error.
bool leaveOutRecovery(PassManager &Passes, Grammar &G, bool KeepErrorRules,
                      Diagnostics &Diags);

/// Rewrites \p G into the form nearest to LL(1), without precedence, and warns
/// of each conflict that remains.
LLOutcome makeLL(const PipelineOptions &Pipeline, const LLOptions &Options,
                 Grammar &G, Diagnostics &Diags);
/// Its form in released programs.
inline LLOutcome makeLL(const PassRegistry &, const PipelineOptions &Pipeline,
                        const LLOptions &Options, Grammar &G,
                        Diagnostics &Diags) {
  return makeLL(Pipeline, Options, G, Diags);
}

} // namespace gramfold

#endif // GRAMFOLD_CONVERT_LLPIPELINE_H
