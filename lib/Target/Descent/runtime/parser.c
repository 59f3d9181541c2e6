/// A recursive-descent parser in C89, which also compiles as C++. Template.h
/// says how it is filled in, and C/Parser.cpp with what.
///
/// WITH_yyname holds where the parser or the user's code says yyname. If the
/// grammar includes code that gramfold cannot see, it holds for all of Bison's
/// documented names.
/* Code tests these to learn which of Bison's interfaces it has. */
#define YYBISON 30802
#define YYBISON_VERSION "3.8.2"
#define YYSKELETON_NAME "yacc.c"
#define YYPURE GF_PURITY
#define YYPUSH 0
#define YYPULL 1

GF_TOP
GF_RENAMINGS
GF_PROLOGUE
GF_MACROS

GF_HEADER

#if WITH_yysymbol_kind_t
enum yysymbol_kind_t {
GF_KINDS
};
typedef enum yysymbol_kind_t yysymbol_kind_t;

#endif
GF_LATE_PROLOGUE
/* ---- Support for the parsing functions ---- */

GF_STEPS
#ifndef YYMAXDEPTH
#define YYMAXDEPTH 10000
#endif
#if WITH_YYINITDEPTH
#ifndef YYINITDEPTH
#define YYINITDEPTH 200
#endif
#endif
#if WITH_YYSIZE_T
#ifndef YYSIZE_T
#define YYSIZE_T yysize_type
#endif
#endif
#if WITH_YYPTRDIFF_T
#ifndef YYPTRDIFF_T
#define YYPTRDIFF_T long
#endif
#endif
#if WITH_YYNTOKENS
#define YYNTOKENS GF_NUM_TOKENS
#endif
#if WITH_YYNNTS
#define YYNNTS GF_NUM_NONTERMINALS
#endif
#if WITH_YYMAXUTOK
#define YYMAXUTOK GF_HIGHEST_CODE
#endif
#if WITH_YYERRCODE
#define YYERRCODE GF_UNDEF
#endif
#if WITH_YYENOMEM
enum { YYENOMEM = -2 };
#endif
#if WITH_STACK
#if defined __cplusplus && !defined YYMALLOC
#define YYNEW(Type, Count) new Type[Count]
#define YYDELETE(Array) delete[] Array
#else
#define YYNEW(Type, Count) YY_CAST(Type *, YYMALLOC((Count) * sizeof(Type)))
#define YYDELETE(Array) YYFREE(Array)
#endif
#endif
#if WITH_YYMALLOC
#if !defined __GNUC__ && !(defined YYMALLOC && defined YYFREE)
#include <stdlib.h>
#endif
#if !defined YYMALLOC && defined __GNUC__ && !defined malloc
#define YYMALLOC __builtin_malloc
#elif !defined YYMALLOC
#define YYMALLOC malloc
#endif
#if !defined YYFREE && defined __GNUC__ && !defined malloc
#define YYFREE __builtin_free
#elif !defined YYFREE
#define YYFREE free
#endif
#endif

static YYSTYPE yynothing YYUNUSED;
#if WITH_LOCATIONS
#if defined GF_LTYPE_IS_TRIVIAL && GF_LTYPE_IS_TRIVIAL
#define YYFIRST_PLACE = {1, 1, 1, 1}
#if WITH_EXPLAINED_ERRORS
#ifndef YYLINE_OF
#define YYLINE_OF(Place) (Place).first_line
#define YYCOLUMN_OF(Place) (Place).first_column
#endif
#endif
#else
#define YYFIRST_PLACE
#endif
#endif
#if WITH_PURE && WITH_LOCATIONS
static YYLTYPE yyfirst_place YYFIRST_PLACE;
#endif
#if !WITH_PURE
int yychar;
int yynerrs;
YYSTYPE yylval;
#if WITH_LOCATIONS
YYLTYPE yylloc YYFIRST_PLACE;
#endif
#endif
#if GF_DEBUG
int yydebug;
#endif

#if WITH_LOCATIONS
#ifndef YYRHSLOC
#define YYRHSLOC(Rhs, K) ((Rhs)[K])
#endif
#ifndef YYLLOC_DEFAULT
#define YYLLOC_DEFAULT(Whole, Rhs, N) \
  ((Whole).first_line = (N) ? (Rhs)[1].first_line : (Rhs)[0].last_line, \
   (Whole).first_column = (N) ? (Rhs)[1].first_column : (Rhs)[0].last_column, \
   (Whole).last_line = (Rhs)[N].last_line, \
   (Whole).last_column = (Rhs)[N].last_column)
#endif

