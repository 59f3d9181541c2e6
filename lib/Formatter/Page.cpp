//===- Page.cpp - Tokens, and the white space that they get ---------------===//
//
// Note [Comments in a layout]
// The layout depends on the tokens alone, and not on how they are written, but
// for the line ends next to a comment. Those say what the comment describes. A
// comment that follows a token on its line stays there, one that starts a line
// still starts one, and a blank line beside it stays.
//
//===----------------------------------------------------------------------===//

#include "Page.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::formatter;

unsigned formatter::columnAfter(StringRef Text, unsigned Column,
                                const Style &Layout) {
  if (size_t Last = Text.rfind('\n'); Last != StringRef::npos)
    Text = Text.drop_front(Last);
  for (char Each : Text) {
    bool ContinuesCharacter = (Each & 0xC0) == 0x80;
    Column = isLineBreak(Each) ? 0
             : Each == '\t'
                 ? Column + Layout.TabWidth - Column % Layout.TabWidth
                 : Column + (ContinuesCharacter ? 0 : 1);
  }
  return Column;
}

std::string formatter::blanks(unsigned From, unsigned To, const Style &Layout) {
  unsigned Tabs =
      Layout.UsesTabs ? To / Layout.TabWidth - From / Layout.TabWidth : 0;
  return std::string(Tabs, '\t')
      .append(Tabs == 0 ? To - From : To % Layout.TabWidth, ' ');
}

void Page::put(size_t Index, unsigned Breaks, unsigned Column) {
  Piece &Own = Pieces[Index];
  Own.KeepsGap = false;
  Own.Breaks = Breaks;
  Own.From = Breaks > 0 ? 0 : Cursor;
  Own.Column = Column;
  if (Own.What == Kind::Comment && Own.hasLines() &&
      !Layout.keeps(Style::KeepComments))
    Own.NewText = moveComment(Own.Text, Column, Layout);
  Own.End = Cursor = columnAfter(Own.text(), Column, Layout);
}

void Page::keep(size_t Index) {
  Piece &Own = Pieces[Index];
  put(Index, Own.OldBreaks, columnAfter(Own.OldGap, Cursor, Layout));
  Own.KeepsGap = true;
}

void Page::startLine(size_t Index, unsigned Column, unsigned Breaks) {
  const Piece &Own = Pieces[Index];
  // A form feed marks a page for an editor.
  if (Own.OldGap.contains('\f') ||
      (Own.isComment() && Layout.keeps(Style::KeepComments)))
    return keep(Index);
  if (Index > 0 && Own.isComment() && Own.OldBreaks == 0)
    return put(Index, 0, Cursor + 1);
  if (Layout.keeps(Style::KeepBlankLines))
    Breaks = std::max(Own.OldBreaks, 1U);
  else if (Index > 0 && (Own.isComment() || Pieces[Index - 1].isComment()) &&
           Own.OldBreaks > 1)
    Breaks = 2;
  put(Index, Index == 0 ? 0 : Breaks,
      Own.What == Kind::LineDirective ? 0 : Column);
}

void Page::append(size_t Index, unsigned Spaces, unsigned ColumnIfBroken) {
  const Piece &Own = Pieces[Index];
  if (Own.isComment() || (Pieces[Index - 1].isComment() && Own.OldBreaks > 0))
    return startLine(Index, ColumnIfBroken);
  put(Index, 0,
      Cursor + (Pieces[Index - 1].isComment() ? std::max(Spaces, 1U) : Spaces));
}

bool Page::touchesLast(size_t Index) const {
  const Piece &Own = Pieces[Index];
  const Piece &Last = Pieces[Index - 1];
  if (Own.isComment() || Last.isComment())
    return false;
  // In shorthand, `f(x)` is not `f (x)`, and a tag is of what it touches.
  if (Own.is('(') && Last.What == Kind::Name)
    return Own.OldGap.empty();
  if (Own.What == Kind::Tag ||
      (Last.What == Kind::Tag && Own.What == Kind::Code))
    return Read.HasShorthand
               ? Own.OldGap.empty() && Last.What != Kind::Directive
               : Own.What == Kind::Code;
  return Own.What == Kind::Label || Last.is('(') ||
         (Own.What == Kind::Sign && StringRef("?*+),").contains(Own.Text));
}

