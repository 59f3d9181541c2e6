/* The syntax of a Bison file. Each value is the range of a piece of text, and
   each action hands ranges to the SyntaxBuilder. The C parser is used, compiled
   as C++, since it takes half the time of the C++ one. */

%require "3.6"
%define api.pure full
%define api.prefix {gramfold_yy}
%define api.value.type {gramfold::SourceRange}
%define api.token.prefix {Tok_}
%define parse.error custom
%define lr.default-reduction consistent
%expect 0

%param {gramfold::reader::Lexer &Lex}
%parse-param {gramfold::reader::SyntaxBuilder &Build}

%code requires {
#include "gramfold/Support/SourceFile.h"

namespace gramfold::reader {
class Lexer;
class SyntaxBuilder;
}
}

%code provides {
namespace gramfold::reader {
using Token = gramfold_yytokentype;
}
}

%code {
#include "Lexer.h"
#include "SyntaxBuilder.h"

using namespace gramfold;
using namespace gramfold::reader;

static int yylex(SourceRange *Value, Lexer &Lex) { return Lex.next(*Value); }

static void yyerror(Lexer &, SyntaxBuilder &Build, const char *Message) {
  Build.reportFailure(Message);
}
}

%token
  MARK       "'%%'"
  EPILOGUE   "the second '%%'"
  PROLOGUE   "'%{'"
  CODE       "code in braces"
  PREDICATE  "a predicate"
  NAME       "a name"
  HEAD       "the start of a rule"
  LABEL      "a name in brackets"
  CHARACTER  "a character literal"
  STRING     "a string"
  NUMBER     "a number"
  TAG        "a <tag>"

/* Directives, by the operands that they take. */
%token
  FLAG TAKES_STRING MAY_TAKE_STRING TAKES_CODE TAKES_CODE_LIST DEFINE EXPECT
  DEFAULT_PREC TAKES_NAMED_CODE TAKES_SYMBOLS TAKES_CODE_AND_SYMBOLS
  PREC DPREC MERGE EMPTY

%%

file
  : preamble MARK { Build.beginRules($2); } body ending
  ;

preamble
  : %empty
  | preamble setting
  | preamble declaration
  | preamble ';'
  | preamble error
  ;

/* These may not stand among the rules. */
setting
  : PROLOGUE                   { Build.declare($1); }
  | FLAG                       { Build.declare($1); }
  | TAKES_STRING STRING        { Build.declare($1, $2); }
  | TAKES_STRING '=' STRING    { Build.declare($1, $3); }
  | MAY_TAKE_STRING            { Build.declare($1); }
  | MAY_TAKE_STRING STRING     { Build.declare($1, $2); }
  | TAKES_CODE CODE            { Build.declare($1, $2); }
  | TAKES_CODE_LIST code_list  { Build.declare($1, $2); }
  | DEFINE NAME                { Build.declare($1, {}, $2); }
  | DEFINE NAME value          { Build.declare($1, $3, $2); }
  | EXPECT NUMBER              { Build.declare($1, $2); }
  ;

code_list
  : CODE
  | code_list CODE  { $$ = {$1.Begin, $2.End}; }
  ;

value: NAME | STRING | CODE ;

declaration
  : DEFAULT_PREC                { Build.declare($1); }
  | TAKES_NAMED_CODE CODE       { Build.declare($1, $2); }
  | TAKES_NAMED_CODE NAME CODE  { Build.declare($1, $3, $2); }
  | list_opening entries        { Build.endEntries(); }
  ;

list_opening
  : TAKES_SYMBOLS                { Build.declare($1); }
  | TAKES_CODE_AND_SYMBOLS CODE  { Build.declare($1, $2); }
  ;

entries: entry | entries entry ;

entry
  : symbol  { Build.addEntry($1); }
  | TAG     { Build.addTagEntry($1); }
  | NUMBER  { Build.addCodeEntry($1); }
  ;

symbol: NAME | CHARACTER | STRING ;

body
  : %empty
  | body block
  | body declaration ';'  { Build.endDeclaration($3); }
  | body error
  ;

block
  : head ':'    { Build.beginRule($2); } items
  | block '|'   { Build.beginRule($2); } items
  | block ';'   { Build.endBlock($2); }
  ;

head: HEAD label { Build.beginBlock($1, $2); } ;

label
  : %empty  { $$ = {}; }
  | LABEL
  ;

items: %empty | items item ;

item
  : symbol label    { Build.addSymbol($1, $2); }
  | CODE label      { Build.addAction({}, $1, $2); }
  | TAG CODE label  { Build.addAction($1, $2, $3); }
  | '=' CODE        { Build.addAction($1, $2, {}); }
  | PREDICATE       { Build.addPredicate($1); }
  | PREC symbol     { Build.annotate(&SourceRule::PrecRange, $1, $2); }
  | DPREC NUMBER    { Build.annotate(&SourceRule::DprecRange, $1, $2); }
  | MERGE TAG       { Build.annotate(&SourceRule::MergeRange, $1, $2); }
  | EMPTY           { Build.annotate(&SourceRule::EmptyRange, $1, $1); }
  | EXPECT NUMBER   { Build.addExpect($1, $2); }
  ;

ending
  : %empty    { Build.finish({}); }
  | EPILOGUE  { Build.finish($1); }
  ;

%%

static int yyreport_syntax_error(const yypcontext_t *Context, Lexer &Lex,
                                 SyntaxBuilder &Build) {
  // A longer list says no more than the place does.
  constexpr int MaxShown = 4;
  yysymbol_kind_t Kinds[MaxShown];
  int Count = yypcontext_expected_tokens(Context, Kinds, MaxShown);
  std::vector<std::string> Expected;
  for (int I = 0; I < Count; ++I)
    Expected.emplace_back(yysymbol_name(Kinds[I]));
  Build.reportUnexpected(Lex.lastRange(), Expected,
                         yypcontext_token(Context) == YYSYMBOL_HEAD);
  return 0;
}
