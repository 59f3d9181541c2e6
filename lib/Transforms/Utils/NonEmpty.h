//===- NonEmpty.h - Nonterminals without the empty string -------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_UTILS_NONEMPTY_H
#define GRAMFOLD_LIB_TRANSFORMS_UTILS_NONEMPTY_H

#include "gramfold/Transforms/Pass.h"
#include "llvm/ADT/DenseMap.h"

namespace gramfold {

/// Splits nullable symbols into "empty" and "not empty", one use at a time. The
/// grammar has plain rules, all productive, and no markers.
class NonEmptyMaker {
public:
  NonEmptyMaker(Grammar &G, Analyses &Facts);

  bool isNullable(Term T) const {
    return T.symbol() < Nullable.size() && Nullable.test(T.symbol());
  }
  /// Adds to \p Into one rule for each term of \p R in [\p From, \p To) that
  /// can be the first of them not to be empty. The terms between \p From and it
  /// are left out. Returns whether they can all be empty.
  bool split(const Rule &R, size_t From, size_t To, RuleList &Into);
  /// Gives the new nonterminals their rules.
  void finish();

private:
  /// A symbol for the sentences of \p Id but the empty one.
  SymbolId nonEmpty(SymbolId Id);

  Grammar &G;
  SymbolSet Nullable;
  /// The symbols that derive something other than the empty string.
  SymbolSet Solid;
  llvm::DenseMap<uint32_t, SymbolId> Made;
  std::vector<SymbolId> Pending;
};

} // namespace gramfold

#endif // GRAMFOLD_LIB_TRANSFORMS_UTILS_NONEMPTY_H
