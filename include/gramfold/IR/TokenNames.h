//===- TokenNames.h - Words for tokens --------------------------*- C++ -*-===//

#ifndef GRAMFOLD_IR_TOKENNAMES_H
#define GRAMFOLD_IR_TOKENNAMES_H

#include "gramfold/IR/Grammar.h"

namespace gramfold {

/// The text that a lexer matches for a token, by the token's name. It is empty
/// for a token that has several.
using LexerSpellings = std::map<std::string, std::string>;

/// What users type for \p Token, if that is one fixed text: what \p Lexer says,
/// its literal, or an alias that reads as a spelling and not as a description.
std::optional<std::string> tokenSpelling(const Grammar &G, SymbolId Token,
                                         const LexerSpellings &Lexer);

/// The text that \p Token stands for in the input, if the grammar says: that of
/// a character or of a bare string.
std::optional<std::string> literalText(const Symbol &Token);

/// A name of letters, digits and underscores: the token's own or, for a
/// literal, one like `PLUS` or `LESS_EQUAL`.
std::string tokenIdentifier(const Symbol &Token);

/// A lower-case word for the operation, such as `add` for '+'.
std::string operatorWord(const Symbol &Token);

} // namespace gramfold

#endif // GRAMFOLD_IR_TOKENNAMES_H
