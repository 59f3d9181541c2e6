//===- Text.h - Small text helpers ------------------------------*- C++ -*-===//

#ifndef GRAMFOLD_SUPPORT_TEXT_H
#define GRAMFOLD_SUPPORT_TEXT_H

#include "gramfold/Support/LLVM.h"

namespace gramfold {

inline bool isLineBreak(char C) { return C == '\n' || C == '\r'; }
inline bool isBlank(char C) {
  return C == ' ' || C == '\t' || C == '\f' || C == '\v';
}
/// Whether \p Word points into \p Text.
inline bool liesIn(StringRef Word, StringRef Text) {
  return !std::less<>()(Word.data(), Text.begin()) &&
         std::less<>()(Word.data(), Text.end());
}
/// Whether \p C may stand inside a Bison name.
bool isNameCharacter(char C);

/// \p Value of a directive without its braces or quotes.
StringRef bareValue(StringRef Value);

/// \p Text with an underscore for each character that a C name cannot have.
/// Unless it then starts with a letter, \p Prefix goes in front.
std::string toIdentifier(StringRef Text, StringRef Prefix = "");

/// \p Front and then \p Words, with a space between two words. Where a word
/// would pass the column \p Width, \p Break stands in place of that space.
std::string wrapWords(const Twine &Front, ArrayRef<std::string> Words,
                      size_t Width, const Twine &Break);

/// \p Text with a space inside each of \p Signs, such as `*` `/`, so that it
/// can stand in a comment.
std::string breakUp(StringRef Text, ArrayRef<StringRef> Signs);

/// "1 rule", "2 rules".
std::string counted(size_t Count, StringRef Noun);

/// \p Name in quotes, unless it is a literal that brings its own.
std::string quoted(StringRef Name);

/// "a", "a and b", "a, b and c"; past \p Limit items, "a, b and 7 more".
std::string listed(ArrayRef<std::string> Items, size_t Limit = 6);

/// The candidate that \p Word most likely misspells, or nothing.
StringRef closestSpelling(StringRef Word, ArrayRef<StringRef> Candidates);

/// "; did you mean 'x'?", or nothing when no candidate is close.
std::string didYouMean(StringRef Word, ArrayRef<StringRef> Candidates);

/// \p Text as UTF-8. Bytes that are not UTF-8 already are taken as Latin-1.
std::string toUTF8(StringRef Text);

/// Whether \p Text fits \p Glob, which may have `*`, `?` and `[...]`.
bool matchesGlob(StringRef Glob, StringRef Text);

/// \p Text with `%XX` for each `%`, and each byte that \p IsSpecial.
std::string percentEncode(StringRef Text, function_ref<bool(char)> IsSpecial);
/// \p Path as it can stand in a URI.
std::string escapePath(StringRef Path);

/// \p Text as a quoted string of Graphviz's DOT.
std::string dotString(StringRef Text);

/// \p Text as it can stand in XML or HTML, also inside an attribute.
std::string escapeMarkup(StringRef Text);

} // namespace gramfold

#endif // GRAMFOLD_SUPPORT_TEXT_H
