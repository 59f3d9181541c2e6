%token N
%left '+'
%nonassoc '<'
%right '^' '-'
%%
s: l | s ';' {} l { $$ = $4; } ;
l: %empty | l e ',' { f(@$, $2); } ; // a list
e: e '+' e { $$ = $1 + $3; } | e '<' e | e '^' e | '-' e | '(' l ')' | N ;
