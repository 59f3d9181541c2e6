//===- Page.h - Tokens, and the white space that they get -------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_FORMATTER_PAGE_H
#define GRAMFOLD_LIB_FORMATTER_PAGE_H

#include "gramfold/Formatter/Formatter.h"
#include "gramfold/Reader/Tokens.h"

namespace gramfold::formatter {

using Kind = reader::FileToken::Kind;

/// A token with the white space before it.
struct Piece {
  Kind What;
  StringRef Text;
  /// As it is written, and how many line ends that has.
  StringRef OldGap = {};
  unsigned OldBreaks = 0;
  /// Whether it is a `;` that the file lacks.
  bool IsAdded = false;
  /// If not empty, what stands in place of Text.
  std::string NewText = {};

  /// Its new place: so many line ends, and then this column.
  unsigned Breaks = 0, Column = 0;
  /// The columns where the token before it ends, and where it ends itself.
  unsigned From = 0, End = 0;
  bool KeepsGap = false, KeepsText = false;
  /// Whether its gap may be made of tabs though it is inside a line.
  bool IsIndented = false;

  StringRef text() const {
    return NewText.empty() || KeepsText ? Text : StringRef(NewText);
  }
  bool is(char Sign) const {
    return What == Kind::Sign && Text.front() == Sign;
  }
  bool isComment() const {
    return What == Kind::Comment || What == Kind::LineDirective;
  }
  bool isSymbol() const {
    return What == Kind::Name || What == Kind::Character ||
           What == Kind::String;
  }
  bool hasLines() const {
    return What != Kind::Name && What != Kind::Sign &&
           (text().contains('\n') || text().contains('\r'));
  }
};

/// The indices [Begin, End) of some pieces.
struct Span {
  size_t Begin, End;
};

/// A declaration, the rules of a nonterminal, a comment between those, or a
/// `%%`.
struct Element : Span {
  bool IsRules = false;
};

/// A file as pieces, with the semicolons that it lacks.
struct Draft {
  /// The file must have passed checkSyntax.
  explicit Draft(Diagnostics &Diags);

  const SourceFile &File;
  std::vector<Piece> Pieces;
  std::vector<Element> Elements;
  bool HasGoCode, HasShorthand = false;
  unsigned TabWidth;
};

/// Places the pieces of a draft, from the first to the last.
class Page {
public:
  /// \p Own are the pieces of \p Read.
  Page(const Draft &Read, std::vector<Piece> Own, const Style &Given)
      : Read(Read), Layout(Given), Pieces(std::move(Own)) {
    Layout.TabWidth = Given.TabWidth != 0 ? Given.TabWidth : Read.TabWidth;
  }

  void layOut();
  /// Leaves the pieces outside \p Lines as they are written.
  void restrictTo(ArrayRef<std::pair<unsigned, unsigned>> Lines);
  std::string print() const;

  /// These place the piece \p Index, after all before it. Comments may overrule
  /// them; see Note [Comments in a layout].
  void startLine(size_t Index, unsigned Column, unsigned Breaks = 1);
  void append(size_t Index, unsigned Spaces, unsigned ColumnIfBroken);
  void keep(size_t Index);
  /// Places it exactly so.
  void put(size_t Index, unsigned Breaks, unsigned Column);

  unsigned column() const { return Cursor; }
  /// The width of \p Part on one line, without its comments.
  unsigned widthOf(Span Part) const;
  /// Whether the piece must touch the one before it.
  bool touchesLast(size_t Index) const;
  bool endsLine(size_t Index) const {
    return Index + 1 == Pieces.size() || Pieces[Index + 1].Breaks > 0;
  }
  /// Moves \p Chosen, each with the rest of its line, into common columns. They
  /// have all been placed.
  void align(ArrayRef<size_t> Chosen, size_t End);

  const Draft &Read;
  Style Layout;
  std::vector<Piece> Pieces;

private:
  unsigned breaksBefore(size_t Index) const;
  void alignComments();
  void obeyComments();

  unsigned Cursor = 0;
};

/// Each places all of an element but its first piece.
void layOutDeclaration(Page &P, Span Whole);
void layOutRules(Page &P, Span Whole);

/// The column after \p Text, which starts at \p Column.
unsigned columnAfter(StringRef Text, unsigned Column, const Style &Layout);
/// White space from one column to another.
std::string blanks(unsigned From, unsigned To, const Style &Layout);

/// An action whose brace is at \p Column. If the code starts on the next line,
/// it is placed as for a brace at \p Margin.
std::string moveAction(StringRef Code, unsigned Column, unsigned Margin,
                       const Style &Layout, bool IsGo);
std::string moveComment(StringRef Comment, unsigned Column,
                        const Style &Layout);
/// 4 if more arguments in the code of \p Pieces then stand below the first, and
/// else 8.
unsigned guessTabWidth(ArrayRef<Piece> Pieces);
/// Whether some line of \p Code must stay where it is.
bool hasFixedLines(StringRef Code);

/// Gives the actions of \p Read the NewText that clang-format makes.
llvm::Error formatActions(Draft &Read, const Options &Given);

} // namespace gramfold::formatter

#endif // GRAMFOLD_LIB_FORMATTER_PAGE_H