unsigned Page::widthOf(Span Part) const {
  unsigned Width = 0;
  for (size_t I = Part.Begin; I < Part.End; ++I)
    if (!Pieces[I].isComment())
      Width = columnAfter(Pieces[I].text().take_until(isLineBreak),
                          Width + (I == Part.Begin || touchesLast(I) ? 0 : 1),
                          Layout);
  return Width;
}

void Page::align(ArrayRef<size_t> Chosen, size_t End) {
  // The eye cannot follow a line across more than this.
  constexpr unsigned MaxPadding = 32;
  auto Least = [&](size_t Index) { return Pieces[Index].From + 2; };
  auto Most = [&](size_t Index) {
    unsigned Length = Pieces[Index].End - Pieces[Index].Column;
    return std::clamp(Layout.Width - std::min(Length, Layout.Width),
                      Least(Index), Least(Index) + MaxPadding);
  };
  while (!Chosen.empty()) {
    unsigned Column = Least(Chosen[0]);
    unsigned Limit = Most(Chosen[0]);
    size_t Count = 1;
    for (; Count < Chosen.size() && std::max(Column, Least(Chosen[Count])) <=
                                        std::min(Limit, Most(Chosen[Count]));
         ++Count) {
      Column = std::max(Column, Least(Chosen[Count]));
      Limit = std::min(Limit, Most(Chosen[Count]));
    }
    for (size_t Index : Chosen.take_front(Count)) {
      unsigned Shift = Column - Pieces[Index].Column;
      for (size_t I = Index; I < End && (I == Index || Pieces[I].Breaks == 0);
           ++I) {
        Pieces[I].From += I == Index ? 0 : Shift;
        Pieces[I].Column += Shift;
        Pieces[I].End += Shift;
        if (Pieces[I].What == Kind::Comment && Pieces[I].hasLines() &&
            !Layout.keeps(Style::KeepComments))
          Pieces[I].NewText =
              moveComment(Pieces[I].Text, Pieces[I].Column, Layout);
      }
    }
    Chosen = Chosen.drop_front(Count);
  }
}

/// Aligns the comments that end lines, between one blank line and the next.
void Page::alignComments() {
  std::vector<size_t> Run;
  for (size_t I = 1; I < Pieces.size(); ++I) {
    const Piece &Own = Pieces[I];
    if (Own.Breaks > 1 || Pieces[I - 1].hasLines())
      align(std::exchange(Run, {}), Pieces.size());
    // One right after a colon or a bar stands for an empty rule.
    if (Own.What == Kind::Comment && Own.Breaks == 0 && !Own.KeepsGap &&
        endsLine(I) && !Own.hasLines() && !Pieces[I - 1].is(':') &&
        (!Pieces[I - 1].is('|') || Layout.BarEndsLine))
      Run.push_back(I);
  }
  align(Run, Pieces.size());
}

/// The line ends before the element \p Index.
unsigned Page::breaksBefore(size_t Index) const {
  ArrayRef<Element> All = Read.Elements;
  auto IsComment = [&](size_t I) { return Pieces[All[I].Begin].isComment(); };
  if (Index == 0 || IsComment(Index - 1))
    return Pieces[All[Index].Begin].What == Kind::Mark && Index > 0 ? 2 : 1;
  // Comments go with what they touch.
  size_t Next = Index;
  for (; IsComment(Next); ++Next)
    if (Next + 1 == All.size() || Pieces[All[Next + 1].Begin].OldBreaks > 1)
      return 1;
  auto GroupOf = [&](const Element &Own) -> StringRef {
    ArrayRef<Piece> Parts =
        ArrayRef<Piece>(Pieces).slice(Own.Begin, Own.End - Own.Begin);
    StringRef Word = Parts[0].Text;
    if (Own.IsRules || Parts[0].What != Kind::Directive ||
        llvm::any_of(Parts, [](const Piece &Each) {
          return Each.What == Kind::Code && Each.hasLines();
        }))
      return "";
    for (StringRef Group :
         {"%token %term", "%type %nterm", "%left %right %nonassoc %precedence",
          "%destructor", "%printer", "%start"})
      if (llvm::is_contained(llvm::split(Group, ' '), Word))
        return Group;
    return "options";
  };
  return GroupOf(All[Next]).empty() ||
                 GroupOf(All[Next]) != GroupOf(All[Index - 1])
             ? 2
             : 1;
}

