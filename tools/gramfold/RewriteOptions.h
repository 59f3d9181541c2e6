//===- RewriteOptions.h - Options of the rewriting commands -----*- C++ -*-===//

#ifndef GRAMFOLD_TOOLS_REWRITEOPTIONS_H
#define GRAMFOLD_TOOLS_REWRITEOPTIONS_H

#include "Input.h"
#include "Progress.h"
#include "gramfold/Transforms/PassManager.h"

namespace gramfold::tool {

struct RewriteOptions {
  OutputOption Output;
  Option<bool> Verify{"verify", "Look for a change in meaning after each pass"};
  Option<bool> DropActions{"drop-actions", "Leave the actions out"};
  Option<bool> DropPrecedence{"drop-precedence", "Leave the precedence out"};
  Option<unsigned> MaxRules{
      "max-rules",
      "Stop at N rules (default: 100000, or ten times the input's)",
      cl::value_desc("N")};

  PipelineOptions pipeline() const {
    PipelineOptions Options;
    Options.Verify = Verify;
    Options.DropActions = DropActions;
    Options.DropPrecedence = DropPrecedence;
    if (MaxRules.getNumOccurrences() > 0)
      Options.MaxRules = MaxRules;
    Options.OnProgress = setProgress;
    return Options;
  }
};

struct LineDirectivesOption : Option<bool> {
  LineDirectivesOption()
      : Shown("line-directives",
              "Make Bison and the compiler point at the input file") {}
};

/// The exit code after \p Passes has reported an error.
inline ExitCode stoppedBy(const PassManager &Passes) {
  return Passes.foundDifference() ? Findings : Failure;
}

/// The same for the result of a conversion.
template <typename T> ExitCode stoppedBy(const T &Result) {
  return Result.FoundDifference ? Findings : Failure;
}

} // namespace gramfold::tool

#endif // GRAMFOLD_TOOLS_REWRITEOPTIONS_H
