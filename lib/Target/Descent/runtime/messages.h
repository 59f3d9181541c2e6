/// The wording of syntax errors, in C and C++.
#if WITH_EXPECTS
/* Whether a message should list this kind of token. */
static YYINLINE int yyexpects(yyparser *yyp, int yykind) {
#if WITH_LAC
  return yykind != 1 && yykind != 2 && yywould_shift(yyp, yykind);
#else
  const int *yyeach = yyp->yyexpected;
  while (yyeach && *yyeach != YYNO_KIND)
    if (*yyeach++ == yykind)
      return 1;
  return 0;
#endif
}

#endif
#if WITH_WORDED_ERRORS
/* Each of these adds to a message of this length, and returns the new length.
   Without a buffer they only count. */
static yysize_type yyadd_text(char *yyto, yysize_type yylength, const char *yyadded) {
  for (; *yyadded; ++yyadded, ++yylength)
    if (yyto)
      yyto[yylength] = *yyadded;
  return yylength;
}

static yysize_type yyadd_name(char *yyto, yysize_type yylength, int yykind) {
#if WITH_OWN_UNQUOTING
#ifdef yytnamerr
  return yylength + YY_CAST(yysize_type, yytnamerr(yyto ? yyto + yylength : yyto, yytname[yykind]));
#endif
#endif
  return yyadd_text(yyto, yylength, yylabel(yykind));
}

#if WITH_EXPLAINED_ERRORS && WITH_LOCATIONS
#ifdef YYLINE_OF
static yysize_type yyadd_number(char *yyto, yysize_type yylength, long yynumber) {
  char yydigit[2] = "0";
  if (yynumber >= 10)
    yylength = yyadd_number(yyto, yylength, yynumber / 10);
  yydigit[0] = "0123456789"[yynumber < 0 ? 0 : yynumber % 10];
  return yyadd_text(yyto, yylength, yydigit);
}
#endif

#endif
#if WITH_EXPLAINED_ERRORS
/* In yyformat, %s is the token found, and %l where the bracket stands. */
static YYCOLD yysize_type yycompose(yyparser *yyp, char *yyto) {
  const char *yyat = yyp->yyformat;
  yysize_type yylength = 0;
  for (; *yyat; ++yyat) {
    char yyletter[2] = "%";
    if (*yyat != '%' || *++yyat == '%') {
      yyletter[0] = *yyat;
      yylength = yyadd_text(yyto, yylength, yyletter);
    } else if (*yyat == 's') {
      yylength = YYNEXT == GF_EMPTY ? yyadd_text(yyto, yylength, "input")
                                    : yyadd_name(yyto, yylength, YYKIND_OF(YYNEXT));
#if WITH_LOCATIONS
    } else {
#ifdef YYLINE_OF
      yylength = yyadd_text(yyto, yylength, " at ");
      yylength = yyadd_number(yyto, yylength, YYLINE_OF(YYSTACK_AT(YYHEIGHT - yyp->yybracket)));
      yylength = yyadd_text(yyto, yylength, ":");
      yylength = yyadd_number(yyto, yylength, YYCOLUMN_OF(YYSTACK_AT(YYHEIGHT - yyp->yybracket)));
#endif
#endif
    }
  }
  return yylength;
}
#else
static YYCOLD yysize_type yycompose(yyparser *yyp, char *yyto) {
  /* The token found, and up to four that were expected. */
  int yykinds[6], yycount = 1, yykind;
  const char *yyat;
  yysize_type yylength = 0;
  if (YYNEXT == GF_EMPTY)
    return yyadd_text(yyto, 0, YY_("syntax error"));
  yykinds[0] = YYKIND_OF(YYNEXT);
  for (yykind = 0; yykind < GF_NUM_TOKENS && yycount < 6; ++yykind)
    if (yyexpects(yyp, yykind))
      yykinds[yycount++] = yykind;
  yyat = yycount == 2   ? YY_("syntax error, unexpected %s, expecting %s")
         : yycount == 3 ? YY_("syntax error, unexpected %s, expecting %s or %s")
         : yycount == 4 ? YY_("syntax error, unexpected %s, expecting %s or %s or %s")
         : yycount == 5 ? YY_("syntax error, unexpected %s, expecting %s or %s or %s or %s")
                        : YY_("syntax error, unexpected %s");
  for (yykind = 0; *yyat; ++yyat) {
    char yyletter[2] = "%";
    yyletter[0] = *yyat;
    if (*yyat == '%' && yyat[1] == 's' && yykind < yycount) {
      yylength = yyadd_name(yyto, yylength, yykinds[yykind++]);
      ++yyat;
    } else {
      yylength = yyadd_text(yyto, yylength, yyletter);
    }
  }
  return yylength;
}
#endif

#endif
