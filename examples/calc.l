/* The tokens of calc.y, for gramfold's --lexer. */
%option noyywrap
%%
[0-9]+          { yylval = atol(yytext); return NUMBER; }
[-+*/^<()\n]    return yytext[0];
[ \t\r]+        ;
"#".*           ; /* a comment */
.               return YYUNDEF;
