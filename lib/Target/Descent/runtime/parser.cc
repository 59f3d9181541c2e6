/// A recursive-descent parser in C++11. Template.h says how it is filled in,
/// and Cxx/Parser.cpp with what.
///
/// Note [Exceptions]
/// A variant is destroyed by its yyslot, so an exception just passes through.
/// A %destructor is run by the labels at the end of a function. So where a
/// grammar has one, an exception is caught where it starts, travels as the
/// status YYTHROWN, and is thrown again by parse().
GF_TOP
GF_RENAMINGS
GF_PROLOGUE
GF_HEADER

GF_LATE_PROLOGUE
/* ---- Support for the parsing functions ---- */

GF_OPEN_NAMESPACE

GF_STEPS
#ifndef YY_EXCEPTIONS
#if defined __GNUC__ && !defined __EXCEPTIONS
#define YY_EXCEPTIONS 0
#else
#define YY_EXCEPTIONS 1
#endif
#endif
#if !YY_EXCEPTIONS
#define YYGUARDED
#define YYON_SYNTAX_ERROR(Statements)
#define YYON_EXCEPTION(Statements)
#else
#define YYGUARDED try
#define YYON_SYNTAX_ERROR(Statements) catch (const syntax_error &yyproblem) { Statements; }
#define YYON_EXCEPTION(Statements) catch (...) { Statements; }
#endif
#define YYOPEN_CODE YYGUARDED { do
#if WITH_CATCHES
#define YYCLOSE_CODE while (0); } \
  YYON_SYNTAX_ERROR(YYTRY(yyreport(yyproblem)); YYERROR) YYON_EXCEPTION(return yycatch())
#else
#define YYCLOSE_CODE while (0); } YYON_SYNTAX_ERROR(yyreport(yyproblem); YYERROR)
#endif
#define YYLEAVE_CODE(Status) return Status

#define YYNEXT (yyla.kind_)
#define YYNEXT_VALUE (yyla.value)
#define YYERROR_COUNT yynerrs_
#define YYKIND_OF(Token) (Token)
#define yyclearin (yyla.clear())
#if WITH_RECOVERY
#define YYERROR_TOKEN static_cast<symbol_kind_type>(-3)
#define YYFORGET_NEXT (yyla.clear())
#endif
#if WITH_LOCATIONS
#define YYNEXT_AT (yyla.location)
#define YYENTRY_AT(Entry) ((Entry).location)
#define YYSTACK_AT(Height) (yyplaces[Height].location)
#ifndef YYRHSLOC
#define YYRHSLOC(Rhs, K) ((Rhs)[K].location)
#endif
#ifndef YYLLOC_DEFAULT
#define YYLLOC_DEFAULT(Whole, Rhs, N) \
  do { \
    (Whole).begin = (N) ? YYRHSLOC(Rhs, 1).begin : YYRHSLOC(Rhs, 0).end; \
    (Whole).end = YYRHSLOC(Rhs, N).end; \
  } while (0)
#endif
#if WITH_EXPLAINED_ERRORS && !WITH_OWN_LOCATION
#ifndef YYLINE_OF
#define YYLINE_OF(Place) (Place).begin.line
#define YYCOLUMN_OF(Place) (Place).begin.column
#endif
#endif
#endif
#if GF_DEBUG
#define YYCDEBUG if (yydebug_) (*yycdebug_)
#define YYTRACING yydebug_
#define YYSAY(Before, Number, After) (*yycdebug_ << (Before) << (Number) << (After))
#else
#define YYCDEBUG if (false) std::cerr
#endif

#if WITH_yyliteral
/* The kind of the token that is written as this character. */
static constexpr int yyliteral(char yyletter) {
  return
GF_LITERAL_CASES
      -1;
}

#endif
#if WITH_yyas
template <typename T> static T &yyas(void *yyvalue) { return *static_cast<T *>(yyvalue); }

#endif
#if WITH_yynothing
static GF_CLASS::value_type yynothing;

#endif
GF_NAME_TABLES
#if WITH_NAMES
#if GF_HAS_NAMES
GF_NAME_TYPE GF_CLASS::symbol_name(symbol_kind_type yykind) {
#if WITH_LABELS_AS_NAMES
  return yylabel(yykind);
#else
  return yytname[yykind];
#endif
}
#endif

#endif
GF_CLASS::GF_CLASS(GF_ARGUMENT_PARAMETERS)GF_INITIALIZERS {}
GF_CLASS::~GF_CLASS() {}
GF_CLASS::syntax_error::~syntax_error() noexcept {}

