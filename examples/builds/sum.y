/* Adds up each line of numbers.  The `*` is gramfold's shorthand.  */
%{
#include <stdio.h>
int yylex(void);
void yyerror(const char *message);
%}

%token NUMBER

%%

input
  : line*
  ;

line
  : sum '\n'  { printf("%d\n", $sum); }
  ;

sum
  : NUMBER
  | sum '+' NUMBER  { $$ = $1 + $3; }
  ;

%%
int yylex(void) {
  int c = getchar();
  if (c < '0' || c > '9')
    return c == EOF ? 0 : c;
  ungetc(c, stdin);
  return scanf("%d", &yylval) == 1 ? NUMBER : 0;
}

void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }

int main(void) { return yyparse(); }
