//===- W3CNotation.h - How W3C EBNF spells things ---------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_EMIT_W3CNOTATION_H
#define GRAMFOLD_LIB_EMIT_W3CNOTATION_H

#include "RegexPrinter.h"

namespace gramfold {

class W3CNotation : public Notation {
public:
  explicit W3CNotation(const Grammar &G) : G(G) {}

  std::string atom(Term T) const override;
  std::pair<std::string, std::string> brackets(Term T) const override;
  std::optional<std::string> shortForm(Term T, StringRef Atom) const override;
  std::string empty() const override { return "/* empty */"; }

  /// Appends `lhs ::= ...`, without a line end.
  void printProduction(SymbolId Lhs, std::string &Out) const;

protected:
  const Grammar &G;
};

} // namespace gramfold

#endif // GRAMFOLD_LIB_EMIT_W3CNOTATION_H
