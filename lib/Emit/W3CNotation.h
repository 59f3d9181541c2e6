//===- W3CNotation.h - How W3C EBNF spells things ---------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_EMIT_W3CNOTATION_H
#define GRAMFOLD_LIB_EMIT_W3CNOTATION_H

#include "Documentation.h"
#include "gramfold/IR/TokenNames.h"
#include "gramfold/Target/RegexPrinter.h"

namespace gramfold {

class W3CNotation : public PostfixNotation {
public:
  /// A token that \p Spellings has is written as that text.
  explicit W3CNotation(const Grammar &G,
                       const LexerSpellings *Spellings = nullptr)
      : PostfixNotation(G), Spellings(Spellings) {}

  std::string atom(Term T) const override;

  /// Appends `lhs ::= ...`, without a line end.
  void printProduction(SymbolId Lhs, std::string &Out) const;

private:
  const LexerSpellings *Spellings;
};

/// `NAME ::= ...` for each token of the rules that has several texts, and a
/// comment on keywords that may be in either case.
std::vector<std::string> defineTokens(const Grammar &G,
                                      const TokenTexts &Tokens);

} // namespace gramfold

#endif // GRAMFOLD_LIB_EMIT_W3CNOTATION_H
