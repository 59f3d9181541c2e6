/// Note [The side stack]
/// Values are locals, but three features need a view of all the symbols held:
/// YYLLOC_DEFAULT takes an array of locations, a trace prints each symbol, and
/// parse.lac runs the automaton ahead. Only then does the parser keep a stack,
/// with an entry wherever Bison's has one.
///
/// This file, steps.h and errors.h are written as C. For C++, a function that
/// takes yyp becomes a member of the class; see Cxx/Parser.cpp.
#if WITH_LAC
/* Bison's automaton, for parse.lac. A row is a count and then that many pairs
   of a symbol and a move: a state to enter, 0 for an error, or ~rule. */
GF_AUTOMATON

static int yymove(int yyrow, int yykind, int yyotherwise) {
  int yylow = 0, yyhigh = yyrows[yyrow];
  while (yylow < yyhigh) {
    int yymiddle = (yylow + yyhigh) / 2, yypair = yyrow + 1 + 2 * yymiddle;
    if (yyrows[yypair] == yykind)
      return yyrows[yypair + 1];
    if (yyrows[yypair] < yykind)
      yylow = yymiddle + 1;
    else
      yyhigh = yymiddle;
  }
  return yyotherwise;
}

#endif
#if WITH_MARKS
GF_RULE_TABLES

#endif
#if WITH_LAC
/* Whether a token would be shifted, after whatever reductions it causes. */
static YYINLINE int yywould_shift(yyparser *yyp, int yykind) {
  int yyadded[GF_NUM_STATES], yycount = 0, yykept = YYHEIGHT;
  for (;;) {
    int yytop = yycount ? yyadded[yycount - 1] : yyp->yymarks[yykept].yyin_state;
    int yynext = yymove(yytoken_rows[yytop], yykind, yydefault_moves[yytop]);
    if (yynext >= 0)
      return yynext > 0;
    yycount -= yyrule_lengths[~yynext];
    if (yycount < 0) {
      yykept += yycount;
      yycount = 0;
    }
    if (yycount == GF_NUM_STATES)
      return 1;
    yytop = yycount ? yyadded[yycount - 1] : yyp->yymarks[yykept].yyin_state;
    yyadded[yycount++] = yymove(yygoto_rows[yytop], yyrule_results[~yynext], 0);
  }
}

#endif
#if WITH_TRACES
#if GF_DEBUG
/* Prints the symbol at this height of the stack or, for -1, the next token. */
static YYINLINE void yytrace(yyparser *yyp, const char *yytitle, int yyat) {
  if (!YYTRACING)
    return;
  if (yyat < 0)
    yyprint(yyp, yytitle, YYKIND_OF(YYNEXT), &YYNEXT_VALUE, GF_NEXT_PLACE);
  else
    yyprint(yyp, yytitle, yyp->yymarks[yyat].yykind, yyp->yymarks[yyat].yyvalue, GF_STACK_PLACE);
}
#endif

#endif
#if WITH_MARKS
static YYINLINE void yymark_top(yyparser *yyp, int yykind) {
  yymark *yytop = &yyp->yymarks[YYHEIGHT];
  yytop->yykind = yykind;
  yytop->yyvalue = YY_NULLPTR;
#if WITH_LAC
  yytop->yyin_state = yymove((yykind < GF_NUM_TOKENS ? yytoken_rows : yygoto_rows)[yytop[-1].yyin_state], yykind, 0);
  if (yykind < GF_NUM_TOKENS)
    yyp->yyvetted = YYNO_KIND;
#endif
}

#endif
#if WITH_LOCATIONS
static YYINLINE void yylocate(yyparser *yyp, GF_STACK_ENTRY *yyrhs, int yylength) {
  GF_COPY_PARAMETERS
  YYLLOC_DEFAULT(YYHERE, yyrhs, yylength);
  YY_USE(yyrhs);
  YY_USE(yylength);
  GF_STORE_PARAMETERS
}

#endif
#if WITH_STACK
static YYINLINE void yybegin_rule(yyparser *yyp, int yylength, GF_RULE_PARAMETER) {
  yyp->yyunder = YYHEIGHT - yylength;
#if WITH_LOCATIONS
  yylocate(yyp, &yyp->yyplaces[yyp->yyunder], yylength);
#endif
#if WITH_MARKS
  yyp->yyresult_kind = yyrule_results[yyrule];
#endif
#if WITH_TRACES
#if GF_DEBUG
  if (YYTRACING) {
    int yyat;
    YYSAY("Reducing stack by rule ", yyrule, "");
    YYSAY(" (line ", yyrule_lines[yyrule], "):\n");
    for (yyat = 1; yyat <= yylength; ++yyat) {
      YYSAY("   $", yyat, " ");
      yytrace(yyp, "=", yyp->yyunder + yyat);
    }
  }
#endif
#endif
}

static YYINLINE void yyend_rule(yyparser *yyp) {
  YYHEIGHT = yyp->yyunder + 1;
#if WITH_LOCATIONS
  YYSTACK_AT(YYHEIGHT) = YYHERE;
#endif
#if WITH_MARKS
  yymark_top(yyp, yyp->yyresult_kind);
#endif
}

#endif
/* Takes the next token, which is this one. Its value stays until the next is read. */
static YYINLINE void yyshift(yyparser *yyp, int yytoken) {
  YY_USE(yytoken);
#if WITH_TRACES
  YYTRACE_NEXT("Shifting");
#endif
#if WITH_STACK
  ++YYHEIGHT;
#endif
#if WITH_LOCATIONS
  YYSTACK_AT(YYHEIGHT) = YYNEXT_AT;
#endif
#if WITH_MARKS
  yymark_top(yyp, YYKIND_OF(YYNEXT));
#endif
  YYNEXT = GF_EMPTY;
#if WITH_RECOVERY
  yyp->yyerrstatus_ -= yyp->yyerrstatus_ > 0;
#elif !WITH_PURE
  YY_USE(yyp);
#endif
}
