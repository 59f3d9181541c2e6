//===- CodeScanner.h - The pieces of code that matter here ------*- C++ -*-===//

#ifndef GRAMFOLD_READER_CODESCANNER_H
#define GRAMFOLD_READER_CODESCANNER_H

#include "gramfold/Support/SourceFile.h"

namespace gramfold::reader {

/// Splits the user's code as Bison sees it, whatever its language: braces and
/// references count, except inside comments, strings and characters.
class CodeScanner {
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
    Reference,
    Word,
    /// A literal or an operator.
    Other,
    /// The opening of something that its line, or the file, leaves open.
    UnclosedLiteral,
    UnclosedComment,
    End,
  };

  /// Scans \p Text, which a NUL follows, from \p Offset.
  CodeScanner(StringRef Text, uint32_t Offset, bool IsGo = false)
      : Text(Text), Cursor(Text.bytes_begin() + Offset), IsGo(IsGo) {}

  /// Skips white space and comments.
  Piece next();
  /// The place of the last piece.
  SourceRange range() const {
    return {static_cast<uint32_t>(Start - Text.bytes_begin()),
            static_cast<uint32_t>(Cursor - Text.bytes_begin())};
  }
  StringRef text() const { return Text.slice(range().Begin, range().End); }

private:
  StringRef Text;
  const unsigned char *Cursor;
  const unsigned char *Start = nullptr;
  bool IsGo;
};

} // namespace gramfold::reader

#endif // GRAMFOLD_READER_CODESCANNER_H
