//===- Reader.cpp - Reading a grammar in any notation ---------------------===//

#include "gramfold/Reader/Reader.h"
#include "Notations/Notations.h"
#include "gramfold/Scanner/Scanner.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/Path.h"

using namespace gramfold;

InputFormat gramfold::formatOfFile(StringRef Path) {
  return llvm::StringSwitch<InputFormat>(llvm::sys::path::extension(Path))
      .CaseLower(".bnf", InputFormat::BNF)
      .CaseLower(".ebnf", InputFormat::EBNF)
      .CaseLower(".jff", InputFormat::JFLAP)
      .Default(InputFormat::Bison);
}

std::optional<Grammar> gramfold::readGrammar(Diagnostics &Diags,
                                             InputFormat Format,
                                             ReadOptions Options) {
  return readGrammar(Diags, Format, Options, {});
}

std::optional<Grammar> gramfold::readGrammar(Diagnostics &Diags,
                                             InputFormat Format,
                                             ReadOptions Options,
                                             const BisonOptions &Given) {
  switch (Format) {
  case InputFormat::BNF:
  case InputFormat::LetterBNF:
    return reader::readBNF(Diags, Format == InputFormat::LetterBNF);
  case InputFormat::EBNF:
    return reader::readEBNF(Diags);
  case InputFormat::JFLAP:
    return reader::readJFLAP(Diags);
  case InputFormat::Bison:
    break;
  }
  return readBison(Diags, Options, Given);
}

LexerSpellings gramfold::readFlexSpellings(Diagnostics &Diags,
                                           const Grammar &G) {
  std::optional<Scanner> Lexer = readScanner(Diags, G);
  if (!Lexer)
    return {};
  return soleSpellings(
      findTokenShapes(makePortable(*Lexer, /*OneCondition=*/false).Simple), G);
}
