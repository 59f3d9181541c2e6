//===- Lexer.h - The tokens of a Bison file ---------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_READER_LEXER_H
#define GRAMFOLD_LIB_READER_LEXER_H

#include "Parser.h"
#include "gramfold/IR/SourceGrammar.h"
#include "gramfold/Support/Diagnostics.h"

namespace gramfold::reader {

class Lexer {
public:
  /// Records the comments that it passes in \p Source.
  /// With \p TakesShorthand, `?*+(),` are tokens, and so is any directive.
  Lexer(SourceGrammar &Source, Diagnostics &Diags, bool TakesShorthand = false);

  /// Returns the kind of the next token and sets \p Range to its text.
  int next(SourceRange &Range);
  /// The end has no place of its own once an error has swallowed the rest.
  SourceRange lastRange() const { return GaveUp ? SourceRange() : range(); }
  /// Whether it stopped early, since nothing after an error could be trusted.
  bool gaveUp() const { return GaveUp; }

private:
  /// What the patterns in Lexer.re tell apart.
  enum class Shape {
    End,
    Space,
    Comma,
    Comment,
    CommentOpening,
    LineDirective,
    Mark,
    PrologueOpening,
    CodeOpening,
    TagOpening,
    Directive,
    Name,
    Label,
    Character,
    String,
    UnclosedLiteral,
    Number,
    NumberedName,
    Punctuation,
    Invalid,
  };

  /// Matches one shape at \p Offset and moves it to the end of the match.
  Shape match(uint32_t &Offset) const;
  /// The kind of the token that opens with \p Found; nothing for white space.
  std::optional<int> finish(Shape Found);
  bool isFollowedByColon() const;
  int finishDirective();
  int finishLiteral(bool IsCharacter);
  int finishCode(bool IsPrologue);
  int finishTag();
  int reportInvalid();

  SourceRange range() const { return {Start, Cursor}; }
  StringRef text() const { return Text.slice(Start, Cursor); }
  /// Reports an error, and returns the token that makes the parser recover.
  int fail(SourceRange Range, const Twine &Message);
  int giveUp(SourceRange Range, const Twine &Message);

  SourceGrammar &Source;
  Diagnostics &Diags;
  StringRef Text;
  bool TakesShorthand;
  uint32_t Start = 0;
  uint32_t Cursor = 0;
  unsigned NumErrors = 0;
  bool InRules = false;
  bool GaveUp = false;
};

} // namespace gramfold::reader

#endif // GRAMFOLD_LIB_READER_LEXER_H
