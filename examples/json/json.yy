/* The same with C++ variants, and a list that is collected in a vector. */
%require "3.6"
%language "c++"
%define api.value.type variant
%define api.token.constructor
%define parse.assert
%define parse.error verbose

%code requires {
#include <string>
#include <vector>
using Texts = std::vector<std::string>;
}
%code {
#include <iostream>
static yy::parser::symbol_type yylex();

static std::string join(const Texts &texts) {
  std::string all;
  for (const std::string &text : texts)
    all += (all.empty() ? "" : ",") + text;
  return all;
}
}

%token <std::string> STRING "string" WORD "number or constant"
%type <std::string> value member

%rule commas(X) <Texts>
  : X                       { $$.push_back($X); }
  | commas(X)[front] ',' X  { $$ = std::move($front); $$.push_back($X); }
  ;

%%

document: value { std::cout << $value << '\n'; } ;

value
  : (STRING | WORD)
  | delimited('[', commas(value)?, ']')[items]     { $$ = "[" + join($items) + "]"; }
  | delimited('{', commas(member)?, '}')[members]  { $$ = "{" + join($members) + "}"; }
  ;

member: STRING preceded(':', value) { $$ = $1 + ":" + $2; } ;

%%

static yy::parser::symbol_type yylex() {
  char c;
  if (!(std::cin >> c))
    return yy::parser::make_YYEOF();
  std::string text(1, c);
  if (c == '"') {
    for (bool escaped = false; std::cin.get(c); escaped = !escaped && c == '\\') {
      text += c;
      if (c == '"' && !escaped)
        return yy::parser::make_STRING(text);
    }
    return yy::parser::make_YYUNDEF();
  }
  if (std::string("[]{}:,").find(c) != std::string::npos)
    return yy::parser::symbol_type(c);
  for (int next; std::isalnum(next = std::cin.peek()) || next == '.' || next == '+' || next == '-';)
    text += static_cast<char>(std::cin.get());
  return yy::parser::make_WORD(text);
}

void yy::parser::error(const std::string &message) { std::cout << message << '\n'; }

int main() { return yy::parser().parse(); }
