//===- JavaCCCost.h - Lookahead that JavaCC cannot build --------*- C++ -*-===//
//
// For LOOKAHEAD(k), JavaCC works out the shortest length of each nonterminal in
// the first k tokens. It remembers nothing on the way, so on a web of mutually
// recursive rules it follows every path and never finishes.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_EMIT_GENERATORS_JAVACCCOST_H
#define GRAMFOLD_LIB_EMIT_GENERATORS_JAVACCCOST_H

#include "gramfold/Analysis/Analyses.h"

namespace gramfold::generators {

class JavaCCCost {
public:
  explicit JavaCCCost(Analyses &Facts)
      : F(Facts.flat()), Yields(Facts.yields()), Open(F.numSymbols()) {}

  /// Whether JavaCC can generate a look at \p Tokens tokens of \p Rules.
  bool isAffordable(ArrayRef<RuleId> Rules, unsigned Tokens);

private:
  uint64_t measure(SymbolId Id, unsigned Depth);
  bool isMeasurable(SymbolId Id);

  const FlatGrammar &F;
  const ShortestYields &Yields;
  SymbolSet Open;
  std::map<SymbolId, bool> Measurable;
  size_t StepsLeft = 0;
};

} // namespace gramfold::generators

#endif // GRAMFOLD_LIB_EMIT_GENERATORS_JAVACCCOST_H
