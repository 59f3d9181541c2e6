//===- Generate.h - Sentences for people and tests --------------*- C++ -*-===//
//
// Where precedence decides anything, these give only what Bison's parser takes.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LANGUAGE_GENERATE_H
#define GRAMFOLD_LANGUAGE_GENERATE_H

#include "gramfold/Analysis/Analyses.h"

namespace gramfold {

/// The first \p Count sentences by length, or all there are.
std::vector<Sentence> shortestSentences(Analyses &Facts, size_t Count);

/// \p Count sentences of up to about \p Length tokens.
std::vector<Sentence> randomSentences(Analyses &Facts, size_t Count,
                                      size_t Length, uint64_t Seed);

struct Coverage {
  std::vector<Sentence> Sentences;
  /// The useful rules that no sentence was found for.
  std::vector<RuleId> Missed;
};

/// A small set of sentences that together use every rule.
Coverage coverRules(Analyses &Facts);

} // namespace gramfold

#endif // GRAMFOLD_LANGUAGE_GENERATE_H
