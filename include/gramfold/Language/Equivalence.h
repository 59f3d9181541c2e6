//===- Equivalence.h - Looking for differences ------------------*- C++ -*-===//
//
// Equality of context-free languages is undecidable. These functions find
// differences; finding none proves nothing. The grammars that they compare must
// number their tokens alike.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LANGUAGE_EQUIVALENCE_H
#define GRAMFOLD_LANGUAGE_EQUIVALENCE_H

#include "gramfold/Analysis/Automaton.h"

namespace gramfold {

/// A string that one of two grammars accepts and the other does not.
struct Witness {
  Sentence Words;
  bool OnlyInFirst;
};

/// How hard to look.
struct SearchLimits {
  /// The prefixes to try in the search through all short strings.
  size_t Prefixes = 20000;
  /// Random sentences from each grammar, besides those that cover its rules.
  size_t RandomSentences = 300;
  uint64_t Seed = 1;
  /// Whether the empty string may be in one language alone.
  bool IgnoresEmpty = false;
};

/// What a search has covered.
struct SearchEffort {
  /// Every string up to this length was compared.
  size_t ExhaustiveLength = 0;
  /// Whether that was the whole of both languages.
  bool IsComplete = false;
  size_t Sentences = 0;
};

/// Compares the languages of the bare rules.
std::optional<Witness> findLanguageDifference(const FlatGrammar &First,
                                              const FlatGrammar &Second,
                                              const SearchLimits &Limits = {},
                                              SearchEffort *Effort = nullptr);

/// Input that tells parsers apart: sentences that cover the rules of \p A, that
/// nest its contested rules in each other, random ones, and near misses.
std::vector<Sentence> sampleInputs(const Automaton &A,
                                   const SearchLimits &Limits = {});

} // namespace gramfold

#endif // GRAMFOLD_LANGUAGE_EQUIVALENCE_H
