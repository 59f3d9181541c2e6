/* Reads JSON, and prints it on one line. The grammar is in shorthand. */
%{
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
int yylex(void);
void yyerror(const char *message);

/* Joins three texts, any of which may be null. */
static char *join(const char *a, const char *b, const char *c) {
  char *all;
  a = a ? a : "", b = b ? b : "", c = c ? c : "";
  all = malloc(strlen(a) + strlen(b) + strlen(c) + 1);
  return strcat(strcat(strcpy(all, a), b), c);
}
%}

%locations
%define parse.error verbose
%union { char *text; }
%token <text> STRING "string" WORD "number or constant"
%type <text> value
%destructor { free($$); } <text>

/* One or more X, with commas between them. */
%rule commas(X) <text>
  : X
  | commas(X)[front] ',' X  { $$ = join($front, ",", $X); free($front); free($X); }
  ;

%%

document: value { puts($value); free($value); } ;

value
  : STRING
  | WORD
  | '[' commas(value)?[items] ']'  { $$ = join("[", $items, "]"); free($items); }
  | '{' commas((STRING ':' value { $$ = join($1, ":", $3); free($1); free($3); }) <text>)? '}'
      { $$ = join("{", $2, "}"); free($2); }
  ;

%%

static int next(void) {
  int c = getchar();
  yylloc.last_line += c == '\n';
  return c;
}

int yylex(void) {
  char text[4096];
  size_t length = 0;
  int c, is_string;
  while (isspace(c = next())) {}
  yylloc.first_line = yylloc.last_line;
  is_string = c == '"';
  if (!is_string && !isalnum(c) && c != '-')
    return c == EOF ? YYEOF : c;
  do {
    if (c == EOF || length + 4 > sizeof text)
      return YYUNDEF;
    text[length++] = (char)c;
    if (c == '\\')
      text[length++] = (char)getchar();
    c = getchar();
  } while (is_string ? c != '"' : isalnum(c) || c == '.' || c == '+' || c == '-');
  if (is_string)
    text[length++] = '"';
  else
    ungetc(c, stdin);
  text[length] = 0;
  yylval.text = join(text, NULL, NULL);
  return is_string ? STRING : WORD;
}

void yyerror(const char *message) { printf("%d: %s\n", yylloc.first_line, message); }

int main(void) { return yyparse(); }
