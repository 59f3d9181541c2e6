/// The names of symbols, in C and C++.
#if WITH_yytname
static const char *const yytname[] YYUNUSED = {
GF_NAMES
};

#endif
#if WITH_yylabel
/* What messages call a symbol. */
static YYINLINE const char *yylabel(int yykind) {
  static const char *const yylabels[] = {
GF_LABELS
  };
#if WITH_TRANSLATIONS
  switch (yykind) {
GF_TRANSLATED_CASES
    return _(yylabels[yykind]);
  default:
    break;
  }
#endif
  return yylabels[yykind];
}

#endif
