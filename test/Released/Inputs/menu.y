%token DISH WINE
%right "with"
%%
menu: course | menu ',' course ;
course: DISH | course "with" course | '(' menu ')' ;
leftover: DISH DISH ;
