/// The classes position and location, which lalr1.cc gives a parser that has no
/// location type of its own.
#include <iostream>
#include <string>

GF_OPEN_NAMESPACE

/* A point in a file. Lines and columns count from 1. */
class position {
public:
  typedef GF_FILENAME_TYPE filename_type;
  typedef int counter_type;

  explicit position(filename_type *yyfile = nullptr, counter_type yyline = 1, counter_type yycol = 1)
      : filename(yyfile), line(yyline), column(yycol) {}
  void initialize(filename_type *yyfile = nullptr, counter_type yyline = 1, counter_type yycol = 1) {
    *this = position(yyfile, yyline, yycol);
  }
  void lines(counter_type yycount = 1) {
    line = line + yycount > 0 ? line + yycount : yycount ? 1 : line;
    column = yycount ? 1 : column;
  }
  void columns(counter_type yycount = 1) { column = column + yycount > 0 ? column + yycount : 1; }

  filename_type *filename;
  counter_type line, column;
};

/* The text from begin up to, and without, end. */
class location {
public:
  typedef position::filename_type filename_type;
  typedef position::counter_type counter_type;

  location(const position &yybegin, const position &yyend) : begin(yybegin), end(yyend) {}
  explicit location(const position &yyat = position()) : location(yyat, yyat) {}
  explicit location(filename_type *yyfile, counter_type yyline = 1, counter_type yycol = 1)
      : location(position(yyfile, yyline, yycol)) {}
  void initialize(filename_type *yyfile = nullptr, counter_type yyline = 1, counter_type yycol = 1) {
    begin = end = position(yyfile, yyline, yycol);
  }
  void step() { begin = end; }
  void lines(counter_type yycount = 1) { end.lines(yycount); }
  void columns(counter_type yycount = 1) { end.columns(yycount); }

  position begin, end;
};

inline position &operator+=(position &yyat, int yywidth) { yyat.columns(yywidth); return yyat; }
inline position &operator-=(position &yyat, int yywidth) { return yyat += -yywidth; }
inline position operator+(position yyat, int yywidth) { return yyat += yywidth; }
inline position operator-(position yyat, int yywidth) { return yyat += -yywidth; }
inline location &operator+=(location &yyat, int yywidth) { yyat.columns(yywidth); return yyat; }
inline location &operator-=(location &yyat, int yywidth) { return yyat += -yywidth; }
inline location operator+(location yyat, int yywidth) { return yyat += yywidth; }
inline location operator-(location yyat, int yywidth) { return yyat += -yywidth; }
inline location &operator+=(location &yyat, const location &yylast) { yyat.end = yylast.end; return yyat; }
inline location operator+(location yyat, const location &yylast) { return yyat += yylast; }
#if WITH_COMPARISONS

inline bool operator==(const position &yya, const position &yyb) {
  bool yysame_file = yya.filename && yyb.filename ? *yya.filename == *yyb.filename : yya.filename == yyb.filename;
  return yysame_file && yya.line == yyb.line && yya.column == yyb.column;
}
inline bool operator!=(const position &yya, const position &yyb) { return !(yya == yyb); }
inline bool operator==(const location &yya, const location &yyb) { return yya.begin == yyb.begin && yya.end == yyb.end; }
inline bool operator!=(const location &yya, const location &yyb) { return !(yya == yyb); }
#endif

template <typename YYChar>
std::basic_ostream<YYChar> &operator<<(std::basic_ostream<YYChar> &yyto, const position &yyat) {
  if (yyat.filename)
    yyto << *yyat.filename << ':';
  return yyto << yyat.line << '.' << yyat.column;
}

/* Writes begin, then what differs at the last character. */
template <typename YYChar>
std::basic_ostream<YYChar> &operator<<(std::basic_ostream<YYChar> &yyto, const location &yyat) {
  position yylast(yyat.end.filename, yyat.end.line, yyat.end.column > 1 ? yyat.end.column - 1 : 0);
  if (yyat.begin.filename && yylast.filename && !(*yylast.filename != *yyat.begin.filename))
    yylast.filename = nullptr;
  yyto << yyat.begin;
  if (yylast.filename || yylast.line > yyat.begin.line)
    return yyto << '-' << yylast;
  return yylast.column > yyat.begin.column ? yyto << '-' << yylast.column : yyto;
}

GF_CLOSE_NAMESPACE
