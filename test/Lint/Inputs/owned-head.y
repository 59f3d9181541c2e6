%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef struct Pair { char *key; int line; } Pair;
static int holds;
static char *saved;
int yylex(void);
void yyerror(const char *message);
%}
%union { char *word; Pair pair; int number; }
%token <word> 'w'
