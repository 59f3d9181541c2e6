/// The part of parser.c that prints locations and symbols.
#if WITH_YYFPRINTF
#if GF_PRINTS
#ifndef YYFPRINTF
#include <stdio.h>
#define YYFPRINTF fprintf
#endif
#if WITH_LOCATIONS
#if !defined YYLOCATION_PRINT && defined YY_LOCATION_PRINT
#define YYLOCATION_PRINT(File, Place) YY_LOCATION_PRINT(File, *(Place))
#elif !defined YYLOCATION_PRINT && defined GF_LTYPE_IS_TRIVIAL && GF_LTYPE_IS_TRIVIAL
/* Writes line.column, then what differs at the last character. */
static YYINLINE int yyprint_place(FILE *yyto, const YYLTYPE *yyat) {
  int yylast = yyat->last_column ? yyat->last_column - 1 : 0, yycount = 0;
  if (yyat->first_line >= 0)
    yycount += YYFPRINTF(yyto, "%d", yyat->first_line);
  if (yyat->first_line >= 0 && yyat->first_column >= 0)
    yycount += YYFPRINTF(yyto, ".%d", yyat->first_column);
  if (yyat->last_line > yyat->first_line && yyat->last_line >= 0)
    yycount += YYFPRINTF(yyto, yylast < 0 ? "-%d" : "-%d.", yyat->last_line);
  else if (yylast > yyat->first_column && yylast >= 0 && yyat->last_line >= 0)
    yycount += YYFPRINTF(yyto, "-");
  else
    return yycount;
  return yylast < 0 ? yycount : yycount + YYFPRINTF(yyto, "%d", yylast);
}
#define YYLOCATION_PRINT yyprint_place
#elif !defined YYLOCATION_PRINT
#define YYLOCATION_PRINT(File, Place) ((void) 0)
#endif
#ifndef YY_LOCATION_PRINT
#define YY_LOCATION_PRINT(File, Place) YYLOCATION_PRINT(File, &(Place))
#endif
#endif
#endif

#endif
#if WITH_TRACES
#if GF_DEBUG
#define YYTRACING yydebug
#define YYSAY(Before, Number, After) YYFPRINTF(stderr, "%s%d%s", Before, Number, After)

static YYCOLD void yyprint(yyparser *yyp, const char *yytitle, int yykind, void *yyvalue YYUNUSED, GF_PLACE_PARAMETER) {
  FILE *yyo = stderr, *yyoutput YYUNUSED = stderr;
  YYPARAMS;
  YYFPRINTF(yyo, "%s %s %s (", yytitle, yykind < GF_NUM_TOKENS ? "token" : "nterm",
            yysymbol_name(YY_CAST(yysymbol_kind_t, yykind)));
#if WITH_LOCATIONS
  YYLOCATION_PRINT(yyo, yyplace);
  YYFPRINTF(yyo, ": ");
#endif
GF_BEFORE_PRINTER
  switch (yykind) {
GF_PRINTER_CASES
  default:
    break;
  }
GF_AFTER_PRINTER
  YYFPRINTF(yyo, ")\n");
}
#endif

#endif
