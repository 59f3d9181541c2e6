%%
static const char *at;
int yylex(void) {
  if (*at == 'w') yylval.word = strdup("word");
  return *at ? *at++ : 0;
}
void yyerror(const char *message) {}
int main(int count, char **words) {
  at = words[1];
  holds = count > 2 ? atoi(words[2]) : 0;
  yyparse();
  free(saved);
  saved = yylval.word = NULL;
  return 0;
}
