//===- Lexer.cpp - The tokens of a Bison file -----------------------------===//

#include "Lexer.h"
#include "Directives.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::reader;

Lexer::Lexer(SourceGrammar &Source, Diagnostics &Diags, bool TakesShorthand)
    : Source(Source), Diags(Diags), Text(Source.File->text()),
      TakesShorthand(TakesShorthand) {}

int Lexer::next(SourceRange &Range) {
  std::optional<int> Kind;
  while (!Kind) {
    Start = Cursor;
    Kind = finish(match(Cursor));
  }
  Range = lastRange();
  return *Kind;
}

int Lexer::fail(SourceRange Range, const Twine &Message) {
  constexpr unsigned MaxErrors = 20;
  if (++NumErrors > MaxErrors)
    return giveUp(Range, "too many errors; is this a Bison grammar?");
  Diags.error(Range, "syntax", Message);
  return Tok_GRAMFOLD_YYerror;
}

int Lexer::giveUp(SourceRange Range, const Twine &Message) {
  Diags.error(Range, "syntax", Message);
  Cursor = Text.size();
  GaveUp = true;
  return Tok_YYEOF;
}

std::optional<int> Lexer::finish(Shape Found) {
  switch (Found) {
  case Shape::End:
    return Tok_YYEOF;
  case Shape::Space:
    return std::nullopt;
  case Shape::Comma:
    return TakesShorthand ? std::optional<int>(',') : std::nullopt;
  case Shape::Comment:
    Source.Comments.push_back(range());
    return std::nullopt;
  case Shape::CommentOpening:
    return giveUp(range(), "this comment is never closed");
  case Shape::LineDirective:
    if (Start > 0 && !isLineBreak(Text[Start - 1]))
      return fail(range(), "#line must start its line");
    Source.LineDirectives.push_back(range());
    return std::nullopt;
  case Shape::Mark:
    if (!std::exchange(InRules, true))
      return Tok_MARK;
    Cursor = Text.size();
    return Tok_EPILOGUE;
  case Shape::PrologueOpening:
    return finishCode(/*IsPrologue=*/true);
  case Shape::CodeOpening:
    return finishCode(/*IsPrologue=*/false);
  case Shape::TagOpening:
    return finishTag();
  case Shape::Directive:
    return finishDirective();
  case Shape::Name:
    return isFollowedByColon() ? Tok_HEAD : Tok_NAME;
  case Shape::Label:
    return Tok_LABEL;
  case Shape::Character:
  case Shape::String:
    return finishLiteral(Found == Shape::Character);
  case Shape::UnclosedLiteral:
    return fail(
        {Start, Start + 1},
        Twine(Text[Start] == '"' ? "this string" : "this character literal") +
            " is not closed on its line");
  case Shape::Number:
    return Tok_NUMBER;
  case Shape::NumberedName:
    return fail(range(), "a name cannot start with a digit");
  case Shape::Punctuation:
    return Text[Start];
  case Shape::Invalid:
    break;
  }
  if (TakesShorthand && StringRef("?*+()").contains(Text[Start]))
    return Text[Start];
  return reportInvalid();
}

// Semicolons are optional, so only the colon shows where a rule starts.
bool Lexer::isFollowedByColon() const {
  uint32_t Offset = Cursor;
  for (bool HasLabel = false;;) {
    while (llvm::isSpace(Text.data()[Offset]) || Text.data()[Offset] == ',')
      ++Offset;
    char Next = Text.data()[Offset];
    if (Next != '/' && Next != '[' && Next != '#')
      return Next == ':';
    Shape Found = match(Offset);
    if (Found == Shape::Label
            ? std::exchange(HasLabel, true)
            : Found != Shape::Comment && Found != Shape::LineDirective)
      return false;
  }
}

int Lexer::finishDirective() {
  if (const Directive *Known = findDirective(text()))
    return Known->Lexeme;
  if (TakesShorthand)
    return Tok_FLAG;
  return fail(range(), "unknown directive " + quoted(text()) +
                           didYouMean(text(), directiveNames()));
}

int Lexer::finishLiteral(bool IsCharacter) {
  StringRef Literal = text();
  if (Literal.consume_front("_("))
    Literal = Literal.drop_back();
  std::optional<std::string> Bytes = decodeLiteral(Literal);
  if (!Bytes)
    return fail(range(), "this literal has an invalid escape or a null byte");
  if (IsCharacter && Bytes->size() != 1)
    return fail(range(), "a character literal holds exactly one byte; "
                         "write a string in double quotes");
  return IsCharacter ? Tok_CHARACTER : Tok_STRING;
}

int Lexer::finishCode(bool IsPrologue) {
  using Piece = ccode::Tokenizer::Piece;
  ccode::Tokenizer Scanner(Text, Cursor, Source.HasGoCode);
  SourceRange UnclosedLiteral;
  for (int Depth = 1; Depth > 0;) {
    switch (Piece Next = Scanner.next()) {
    case Piece::End:
      return giveUp(range(), Twine("this ") + (IsPrologue ? "'%{'" : "'{'") +
                                 " is never closed");
    case Piece::UnclosedComment:
      return giveUp(Scanner.range(), "this comment is never closed");
    case Piece::UnclosedLiteral:
      if (!UnclosedLiteral.isValid())
        UnclosedLiteral = Scanner.range();
      break;
    case Piece::Open:
      Depth += IsPrologue ? 0 : 1;
      break;
    case Piece::DigraphClose:
      Depth -= IsPrologue || Depth == 1 ? 0 : 1;
      break;
    case Piece::Close:
    case Piece::PrologueClose:
      Depth -= !IsPrologue || Next == Piece::PrologueClose ? 1 : 0;
      break;
    default:
      break;
    }
  }
  Cursor = Scanner.range().End;
  if (UnclosedLiteral.isValid())
    return fail(UnclosedLiteral, "this quote is not closed on its line");
  if (IsPrologue)
    return Tok_PROLOGUE;
  return Text[Start] == '%' ? Tok_PREDICATE : Tok_CODE;
}

int Lexer::finishTag() {
  SourceRange Opening = range();
  for (unsigned Depth = 1; Depth > 0; ++Cursor) {
    if (Cursor == Text.size())
      return giveUp(Opening, "this '<' is never closed");
    if (Text[Cursor] == '<')
      ++Depth;
    else if (Text[Cursor] == '>' && Text[Cursor - 1] != '-')
      --Depth;
  }
  return Tok_TAG;
}

int Lexer::reportInvalid() {
  auto Byte = static_cast<unsigned char>(Text[Start]);
  if (Byte == 0)
    return giveUp(range(), "a null byte: this is not a text file");
  if (Byte == '[')
    return fail(range(), "expected one name and ']' after '['");
  if (Byte < ' ' || Byte == 0x7F)
    return fail(range(), "invalid character 0x" + llvm::toHex(text()));
  return fail(range(), "invalid character '" + text() + "'");
}
