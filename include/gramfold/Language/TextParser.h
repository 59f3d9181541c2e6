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
};

/// Where an undecided action may return several tokens, the first that \p A can
/// shift is taken. With \p ScansAll, tokens go on past a rejection.
TextRun parseText(const Automaton &A, const Scanner &Lexer, StringRef Text,
                  bool ScansAll = false);

} // namespace gramfold

#endif // GRAMFOLD_LANGUAGE_TEXTPARSER_H