#endif
#ifdef __cplusplus
namespace {
#endif
#if WITH_MARKS
typedef struct yymark {
  int yykind, yyin_state;
  void *yyvalue;
} yymark;

#endif
#if WITH_STACK
/* The most symbols that are added to the stack between two calls of yyenter,
   and the room that it has before any is allocated. */
enum { YYSLACK = GF_SLACK, YYFIRST_ROOM = YYSLACK + 200 };

#endif
GF_PARAMETER_TYPES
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
  int yyerrstatus_; /* The tokens to take before the next message. */
  yysize_type yylowest_frame;
#if WITH_RECOVERY
  int yyheld; /* The next token, while `error` stands in for it. */
#if WITH_LOCATIONS
  YYLTYPE yyskipped; /* The first place that recovery gives up. */
#endif
#endif
#if WITH_EXPLAINED_ERRORS
  const char *yyformat;
  int yybracket;
#elif WITH_LISTS
  const int *yyexpected;
#endif
#if WITH_SEVERAL_STARTS
  YYSTYPE yystart_value;
#endif
#if WITH_STACK
  /* The symbols held: how many, how many lie under the rule being reduced. */
  int yyheight, yyunder, yyroom;
#endif
#if WITH_LOCATIONS
  struct { YYLTYPE yyplace; } yylhs;
  YYLTYPE *yyplaces;
  YYLTYPE yyfirst_places[YYFIRST_ROOM];
#endif
#if WITH_MARKS
  int yyresult_kind, yyvetted;
  yymark *yymarks, yyfirst_marks[YYFIRST_ROOM];
#endif
} yyparser;

#if WITH_CUSTOM_ERRORS
typedef struct yypcontext_t {
  yyparser *yyp;
} yypcontext_t;
#endif
#ifdef __cplusplus
}
#endif

#if WITH_CUSTOM_ERRORS
static int yyreport_syntax_error(const yypcontext_t *yyctx, GF_PARAMETERS);

#endif
#if WITH_PURE
#define YYNEXT (yyp->yytoken)
#define YYNEXT_VALUE (yyp->yyvalue)
#define YYERROR_COUNT (yyp->yyerrors)
#if WITH_LOCATIONS
#define YYNEXT_AT (yyp->yylocation)
#endif
#else
#define YYNEXT yychar
#define YYNEXT_VALUE yylval
#define YYERROR_COUNT yynerrs
#if WITH_LOCATIONS
#define YYNEXT_AT yylloc
#endif
#endif
#if WITH_LOCATIONS
#define YYENTRY_AT(Entry) (Entry)
#define YYSTACK_AT(Height) (yyp->yyplaces[Height])
#endif
#if WITH_RECOVERY
#define YYERROR_TOKEN (-3)
#define YYFORGET_NEXT (YYNEXT = GF_EMPTY)
#endif
#define yyclearin (yychar = GF_EMPTY)
#if WITH_yyerrstatus
#define yyerrstatus (yyp->yyerrstatus_)
#endif
GF_ALIASES

#if WITH_COPIES
/* Your code sees each parameter of yyparse as a variable, and what it writes
   there is stored back. */
#ifdef __cplusplus
#define YYPARAMS \
  GF_REFERENCES
#define YYSTORE_PARAMS ((void) 0)
#else
#define YYPARAMS \
  GF_COPIES
#define YYSTORE_PARAMS (GF_STORES)
#endif
#else
#define YYPARAMS YY_USE(yyp)
#define YYSTORE_PARAMS ((void) 0)
#endif
#define YYOPEN_CODE { GF_STATE_COPIES YYPARAMS; do
#define YYCLOSE_CODE while (0); GF_STATE_STORES YYSTORE_PARAMS; }
#define YYLEAVE_CODE(Status) do { GF_STATE_STORES YYSTORE_PARAMS; return Status; } while (0)

#if WITH_YYKIND_OF
#define YYKIND_OF(Token) (+YYTRANSLATE(Token))
#endif
#if WITH_YYTRANSLATE
#define YYTRANSLATE(Token) yykind_of(Token)
static YYINLINE yysymbol_kind_t yykind_of(int yycode) {
  switch (yycode) {
GF_KIND_CASES
  default: return GF_UNDEF_KIND;
  }
}

#endif
GF_NAME_TABLES
#if WITH_yysymbol_name
static YYINLINE const char *yysymbol_name(yysymbol_kind_t yykind) {
#if WITH_LABELS_AS_NAMES
  return yylabel(yykind);
#else
  return yytname[yykind];
#endif
}

#endif
GF_TRACE_PART
GF_STACK

