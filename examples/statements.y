%token IF ELSE NAME
%%
stmt: NAME ';' | IF NAME stmt | IF NAME stmt ELSE stmt ;