void GF_CLASS::error(const syntax_error &yyproblem) {
#if WITH_LOCATIONS
  error(yyproblem.location, yyproblem.what());
#else
  error(yyproblem.what());
#endif
}

#if WITH_CATCHES
/* Keeps the exception being handled, until all values are released. */
int GF_CLASS::yycatch() {
#if YY_EXCEPTIONS
  yyexception = std::current_exception();
  if (!yyexception)
    throw; /* It is not one of C++, as when a thread is cancelled. */
#endif
  return yystop(YYTHROWN);
}

#endif
#if WITH_TRACES
#if GF_DEBUG
void GF_CLASS::yyprint(const char *yytitle, int yykind, void *yyvalue YYUNUSED, GF_PLACE_PARAMETER) {
  std::ostream &yyo = *yycdebug_, &yyoutput YYUNUSED = yyo;
  yyo << yytitle << (yykind < GF_NUM_TOKENS ? " token " : " nterm ")
      << symbol_name(static_cast<symbol_kind_type>(yykind)) << " (";
#if WITH_LOCATIONS
  yyo << *yyplace << ": ";
#endif
#if WITH_CATCHES
  if (yyexception)
    return;
  /* The next call of the scanner is the first chance to stop. */
  YYGUARDED {
#endif
  switch (yykind) {
GF_PRINTER_CASES
  default:
    break;
  }
#if WITH_CATCHES
  } YYON_EXCEPTION(yyexception = std::current_exception())
#endif
  yyo << ")\n";
}
#endif

#endif
GF_STACK

void GF_CLASS::yyread() {
#if WITH_TRACES
  YYCDEBUG << "Reading a token\n";
#endif
#if WITH_CATCHES
  if (yyexception) {
    YYNEXT = GF_ERROR;
    return;
  }
#endif
  YYGUARDED {
#if WITH_TOKEN_CONSTRUCTOR
    if (GF_PLAIN_LOCATION) {
      /* Nothing in yyla needs destroying, so the token is made right there. */
      struct yyguard {
        symbol_kind_type *yykind;
        ~yyguard() { if (yykind) *yykind = GF_EMPTY; }
      } yyundone{&YYNEXT};
      ::new (static_cast<void *>(&yyla)) symbol_type(yylex(GF_LEX_ARGUMENTS));
      yyundone.yykind = nullptr;
    } else {
      symbol_type yynext(yylex(GF_LEX_ARGUMENTS));
      yyla.move(yynext);
    }
#else
    YYNEXT = yytranslate_(yylex(GF_LEX_ARGUMENTS));
#endif
#if WITH_TRACES
    YYTRACE_NEXT("Next token is");
#endif
  }
  YYON_SYNTAX_ERROR(yyreport(yyproblem); yyscanner_threw = true; YYNEXT = GF_ERROR)
#if WITH_CATCHES
  YYON_EXCEPTION(yycatch(); YYNEXT = GF_ERROR)
#endif
}

/* The next token. The scanner is called only when it is needed. */
inline int GF_CLASS::yypeek() {
  if (yyla.empty())
    yyread();
  return YYNEXT;
}

GF_DESTRUCTORS
/* Releases the value of the next token, if it has been read. */
void GF_CLASS::yydiscard(const char *yytitle YYUNUSED) {
#if WITH_TRACES
  if (!yyla.empty())
    YYTRACE_NEXT(yytitle);
#endif
#if WITH_CATCHES && !WITH_VARIANTS
  switch (static_cast<int>(YYNEXT)) {
GF_DROP_CASES
  default:
    break;
  }
  yyla.clear();
#endif
}

inline int GF_CLASS::yystop(int yystatus) {
  yydiscard("Cleanup: discarding lookahead");
  return yystatus;
}

int GF_CLASS::yyreport(const syntax_error &yyproblem) {
#if WITH_TRACES
  YYCDEBUG << "Caught exception: " << yyproblem.what() << '\n';
#endif
#if WITH_CATCHES
  YYGUARDED { error(yyproblem); } YYON_EXCEPTION(return yycatch())
#else
  error(yyproblem);
#endif
  return YYOK;
}

int GF_CLASS::yyexhausted() {
  YYTRY(yyreport(syntax_error(GF_NEXT_LOCATION, YY_("memory exhausted"))));
  return yystop(YYEXHAUSTED);
}

