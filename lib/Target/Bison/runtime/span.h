/// What a rewritten grammar gets in its prologue if an action has moved away
/// from the symbols that its @$ spans. Template.h says how this is filled in.
/// It goes through YYLLOC_DEFAULT, which the user may have defined, and each
/// skeleton has its own idea of the array that that macro takes.
/* Sets Span as Bison sets the location of a rule with these parts.  */
#define YYSPAN(Span, ...) \
  do { \
    GF_LOCATION yyparts[] = { __VA_ARGS__ }; \
    int yyat, yylast = (int) (sizeof yyparts / sizeof *yyparts); \
    GF_ITEM yyspan[sizeof yyparts / sizeof *yyparts + 1]; \
    for (yyat = 0; yyat <= yylast; ++yyat) \
      GF_LOCATION_OF_ITEM = yyparts[yyat ? yyat - 1 : 0]; \
    YYLLOC_DEFAULT(Span, yyspan, yylast); \
  } while (0)
