/// Syntax errors and recovery, in C and C++.
static YYCOLD int yystart_error(yyparser *yyp, GF_EXPECTED_PARAMETERS) {
#if WITH_CATCHES
  if (yyp->yyexception) {
    YYNEXT = GF_EMPTY;
    return YYTHROWN;
  }
#endif
#if WITH_EXPLAINED_ERRORS
  yyp->yyformat = yytemplate;
  yyp->yybracket = yydistance;
#elif WITH_LISTS
  yyp->yyexpected = yylist;
#endif
  if (YYNEXT == GF_ERROR) {
    /* The scanner has said it all. */
    YYNEXT = GF_UNDEF;
#if WITH_CXX
    if (yyscanner_threw)
      YYNEXT = GF_EMPTY;
    yyscanner_threw = false;
#endif
  } else if (!YYRECOVERING()) {
    ++YYERROR_COUNT;
    YYTRY(yyreport(yyp));
#if WITH_RECOVERY
  } else if (yyp->yyerrstatus_ == 3) {
    /* Not even one token fitted after the last error. */
    if (YYNEXT == GF_EOF)
      return yystop(yyp, YYABORTED);
#if WITH_DISCARDS
    yydiscard(yyp, "Error: discarding");
#endif
    YYFORGET_NEXT;
#endif
  }
#if WITH_RECOVERY && WITH_LOCATIONS
  yyp->yyskipped = YYNEXT_AT;
#endif
  return YYERRORED;
}

/* Reports the next token as wrong. */
static YYINLINE int yyunexpected(yyparser *yyp, GF_EXPECTED_PARAMETERS) {
  return yyfailed(yystart_error(yyp, GF_EXPECTED_ARGUMENTS));
}

static YYINLINE int yyreject(yyparser *yyp) {
  return yyunexpected(yyp, GF_NOTHING_EXPECTED);
}

#if WITH_yymissing
static YYCOLD int yymissing(yyparser *yyp, int yytoken) {
#if WITH_LISTS
  int yylist[2] = {YYNO_KIND, YYNO_KIND};
  yylist[0] = YYKIND_OF(yytoken);
  return yyunexpected(yyp, yylist);
#else
  YY_USE(yytoken);
  return yyreject(yyp);
#endif
}

#endif
#if WITH_yyvet
/* Before a reduction, fails if the next token is already known to be wrong. */
static YYINLINE int yyvet(yyparser *yyp) {
#if WITH_LAC
  int yyrow = yytoken_rows[yyp->yymarks[YYHEIGHT].yyin_state];
  if (yyrows[yyrow] > 0 && yypeek(yyp) != GF_ERROR && yyp->yyvetted != YYKIND_OF(YYNEXT)) {
    if (!yywould_shift(yyp, YYKIND_OF(YYNEXT)))
      return yyreject(yyp);
    yyp->yyvetted = YYKIND_OF(YYNEXT);
  }
#endif
  return YYNEXT == GF_ERROR ? yyreject(yyp) : YY_CAST(int, YYOK);
}

#endif
#if WITH_yyraise
/* YYERROR gives up the symbols of its rule, without a message. */
static YYINLINE int yyraise(yyparser *yyp) {
#if !WITH_CXX
  YY_USE(yyp);
  ++YYERROR_COUNT;
#endif
#if WITH_STACK
  YYHEIGHT = yyp->yyunder;
#endif
#if WITH_RECOVERY && WITH_LOCATIONS
  yyp->yyskipped = YYHERE;
#endif
  return YYERRORED;
}

#endif
#if WITH_yyrecover
/* Makes `error` the next token, at a step that can shift it. */
static YYCOLD void yyrecover(yyparser *yyp, GF_HEIGHT_PARAMETER) {
#if WITH_LOCATIONS
  if (YYHEIGHT > yykept)
    yyp->yyskipped = YYSTACK_AT(yykept + 1);
#endif
#if WITH_STACK
  YYHEIGHT = yykept;
#endif
  yyp->yyheld = YYNEXT;
  YYNEXT = YYERROR_TOKEN;
}

#endif
#if WITH_yyshift_error
static YYCOLD void yyshift_error(yyparser *yyp) {
#if WITH_LOCATIONS
  GF_STACK_ENTRY yyrange[3];
#endif
  YYNEXT = yyp->yyheld;
  yyp->yyerrstatus_ = 3;
#if WITH_STACK
  ++YYHEIGHT;
#endif
#if WITH_LOCATIONS
  YYENTRY_AT(yyrange[0]) = YYENTRY_AT(yyrange[1]) = yyp->yyskipped;
  YYENTRY_AT(yyrange[2]) = YYNEXT_AT;
  yylocate(yyp, yyrange, 2);
  YYSTACK_AT(YYHEIGHT) = YYHERE;
#endif
#if WITH_MARKS
  yymark_top(yyp, 1);
#endif
#if WITH_TRACES
#if GF_DEBUG
  yyp->yymarks[YYHEIGHT].yyvalue = &YYNEXT_VALUE;
  yytrace(yyp, "Shifting", YYHEIGHT);
#endif
#endif
}

#endif
