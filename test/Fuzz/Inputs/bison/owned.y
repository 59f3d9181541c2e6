%union { char *s; }
%token <s> A
%type <s> s t
%destructor { free($$); } A
%{ void drop(char *p) { while (p) { if (--p->n) goto out; delete p; } out:; } %}
%%
s: A { free($1); } t { r = $$ = $3 ? $3 : new T($<s>0); }
 | error A { switch (k) { case 1: YYERROR; default: drop($2); } yyclearin; } ;
t: %empty { $$ = 0; } | A { $<s>$.k = strdup($1); } ';' { char *c = &$1[1]; } ;
