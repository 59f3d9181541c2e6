%union { int n; }
%token <n> NUMBER "number"  /* Digits. */
%left PLUS
%type <n> sum
%%
/* Numbers that are added up. */
sum: sum[left] PLUS NUMBER { $$ = $left + $3; }
   | "number" { $sum = $1; check(NUMBER); }
   ;
