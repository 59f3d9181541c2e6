//===- Documentation.h - What the formats for people share ------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_EMIT_DOCUMENTATION_H
#define GRAMFOLD_LIB_EMIT_DOCUMENTATION_H

#include "gramfold/IR/Grammar.h"

namespace gramfold {

struct PrecedenceLevel {
  Associativity Grouping;
  std::vector<SymbolId> Tokens;
};

/// The loosest level first.
std::vector<PrecedenceLevel> precedenceTable(const Grammar &G);

/// "left", "right", "nonassoc" or "precedence", as the directives say it.
StringRef associativityName(Associativity Grouping);

/// The table as lines of text under a heading, or nothing if it is empty.
std::vector<std::string>
precedenceLines(const Grammar &G, function_ref<std::string(SymbolId)> Spell);

/// The nonterminals with the start symbols first, since that is the only way
/// in which most formats can name one.
std::vector<SymbolId> startsFirst(const Grammar &G);

/// The markers that \p G still has, in order.
std::vector<MarkerId> usedMarkers(const Grammar &G);

/// \p Text with a space inside each \p Closer, so that it can stand in a
/// comment.
std::string defuse(StringRef Text, StringRef Closer);

} // namespace gramfold

#endif // GRAMFOLD_LIB_EMIT_DOCUMENTATION_H
