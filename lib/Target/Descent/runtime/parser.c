/// The fixed text of a recursive-descent parser in C. The user's prologue and
/// the token constants stand before it, and the epilogue after it.
///
/// Template.h says how it is filled in, and C/Runtime.cpp with what.
#include <limits.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#if WITH_VERBOSE_ERRORS
#include <string.h>
#endif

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
#if WITH_LOCATIONS
#if defined GF_TRIVIAL && GF_TRIVIAL
#define YYFIRSTPLACE = {1, 1, 1, 1}
#else
#define YYFIRSTPLACE
#endif
#endif
#if WITH_PURE && WITH_LOCATIONS
static YYLTYPE yyfirst_place YYFIRSTPLACE;
#endif
#if !WITH_PURE
int yychar;
int yynerrs;
YYSTYPE yylval;
#if WITH_LOCATIONS
YYLTYPE yylloc YYFIRSTPLACE;
#endif
#endif
#if GF_DEBUG
int yydebug; /* It has no effect: there are no states to trace. */
#endif

#if WITH_VALUE_LOCATIONS
typedef struct yyslot {
  YYSTYPE value;
  YYLTYPE loc;
} yyslot;

#ifndef YYRHSLOC
#define YYRHSLOC(Rhs, K) ((Rhs)[K])
#endif
#ifndef YYLLOC_DEFAULT
#define YYLLOC_DEFAULT(Whole, Rhs, N) \
  ((Whole).last_line = (Rhs)[N].last_line, \
   (Whole).last_column = (Rhs)[N].last_column, \
   (Whole).first_line = (N) ? (Rhs)[1].first_line : (Rhs)[0].last_line, \
   (Whole).first_column = (N) ? (Rhs)[1].first_column : (Rhs)[0].last_column)
#endif
/* The location of a rule of N symbols, from the one before them and theirs. */
#define YYLOCATE(Result, N, ...) \
  do { \
    YYLTYPE yyrhs[N + 2] = {__VA_ARGS__}; \
    YYLTYPE yywhole = yyrhs[N ? 1 : 0]; \
    YYLLOC_DEFAULT(yywhole, yyrhs, N); \
    Result = yywhole; \
  } while (0)

#endif
/* One call of yyparse. */
typedef struct yyparser {
GF_FIELDS
#if WITH_PURE
  int yytoken, yyerrors;
  YYSTYPE yyvalue;
#if WITH_LOCATIONS
  YYLTYPE yylocation;
#endif
#endif
  int yyresult;
  uintptr_t yystack;
#if WITH_RETURNS
  int yyreturned;
#endif
#if WITH_RECOVERY
  int yyunwinding; /* Whether an error is on its way to an error rule. */
  int yyquiet;     /* The tokens to take before the next message. */
  int yyheld;      /* The next token, while the error token stands in. */
#if WITH_VALUE_LOCATIONS
  YYLTYPE yyskipped; /* The first place that recovery gives up. */
#endif
#endif
} yyparser;

#if WITH_PURE
#undef yychar
#undef yynerrs
#undef yylval
#undef yylloc
#define yychar (yyp->yytoken)
#define yynerrs (yyp->yyerrors)
#define yylval (yyp->yyvalue)
#if WITH_LOCATIONS
#define yylloc (yyp->yylocation)
#endif
#endif
#if WITH_PARAMETERS
/* Gives a function the parameters of yyparse. */
#define YYPARAMS \
  GF_COPIES
