//===- Formatter.cpp - Laying out a Bison file ----------------------------===//
//
// The file is cut into tokens, and those into declarations and blocks of rules.
// Only the white space between tokens is chosen anew, and that at the start of
// lines in actions and comments. The result is read again before it is
// returned.
//
//===----------------------------------------------------------------------===//

#include "Page.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::formatter;

static std::vector<Piece> readPieces(Diagnostics &Diags) {
  const SourceFile &File = Diags.file();
  std::vector<reader::FileToken> Tokens = reader::readTokens(Diags);
  std::vector<Piece> Pieces;
  Pieces.reserve(Tokens.size());
  uint32_t Done = 0;
  for (auto [What, Range] : Tokens) {
    StringRef Gap = File.text({std::exchange(Done, Range.End), Range.Begin});
    Pieces.push_back({What, File.text(Range), Gap,
                      static_cast<unsigned>(Gap.count('\n') + Gap.count('\r') -
                                            Gap.count("\r\n"))});
  }
  return Pieces;
}

static bool startsElement(const Piece &Own, bool IsAfterRules) {
  return Own.What == Kind::Mark || Own.What == Kind::Epilogue ||
         Own.What == Kind::Prologue ||
         (Own.What == Kind::Directive &&
          !(IsAfterRules && startsWith(Own.Text, "%expect")));
}

/// The end of the element at \p Begin, without the comments after it.
static size_t endOfElement(ArrayRef<Piece> Pieces, size_t Begin, bool IsRules) {
  size_t End = Begin + 1;
  bool IsOpen = true;
  bool IsInHead = Pieces[Begin].Text == "%rule";
  for (size_t At = End; At < Pieces.size() && Pieces[Begin].What != Kind::Mark;
       ++At) {
    const Piece &Own = Pieces[At];
    IsInHead &= !Own.is(':');
    if (!IsInHead &&
        (Own.What == Kind::Head || startsElement(Own, IsRules && IsOpen)))
      break;
    if (Own.isComment())
      continue;
    IsOpen = !Own.is(';');
    End = At + 1;
  }
  return End;
}

Draft::Draft(Diagnostics &Diags)
    : File(Diags.file()), HasGoCode(reader::hasGoCode(File.text())) {
  std::vector<Piece> Written = readPieces(Diags);
  TabWidth = guessTabWidth(Written);
  Pieces.reserve(Written.size());
  for (size_t At = 0; At < Written.size();) {
    const Piece &First = Written[At];
    Element New{{Pieces.size(), 0},
                First.What == Kind::Head || First.Text == "%rule"};
    size_t End =
        First.isComment() ? At + 1 : endOfElement(Written, At, New.IsRules);
    bool LacksSemicolon =
        New.IsRules &&
        llvm::find_if(
            llvm::reverse(ArrayRef<Piece>(Written).slice(At, End - At)),
            [](const Piece &Each) {
              return !Each.is(',');
            })->Text != ";";
    while (!First.isComment() && End < Written.size() &&
           Written[End].isComment() && Written[End].OldBreaks == 0)
      ++End;
    Pieces.insert(Pieces.end(), Written.data() + At, Written.data() + End);
    if (LacksSemicolon)
      Pieces.push_back({Kind::Sign, ";",
                        Pieces.back().Text.substr(StringRef::npos),
                        Pieces.back().isComment() ? 1U : 0U, /*IsAdded=*/true});
    New.End = Pieces.size();
    Elements.push_back(New);
    At = End;
  }
  for (size_t I = 1; I + 1 < Pieces.size(); ++I)
    HasShorthand |=
        (Pieces[I].What == Kind::Sign &&
         StringRef("?*+(").contains(Pieces[I].Text)) ||
        Pieces[I].Text == "%rule" ||
        (Pieces[I].What == Kind::Tag && Pieces[I + 1].What != Kind::Code &&
         Pieces[I - 1].What == Kind::Code &&
         Pieces[I - 2].What != Kind::Directive);
}

