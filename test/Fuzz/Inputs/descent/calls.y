%locations
%define parse.error verbose
%parse-param {int *p}
%union { int n; }
%token <n> N
%type <n> e c
%nonassoc '<'
%left '+'
%destructor { drop($$); } <n>
%%
s: %empty | s e ';' { *p = $2; } | s c '=' e | s error ';' { yyerrok; } ;
e: e '+' e { $$ = $1 + $3; } | e '<' e | '+' e { $$ = @2.a; } | c ;
c: N | c '(' { f($<n>0); } e ')' ;
