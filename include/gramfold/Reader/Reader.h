//===- Reader.h - Reading a grammar in any notation -------------*- C++ -*-===//
//
// docs/formats.md describes each notation.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_READER_READER_H
#define GRAMFOLD_READER_READER_H

#include "gramfold/IR/TokenNames.h"
#include "gramfold/Reader/BisonReader.h"

namespace gramfold {

enum class InputFormat {
  Bison,
  BNF,
  /// BNF with one letter for each symbol, and capitals for nonterminals.
  LetterBNF,
  EBNF,
  JFLAP,
};

/// By the ending of \p Path; Bison if it says nothing else.
InputFormat formatOfFile(StringRef Path);

/// Reads the file of \p Diags. Returns nothing after errors.
std::optional<Grammar> readGrammar(Diagnostics &Diags, InputFormat Format,
                                   ReadOptions Options = {});
std::optional<Grammar> readGrammar(Diagnostics &Diags, InputFormat Format,
                                   ReadOptions Options,
                                   const BisonOptions &Given);

/// The spellings in the Flex file of \p Diags: those of the tokens of \p G
/// that have just one text. readScanner gives all that the file says.
LexerSpellings readFlexSpellings(Diagnostics &Diags, const Grammar &G);

} // namespace gramfold

#endif // GRAMFOLD_READER_READER_H
