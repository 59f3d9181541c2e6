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
/// \p Takes, if given, is asked about each sentence that would be of use.
Coverage coverRules(Analyses &Facts,
                    function_ref<bool(const Sentence &)> Takes = nullptr);

} // namespace gramfold

#endif // GRAMFOLD_LANGUAGE_GENERATE_H
