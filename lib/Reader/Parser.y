/* The syntax of a Bison file. Each value is the range of a piece of text, and
   each action hands ranges to the SyntaxBuilder. */

%require "3.6"
%language "c++"
%define api.namespace {gramfold::reader}
%define api.parser.class {Parser}
%define api.value.type {gramfold::SourceRange}
%define parse.error custom
%define parse.lac full
%expect 0

%param {Lexer &Lex}
%parse-param {SyntaxBuilder &Build}

%code requires {
#include "gramfold/Support/SourceFile.h"

namespace gramfold::reader {
class Lexer;
class SyntaxBuilder;
}
}

%code {
#include "Lexer.h"
#include "SyntaxBuilder.h"

static int yylex(gramfold::SourceRange *Value, gramfold::reader::Lexer &Lex) {
  return Lex.next(*Value);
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

namespace gramfold::reader {

void Parser::report_syntax_error(const context &Context) const {
  // A longer list says no more than the place does.
  constexpr int MaxShown = 4;
  symbol_kind_type Kinds[MaxShown];
  std::vector<std::string> Expected;
  for (int I = 0, N = Context.expected_tokens(Kinds, MaxShown); I < N; ++I)
    Expected.emplace_back(symbol_name(Kinds[I]));
  Build.reportUnexpected(Context.lookahead().value, Expected,
                         Context.token() == symbol_kind::S_HEAD);
}

void Parser::error(const std::string &Message) { Build.reportFailure(Message); }

} // namespace gramfold::reader
