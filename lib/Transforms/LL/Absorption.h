//===- Absorption.h - Loops that add nothing --------------------*- C++ -*-===//
//
// Symbols *absorb* a loop if all that they derive ends in that loop already:
// `x* x*` is `x*`. A loop also absorbs a smaller one before it: `x* ( x | y )*`
// is `( x | y )*`. Behind a loose prefix operator, or in an ambiguous rule, the
// same loops pile up without end. Leaving them out keeps the language, and lets
// the subset construction finish.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_LL_ABSORPTION_H
#define GRAMFOLD_LIB_TRANSFORMS_LL_ABSORPTION_H

#include "Lookahead.h"
#include "llvm/ADT/DenseMap.h"

namespace gramfold::ll {

class Absorption {
public:
  /// \p G has no markers. Its rules may change, but no symbol's language.
  Absorption(const Grammar &G, const Lookahead &Facts) : G(G), Facts(Facts) {}

  /// Drops each loop of \p Terms that its neighbours absorb.
  void simplify(Sequence &Terms);

private:
  bool isNonterminal(Term T) const {
    return T.isSymbol() && T.symbol() < G.numSymbols() && !G.isToken(T);
  }
  bool absorbs(ArrayRef<Term> Front, SymbolId Loop);
  /// Whether each derivation from \p Id ends in \p Loop, or is empty.
  bool endsIn(SymbolId Id, SymbolId Loop);
  /// Whether each turn of \p Small is one of \p Large, rule for rule.
  bool isPartOf(SymbolId Small, SymbolId Large);

  const Grammar &G;
  const Lookahead &Facts;
  llvm::DenseMap<std::pair<unsigned, unsigned>, bool> Endings, Parts;
};

} // namespace gramfold::ll

#endif // GRAMFOLD_LIB_TRANSFORMS_LL_ABSORPTION_H
