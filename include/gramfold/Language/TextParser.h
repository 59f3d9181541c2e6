//===- TextParser.h - Scanning and parsing real text ------------*- C++ -*-===//

#ifndef GRAMFOLD_LANGUAGE_TEXTPARSER_H
#define GRAMFOLD_LANGUAGE_TEXTPARSER_H

#include "gramfold/Analysis/Automaton.h"
#include "gramfold/Scanner/TokenStream.h"

namespace gramfold {

struct TextRun {
  bool IsAccepted = false;
  /// The tokens without the end of input, and the text of each. After a
  /// rejection, they end with the one that the parser refused.
  Sentence Words;
  std::vector<SourceRange> Places;
  /// As in TokenStream.
  SourceRange FirstEchoed;
  /// Where the verdict rests on an undecided action, if it does: the first
  /// place at which an unlikely outcome was taken, or else the first of all.
  SourceRange Choice = {};
  /// The token that was taken there, if any.
  SymbolId Chosen = {};
  /// Whether the parse ended with YYACCEPT.
  bool IsCutShort = false;
  /// Where the scanner ended the input, if there is more text.
  SourceRange EarlyEnd = {};
};

/// Each outcome of an undecided action is tried. With \p ScansAll, tokens go on
/// past a rejection.
TextRun parseText(const Automaton &A, const Scanner &Lexer, StringRef Text,
                  bool ScansAll = false);

/// For each of \p Words and for the end of input, the actions that the parser
/// runs between the call of the scanner before and the one that returns it.
std::vector<std::vector<MarkerId>> actionsBeforeTokens(const Automaton &A,
                                                       ArrayRef<TokenId> Words);

} // namespace gramfold

#endif // GRAMFOLD_LANGUAGE_TEXTPARSER_H
