//===- LLSimulator.h - Parsing as a port would ------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_GENERATORS_LLSIMULATOR_H
#define GRAMFOLD_LIB_TARGET_GENERATORS_LLSIMULATOR_H

#include "Port.h"
#include "gramfold/Analysis/Prediction.h"
#include "llvm/ADT/DenseSet.h"

namespace gramfold::generators {

/// The words that a group spans.
using Span = IdPair;

class LLSimulator {
public:
  explicit LLSimulator(Port &P)
      : P(P), F(P.facts().flat()), Made(P.decisions()),
        Selectors(F.numRules()) {}

  /// Whether it accepts \p Words. Adds the groups that its tree shows.
  bool parse(ArrayRef<TokenId> Words, llvm::DenseSet<Span> &Groups);
  /// After a failed parse: lets choices that took the longest match look ahead
  /// instead, if the parse then succeeds.
  bool addLookahead(ArrayRef<TokenId> Words, llvm::DenseSet<Span> &Groups);

private:
  RuleId predictInContext(SymbolId Lhs, ArrayRef<TokenId> Words, size_t At);
  RuleId choose(SymbolId Lhs, ArrayRef<TokenId> Words, size_t At);

  Port &P;
  const FlatGrammar &F;
  Decisions &Made;
  std::vector<TokenSet> Selectors;
  /// The choices of the last parse that the longest match made.
  std::vector<SymbolId> Greedy;
  /// The words so far, once a choice has needed them.
  std::optional<prediction::Chart> Before;
  size_t NumRead = 0;
};

} // namespace gramfold::generators

#endif // GRAMFOLD_LIB_TARGET_GENERATORS_LLSIMULATOR_H
