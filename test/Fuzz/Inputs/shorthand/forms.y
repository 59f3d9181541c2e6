%union { int n; }
%token <n> N
%left '+'
%destructor { drop($$); } N
%rule %inline sign <n>: '+' { $$ = 1; } | '-' '-' { $$ = @$.a; } ;
%rule both(X, Y) <n>: X[x] Y { $$ = $x; } | both(X, Y) ',' ;
%%
s: N? N { f($1, @1); } | sign (N | 'b' {} 'c')* { g($sign); }
 | both(N, ioption('x'))[p] { h($p); } | separated_list(';', e)+ '.' ;
e: e '+' e | l ;
l: %empty | l 'l' ;
