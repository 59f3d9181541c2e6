//===- W3CNotation.h - How W3C EBNF spells things ---------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_EMIT_W3CNOTATION_H
#define GRAMFOLD_LIB_EMIT_W3CNOTATION_H

#include "RegexPrinter.h"
#include "gramfold/IR/TokenNames.h"

namespace gramfold {

class W3CNotation : public Notation {
public:
  /// A token that \p Spellings has is written as that text.
  explicit W3CNotation(const Grammar &G,
                       const LexerSpellings *Spellings = nullptr)
      : G(G), Spellings(Spellings) {}

  std::string atom(Term T) const override;
  std::pair<std::string, std::string> brackets(Term T) const override;
  std::optional<std::string> shortForm(Term T, StringRef Atom) const override;
  std::string empty() const override { return "/* empty */"; }

  /// Appends `lhs ::= ...`, without a line end.
  void printProduction(SymbolId Lhs, std::string &Out) const;

private:
  const Grammar &G;
  const LexerSpellings *Spellings;
};

struct Scanner;

/// `NAME ::= ...` for each token of the rules that \p Lexer gives several
/// texts, and a comment on keywords that may be in either case.
std::vector<std::string> defineTokens(const Grammar &G, const Scanner &Lexer);

} // namespace gramfold

#endif // GRAMFOLD_LIB_EMIT_W3CNOTATION_H
