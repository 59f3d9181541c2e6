//===- Templates.cpp - The fixed text of a C parser -----------------------===//

#include "Templates.h"

using namespace gramfold;
using namespace gramfold::descent;

const char *const templates::Opening = R"(#include <limits.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
?verbose #include <string.h>

/* The most values that may be open at once, and the most bytes of stack. */
#ifndef YYMAXDEPTH
#define YYMAXDEPTH 10000
#endif
#ifndef YYMAXSTACK
#ifdef _WIN32
#define YYMAXSTACK (768 * 1024)
#else
#define YYMAXSTACK (6 * 1024 * 1024)
#endif
#endif

#ifndef YY_
#define YY_(Text) Text
#endif
#ifndef YY_USE
#define YY_USE(Expression) ((void) (Expression))
#endif
#ifndef YY_NULLPTR
#define YY_NULLPTR NULL
#endif
#ifdef __GNUC__
#define YYCOLD __attribute__((cold, noinline))
#define YYSTACKTOP(Local) ((void) (Local), (uintptr_t) __builtin_frame_address(0))
#define YY_ATTRIBUTE_UNUSED __attribute__((unused))
#else
#define YYCOLD
#define YYSTACKTOP(Local) ((uintptr_t) &(Local))
#define YY_ATTRIBUTE_UNUSED
#endif

static YYSTYPE yynothing YY_ATTRIBUTE_UNUSED;
?located #if defined `TRIVIAL` && `TRIVIAL`
?located #define YYFIRSTPLACE = {1, 1, 1, 1}
?located #else
?located #define YYFIRSTPLACE
?located #endif
?pure ?located static YYLTYPE yyfirst_place YYFIRSTPLACE;
?!pure int yychar;
?!pure int yynerrs;
?!pure YYSTYPE yylval;
?!pure ?located YYLTYPE yylloc YYFIRSTPLACE;
#if `DEBUG`
int yydebug; /* It has no effect: there are no states to trace. */
#endif

?tracks typedef struct yyslot {
?tracks   YYSTYPE value;
?tracks   YYLTYPE loc;
?tracks } yyslot;
?tracks 
?tracks #ifndef YYRHSLOC
?tracks #define YYRHSLOC(Rhs, K) ((Rhs)[K])
?tracks #endif
?tracks #ifndef YYLLOC_DEFAULT
?tracks #define YYLLOC_DEFAULT(Whole, Rhs, N) \
?tracks   ((Whole).last_line = (Rhs)[N].last_line, \
?tracks    (Whole).last_column = (Rhs)[N].last_column, \
?tracks    (Whole).first_line = (N) ? (Rhs)[1].first_line : (Rhs)[0].last_line, \
?tracks    (Whole).first_column = (N) ? (Rhs)[1].first_column : (Rhs)[0].last_column)
?tracks #endif
?tracks /* The location of a rule of N symbols, from the one before them and theirs. */
?tracks #define YYLOCATE(Result, N, ...) \
?tracks   do { \
?tracks     YYLTYPE yyrhs[N + 2] = {__VA_ARGS__}; \
?tracks     YYLTYPE yywhole = yyrhs[N ? 1 : 0]; \
?tracks     YYLLOC_DEFAULT(yywhole, yyrhs, N); \
?tracks     Result = yywhole; \
?tracks   } while (0)
?tracks 
/* One call of yyparse. */
typedef struct yyparser {
`fields`
?pure   int yytoken, yyerrors;
?pure   YYSTYPE yyvalue;
?pure ?located   YYLTYPE yylocation;
  int yyresult;
  uintptr_t yystack;
?returns   int yyreturned;
?recovers   int yyunwinding; /* Whether an error is on its way to an error rule. */
?recovers   int yyquiet;     /* The tokens to take before the next message. */
?recovers   int yyheld;      /* The next token, while the error token stands in. */
?recovers ?tracks   YYLTYPE yyskipped; /* The first place that recovery gives up. */
} yyparser;

