/// The part of parser.c that limits nesting, and enlarges the side stack.
#if WITH_yyenter
#if WITH_STACK
#define YYENLARGE(Type, Array, First) \
  do { \
    Type *yylarger = YYNEW(Type, YY_CAST(yysize_type, 2 * yyp->yyroom)); \
    int yyat; \
    if (!yylarger) \
      return yyexhausted(yyp); \
    for (yyat = 0; yyat <= YYHEIGHT; ++yyat) \
      yylarger[yyat] = Array[yyat]; \
    if (Array != First) \
      YYDELETE(Array); \
    Array = yylarger; \
  } while (0)

#endif
static YYCOLD int yydeepen(yyparser *yyp, int yydepth) {
  void *yyframe = YYFRAME(yydepth);
  if (yydepth >= YYMAXDEPTH - 2 ||
      (YY_REINTERPRET_CAST(yysize_type, yyframe) - yyp->yylowest_frame) / 2 > (YYMAXSTACK))
    return yyexhausted(yyp);
#if WITH_STACK
  if (yydepth + YYSLACK >= yyp->yyroom) {
#if WITH_LOCATIONS
    YYENLARGE(YYLTYPE, yyp->yyplaces, yyp->yyfirst_places);
#endif
#if WITH_MARKS
    YYENLARGE(yymark, yyp->yymarks, yyp->yyfirst_marks);
#endif
    yyp->yyroom *= 2;
  }
#endif
  return YYOK;
}

/* Up to this depth, 32 KB for each level fit the call stack. */
#define YYSHALLOW ((YYMAXSTACK) / 32768 < 200 ? YY_CAST(int, (YYMAXSTACK) / 32768L) : 200)

/* Fails if the input nests too deeply. Shallow input is spared the tests. */
static YYINLINE int yyenter(yyparser *yyp, GF_DEPTH_PARAMETER) {
#if WITH_STACK
  int yydepth = YYHEIGHT;
#endif
  if (YYRARELY(yydepth >= YYSHALLOW || yydepth >= YYMAXDEPTH - 2) && yydeepen(yyp, yydepth) != YYOK)
    return YYEXHAUSTED;
  return YYOK;
}

#endif
