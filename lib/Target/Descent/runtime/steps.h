/// The macros in which the functions of a parser are written, in C and C++.
#ifndef YY_
#if defined YYENABLE_NLS && YYENABLE_NLS && defined ENABLE_NLS && ENABLE_NLS
#include <libintl.h>
#define YY_(Text) dgettext("bison-runtime", Text)
#else
#define YY_(Text) Text
#endif
#endif
#if WITH_N_
#ifndef N_
#define N_(Text) Text
#endif
#endif
#ifndef YY_USE
#define YY_USE(Expression) ((void) (Expression))
#endif
#ifdef __GNUC__
#define YYUNUSED __attribute__((__unused__))
#define YYCOLD __attribute__((__cold__, __noinline__, __unused__))
#define YYINLINE __inline__ __attribute__((__unused__))
#define YYRARELY(Test) __builtin_expect(Test, 0)
#define YYFRAME(Local) (YY_USE(Local), __builtin_frame_address(0))
typedef __SIZE_TYPE__ yysize_type;
#else
#include <stddef.h>
#define YYUNUSED
#define YYCOLD
#define YYINLINE
#define YYRARELY(Test) (Test)
#define YYFRAME(Local) &(Local)
typedef size_t yysize_type;
#endif
#if WITH_YY_ATTRIBUTE_UNUSED
#ifndef YY_ATTRIBUTE_UNUSED
#define YY_ATTRIBUTE_UNUSED YYUNUSED
#endif
#endif

/* Compilers cannot see that a step which returns YYOK has set its value, a
   macro in an action may ignore a value, and `inline` is only a hint. */
#if defined __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wconditional-uninitialized"
#pragma clang diagnostic ignored "-Wpadded"
#pragma clang diagnostic ignored "-Wused-but-marked-unused"
#pragma clang diagnostic ignored "-Wunused-parameter"
#elif defined __GNUC__ && __GNUC__ >= 5
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Waggregate-return"
#pragma GCC diagnostic ignored "-Winline"
#pragma GCC diagnostic ignored "-Wstrict-overflow"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-but-set-parameter"
#endif

/* The most bytes of the call stack that one parse may use. */
#ifndef YYMAXSTACK
#ifdef _WIN32
#define YYMAXSTACK (768 * 1024)
#else
#define YYMAXSTACK (6 * 1024 * 1024)
#endif
#endif

/* What each step returns. All but YYOK mean that its values are released.
   Any other number comes from a `return` in an action, and is passed up. */
enum { YYOK = -32000, YYERRORED, YYTHROWN, YYEXHAUSTED, YYABORTED, YYACCEPTED };

/* Tells the compiler that a status is not YYOK. */
static YYINLINE int yyfailed(int yystatus) {
#if defined __clang__ || (defined __GNUC__ && __GNUC__ >= 5)
  if (yystatus == YYOK)
    __builtin_unreachable();
#endif
  return yystatus;
}

/* Takes a step, and returns if it fails. The _OR forms go to a label instead,
   which releases the values held so far or recovers from the error. */
#define YYTRY(Step) \
  do { int yytried = (Step); if (YYRARELY(yytried != YYOK)) return yytried; } while (0)
#if WITH_YYTRY_OR
#define YYTRY_OR(Step, Label) \
  do { if (YYRARELY((yystatus = (Step)) != YYOK)) YYUNWIND(yystatus, Label); } while (0)
#endif
#if WITH_YYEXPECT
#define YYEXPECT(Token) \
  do { if (yypeek(yyp) != (Token)) return yyfailed(yymissing(yyp, Token)); yyshift(yyp, Token); } while (0)
#endif
#if WITH_YYEXPECT_OR
#define YYEXPECT_OR(Token, Label) \
  do { if (yypeek(yyp) != (Token)) YYUNWIND(yyfailed(yymissing(yyp, Token)), Label); \
       yyshift(yyp, Token); } while (0)
#endif
#if WITH_YYUNWIND
#define YYUNWIND(Status, Label) \
  do { int yyfailure = (Status); yystatus = yyfailure; \
       if (yystatus < YYOK || yystatus > YYACCEPTED) return yystatus; \
       goto Label; } while (0)
#endif
#if WITH_YYHOLDING
/* The depth, as YYMAXDEPTH counts it, while a function holds Count values. */
#define YYHOLDING(Count) (yydepth + (Count))
#endif
#if WITH_YYASSIGN
/* For a value whose type may be an array. */
#ifdef __GNUC__
#define YYASSIGN(To, From) __builtin_memcpy(YY_CAST(void *, &(To)), &(From), sizeof(To))
#else
#include <string.h>
#define YYASSIGN(To, From) memcpy(&(To), &(From), sizeof(To))
#endif
#endif

#if WITH_STACK
/* These stand around the action of a rule. YYREDUCE is for a rule without one. */
#define YYACTION(GF_RULE_ARGUMENTS) \
  do { if (YYRARELY(YYNEXT == GF_ERROR)) return yyreject(yyp); \
       yybegin_rule(yyp, GF_RULE_ARGUMENTS); YYOPEN_CODE
#define YYEND YYCLOSE_CODE yyend_rule(yyp); } while (0)
#define YYREDUCE(GF_RULE_ARGUMENTS) (yybegin_rule(yyp, GF_RULE_ARGUMENTS), yyend_rule(yyp))
#define YYHEIGHT (yyp->yyheight)
#else
/* These stand around the action of a rule. */
#define YYACTION \
  do { if (YYRARELY(YYNEXT == GF_ERROR)) return yyreject(yyp); YYOPEN_CODE
#define YYEND YYCLOSE_CODE } while (0)
#endif
#if WITH_LOCATIONS
/* @N and @$. */
#define YYAT(N) YYSTACK_AT(yyp->yyunder + (N))
#define YYHERE (yyp->yylhs.GF_LOCATION_FIELD)
#endif

#define YYACCEPT YYLEAVE_CODE(yystop(yyp, YYACCEPTED))
#define YYABORT YYLEAVE_CODE(yystop(yyp, YYABORTED))
#define YYNOMEM YYLEAVE_CODE(yyexhausted(yyp))
#define YYERROR YYLEAVE_CODE(yyraise(yyp))
#define yyerrok (yyp->yyerrstatus_ = 0)
#define YYRECOVERING() (yyp->yyerrstatus_ != 0)
#if WITH_YYNO_KIND
/* Ends a list of expected tokens. */
#define YYNO_KIND (-2)
#endif
#if WITH_TRACES
#if GF_DEBUG
#define YYTRACE_VALUE(Value) (yyp->yymarks[YYHEIGHT].yyvalue = (Value))
#define YYTRACE_RESULT(Value) (YYTRACE_VALUE(Value), yytrace(yyp, "-> $$ =", YYHEIGHT))
#define YYTRACE_POP(Height) \
  yytrace(yyp, yystatus == YYERRORED ? "Error: popping" : "Cleanup: popping", Height)
#define YYTRACE_NEXT(Title) yytrace(yyp, Title, -1)
#else
#define YYTRACE_VALUE(Value) ((void) 0)
#define YYTRACE_RESULT(Value) ((void) 0)
#define YYTRACE_POP(Height) YY_USE(Height)
#define YYTRACE_NEXT(Title) YY_USE(Title)
#endif
#endif