/// Whether only the blanks at the start of lines differ.
static bool differInIndent(StringRef X, StringRef Y) {
  while (!X.empty() || !Y.empty()) {
    StringRef Left, Right;
    std::tie(Left, X) = X.split('\n');
    std::tie(Right, Y) = Y.split('\n');
    if (Left.drop_while(isBlank) != Right.drop_while(isBlank) ||
        endsWith(Left.rtrim(), "\\"))
      return false;
  }
  return true;
}

static bool differOnlyInSpace(StringRef X, StringRef Y) {
  auto IsInk = [](char C) { return !llvm::isSpace(C); };
  auto Left = llvm::make_filter_range(X, IsInk);
  auto Right = llvm::make_filter_range(Y, IsInk);
  return std::equal(Left.begin(), Left.end(), Right.begin(), Right.end());
}

static bool haveSameCode(StringRef X, StringRef Y, bool IsGo) {
  ccode::Tokenizer Left(X, 0, IsGo);
  ccode::Tokenizer Right(Y, 0, IsGo);
  for (bool IsDone = false; !IsDone;) {
    IsDone = Left.next() == ccode::Tokenizer::Piece::End;
    Right.next();
    if (Left.text() != Right.text())
      return false;
  }
  return true;
}

/// The first piece that \p Text has changed; null if there is none.
static const Piece *findChange(const Page &P, std::string Text) {
  Diagnostics Again(std::make_shared<SourceFile>("", std::move(Text)));
  std::vector<reader::FileToken> Tokens = reader::readTokens(Again);
  ArrayRef<reader::FileToken> Rest = Tokens;
  for (const Piece &Old : P.Pieces) {
    if (Old.IsAdded && Old.KeepsText)
      continue;
    if (Rest.empty() || Rest[0].What != Old.What)
      return &Old;
    StringRef New = Again.file().text(Rest[0].Range);
    bool IsSame = New == Old.Text;
    if (!IsSame && Old.What == Kind::Comment)
      IsSame = differOnlyInSpace(New, Old.Text);
    else if (!IsSame && Old.What == Kind::Code)
      IsSame = (!P.Read.HasGoCode && differInIndent(New, Old.Text)) ||
               (differOnlyInSpace(New, Old.Text) &&
                haveSameCode(New, Old.Text, P.Read.HasGoCode));
    if (!IsSame)
      return &Old;
    Rest = Rest.drop_front();
  }
  return Rest.empty() ? nullptr : &P.Pieces.back();
}

std::optional<std::string> formatter::format(Diagnostics &Diags,
                                             const Options &Given) {
  if (!reader::checkSyntax(Diags))
    return std::nullopt;
  Draft Read(Diags);
  if (llvm::Error Failed = Given.ClangFormat ? formatActions(Read, Given)
                                             : llvm::Error::success()) {
    Diags.error({}, "clang-format", llvm::toString(std::move(Failed)));
    return std::nullopt;
  }
  Page P(Read, std::move(Read.Pieces), Given.Layout);
  P.layOut();
  if (!Given.Lines.empty())
    P.restrictTo(Given.Lines);
  std::string Text = P.print();
  const Piece *Changed = findChange(P, Text);
  if (!Changed)
    return Text;
  Diags.error(
      Diags.file().rangeOf(Changed->IsAdded ? Changed->OldGap : Changed->Text),
      "internal",
      "formatting would change this token, so the file is left as it is; "
      "please report this");
  return std::nullopt;
}

std::string formatter::formatRules(StringRef Rules, const SourceFile &Model,
                                   const Style &Layout) {
  Diagnostics Unshown(
      std::make_shared<SourceFile>("", ("%%" + Model.newline() + Rules).str()));
  std::optional<std::string> Text = format(Unshown, {Layout});
  return (Text ? StringRef(*Text).drop_front(2).trim() : Rules).str();
}
