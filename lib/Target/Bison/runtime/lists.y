/// What a grammar gets if its lists have become right-recursive; see
/// Write/LongLists.cpp. The part after the `%%` opens the epilogue.
///
/// yacc.c looks at YYMAXDEPTH only when its stack is full, inside yyparse. So
/// the macro can be a call that looks at the stack. It is defined in the initial
/// action, since the code for parse.lac, further up, needs a constant.
%code {
/* Lists are right-recursive here, so their items stay on the parser's stack.
   Only nesting counts toward its limit, YYMAXNESTING.  */
#if defined YYMAXDEPTH || (defined YYSTACK_USE_ALLOCA && YYSTACK_USE_ALLOCA)
#pragma message ("YYMAXDEPTH limits the length of lists; see YYMAXNESTING")
#elif defined yyoverflow
/* The program manages the stack.  */
#else
#if WITH_GLR
#define YYMAXDEPTH GF_CEILING
#else
#ifndef YYMAXNESTING
#define YYMAXNESTING 10000
#endif
#define YYLISTS_GROW 1
static long yyroom_for_lists (const void *, const void *);
#endif
#endif
}
#if !WITH_GLR
%initial-action {
#ifdef YYLISTS_GROW /* See YYMAXNESTING.  */
#undef YYMAXDEPTH
#ifdef YY_ACCESSING_SYMBOL
#define YYMAXDEPTH yyroom_for_lists (yyss, yyssp)
#ifndef YYSTACK_RELOCATE
#pragma message ("YYINITDEPTH limits the length of lists without YYSTYPE_IS_TRIVIAL")
#endif
#else
#define YYMAXDEPTH GF_CEILING
#endif
  (void) &yyroom_for_lists;
#endif
}
#endif
%%
#ifdef YYLISTS_GROW
/* The size to which the full stack may grow.  */
static long
yyroom_for_lists (const void *yybottom, const void *yytop)
{
#ifdef YY_ACCESSING_SYMBOL
  /* What one item of each list leaves on the stack: a count, then the symbols.
     A negative one is the code of a token, and 0 is any symbol.  */
  static const int yyitems[] = {
GF_ITEMS
    0
  };
  /* By state, one more than the length of the longest item that ends there.  */
  short yylengths[YYNSTATES] = { 0 };
  const yy_state_t *yystates = YY_CAST (const yy_state_t *, yybottom);
  long yyheight = YY_CAST (long, YY_CAST (const yy_state_t *, yytop) - yystates) + 1;
  long yyat, yycovered = yyheight, yynested = 0, yyfree;
  for (yyat = yyheight - 1; yyat >= 0; --yyat)
    {
      short *yyknown = &yylengths[yystates[yyat]];
      if (*yyknown == 0)
        {
          const int *yyitem;
          *yyknown = 1;
          for (yyitem = yyitems; *yyitem; yyitem += *yyitem + 1)
            {
              int yyleft = *yyitem;
              for (; yyleft > 0 && *yyitem <= yyat; --yyleft)
                {
                  int yyhas = YY_ACCESSING_SYMBOL (yystates[yyat - *yyitem + yyleft]);
                  int yywant = yyitem[yyleft];
                  if (yywant != 0 && yyhas != (yywant > 0 ? yywant : YY_CAST (int, YYTRANSLATE (-yywant))))
                    break;
                }
              if (yyleft == 0 && *yyitem >= *yyknown)
                *yyknown = YY_CAST (short, *yyitem + 1);
            }
        }
      if (yyat - *yyknown + 2 < yycovered)
        yycovered = yyat - *yyknown + 2;
      yynested += yyat < yycovered;
    }
  if (yynested >= (YYMAXNESTING))
    return 0;
  /* Doubling keeps the time linear.  */
  yyfree = (YYMAXNESTING) - yynested;
  return yyheight + (yyfree > yyheight - yynested ? yyfree : yyheight - yynested);
#else
  (void) yybottom;
  (void) yytop;
  return GF_CEILING;
#endif
}
#endif /* YYLISTS_GROW */
