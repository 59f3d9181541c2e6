//===- Samples.h - Texts that a rule matches --------------------*- C++ -*-===//

#ifndef GRAMFOLD_SCANNER_SAMPLES_H
#define GRAMFOLD_SCANNER_SAMPLES_H

#include "gramfold/Scanner/Scanner.h"
#include <random>

namespace gramfold {

class RuleSamples {
public:
  RuleSamples(const Scanner &Lexer, uint64_t Seed);

  /// A text for which \p Rule is the one that matches in \p Condition, with its
  /// trailing context and what its action reads: the shortest, or a random one.
  std::optional<std::string> sample(unsigned Condition, int Rule, bool Varies);
  /// A number below \p Count.
  size_t draw(size_t Count) { return Random() % Count; }

private:
  const std::vector<unsigned> &distancesTo(int Rule);
  uint32_t after(uint32_t State, StringRef Text) const;
  std::string detour(uint32_t State, int Rule);

  const Scanner &Lexer;
  std::mt19937_64 Random;
  /// For each state, those that lead to it.
  std::vector<std::vector<uint32_t>> Sources;
  std::map<int, std::vector<unsigned>> Distances;
};

/// A text of \p Whole that repeats nothing more often than it must.
std::string plainestText(const Pattern &Whole);

/// The keywords, operators and openers of \p Lexer, and the shortest text of
/// each other rule that returns a token.
std::vector<std::string> findDictionaryWords(const Scanner &Lexer);

} // namespace gramfold

#endif // GRAMFOLD_SCANNER_SAMPLES_H
