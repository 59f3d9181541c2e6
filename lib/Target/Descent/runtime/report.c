/// The part of parser.c that hands a syntax error to the user's code.
#if WITH_CUSTOM_ERRORS
static YYINLINE yysymbol_kind_t yypcontext_token(const yypcontext_t *yyctx) {
  yyparser *yyp YYUNUSED = yyctx->yyp;
  return YYNEXT == GF_EMPTY ? GF_EMPTY_KIND : YYTRANSLATE(YYNEXT);
}

#if WITH_LOCATIONS
static YYINLINE YYLTYPE *yypcontext_location(const yypcontext_t *yyctx) {
  yyparser *yyp YYUNUSED = yyctx->yyp;
  return &YYNEXT_AT;
}

#endif
static YYINLINE int yypcontext_expected_tokens(const yypcontext_t *yyctx,
                                               yysymbol_kind_t *yyinto, int yyroom) {
  int yycount = 0, yykind;
  if (yyinto && yyroom > 0)
    yyinto[0] = GF_EMPTY_KIND;
  for (yykind = 0; yykind < GF_NUM_TOKENS; ++yykind) {
    if (!yyexpects(yyctx->yyp, yykind))
      continue;
    if (yyinto && yycount == yyroom)
      return 0;
    if (yyinto)
      yyinto[yycount] = YY_CAST(yysymbol_kind_t, yykind);
    ++yycount;
  }
  return yycount;
}

#endif
static YYCOLD int yyreport(yyparser *yyp) {
#if WITH_CUSTOM_ERRORS
  yypcontext_t yyctx;
  int yyverdict;
  YYPARAMS;
  yyctx.yyp = yyp;
  yyverdict = yyreport_syntax_error(&yyctx, GF_ARGUMENTS);
  GF_STORE_PARAMETERS
  if (yyverdict == 2)
    return yyexhausted(yyp);
#elif WITH_WORDED_ERRORS
  char yyshort[256], *yymessage = yyshort;
  yysize_type yylength = yycompose(yyp, YY_NULLPTR);
  if (yylength >= sizeof yyshort)
    yymessage = YY_CAST(char *, YYMALLOC(yylength + 1));
  if (!yymessage)
    return yyexhausted(yyp);
  yymessage[yycompose(yyp, yymessage)] = '\0';
  yycomplain(yyp, yymessage);
  if (yymessage != yyshort)
    YYFREE(yymessage);
#else
  yycomplain(yyp, YY_("syntax error"));
#endif
  return YYOK;
}

