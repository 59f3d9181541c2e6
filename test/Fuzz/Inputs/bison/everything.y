%{ /* } */ %}
%define api.value.type {int}
%union { int i; }
%token <i> N 300 "number" END 0
%left '+' "-"
%precedence NEG
%type <i> e dead
%destructor { free($$); } <*> e
%expect 0
%%
top: e[x] { use($x, @1); } | top ';' <i>{ $$ = 1; } e %dprec 1 ;
e: e '+' e { $$ = $1 + $3; } // NOLINT(cycle)
 | "-" e %prec NEG | N | N | %empty | dead ;
%token LATE;
dead: dead error %?{ $<i>0 } ;
%%