/* The next token. The scanner is called only when it is needed. */
static YYINLINE int yypeek(yyparser *yyp) {
  if (YYNEXT == GF_EMPTY) {
    int yycode;
    YYPARAMS;
#if WITH_TRACES
#if GF_DEBUG
    if (yydebug)
      YYFPRINTF(stderr, "Reading a token\n");
#endif
#endif
    yycode = yylex(GF_LEX_ARGUMENTS);
    GF_STORE_PARAMETERS
    YYNEXT = yycode < 0 ? 0 : yycode;
#if WITH_TRACES
#if GF_DEBUG
    if (yydebug && yycode <= 0)
      YYFPRINTF(stderr, "Now at end of input.\n");
    else if (yycode != GF_ERROR)
      YYTRACE_NEXT("Next token is");
#endif
#endif
  }
  return YYNEXT;
}

GF_DESTRUCTORS
#if WITH_DISCARDS
/* Releases the value of the next token, if it has been read. */
static YYCOLD void yydiscard(yyparser *yyp, const char *yytitle) {
  YY_USE(yyp);
#if WITH_TRACES
  if (YYNEXT != GF_EMPTY)
    YYTRACE_NEXT(yytitle);
#else
  YY_USE(yytitle);
#endif
  switch (YYNEXT) {
GF_DROP_CASES
  default:
    break;
  }
}

#endif
static YYINLINE int yystop(yyparser *yyp, int yystatus) {
#if WITH_DISCARDS
  yydiscard(yyp, "Cleanup: discarding lookahead");
#else
  YY_USE(yyp);
#endif
  return yystatus;
}

static YYCOLD void yycomplain(yyparser *yyp, const char *yymessage) {
  YYPARAMS;
  YY_USE(yymessage);
  yyerror(GF_ERROR_ARGUMENTS, yymessage);
  GF_STORE_PARAMETERS
}

static YYCOLD int yyexhausted(yyparser *yyp) {
  yycomplain(yyp, YY_("memory exhausted"));
  return yystop(yyp, YYEXHAUSTED);
}

GF_MESSAGES
GF_REPORT_PART
GF_ERRORS
GF_DEPTH_PART
/* ---- The parsing functions ---- */

GF_FUNCTIONS
#if WITH_INITIAL_ACTION
static int yyinitial_action(yyparser *yyp) {
  YYOPEN_CODE {
GF_INITIAL_ACTION
  } YYCLOSE_CODE
  return YYOK;
}

#endif
static int yyrun(yyparser *yyp, int yyfirst_token) {
  int yystatus = YYOK;
  void *yyframe = YYFRAME(yystatus);
  yyp->yylowest_frame = YY_REINTERPRET_CAST(yysize_type, yyframe) - (YYMAXSTACK);
  yyp->yyerrstatus_ = 0;
  YYNEXT = yyfirst_token;
#if WITH_PURE
  YYERROR_COUNT = 0;
  YYNEXT_VALUE = yynothing;
#if WITH_LOCATIONS
  YYNEXT_AT = yyfirst_place;
#endif
#endif
#if WITH_SEVERAL_STARTS
  yyp->yystart_value = yynothing;
#endif
#if WITH_STACK
  yyp->yyheight = yyp->yyunder = 0;
  yyp->yyroom = YYFIRST_ROOM;
#endif
#if WITH_LOCATIONS
  yyp->yyplaces = yyp->yyfirst_places;
  YYHERE = YYNEXT_AT;
#endif
#if WITH_MARKS
  yyp->yymarks = yyp->yyfirst_marks;
  yyp->yymarks[0].yyin_state = 0;
  yyp->yyvetted = -1;
#endif
#if WITH_TRACES
#if GF_DEBUG
  if (yydebug)
    YYFPRINTF(stderr, "Starting parse\n");
#endif
#endif
#if WITH_INITIAL_ACTION
  yystatus = yyinitial_action(yyp);
#endif
#if WITH_LOCATIONS
  YYSTACK_AT(0) = YYNEXT_AT;
#endif
  if (yystatus == YYOK)
    yystatus = GF_START;
  if (yystatus == YYERRORED)
    yystatus = yystop(yyp, YYABORTED);
#if WITH_LOCATIONS
  if (yyp->yyplaces != yyp->yyfirst_places)
    YYDELETE(yyp->yyplaces);
#endif
#if WITH_MARKS
  if (yyp->yymarks != yyp->yyfirst_marks)
    YYDELETE(yyp->yymarks);
#endif
  return yystatus == YYACCEPTED ? 0 : yystatus == YYABORTED ? 1 : yystatus == YYEXHAUSTED ? 2 : yystatus;
}

GF_UNALIASES
GF_ENTRIES

#if defined __clang__ || (defined __GNUC__ && __GNUC__ >= 5)
#pragma GCC diagnostic pop
#endif
