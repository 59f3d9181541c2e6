//===- Classify.h - What kind of grammar it is ------------------*- C++ -*-===//

#ifndef GRAMFOLD_ANALYSIS_CLASSIFY_H
#define GRAMFOLD_ANALYSIS_CLASSIFY_H

#include "gramfold/Analysis/Analyses.h"

namespace gramfold {

/// The length of the longest sentence, or nothing if there is no bound. Lengths
/// past 2^32 are given as that.
std::optional<uint64_t> longestSentence(Analyses &Facts);

/// How a set of mutually recursive nonterminals recurs.
struct Recursion {
  std::vector<SymbolId> Members;
  /// Whether a token can come before, or after, a member inside another.
  bool HasBefore = false;
  bool HasAfter = false;

  /// Without such recursion, the language is regular.
  bool isSelfEmbedding() const { return HasBefore && HasAfter; }
};

/// The recursion among the useful rules, each set after those that it uses.
std::vector<Recursion> findRecursion(Analyses &Facts);

/// For each nonterminal, those that it derives by unit rules, itself first.
std::vector<SymbolId> unitChain(const FlatGrammar &F, SymbolId From);

/// Facts about the form of the rules. Where empty rules are ruled out, a start
/// symbol that no rule uses may still have one.
struct Forms {
  explicit Forms(Analyses &Facts);

  bool IsRightLinear = true;
  bool IsLeftLinear = true;
  bool IsFreeOfEmptyRules = true;
  bool IsFreeOfUnitRules = true;
  bool IsFreeOfCycles = true;
  bool IsFreeOfUselessRules = true;
  bool IsChomsky = true;
  bool IsGreibach = true;

  bool isProper() const {
    return IsFreeOfEmptyRules && IsFreeOfCycles && IsFreeOfUselessRules;
  }
};

} // namespace gramfold

#endif // GRAMFOLD_ANALYSIS_CLASSIFY_H