#endif
#define YYACCEPT return yystop(yyp, 0)
#define YYABORT return yystop(yyp, 1)
#define YYNOMEM return yyexhausted(yyp)
#if !WITH_RECOVERY
#define YYERROR return (++yynerrs, yystop(yyp, 1))
#else
#if !WITH_VALUE_LOCATIONS
#define YYERROR return (++yynerrs, yyp->yyunwinding = 1, 0)
#else
#define YYERROR return (++yynerrs, yyp->yyskipped = yyloc, yyp->yyunwinding = 1, 0)
#endif
#endif
#if WITH_RETURNS
#define YYRETURN(Result) return (yyp->yyreturned = 1, yystop(yyp, (Result)))
#endif
#define yyclearin (yychar = GF_EMPTY)
#if !WITH_RECOVERY
#define yyerrok ((void) 0)
#define YYRECOVERING() 0
#else
#define yyerrok (yyp->yyquiet = 0)
#define yyerrstatus (yyp->yyquiet)
#define YYRECOVERING() (yyp->yyquiet != 0)
#define YYERRORTOKEN (-3)
#endif

static YY_ATTRIBUTE_UNUSED int yystop(yyparser *yyp, int yyresult) {
  yyp->yyresult = yyresult;
  return 0;
}

static YYCOLD YY_ATTRIBUTE_UNUSED void yyreport_exhausted(yyparser *yyp) {
  GF_COPY_PARAMETERS
  yyerror(GF_ERROR_ARGUMENTS, YY_("memory exhausted"));
  yyp->yyresult = 2;
}
#define yyexhausted(Parser) (yyreport_exhausted(Parser), 0)

GF_DESTRUCTORS
#if WITH_TOKEN_DESTRUCTORS
/* Releases the value of the next token, if it has been read. */
static void yydiscard(yyparser *yyp) {
  GF_SLOT yy1;
#if !WITH_VALUE_LOCATIONS
  yy1 = yylval;
#else
  yy1.value = yylval;
  yy1.loc = yylloc;
#endif
  switch (yychar) {
GF_DROP_CASES
  }
}

#endif
/// A helper that nothing uses would draw a warning, so WITH_yyname holds only
/// where the parser or the user's code says yyname.
#if WITH_YYFPRINTF
#ifndef YYFPRINTF
#include <stdio.h>
#define YYFPRINTF fprintf
#endif

#endif
#if WITH_YYLOCATION_PRINT
#ifndef YYLOCATION_PRINT
#if defined GF_TRIVIAL && GF_TRIVIAL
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

#endif
#if WITH_YY_LOCATION_PRINT
#ifndef YY_LOCATION_PRINT
#define YY_LOCATION_PRINT(File, Place) YYLOCATION_PRINT(File, &(Place))
#endif

#endif
#if WITH_YYMAXUTOK
#define YYMAXUTOK GF_HIGHEST_CODE

#endif
#if WITH_YYTRANSLATE
#define YYTRANSLATE(Token) yykind_of(Token)
static YY_ATTRIBUTE_UNUSED yysymbol_kind_t yykind_of(int yycode) {
  switch (yycode) {
GF_KIND_CASES
  default: return GF_UNDEF_KIND;
  }
}

#endif
#if WITH_yytname
static const char *const yytname[] YY_ATTRIBUTE_UNUSED = {
GF_NAMES
  NULL
};

#endif
#if WITH_yysymbol_name
static const char *const yylabels[] = {
GF_LABELS
};

static YY_ATTRIBUTE_UNUSED const char *yysymbol_name(yysymbol_kind_t yykind) {
  return yylabels[yykind];
}

#endif
#if WITH_yytoken_name
static const char *yytoken_name(int yycode) {
  switch (yycode) {
GF_LABEL_CASES
  default: return "invalid token";
  }
}

#endif
#if WITH_yypcontext_t
typedef struct yypcontext_t {
  yysymbol_kind_t yyfound;
  const yysymbol_kind_t *yyexpected;
#if WITH_LOCATIONS
  YYLTYPE *yyplace;
#endif
} yypcontext_t;

static int yyreport_syntax_error(const yypcontext_t *yyctx, GF_PARAMETERS);

#define yypcontext_token(Context) ((Context)->yyfound)
#if WITH_LOCATIONS
#define yypcontext_location(Context) ((Context)->yyplace)
#endif