?pure #undef yychar
?pure #undef yynerrs
?pure #undef yylval
?pure #undef yylloc
?pure #define yychar (yyp->yytoken)
?pure #define yynerrs (yyp->yyerrors)
?pure #define yylval (yyp->yyvalue)
?pure ?located #define yylloc (yyp->yylocation)
?copies /* Gives a function the parameters of yyparse. */
?copies #define YYPARAMS \
?copies   `copies`
#define YYACCEPT return yystop(yyp, 0)
#define YYABORT return yystop(yyp, 1)
#define YYNOMEM return yyexhausted(yyp)
?!recovers #define YYERROR return (++yynerrs, yystop(yyp, 1))
?recovers ?!tracks #define YYERROR return (++yynerrs, yyp->yyunwinding = 1, 0)
?recovers ?tracks #define YYERROR return (++yynerrs, yyp->yyskipped = yyloc, yyp->yyunwinding = 1, 0)
?returns #define YYRETURN(Result) return (yyp->yyreturned = 1, yystop(yyp, (Result)))
#define yyclearin (yychar = `EMPTY`)
?!recovers #define yyerrok ((void) 0)
?!recovers #define YYRECOVERING() 0
?recovers #define yyerrok (yyp->yyquiet = 0)
?recovers #define yyerrstatus (yyp->yyquiet)
?recovers #define YYRECOVERING() (yyp->yyquiet != 0)
?recovers #define YYERRORTOKEN (-3)

static YY_ATTRIBUTE_UNUSED int yystop(yyparser *yyp, int yyresult) {
  yyp->yyresult = yyresult;
  return 0;
}

static YYCOLD YY_ATTRIBUTE_UNUSED void yyreport_exhausted(yyparser *yyp) {
?copies   YYPARAMS;
  yyerror(`errorArguments`YY_("memory exhausted"));
  yyp->yyresult = 2;
}
#define yyexhausted(Parser) (yyreport_exhausted(Parser), 0)

`destructors`
?dropCases /* Releases the value of the next token, if it has been read. */
?dropCases static void yydiscard(yyparser *yyp) {
?dropCases   `slot` yy1;
?dropCases ?!tracks   yy1 = yylval;
?dropCases ?tracks   yy1.value = yylval;
?dropCases ?tracks   yy1.loc = yylloc;
?dropCases   switch (yychar) {
?dropCases `dropCases`
?dropCases   }
?dropCases }
?dropCases 
)";

static constexpr templates::Helper Helpers[] = {
    {"YYFPRINTF", R"(#ifndef YYFPRINTF
#include <stdio.h>
#define YYFPRINTF fprintf
#endif

)"},
    {"YYLOCATION_PRINT", R"(#ifndef YYLOCATION_PRINT
#if defined `TRIVIAL` && `TRIVIAL`
/* Writes line.column, then what differs at the last character. */
static YY_ATTRIBUTE_UNUSED void yyprint_place(FILE *yyout, const YYLTYPE *yyat) {
  int yylast = yyat->last_column ? yyat->last_column - 1 : 0;
  if (yyat->first_line >= 0)
    YYFPRINTF(yyout, "%d", yyat->first_line);
  if (yyat->first_line >= 0 && yyat->first_column >= 0)
    YYFPRINTF(yyout, ".%d", yyat->first_column);
  if (yyat->last_line > yyat->first_line && yyat->last_line >= 0)
    YYFPRINTF(yyout, "-%d.%d", yyat->last_line, yylast);
  else if (yylast > yyat->first_column && yyat->last_line >= 0)
    YYFPRINTF(yyout, "-%d", yylast);
}
#define YYLOCATION_PRINT yyprint_place
#else
#define YYLOCATION_PRINT(File, Place) ((void) 0)
#endif
#endif

)"},
    {"YY_LOCATION_PRINT", R"(#ifndef YY_LOCATION_PRINT
#define YY_LOCATION_PRINT(File, Place) YYLOCATION_PRINT(File, &(Place))
#endif

)"},
    {"YYMAXUTOK", "#define YYMAXUTOK `highestCode`\n\n"},
    {"YYTRANSLATE", R"(#define YYTRANSLATE(Token) yykind_of(Token)
static YY_ATTRIBUTE_UNUSED yysymbol_kind_t yykind_of(int yycode) {
  switch (yycode) {
`kindCases`
  default: return `KIND`YYUNDEF;
  }
}

)"},
    {"yytname", R"(static const char *const yytname[] YY_ATTRIBUTE_UNUSED = {
`names`
  NULL
};

)"},
    {"yysymbol_name", R"(static const char *const yylabels[] = {
`labels`
};

