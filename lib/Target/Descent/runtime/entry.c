/// yyparse, or its like for one of several start symbols.
#if WITH_DECLARATION && WITH_RESULT
typedef struct {
  GF_VALUE_FIELD
  int yystatus, yynerrs;
} GF_TYPE;
#endif
#if WITH_DECLARATION
GF_TYPE GF_NAME(GF_PARAMETERS);
#else
GF_TYPE GF_NAME(GF_PARAMETERS) {
  yyparser yyown;
#if WITH_RESULT
  GF_TYPE yyresult;
#endif
GF_BINDINGS
#if WITH_RESULT
  yyresult.yystatus = GF_RUN(&yyown, GF_FIRST_TOKEN);
  yyresult.yynerrs = GF_ERROR_COUNT;
  GF_VALUE_COPY
  return yyresult;
#else
  return GF_RUN(&yyown, GF_FIRST_TOKEN);
#endif
}
#endif
