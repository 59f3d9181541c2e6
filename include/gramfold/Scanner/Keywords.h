//===- Keywords.h - Tables of keywords --------------------------*- C++ -*-===//

#ifndef GRAMFOLD_SCANNER_KEYWORDS_H
#define GRAMFOLD_SCANNER_KEYWORDS_H

#include "gramfold/CCode/Statements.h"
#include "gramfold/IR/Grammar.h"
#include "gramfold/Support/Diagnostics.h"
#include "llvm/ADT/StringMap.h"

namespace gramfold {

/// Whether a word is looked up in the case in which it is written.
enum class LetterCase { Unknown, Exact, Ignored };

struct KeywordTable {
  std::vector<std::pair<std::string, SymbolId>> Words;
  LetterCase Case = LetterCase::Unknown;
  /// Whether its entries have flags, by which a dialect may turn a keyword off.
  bool HasDialects = false;
};

/// Reads a gperf file, C with an array or a list of macro calls, or lines of a
/// word and a token. Nothing after errors.
std::optional<KeywordTable> readKeywords(Diagnostics &Diags, const Grammar &G);

/// The names by which code knows the tokens of a grammar.
class TokenNamesInCode {
public:
  explicit TokenNamesInCode(const Grammar &G);

  /// Invalid if \p Name is none. It may have api.token.prefix, and `make_`.
  SymbolId find(StringRef Name) const;
  /// The same for the part of a name that a macro would paste a prefix onto.
  SymbolId findByEnding(StringRef Ending) const;

private:
  llvm::StringMap<SymbolId> ByName, ByEnding;
};

/// The pairs of a string and a token in \p Code.
KeywordTable findKeywords(ccode::Words Code, const TokenNamesInCode &Tokens);

/// What a comment in \p Text says of the case of keywords.
std::optional<LetterCase> statedCase(StringRef Text);
/// What the first comparison or change of case in \p Code says.
LetterCase findLetterCase(ccode::Words Code);
/// Whether \p Name is like that of a function that changes the case of text.
bool changesCase(StringRef Name);

} // namespace gramfold

#endif // GRAMFOLD_SCANNER_KEYWORDS_H
