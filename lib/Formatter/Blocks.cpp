//===- Blocks.cpp - Moving actions and comments of several lines ----------===//
//
// The lines keep their places relative to one another. Where the text stood
// before does not count, so that formatting gives one result for any layout.
//
//===----------------------------------------------------------------------===//

#include "Page.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::formatter;

namespace {
/// A line other than the first.
struct InnerLine {
  /// Its leading blanks.
  StringRef Indent;
  /// Up to its line end.
  StringRef Rest;
  /// Whether it continues a line or a raw string, or is a directive.
  bool IsFixed = false;
};
} // namespace

static std::vector<InnerLine> innerLines(StringRef Text) {
  std::vector<InnerLine> Lines;
  for (size_t At;
       (At = llvm::find_if(Text, isLineBreak) - Text.begin()) < Text.size();) {
    bool IsContinued = endsWith(Text.take_front(At).rtrim(" \t"), "\\");
    Text = Text.drop_front(At + (startsWith(Text.substr(At), "\r\n") ? 2 : 1));
    StringRef Indent =
        Text.take_while([](char C) { return C == ' ' || C == '\t'; });
    Lines.push_back({Indent,
                     Text.drop_front(Indent.size()).take_until(isLineBreak),
                     IsContinued});
  }
  return Lines;
}

static std::vector<InnerLine> codeLines(StringRef Code, bool IsGo) {
  std::vector<InnerLine> Lines = innerLines(Code);
  auto Fix = [&](const char *Begin, const char *End) {
    for (auto Each = llvm::partition_point(Lines,
                                           [&](const InnerLine &Line) {
                                             return Line.Indent.begin() <=
                                                    Begin;
                                           });
         Each != Lines.end() && Each->Indent.begin() <= End; ++Each)
      Each->IsFixed = true;
  };
  for (InnerLine &Each : Lines)
    Each.IsFixed |= startsWith(Each.Rest, "#");
  // The tokenizer is Bison's, which knows the raw strings of neither C++ nor
  // Java.
  for (size_t At = 0; (At = Code.find('"', At + 1)) != StringRef::npos;) {
    StringRef Rest = Code.drop_front(At + 1);
    constexpr size_t MaxDelimiter = 16;
    std::string Closer;
    if (size_t Open = Rest.take_front(MaxDelimiter + 1).find('(');
        Code[At - 1] == 'R' && Open != StringRef::npos)
      Closer = (")" + Rest.take_front(Open) + "\"").str();
    if (size_t End = Closer.empty() ? StringRef::npos : Rest.find(Closer);
        End != StringRef::npos)
      Fix(Rest.begin(), Rest.begin() + End);
  }
  for (ccode::Tokenizer Tokens(Code, 0, IsGo);
       IsGo && Tokens.next() != ccode::Tokenizer::Piece::End;)
    Fix(Tokens.text().begin(), Tokens.text().end() - 1);
  return Lines;
}

bool formatter::hasFixedLines(StringRef Code) {
  return llvm::any_of(codeLines(Code, false),
                      [](const InnerLine &Each) { return Each.IsFixed; });
}

unsigned formatter::guessTabWidth(ArrayRef<Piece> Pieces) {
  constexpr unsigned Narrow = 4, Wide = 8;
  // So many more for one than for the other settle it.
  constexpr int Lead = 20;
  int Votes = 0;
  for (const Piece &Each : Pieces) {
    if (Each.What != Kind::Code || !Each.Text.contains('\t') ||
        std::abs(Votes) >= Lead)
      continue;
    std::vector<InnerLine> Lines = innerLines(Each.Text);
    for (size_t I = 1; I < Lines.size(); ++I) {
      const InnerLine &Above = Lines[I - 1];
      size_t Open = Above.Rest.find('(');
      if (Open == StringRef::npos || !endsWith(Above.Rest, ","))
        continue;
      auto IsAligned = [&](unsigned Width) {
        Style Layout{.TabWidth = Width};
        return columnAfter(
                   {Above.Indent.data(), Above.Indent.size() + Open + 1}, 0,
                   Layout) == columnAfter(Lines[I].Indent, 0, Layout);
      };
      Votes += static_cast<int>(IsAligned(Narrow)) -
               static_cast<int>(IsAligned(Wide));
    }
  }
  return Votes > 0 ? Narrow : Wide;
}

/// \p Text with each line that is not fixed at the column that \p Place gives
/// it.
static std::string withIndents(StringRef Text, ArrayRef<InnerLine> Lines,
                               const Style &Layout,
                               function_ref<int(const InnerLine &)> Place) {
  std::string Result;
  const char *Done = Text.begin();
  for (const InnerLine &Each : Lines) {
    if (Each.IsFixed)
      continue;
    Result.append(Done, Each.Indent.begin());
    Result +=
        Each.Rest.empty() ? "" : blanks(0, std::max(Place(Each), 0), Layout);
    Done = Each.Indent.end();
  }
  return Result.append(Done, Text.end());
}

