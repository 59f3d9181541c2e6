//===- Lookahead.h - What one token tells of a rule -------------*- C++ -*-===//
//
// Note [LL(1), locally]
// Call a token *open* after a symbol if the symbol can be complete and yet go
// on with that token: it starts a nullable nonterminal that can end the symbol.
// A grammar is LL(1) exactly when
//
//  - no two rules of a nonterminal *overlap*: share a first token, or are both
//    nullable; and
//  - no symbol *clashes* with the rest of its rule: has an open token that the
//    rest can start with.
//
// Neither needs FOLLOW sets, so each fault can be mended, and judged, alone.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_LL_LOOKAHEAD_H
#define GRAMFOLD_LIB_TRANSFORMS_LL_LOOKAHEAD_H

#include "gramfold/Analysis/Analyses.h"

namespace gramfold::ll {

/// Facts about each symbol, which can be extended as helpers are added.
class Lookahead {
public:
  struct Facts {
    TokenSet First, Open;
    bool IsNullable = false;
    /// Greater than that of each nonterminal that can stand first in its rules.
    unsigned Height = 0;
  };

  /// The grammar has plain rules and no left recursion.
  explicit Lookahead(Analyses &Known);

  size_t numTokens() const { return NumTokens; }
  bool isNonterminal(Term T) const {
    return T.isSymbol() &&
           (T.symbol() >= Tokens.size() || !Tokens[T.symbol()].isValid());
  }
  const Facts &operator[](Term Nonterminal) const {
    return Table[Nonterminal.symbol()];
  }
  /// Adds the first tokens of \p Terms; true if they can all be empty.
  bool addFirst(ArrayRef<Term> Terms, TokenSet &Into) const;
  bool isNullable(ArrayRef<Term> Terms) const;
  /// Whether a token that is open after \p Front can start \p Back.
  bool clashes(ArrayRef<Term> Front, ArrayRef<Term> Back) const;

  /// Takes in the symbols that were added to \p G, and the new rules of \p
  /// Changed.
  void update(const Grammar &G, SymbolId Changed);

private:
  void addOpen(ArrayRef<Term> Terms, TokenSet &Into) const;
  Facts derive(const RuleList &Rules) const;

  size_t NumTokens;
  std::vector<TokenId> Tokens;
  std::vector<Facts> Table;
};

} // namespace gramfold::ll

#endif // GRAMFOLD_LIB_TRANSFORMS_LL_LOOKAHEAD_H
