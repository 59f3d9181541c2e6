%{
   int   kept;
%}
%define   api.pure
   full
%locations
%union
{ int   n; }
%token <n> ALPHA BRAVO
   CHARLIE DELTA ECHO FOXTROT GOLF HOTEL INDIA JULIETT KILO LIMA MIKE NOVEMBER OSCAR


%token IF "if" THEN "then" OTHERWISE "otherwise" WHILE "while" REPEAT "repeat" UNTIL "until"
%token ADD SUB /* signs */
          MUL /* a product */
%left ADD
%left    MUL
%%
s: IF
%%
   int   kept_too;