static int indentOf(const InnerLine &Line, const Style &Layout) {
  return static_cast<int>(columnAfter(Line.Indent, 0, Layout));
}

/// A line of an action whose code starts right after its brace, and the column
/// that the line should have, counted from that code.
static std::pair<const InnerLine *, unsigned>
findAnchor(StringRef Code, ArrayRef<InnerLine> Lines, const Style &Layout,
           bool IsGo) {
  std::pair<const InnerLine *, unsigned> First;
  const char *Start = Code.drop_front().ltrim(" \t").begin();
  StringRef FirstLine = Code.take_until(isLineBreak);
  SmallVector<StringRef> Open;
  StringRef Last;
  for (ccode::Tokenizer Tokens(Code, 1, IsGo);
       Tokens.next() != ccode::Tokenizer::Piece::End &&
       Tokens.text().end() < Code.end();) {
    StringRef Word = Tokens.text();
    while (!Lines.empty() && Lines[0].Rest.begin() < Word.begin())
      Lines = Lines.drop_front();
    if (Word.size() == 1 && StringRef(")]}").contains(Word) && !Open.empty())
      Open.pop_back();
    if (!Lines.empty() && Lines[0].Rest.begin() == Word.begin() &&
        !Lines[0].IsFixed) {
      if (Open.empty() &&
          (Last == ";" || Last == "}" || Word == "}" || Word == "else" || IsGo))
        return {Lines.data(), 0};
      if (!First.first) {
        // An argument goes below the first, unless the parenthesis ends its
        // line.
        bool IsArgument = !Open.empty() && Open.back() == "(" && Last != "(" &&
                          Open.back().end() <= FirstLine.end();
        First = {Lines.data(),
                 IsArgument ? static_cast<unsigned>(Open.back().end() - Start)
                            : Layout.CodeIndent};
      }
    }
    if (Word.size() == 1 && StringRef("([{").contains(Word))
      Open.push_back(Word);
    Last = Word;
  }
  return First;
}

std::string formatter::moveAction(StringRef Code, unsigned Column,
                                  unsigned Margin, const Style &Layout,
                                  bool IsGo) {
  std::vector<InnerLine> Lines = codeLines(Code, IsGo);
  auto IsCloser = [&](const InnerLine &Each) {
    return &Each == &Lines.back() && Each.Rest == "}";
  };
  auto Body = llvm::find_if(Lines, [&](const InnerLine &Each) {
    return !Each.IsFixed && !Each.Rest.empty() && !IsCloser(Each);
  });
  StringRef Inside = Code.substr(Code.find('{'));
  StringRef Opening = Inside.drop_front().take_until(isLineBreak);
  bool StartsBelow =
      Opening.trim().empty() || startsWith(Opening.ltrim(), "//") ||
      (startsWith(Opening.ltrim(), "/*") && endsWith(Opening.rtrim(), "*/"));
  const InnerLine *Anchor = Body == Lines.end() ? nullptr : &*Body;
  unsigned Target = Margin + Layout.CodeIndent;
  if (!StartsBelow) {
    Target =
        columnAfter(Code.take_front(Opening.ltrim().begin() - Code.begin()),
                    Column, Layout);
    if (auto [Line, Offset] = findAnchor(Inside, Lines, Layout, IsGo); Line) {
      Anchor = Line;
      Target += Offset;
    }
  }
  int Shift = Anchor ? static_cast<int>(Target) - indentOf(*Anchor, Layout) : 0;
  return withIndents(Code, Lines, Layout, [&](const InnerLine &Each) {
    return IsCloser(Each) ? static_cast<int>(StartsBelow ? Margin : Column)
                          : indentOf(Each, Layout) + Shift;
  });
}

std::string formatter::moveComment(StringRef Comment, unsigned Column,
                                   const Style &Layout) {
  // That of text which starts after `/* `.
  constexpr int TextIndent = 3;
  std::vector<InnerLine> Lines = innerLines(Comment);
  int Least = INT_MAX;
  bool HasStars = true;
  for (const InnerLine &Each : Lines) {
    HasStars &= startsWith(Each.Rest, "*") || Each.Rest.empty();
    if (!Each.Rest.empty() && Each.Rest != "*/")
      Least = std::min(Least, indentOf(Each, Layout));
  }
  // At the margin stand licences, pictures and rules that are commented out.
  if ((Column == 0 && Least <= TextIndent + 1) || (Least == 0 && !HasStars))
    return Comment.str();
  int Own = static_cast<int>(Column);
  return withIndents(Comment, Lines, Layout, [&](const InnerLine &Each) {
    if (HasStars || Each.Rest == "*/")
      return Own + (startsWith(Each.Rest, "**") && !startsWith(Each.Rest, "***")
                        ? 0
                        : 1);
    return indentOf(Each, Layout) - Least + Own + TextIndent;
  });
}
