//===- LLSearch.h - Trying several ways to LL(1) ----------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_CONVERT_LLSEARCH_H
#define GRAMFOLD_LIB_CONVERT_LLSEARCH_H

#include "gramfold/Convert/LLPipeline.h"
#include "gramfold/Transforms/Passes.h"

namespace gramfold::ll {

/// One way to the result, tried on a copy.
struct Candidate {
  Grammar G;
  Diagnostics Diags;
  LLOutcome Outcome = {};
  size_t NumConflicts = 0;
  /// Whether each conflict is one between going on and ending.
  bool IsGreedy = false;
  /// The precedence that the rules leave to the longest match.
  passes::LeftChoices Left = {};
  /// The written nonterminals behind the conflicts.
  std::vector<SymbolId> WithConflicts = {};

  bool isLL1() const {
    return Outcome.Succeeded && NumConflicts == 0 &&
           Outcome.LostPrecedence == 0;
  }
};

/// Lowers precedence, removes left recursion and determinizes the grammar of
/// \p Input, with as few conflicts as can be found. \p Diags gives the file.
Candidate findBestWay(const PipelineOptions &Pipeline, const LLOptions &Wanted,
                      Analyses &Input, const Diagnostics &Diags);

} // namespace gramfold::ll

#endif // GRAMFOLD_LIB_CONVERT_LLSEARCH_H
