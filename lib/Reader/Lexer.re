//===- Lexer.re - The patterns of a Bison file ----------------------------===//

#include "Lexer.h"

using namespace gramfold::reader;

Lexer::Shape Lexer::match(uint32_t &Offset) const {
  const unsigned char *Next = Text.bytes_begin() + Offset;
  const unsigned char *Limit = Text.bytes_end();
  const unsigned char *Marker = nullptr;
  auto Found = [&](Shape Result) {
    Offset = Next - Text.bytes_begin();
    return Result;
  };
  /*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:define:YYCURSOR = Next;
    re2c:define:YYMARKER = Marker;
    re2c:define:YYLIMIT = Limit;
    re2c:yyfill:enable = 0;
    re2c:eof = 0;

    space    = [ \t\f\v\r\n];
    name     = [A-Za-z_.] [A-Za-z_.0-9-]*;
    instring = ["] ("\\" [^\r\n] | [^"\\\r\n])*;
    inchar   = ['] ("\\" [^\r\n] | [^'\\\r\n])*;
    string   = instring ["];
    block    = "/*" ([^*] | "*"+ [^*/])* "*"+ "/";
    comment  = "//" [^\r\n]* | block;
    gap      = (space | "//" [^\r\n]* [\r\n] | block)*;

    $                                    { return Found(Shape::End); }
    space+                               { return Found(Shape::Space); }
    ","                                  { return Found(Shape::Comma); }
    comment                              { return Found(Shape::Comment); }
    "/*"                                 { return Found(Shape::CommentOpening); }
    "#line " [0-9]+ [^\r\n]*             { return Found(Shape::LineDirective); }

    "%%"                                 { return Found(Shape::Mark); }
    "%{"                                 { return Found(Shape::PrologueOpening); }
    ("%?" space*)? "{"                   { return Found(Shape::CodeOpening); }
    "<"                                  { return Found(Shape::TagOpening); }
    "%" (name | [<>=02])                 { return Found(Shape::Directive); }

    name                                 { return Found(Shape::Name); }
    "[" gap name gap "]"                 { return Found(Shape::Label); }
    inchar [']                           { return Found(Shape::Character); }
    string | "_(" string ")"             { return Found(Shape::String); }
    instring | inchar                    { return Found(Shape::UnclosedLiteral); }
    [0-9]+ | '0x' [0-9A-Fa-f]+           { return Found(Shape::Number); }
    [0-9]+ name                          { return Found(Shape::NumberedName); }
    [:|;=]                               { return Found(Shape::Punctuation); }
    [\x80-\xFF]+                         { return Found(Shape::Invalid); }
    *                                    { return Found(Shape::Invalid); }
  */
}