static YY_ATTRIBUTE_UNUSED int
yypcontext_expected_tokens(const yypcontext_t *yyctx, yysymbol_kind_t *yyinto,
                           int yyroom) {
  int yycount = 0;
  if (yyinto && yyroom > 0)
    yyinto[0] = GF_EMPTY_KIND;
  for (; yyctx->yyexpected[yycount] != GF_EMPTY_KIND; ++yycount) {
    if (yyinto && yycount == yyroom)
      return 0;
    if (yyinto)
      yyinto[yycount] = yyctx->yyexpected[yycount];
  }
  return yycount;
}

#endif
#if WITH_yypeek
/* The next token. The scanner is called only when it is needed. */
static inline int yypeek(yyparser *yyp) {
  if (yychar == GF_EMPTY) {
    GF_COPY_PARAMETERS
    int yycode = yylex(GF_LEX_ARGUMENTS);
    yychar = yycode < 0 ? 0 : yycode;
  }
#if !WITH_PURE && !WITH_PARAMETERS
  (void) yyp;
#endif
  return yychar;
}

#endif
#if WITH_yyskip
/* Takes the next token. */
static inline void yyskip(yyparser *yyp) {
  yychar = GF_EMPTY;
#if WITH_RECOVERY
  yyp->yyquiet -= yyp->yyquiet > 0;
#endif
#if !WITH_RECOVERY && !WITH_PURE
  (void) yyp;
#endif
}

#endif
#if WITH_yytake
/* Takes the next token, and keeps its value. */
static inline void yytake(yyparser *yyp, GF_SLOT *yyinto) {
#if !WITH_VALUE_LOCATIONS
  *yyinto = yylval;
#else
  yyinto->value = yylval;
  yyinto->loc = yylloc;
#endif
  yyskip(yyp);
}

#endif
#if WITH_yyunexpected
/* Reports the next token as wrong. */
static YYCOLD void yyreport(yyparser *yyp, GF_EXPECTED_PARAMETER) {
  GF_COPY_PARAMETERS
  yyp->yyresult = 1;
  if (yychar == GF_ERROR) {
    yychar = GF_UNDEF; /* The scanner has said it all. */
  } else if (!YYRECOVERING()) {
#if WITH_VERBOSE_ERRORS
    char yymessage[GF_MESSAGE_SIZE] = "syntax error, unexpected ";
    strcat(yymessage, yytoken_name(yychar));
    if (*yyexpected)
      strcat(strcat(yymessage, ", expecting "), yyexpected);
#elif WITH_CUSTOM_ERRORS
    yypcontext_t yyctx = {YYTRANSLATE(yychar), yyexpected, GF_LOCATION_ADDRESS};
#endif
    ++yynerrs;
#if WITH_SIMPLE_ERRORS
    yyerror(GF_ERROR_ARGUMENTS, YY_("syntax error"));
#elif WITH_VERBOSE_ERRORS
    yyerror(GF_ERROR_ARGUMENTS, yymessage);
#elif WITH_CUSTOM_ERRORS
    if (yyreport_syntax_error(&yyctx, GF_ARGUMENTS) == 2) {
      yyreport_exhausted(yyp);
      return;
    }
#endif
#if WITH_RECOVERY
  } else if (yyp->yyquiet == 3) {
    /* Not even one token fitted after the last error. */
    if (yychar == GF_EOF)
      return;
#if WITH_TOKEN_DESTRUCTORS
    yydiscard(yyp);
#endif
    yychar = GF_EMPTY;
#endif
  }
#if WITH_RECOVERY
  yyp->yyunwinding = 1;
#if WITH_VALUE_LOCATIONS
  yyp->yyskipped = yylloc;
#endif
#endif
}

static inline int yyunexpected(yyparser *yyp, GF_EXPECTED_PARAMETER) {
  yyreport(yyp, GF_EXPECTED);
  return 0;
}

