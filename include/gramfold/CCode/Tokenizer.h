//===- Tokenizer.h - The tokens of C code -----------------------*- C++ -*-===//

#ifndef GRAMFOLD_CCODE_TOKENIZER_H
#define GRAMFOLD_CCODE_TOKENIZER_H

#include "gramfold/Support/SourceFile.h"

namespace gramfold::ccode {

/// Splits the code in .y and .l files. That is mostly C or C++, but as in Bison
/// any language will do whose comments, strings and braces look alike.
class Tokenizer {
public:
  enum class Piece {
    /// `{` or `<%`.
    Open,
    /// `}`.
    Close,
    /// `%>`, which balances a brace but cannot end an action.
    DigraphClose,
    /// `%}`.
    PrologueClose,
    /// `$1`, `$<tag>$`, `@name` and the like.
    Reference,
    Word,
    /// A number, a literal or an operator.
    Other,
    /// The opening of something that its line, or the file, leaves open.
    UnclosedLiteral,
    UnclosedComment,
    End,
    /// Only from nextOnLine.
    LineEnd,
  };

  /// Scans \p Text from \p Offset. It may be part of a longer text, but a NUL
  /// must end that.
  explicit Tokenizer(StringRef Text, uint32_t Offset = 0, bool IsGo = false)
      : Text(Text), Cursor(Text.bytes_begin() + Offset), IsGo(IsGo) {}

  /// Skips white space and comments.
  Piece next() {
    Piece Next = nextOnLine();
    while (Next == Piece::LineEnd)
      Next = nextOnLine();
    return Next;
  }
  /// The same, but it stops at a line end that no backslash continues.
  Piece nextOnLine();
  /// The place of the last piece.
  SourceRange range() const {
    return {static_cast<uint32_t>(Start - Text.bytes_begin()),
            static_cast<uint32_t>(Cursor - Text.bytes_begin())};
  }
  StringRef text() const { return Text.slice(range().Begin, range().End); }

private:
  Piece match();

  StringRef Text;
  const unsigned char *Cursor;
  const unsigned char *Start = nullptr;
  bool IsGo;
};

/// Whether \p Token is a name or a keyword.
bool isName(StringRef Token);
/// Whether \p Word is, or is part of, the name of a standard type of numbers.
bool isNumberType(StringRef Word);

/// Visits the names and keywords of \p Code, outside comments and literals.
void forEachName(StringRef Code, function_ref<void(StringRef)> Visit,
                 bool IsGo = false);

} // namespace gramfold::ccode

#endif // GRAMFOLD_CCODE_TOKENIZER_H
