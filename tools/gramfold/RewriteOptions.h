//===- RewriteOptions.h - Options of the rewriting commands -----*- C++ -*-===//

#ifndef GRAMFOLD_TOOLS_REWRITEOPTIONS_H
#define GRAMFOLD_TOOLS_REWRITEOPTIONS_H

#include "Input.h"
#include "Progress.h"
#include "gramfold/Transforms/PassManager.h"

namespace gramfold::tool {

struct RewriteOptions {
  OutputOption Output;
  Option<bool> Verify{Section::Rewriting, "verify",
                      "After each pass, try the grammar on sample inputs, and "
                      "exit 1 if its meaning changed"};
  Option<bool> DropActions{
      Section::Rewriting, "drop-actions",
      "Remove the actions, which allows rewrites that could not keep them"};
  Option<bool> DropPrecedence{Section::Rewriting, "drop-precedence",
                              "Remove %left, %right, %nonassoc and %prec, even "
                              "if the grammar is then ambiguous"};
  Option<unsigned> MaxRules{Section::Rewriting, "max-rules",
                            "Stop with an error if the grammar grows past N "
                            "rules (default: 100000, or ten times the input's)",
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
      : Shown(Section::Output, "line-directives",
              "Write #line, so that messages of Bison and the compiler point "
              "at the input file") {}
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
