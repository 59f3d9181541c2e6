//===- Words.h - Test strings as sentences ----------------------*- C++ -*-===//

#ifndef GRAMFOLD_TEST_PROPERTY_WORDS_H
#define GRAMFOLD_TEST_PROPERTY_WORDS_H

#include "gramfold/Analysis/FlatGrammar.h"

namespace gramfold::test {

/// The character tokens for \p Text.
inline Sentence toSentence(const FlatGrammar &F, StringRef Text) {
  Sentence Words;
  for (char C : Text)
    Words.push_back(
        F.token(F.grammar().findSymbol(std::string{'\'', C, '\''})));
  return Words;
}

inline std::string toText(const FlatGrammar &F, ArrayRef<TokenId> Words) {
  std::string Text;
  for (TokenId Word : Words)
    Text += static_cast<char>(F.grammar()[F.symbol(Word)].Code);
  return Text;
}

} // namespace gramfold::test

#endif // GRAMFOLD_TEST_PROPERTY_WORDS_H