#endif
#if WITH_yyexpect
/* Takes the next token if it is this one, and keeps its value if there is room. */
static inline int yyexpect(yyparser *yyp, int yycode, GF_SLOT *yyinto) {
  if (yypeek(yyp) != yycode) {
#if WITH_SIMPLE_ERRORS
    return yyunexpected(yyp);
#elif WITH_VERBOSE_ERRORS
    return yyunexpected(yyp, yytoken_name(yycode));
#elif WITH_CUSTOM_ERRORS
    yysymbol_kind_t yyexpected[] = {YYTRANSLATE(yycode), GF_EMPTY_KIND};
    return yyunexpected(yyp, yyexpected);
#endif
  }
  if (yyinto)
    yytake(yyp, yyinto);
  else
    yyskip(yyp);
  return 1;
}

#endif
#if WITH_yyrecover
/* After a syntax error, makes the error token the next one. */
static int yyrecover(yyparser *yyp) {
  if (!yyp->yyunwinding)
    return 0;
  yyp->yyunwinding = 0;
  yyp->yyheld = yychar;
  yychar = YYERRORTOKEN;
  return 1;
}

#endif
#if WITH_yytake_error
static void yytake_error(yyparser *yyp, GF_SLOT *yyinto) {
#if WITH_VALUE_LOCATIONS
  GF_COPY_PARAMETERS
#endif
  yychar = yyp->yyheld;
  yyp->yyquiet = 3;
#if !WITH_VALUE_LOCATIONS
  if (yyinto)
    *yyinto = yylval;
#else
  yyinto->value = yylval;
  YYLOCATE(yyinto->loc, 2, yyp->yyskipped, yyp->yyskipped, yylloc);
#endif
}

#endif
#if WITH_YYTOO_DEEP
static YYCOLD int yyout_of_room(yyparser *yyp, int yydepth) {
  uintptr_t yytop = YYSTACKTOP(yydepth);
  uintptr_t yyused = yytop < yyp->yystack ? yyp->yystack - yytop : yytop - yyp->yystack;
  return yydepth >= YYMAXDEPTH - 2 || yyused > (uintptr_t) (YYMAXSTACK);
}

/* Shallow input is spared the look at the stack. */
#define YYTOO_DEEP(Depth) \
  (((Depth) >= 32 || (Depth) >= YYMAXDEPTH - 2) && yyout_of_room(yyp, Depth))

#endif
GF_FUNCTIONS
GF_INITIAL
GF_SIGNATURE {
  yyparser yyown = {
#if WITH_PARAMETERS
    GF_ARGUMENTS, 
#endif
#if WITH_PURE
#if !WITH_LOCATIONS
    GF_EMPTY, 0, yynothing,
#else
    GF_EMPTY, 0, yynothing, yyfirst_place,
#endif
#endif
    1, 0,
#if WITH_RETURNS
    0,
#endif
#if WITH_RECOVERY
    0, 0, 0,
#if WITH_VALUE_LOCATIONS
#if WITH_PURE
    yyfirst_place,
#else
    yylloc,
#endif
#endif
#endif
  };
  yyparser *yyp = &yyown;
GF_BELOW
  yyp->yystack = YYSTACKTOP(yyp);
#if !WITH_PURE
  yychar = GF_EMPTY;
#endif
#if WITH_INITIAL_ACTION
  if (!yyinitial_action(yyp))
    return yyp->yyresult;
#endif
#if WITH_VALUES_BELOW
#if !WITH_VALUE_LOCATIONS
  yy0 = yynothing;
#else
  yy0.value = yynothing;
  yy0.loc = yylloc;
#endif
#endif
  GF_START;
#if WITH_RECOVERY
  if (yychar == YYERRORTOKEN)
    yychar = yyp->yyheld;
#endif
#if WITH_TOKEN_DESTRUCTORS
  yydiscard(yyp);
#endif
  return yyp->yyresult;
}

#if WITH_PURE
#undef yychar
#undef yynerrs
#undef yylval
#undef yylloc
#endif