GF_MESSAGES
#if WITH_CONTEXT
int GF_CLASS::context::expected_tokens(symbol_kind_type yyinto[], int yyroom) const {
  int yycount = 0;
  if (yyinto && yyroom > 0)
    yyinto[0] = GF_EMPTY;
  for (int yykind = 0; yykind < GF_NUM_TOKENS; ++yykind) {
    if (!const_cast<GF_CLASS &>(yyowner).yyexpects(yykind))
      continue;
    if (yyinto && yycount == yyroom)
      return 0;
    if (yyinto)
      yyinto[yycount] = static_cast<symbol_kind_type>(yykind);
    ++yycount;
  }
  return yycount;
}

#endif
int GF_CLASS::yyreport() {
#if WITH_CATCHES
  YYGUARDED {
#endif
#if WITH_CUSTOM_ERRORS
  report_syntax_error(context(*this, yyla));
#elif WITH_WORDED_ERRORS
  std::string yymessage(yycompose(nullptr) + 1, '\0');
  yymessage.resize(yycompose(&yymessage[0]));
  error(GF_NEXT_LOCATION, yymessage);
#else
  error(GF_NEXT_LOCATION, YY_("syntax error"));
#endif
#if WITH_CATCHES
  } YYON_EXCEPTION(return yycatch())
#endif
  return YYOK;
}

GF_ERRORS
#if WITH_STACK
/* The most symbols that are added to the stack between two calls of yyenter. */
enum { YYSLACK = GF_SLACK };

void GF_CLASS::yygrow() {
  std::size_t yywanted = 2 * static_cast<std::size_t>(YYHEIGHT + YYSLACK);
#if WITH_LOCATIONS
  yyplace_store.resize(yywanted);
  yyplaces = yyplace_store.data();
#endif
#if WITH_MARKS
  yymark_store.resize(yywanted);
  yymarks = yymark_store.data();
#endif
  yyroom_ = static_cast<int>(yywanted);
}

#endif
/* Fails if the input nests too deeply for the call stack. */
inline int GF_CLASS::yyenter() {
  char yylocal = 0;
  void *yyframe = YYFRAME(yylocal);
  if (YYRARELY((reinterpret_cast<std::size_t>(yyframe) - yylowest_frame) / 2 > (YYMAXSTACK)))
    return yyexhausted();
#if WITH_STACK
  if (YYRARELY(YYHEIGHT + YYSLACK >= yyroom_))
    yygrow();
#endif
  return YYOK;
}

/* ---- The parsing functions ---- */

GF_FUNCTIONS
#if WITH_INITIAL_ACTION
int GF_CLASS::yyinitial_action() {
  do {
GF_INITIAL_ACTION
  } while (0);
  return YYOK;
}

#endif
int GF_CLASS::parse() {
  struct yyguard {
    symbol_type &yynext;
    ~yyguard() { yynext.clear(); }
  } yycleared YYUNUSED{yyla};
  int yystatus = YYOK;
  void *yyframe = YYFRAME(yystatus);
  yylowest_frame = reinterpret_cast<std::size_t>(yyframe) - (YYMAXSTACK);
  yynerrs_ = yyerrstatus_ = 0;
  yyscanner_threw = false;
#if !WITH_VARIANTS
  yyla.value = value_type();
#endif
#if WITH_STACK
  yyheight = yyunder = 0;
  if (yyroom_ == 0)
    yygrow();
#endif
#if WITH_MARKS
  yymarks[0].yyin_state = 0;
  yyvetted = -1;
#endif
#if WITH_LOCATIONS
  YYNEXT_AT = location_type();
#endif
#if WITH_TRACES
  YYCDEBUG << "Starting parse\n";
#endif
#if WITH_INITIAL_ACTION
  yystatus = yyinitial_action();
#endif
#if WITH_LOCATIONS
  YYSTACK_AT(0) = YYNEXT_AT;
#endif
  if (yystatus == YYOK)
    yystatus = GF_START;
  if (yystatus == YYERRORED)
    yystatus = yystop(YYABORTED);
#if WITH_CATCHES
  if (std::exception_ptr yypending = yyexception) {
    yyexception = nullptr;
    std::rethrow_exception(yypending);
  }
#endif
  return yystatus == YYACCEPTED ? 0 : yystatus == YYABORTED ? 1 : yystatus == YYEXHAUSTED ? 2 : yystatus;
}

#if defined __clang__ || (defined __GNUC__ && __GNUC__ >= 5)
#pragma GCC diagnostic pop
#endif

GF_CLOSE_NAMESPACE
