//===- Writing.h - What all writers share -----------------------*- C++ -*-===//

#ifndef GRAMFOLD_TARGET_WRITING_H
#define GRAMFOLD_TARGET_WRITING_H

#include "gramfold/IR/TokenNames.h"
#include "gramfold/Support/Diagnostics.h"

namespace gramfold {

/// The text of the output file, or nothing after an error.
using Emitted = std::optional<std::string>;

/// All that a writer makes.
struct Output {
  Emitted Text = {};
  /// The files that belong beside it, such as a header, by path.
  std::map<std::string, std::string> SideFiles = {};
  /// Whether the error was a difference that verification found.
  bool FoundDifference = false;
  /// Where Text belongs, if the grammar has a say in that, as by %output.
  std::string Path = {};
};

/// The nonterminals with the start symbols first, since that is the only way
/// in which most formats can name one.
std::vector<SymbolId> startsFirst(const Grammar &G);

/// Returns false after reporting that \p G has several start symbols, or that
/// its start symbol has no rules, neither of which \p Format can say.
bool checkSoleStart(const Grammar &G, StringRef Format, Diagnostics &Diags);

bool checkStartsHaveRules(const Grammar &G, Diagnostics &Diags);

/// The tokens that the rules use, in Bison's order.
std::vector<SymbolId> usedTokens(const Grammar &G);

/// Says for which of \p Tokens a word in an alias is taken as the spelling.
void reportGuessedSpellings(const Grammar &G, ArrayRef<SymbolId> Tokens,
                            const LexerSpellings &Lexer, Diagnostics &Diags);

/// The Remark of \p Lhs as a comment of C, with a line end. Empty without one.
std::string remarkAbove(const Grammar &G, SymbolId Lhs,
                        StringRef Newline = "\n");

/// The markers that \p G still has, in order.
std::vector<MarkerId> usedMarkers(const Grammar &G);

} // namespace gramfold

#endif // GRAMFOLD_TARGET_WRITING_H