static YY_ATTRIBUTE_UNUSED const char *yysymbol_name(yysymbol_kind_t yykind) {
  return yylabels[yykind];
}

)"},
    {"yytoken_name", R"(static const char *yytoken_name(int yycode) {
  switch (yycode) {
`labelCases`
  default: return "invalid token";
  }
}

)"},
    {"yypcontext_t", R"(typedef struct yypcontext_t {
  yysymbol_kind_t yyfound;
  const yysymbol_kind_t *yyexpected;
?located   YYLTYPE *yyplace;
} yypcontext_t;

static int yyreport_syntax_error(const yypcontext_t *yyctx`declarations`);

#define yypcontext_token(Context) ((Context)->yyfound)
?located #define yypcontext_location(Context) ((Context)->yyplace)

static YY_ATTRIBUTE_UNUSED int
yypcontext_expected_tokens(const yypcontext_t *yyctx, yysymbol_kind_t *yyinto,
                           int yyroom) {
  int yycount = 0;
  if (yyinto && yyroom > 0)
    yyinto[0] = `KIND`YYEMPTY;
  for (; yyctx->yyexpected[yycount] != `KIND`YYEMPTY; ++yycount) {
    if (yyinto && yycount == yyroom)
      return 0;
    if (yyinto)
      yyinto[yycount] = yyctx->yyexpected[yycount];
  }
  return yycount;
}

)"},
    {"yypeek",
     R"(/* The next token. The scanner is called only when it is needed. */
static inline int yypeek(yyparser *yyp) {
  if (yychar == `EMPTY`) {
?copies     YYPARAMS;
    int yycode = yylex(`lexArguments`);
    yychar = yycode < 0 ? 0 : yycode;
  }
?!pure ?!copies   (void) yyp;
  return yychar;
}

)"},
    {"yyskip", R"(/* Takes the next token. */
static inline void yyskip(yyparser *yyp) {
  yychar = `EMPTY`;
?recovers   yyp->yyquiet -= yyp->yyquiet > 0;
?!recovers ?!pure   (void) yyp;
}

)"},
    {"yytake", R"(/* Takes the next token, and keeps its value. */
static inline void yytake(yyparser *yyp, `slot` *yyinto) {
?!tracks   *yyinto = yylval;
?tracks   yyinto->value = yylval;
?tracks   yyinto->loc = yylloc;
  yyskip(yyp);
}

)"},
    {"yyunexpected", R"(/* Reports the next token as wrong. */
?simple static YYCOLD void yyreport(yyparser *yyp) {
?verbose static YYCOLD void yyreport(yyparser *yyp, const char *yyexpected) {
?custom static YYCOLD void yyreport(yyparser *yyp, const yysymbol_kind_t *yyexpected) {
?copies   YYPARAMS;
  yyp->yyresult = 1;
  if (yychar == `ERROR`) {
    yychar = `UNDEF`; /* The scanner has said it all. */
  } else if (!YYRECOVERING()) {
?verbose     char yymessage[`messageSize`] = "syntax error, unexpected ";
?verbose     strcat(yymessage, yytoken_name(yychar));
?verbose     if (*yyexpected)
?verbose       strcat(strcat(yymessage, ", expecting "), yyexpected);
?custom ?!located     yypcontext_t yyctx = {YYTRANSLATE(yychar), yyexpected};
?custom ?located     yypcontext_t yyctx = {YYTRANSLATE(yychar), yyexpected, &yylloc};
    ++yynerrs;
?simple     yyerror(`errorArguments`YY_("syntax error"));
?verbose     yyerror(`errorArguments`yymessage);
?custom     if (yyreport_syntax_error(&yyctx`arguments`) == 2) {
?custom       yyreport_exhausted(yyp);
?custom       return;
?custom     }
?recovers   } else if (yyp->yyquiet == 3) {
?recovers     /* Not even one token fitted after the last error. */
?recovers     if (yychar == `EOF`)
?recovers       return;
?recovers ?dropCases     yydiscard(yyp);
?recovers     yychar = `EMPTY`;
  }
?recovers   yyp->yyunwinding = 1;
?recovers ?tracks   yyp->yyskipped = yylloc;
}

?simple static inline int yyunexpected(yyparser *yyp) {
?simple   yyreport(yyp);
?verbose static inline int yyunexpected(yyparser *yyp, const char *yyexpected) {
?custom static inline int yyunexpected(yyparser *yyp, const yysymbol_kind_t *yyexpected) {
?!simple   yyreport(yyp, yyexpected);
  return 0;
}

)"},
    {"yyexpect",
     R"(/* Takes the next token if it is this one, and keeps its value if there is room. */
static inline int yyexpect(yyparser *yyp, int yycode, `slot` *yyinto) {
  if (yypeek(yyp) != yycode) {
?simple     return yyunexpected(yyp);
?verbose     return yyunexpected(yyp, yytoken_name(yycode));
?custom     yysymbol_kind_t yyexpected[] = {YYTRANSLATE(yycode), `KIND`YYEMPTY};
?custom     return yyunexpected(yyp, yyexpected);
  }
  if (yyinto)
    yytake(yyp, yyinto);
  else
    yyskip(yyp);
  return 1;
}

)"},
    {"yyrecover",
     R"(/* After a syntax error, makes the error token the next one. */
static int yyrecover(yyparser *yyp) {
  if (!yyp->yyunwinding)
    return 0;
  yyp->yyunwinding = 0;
  yyp->yyheld = yychar;
  yychar = YYERRORTOKEN;
  return 1;
}

)"},
    {"yytake_error",
     R"(static void yytake_error(yyparser *yyp, `slot` *yyinto) {
?tracks ?copies   YYPARAMS;
  yychar = yyp->yyheld;
  yyp->yyquiet = 3;
?!tracks   if (yyinto)
?!tracks     *yyinto = yylval;
?tracks   yyinto->value = yylval;
?tracks   YYLOCATE(yyinto->loc, 2, yyp->yyskipped, yyp->yyskipped, yylloc);
}

)"},
    {"YYTOO_DEEP",
     R"(static YYCOLD int yyout_of_room(yyparser *yyp, int yydepth) {
  uintptr_t yytop = YYSTACKTOP(yydepth);
  uintptr_t yyused = yytop < yyp->yystack ? yyp->yystack - yytop : yytop - yyp->yystack;
  return yydepth >= YYMAXDEPTH - 2 || yyused > (uintptr_t) (YYMAXSTACK);
}

/* Shallow input is spared the look at the stack. */
#define YYTOO_DEEP(Depth) \
  (((Depth) >= 32 || (Depth) >= YYMAXDEPTH - 2) && yyout_of_room(yyp, Depth))

)"},
};

ArrayRef<templates::Helper> templates::helpers() { return Helpers; }

const char *const templates::Closing = R"(`initial`
`signature` {
  yyparser yyown = {
?initializers     `initializers`
?pure ?!located     `EMPTY`, 0, yynothing,
?pure ?located     `EMPTY`, 0, yynothing, yyfirst_place,
    1, 0,
?returns     0,
?recovers     0, 0, 0,
?recovers ?tracks ?pure     yyfirst_place,
?recovers ?tracks ?!pure     yylloc,
  };
  yyparser *yyp = &yyown;
`below`
  yyp->yystack = YYSTACKTOP(yyp);
?!pure   yychar = `EMPTY`;
?initial   if (!yyinitial_action(yyp))
?initial     return yyp->yyresult;
?below ?!tracks   yy0 = yynothing;
?below ?tracks   yy0.value = yynothing;
?below ?tracks   yy0.loc = yylloc;
  `start`;
?recovers   if (yychar == YYERRORTOKEN)
?recovers     yychar = yyp->yyheld;
?dropCases   yydiscard(yyp);
  return yyp->yyresult;
}

?pure #undef yychar
?pure #undef yynerrs
?pure #undef yylval
?pure #undef yylloc
)";
