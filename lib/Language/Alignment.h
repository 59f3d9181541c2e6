//===- Alignment.h - Putting two grammars side by side ----------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_LANGUAGE_ALIGNMENT_H
#define GRAMFOLD_LIB_LANGUAGE_ALIGNMENT_H

#include "gramfold/IR/TokenNames.h"

namespace gramfold {

/// Copies of two grammars with plain rules and no markers, in which the same
/// token has the same id.
std::pair<Grammar, Grammar> alignTokens(const Grammar &First,
                                        const Grammar &Second,
                                        const LexerSpellings &Lexer,
                                        bool KeepsPrecedence);

/// Whether two aligned grammars are the same but for the names of their
/// nonterminals, and for nonterminals with equal rules.
bool areEqualUpToNames(const Grammar &First, const Grammar &Second);

} // namespace gramfold

#endif // GRAMFOLD_LIB_LANGUAGE_ALIGNMENT_H
