//===- ShortestYields.h - The shortest sentences ----------------*- C++ -*-===//

#ifndef GRAMFOLD_ANALYSIS_SHORTESTYIELDS_H
#define GRAMFOLD_ANALYSIS_SHORTESTYIELDS_H

#include "gramfold/Analysis/FlatGrammar.h"

namespace gramfold {

/// For each symbol, a shortest string of tokens that it derives, and a shortest
/// sentence in which it takes part.
class ShortestYields {
public:
  /// Yields can be exponentially long. Those past this are not built.
  static constexpr uint64_t MaxLength = 10000;

  explicit ShortestYields(const FlatGrammar &F)
      : ShortestYields(F, llvm::BitVector(F.numRules(), true)) {}
  /// With only the rules in \p Allowed.
  ShortestYields(const FlatGrammar &F, llvm::BitVector Allowed);

  /// More than MaxLength if there is no yield, or only a longer one.
  uint64_t length(SymbolId Id) const { return Lengths[Id]; }
  uint64_t length(ArrayRef<SymbolId> Symbols) const;
  RuleId shortestRule(SymbolId Id) const { return Rules[Id]; }
  /// Appends shortest yields of \p Symbols, none of which may be too long.
  void append(ArrayRef<SymbolId> Symbols, Sentence &Into) const;

  /// What stands before and after a nonterminal in a sentence.
  struct Context {
    Sentence Before, After;
  };
  /// Nothing if \p Id is useless, or its sentences are too long.
  std::optional<Context> context(SymbolId Id) const;
  /// The place where \p Id stands in that sentence's tree.
  ItemId shortestUse(SymbolId Id) const { return Uses[Id]; }

private:
  void findLengths();
  void findUses();

  const FlatGrammar &F;
  llvm::BitVector Allowed;
  std::vector<uint64_t> Lengths;
  std::vector<RuleId> Rules;
  std::vector<ItemId> Uses;
};

} // namespace gramfold

#endif // GRAMFOLD_ANALYSIS_SHORTESTYIELDS_H
