%token NAME
%left '+' '-'
%left '*'
%%
expr: expr '+' expr | expr '-' expr | expr '*' expr | NAME | NAME '(' args ')' ;
args: expr | args ',' expr ;
