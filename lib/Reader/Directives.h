//===- Directives.h - The table of % directives -----------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_READER_DIRECTIVES_H
#define GRAMFOLD_LIB_READER_DIRECTIVES_H

#include "Parser.h"
#include "gramfold/IR/SourceGrammar.h"
#include "gramfold/Reader/Tokens.h"

namespace gramfold::reader {

struct Directive {
  llvm::StringLiteral Name;
  Token Lexeme;
  DeclarationKind Kind = DeclarationKind::Option;
  Associativity Grouping = Associativity::Unspecified;
};

/// The directive spelt \p Text, with `_` for `-` as old files have it.
const Directive *findDirective(StringRef Text);

} // namespace gramfold::reader

#endif // GRAMFOLD_LIB_READER_DIRECTIVES_H
