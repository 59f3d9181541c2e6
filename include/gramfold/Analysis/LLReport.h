//===- LLReport.h - Telling users what is not LL(1) -------------*- C++ -*-===//

#ifndef GRAMFOLD_ANALYSIS_LLREPORT_H
#define GRAMFOLD_ANALYSIS_LLREPORT_H

#include "gramfold/Analysis/LLConflicts.h"
#include "gramfold/Support/Diagnostics.h"

namespace gramfold {

/// A conflict, and what would settle it.
struct LLDecision {
  enum class Kind {
    /// Going on is right, since that is what Bison's parser does.
    LongestMatch,
    NeedsTokens,
    NeedsMore,
  };

  LLConflict Conflict;
  Kind What;
  /// For NeedsTokens, how many.
  unsigned Tokens = 0;
};

/// Classifies the conflicts of the grammar of \p Facts, which was made from the
/// grammar of \p Input.
std::vector<LLDecision> classifyLLConflicts(Analyses &Facts, Analyses &Input,
                                            unsigned MaxLookahead);

/// Reports \p Decision at the user's own rules, with an input that reaches it.
void reportLLDecision(Analyses &Facts, const LLDecision &Decision,
                      unsigned MaxLookahead, StringRef Check,
                      Diagnostics &Diags);

/// "3 conflicts remain: 1 settled by longest match, ...", or that none does.
std::string summarize(ArrayRef<LLDecision> Decisions, unsigned MaxLookahead);

} // namespace gramfold

#endif // GRAMFOLD_ANALYSIS_LLREPORT_H