/// Whether \p Comment is `gramfold: format` and then \p Word.
static bool isSwitch(StringRef Comment, StringRef Word) {
  SmallVector<StringRef> Words;
  if (Comment.contains("gramfold"))
    llvm::SplitString(Comment, Words, "/*:- \t\r\n");
  return ArrayRef<StringRef>(Words).take_front(3).equals(
      {"gramfold", "format", Word});
}

void Page::obeyComments() {
  bool IsOff = false;
  for (Piece &Each : Pieces) {
    Each.KeepsGap |= IsOff;
    Each.KeepsText |= IsOff;
    if (Each.What == Kind::Comment)
      IsOff = IsOff ? !isSwitch(Each.Text, "on") : isSwitch(Each.Text, "off");
  }
}

void Page::layOut() {
  for (size_t I = 0; I < Read.Elements.size(); ++I) {
    const Element &Own = Read.Elements[I];
    const Piece &First = Pieces[Own.Begin];
    bool FollowsComment =
        I > 0 && First.OldBreaks == 0 &&
        Pieces[Read.Elements[I - 1].Begin].What == Kind::Comment;
    if (FollowsComment && !First.isComment() && First.What == Kind::Directive)
      put(Own.Begin, 0, Cursor + 1);
    else
      startLine(Own.Begin, 0, breaksBefore(I));
    if (Own.IsRules)
      layOutRules(*this, Own);
    else
      layOutDeclaration(*this, Own);
  }
  alignComments();
  obeyComments();
}

void Page::restrictTo(ArrayRef<std::pair<unsigned, unsigned>> Lines) {
  auto IsChosen = [&](const char *At) {
    unsigned Line = Read.File.position(At - Read.File.text().data()).Line;
    return llvm::any_of(Lines, [&](auto Range) {
      return Range.first <= Line && Line <= Range.second;
    });
  };
  for (Piece &Each : Pieces) {
    // An added semicolon has an empty gap where the token before it ends.
    bool IsOwn = IsChosen(Each.OldGap.end());
    Each.KeepsText |= !IsOwn;
    if (!IsOwn || (!IsChosen(Each.OldGap.begin()) && Each.Breaks == 0))
      Each.KeepsGap = true;
    else if (!IsChosen(Each.OldGap.begin()))
      Each.Breaks = Each.OldBreaks;
  }
}

std::string Page::print() const {
  std::string Text;
  Text.reserve(Read.File.text().size());
  StringRef Newline = Read.File.newline();
  for (const Piece &Each : Pieces) {
    if (Each.IsAdded && Each.KeepsText)
      continue;
    if (Each.KeepsGap) {
      Text += Each.OldGap;
    } else {
      for (unsigned I = 0; I < Each.Breaks; ++I)
        Text += Newline;
      Text += Each.Breaks > 0 || Each.IsIndented
                  ? blanks(Each.From, Each.Column, Layout)
                  : std::string(Each.Column - Each.From, ' ');
    }
    Text += Each.text();
  }
  const Piece &Last = Pieces.back();
  const char *End = Last.IsAdded ? Last.OldGap.end() : Last.Text.end();
  return Text += Last.KeepsText || Last.What == Kind::Epilogue
                     ? StringRef(End, Read.File.text().end() - End)
                     : Newline;
}
