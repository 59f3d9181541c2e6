//===- Proof.h - Proving two parsers alike ----------------------*- C++ -*-===//
//
// Note [Proving parsers alike]
// Passes keep the interleavings of tokens and markers that the rules derive
// (Note [Markers]). A parser follows exactly those in which no step loses a
// conflict. So two parsers are alike if, up to each token that is shifted,
// either both or neither have lost a step on that token.
//
// The new rules are walked from the top, with the new parser's state and the
// top of the old parser's stack. Each point knows for which next tokens both
// parsers are still going, and for which only one is. A nonterminal is walked
// once for each such context, so the walk ends. It errs on the side of caution:
// a token that only one parser shifts counts, even if no sentence can be
// finished there.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_TARGET_BISON_PLAN_PROOF_H
#define GRAMFOLD_LIB_TARGET_BISON_PLAN_PROOF_H

#include "gramfold/Analysis/Automaton.h"
#include "gramfold/Target/Bison/ParserPlan.h"

namespace gramfold::bison {

/// A place where the new parser may part from the old.
struct Divergence {
  StateId State;
  TokenId Token;
  /// The rule of the new parser that it is in.
  RuleId Rule;
};

/// Empty if \p New, the parser of \p Plan, makes the reductions of \p Old on
/// all input. \p Old is the parser of the source, with markers. Nothing if
/// finding out takes too long.
std::optional<std::vector<Divergence>> findDivergences(const Automaton &Old,
                                                       const ParserPlan &Plan,
                                                       const Automaton &New);

} // namespace gramfold::bison

#endif // GRAMFOLD_LIB_TARGET_BISON_PLAN_PROOF_H
