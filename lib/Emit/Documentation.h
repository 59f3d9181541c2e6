//===- Documentation.h - What the formats for people share ------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_EMIT_DOCUMENTATION_H
#define GRAMFOLD_LIB_EMIT_DOCUMENTATION_H

#include "gramfold/Analysis/FiniteAutomaton.h"
#include "gramfold/Emit/Emit.h"
#include "gramfold/Scanner/Scanner.h"
#include "gramfold/Support/Text.h"

namespace gramfold {

/// What the tokens look like, by the scanner of \p Options if there is one.
struct TokenTexts {
  TokenTexts(const Grammar &G, const EmitOptions &Options);

  std::map<SymbolId, TokenShape> Shapes;
  LexerSpellings Spellings;
};

struct PrecedenceLevel {
  Associativity Grouping;
  std::vector<SymbolId> Tokens;
};

/// The loosest level first.
std::vector<PrecedenceLevel> precedenceTable(const Grammar &G);

/// The table as lines of text under a heading, or nothing if it is empty.
std::vector<std::string>
precedenceLines(const Grammar &G, function_ref<std::string(SymbolId)> Spell);

/// The nonterminals that \p Options does not hide, the start symbols first.
std::vector<SymbolId> shownNonterminals(const Grammar &G,
                                        const EmitOptions &Options);

/// The automaton of \p G if it is left- or right-linear, and names for its
/// states.
std::optional<FiniteAutomaton> linearAutomaton(const Grammar &G);
std::vector<std::string> stateNames(const Grammar &G,
                                    const FiniteAutomaton &Machine);

} // namespace gramfold

#endif // GRAMFOLD_LIB_EMIT_DOCUMENTATION_H
