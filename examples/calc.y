/* A calculator for whole numbers, one expression a line. */
%{
#include <ctype.h>
#include <stdio.h>
int yylex(void);
void yyerror(const char *message);
%}

%define api.value.type {long}

%token NUMBER

%nonassoc '<'
%left '+' '-'
%left '*' '/'
%right '^'

%%

lines
  : %empty
  | lines expr '\n'  { printf("%ld\n", $2); }
  ;

/* The operators, from the loosest to the tightest. */
expr
  : expr '<' expr  { $$ = $1 < $3; }
  | expr '+' expr  { $$ = $1 + $3; }
  | expr '-' expr  { $$ = $1 - $3; }
  | expr '*' expr  { $$ = $1 * $3; }
  | expr '/' expr  { $$ = $3 ? $1 / $3 : 0; }
  | expr '^' expr  { for ($$ = 1; $3 > 0; --$3) $$ *= $1; }
  | '(' expr ')'   { $$ = $2; }
  | NUMBER
  ;

%%

int yylex(void) {
  int c;
  while ((c = getchar()) == ' ') {}
  if (!isdigit(c))
    return c == EOF ? 0 : c;
  ungetc(c, stdin);
  return scanf("%ld", &yylval) == 1 ? NUMBER : 0;
}

void yyerror(const char *message) { puts(message); }

int main(void) { return yyparse(); }
