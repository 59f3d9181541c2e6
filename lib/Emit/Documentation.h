//===- Documentation.h - What the formats for people share ------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_EMIT_DOCUMENTATION_H
#define GRAMFOLD_LIB_EMIT_DOCUMENTATION_H

#include "gramfold/Analysis/FiniteAutomaton.h"
#include "gramfold/Emit/Emit.h"

namespace gramfold {

struct PrecedenceLevel {
  Associativity Grouping;
  std::vector<SymbolId> Tokens;
};

/// The loosest level first.
std::vector<PrecedenceLevel> precedenceTable(const Grammar &G);

/// The table as lines of text under a heading, or nothing if it is empty.
std::vector<std::string>
precedenceLines(const Grammar &G, function_ref<std::string(SymbolId)> Spell);

/// The nonterminals with the start symbols first, since that is the only way
/// in which most formats can name one.
std::vector<SymbolId> startsFirst(const Grammar &G);

/// The same, without those that \p Options hides.
std::vector<SymbolId> shownNonterminals(const Grammar &G,
                                        const EmitOptions &Options);

/// Returns false after reporting that \p G has several start symbols, or that
/// its start symbol has no rules, neither of which \p Format can say.
bool checkSoleStart(const Grammar &G, StringRef Format, Diagnostics &Diags);

bool checkStartsHaveRules(const Grammar &G, Diagnostics &Diags);

/// Writes `x+` as `x x*` and, with \p NameChoices, makes a helper of each
/// choice in bare parentheses.
void simplifyGroups(Grammar &G, bool NameChoices);

/// The automaton of \p G if it is left- or right-linear, and names for its
/// states.
std::optional<FiniteAutomaton> linearAutomaton(const Grammar &G);
std::vector<std::string> stateNames(const Grammar &G,
                                    const FiniteAutomaton &Machine);

/// The tokens that the rules use, in Bison's order.
std::vector<SymbolId> usedTokens(const Grammar &G);

/// Says for which of \p Tokens a word in an alias is taken as the spelling.
void reportGuessedSpellings(const Grammar &G, ArrayRef<SymbolId> Tokens,
                            const LexerSpellings &Lexer, Diagnostics &Diags);

/// The markers that \p G still has, in order.
std::vector<MarkerId> usedMarkers(const Grammar &G);

/// \p Text with a space inside each \p Closer, so that it can stand in a
/// comment.
std::string defuse(StringRef Text, StringRef Closer);

} // namespace gramfold

#endif // GRAMFOLD_LIB_EMIT_DOCUMENTATION_H
