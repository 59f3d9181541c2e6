//===- Speller.h - Text for a sentence of tokens ----------------*- C++ -*-===//

#ifndef GRAMFOLD_SCANNER_SPELLER_H
#define GRAMFOLD_SCANNER_SPELLER_H

#include "gramfold/Scanner/Scanner.h"
#include <random>

namespace gramfold {

class Speller {
public:
  /// With a \p Seed, texts vary; without, each token gets its shortest.
  explicit Speller(const Scanner &Lexer, std::optional<uint64_t> Seed = {});

  /// A text that scans back to \p Tokens. Nothing if none is found.
  std::optional<std::string> spell(ArrayRef<SymbolId> Tokens);

private:
  const std::vector<unsigned> &distancesTo(int Rule);
  std::optional<std::string> sample(unsigned Condition, int Rule, bool Varies);
  std::optional<std::string> attempt(ArrayRef<SymbolId> Tokens, unsigned Round);
  bool scansBack(StringRef Text, ArrayRef<SymbolId> Tokens) const;

  const Scanner &Lexer;
  /// Each token is one rule here.
  Scanner Simple;
  bool HasSeed;
  std::mt19937_64 Random;
  std::map<SymbolId, std::vector<int>> RulesOf;
  /// For each state, those that lead to it.
  std::vector<std::vector<uint32_t>> Sources;
  std::map<int, std::vector<unsigned>> Distances;
};

} // namespace gramfold

#endif // GRAMFOLD_SCANNER_SPELLER_H
