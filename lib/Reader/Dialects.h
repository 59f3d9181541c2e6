//===- Dialects.h - Files that only look like Bison's -----------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_READER_DIALECTS_H
#define GRAMFOLD_LIB_READER_DIALECTS_H

#include "gramfold/Reader/Tokens.h"

namespace gramfold::reader {

/// Why a file that fails at \p FirstError is no Bison grammar, if it bears the
/// marks of another tool; otherwise nothing.
std::string explainForeignFile(const SourceFile &File, SourceRange FirstError);

/// The same for ANTLR and ABNF, which can pass for EBNF.
std::string explainForeignNotation(StringRef Text);

} // namespace gramfold::reader

#endif // GRAMFOLD_LIB_READER_DIALECTS_H
