//===- Tokenizer.re - The tokens of C code --------------------------------===//

#include "gramfold/CCode/Tokenizer.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::ccode;

bool ccode::isName(StringRef Token) {
  return !Token.empty() && (llvm::isAlpha(Token[0]) || Token[0] == '_');
}

bool ccode::isNumberType(StringRef Word) {
  return llvm::is_contained(
      llvm::split("char short int long unsigned float double bool _Bool size_t "
                  "int32_t uint32_t int64_t uint64_t",
                  ' '),
      Word);
}

void ccode::forEachName(StringRef Code, function_ref<void(StringRef)> Visit,
                        bool IsGo) {
  Tokenizer Tokens(Code, 0, IsGo);
  for (Tokenizer::Piece Next; (Next = Tokens.next()) != Tokenizer::Piece::End;)
    if (Next == Tokenizer::Piece::Word)
      Visit(Tokens.text());
}

Tokenizer::Piece Tokenizer::nextOnLine() {
  // The patterns stop only at a NUL, which may lie past the end of the text.
  Piece Next = match();
  Start = std::min(Start, Text.bytes_end());
  Cursor = std::min(Cursor, Text.bytes_end());
  return Start == Cursor ? Piece::End : Next;
}

Tokenizer::Piece Tokenizer::match() {
  const unsigned char *Limit = Text.bytes_end();
  const unsigned char *Marker = nullptr;
  for (;;) {
    Start = Cursor;
    /*!re2c
      re2c:define:YYCTYPE = "unsigned char";
      re2c:define:YYCURSOR = Cursor;
      re2c:define:YYMARKER = Marker;
      re2c:define:YYLIMIT = Limit;
      re2c:yyfill:enable = 0;
      re2c:eof = 0;

      // A backslash at the end of a line joins it to the next one.
      joint    = "\\" [ \t\f\v]* ("\r\n" | [\r\n]);
      joints   = joint*;
      escape   = joint | "\\" joints [^\r\n];
      word     = [A-Za-z_] [A-Za-z_0-9]*;
      name     = [A-Za-z_.] [A-Za-z_.0-9-]*;
      operand  = "$" | "-"? [0-9]+ | word | "[" name "]";
      number   = [0-9] [A-Za-z_0-9]*;
      operator = "<" joints "<" | [=!<>+|-] "=" | "..." | "::" | "->" | "&&"
               | "||" | "++" | "--" | "##";
      closer   = "*" joints "/";
      // In Shift-JIS the byte after one of these may be that of a backslash.
      lead     = [\x81-\x9F\xE0-\xFC];
      remark   = (joint | lead [^\r\n] | [^\r\n] \ lead)* lead?;

      $                                  { return Piece::End; }
      [ \t\f\v]+ | joint                 { continue; }
      [\r\n] [ \t\f\v\r\n]*              { return Piece::LineEnd; }
      "/" joints "/" remark              { continue; }
      "`"                                { if (IsGo) goto InRawString;
                                           return Piece::Other; }
      "/" joints "*"                     { goto InComment; }

      ["] (escape | [^"\\\r\n])* ["]     { return Piece::Other; }
      ['] (escape | [^'\\\r\n])* [']     { return Piece::Other; }
      ["']                               { return Piece::UnclosedLiteral; }

      "{" | "<" joints "%"               { return Piece::Open; }
      "}"                                { return Piece::Close; }
      "%" joints ">"                     { return Piece::DigraphClose; }
      "%}"                               { return Piece::PrologueClose; }

      [$@] operand                       { return Piece::Reference; }
      "$<"                               { goto InTag; }
      word                               { return Piece::Word; }
      number | operator                  { return Piece::Other; }
      *                                  { return Piece::Other; }
    */

  InComment:
    /*!re2c
      $       { Cursor = Start + 2; return Piece::UnclosedComment; }
      closer  { continue; }
      *       { goto InComment; }
    */

  InRawString:
    /*!re2c
      $    { Cursor = Start + 1; return Piece::UnclosedLiteral; }
      "`"  { return Piece::Other; }
      *    { goto InRawString; }
    */

  // The tag ends at the first ">" that an operand follows, so tags may nest.
  InTag:
    /*!re2c
      $             { Cursor = Start + 1; return Piece::Other; }
      [\r\n;]       { Cursor = Start + 1; return Piece::Other; }
      ">" operand   { return Piece::Reference; }
      "->"          { goto InTag; }
      *             { goto InTag; }
    */
  }
}
