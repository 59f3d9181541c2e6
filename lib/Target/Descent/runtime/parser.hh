/// The header of a parser in C++11, with the interface of lalr1.cc. Template.h
/// says how it is filled in, and Cxx/Parser.cpp with what.
GF_REQUIRES
#if WITH_ASSERTIONS
#include <cassert>
#include <typeinfo>
#endif
#include <cstdlib>
#if WITH_CATCHES
#include <exception>
#endif
#include <iostream>
#include <new>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

GF_MACROS
#ifndef YY_MOVE
#define YY_CPLUSPLUS __cplusplus
#define YY_MOVE std::move
#define YY_MOVE_OR_COPY move
#define YY_MOVE_REF(Type) Type&&
#define YY_RVREF(Type) Type&&
#define YY_COPY(Type) Type
#define YY_NOEXCEPT noexcept
#define YY_NOTHROW
#endif
#ifndef YYUNUSED
#ifdef __GNUC__
#define YYUNUSED __attribute__((__unused__))
#else
#define YYUNUSED
#endif
#endif
GF_DEBUG_DEFAULT

GF_LOCATION_CLASSES
GF_OPEN_NAMESPACE

class GF_CLASS {
public:
#if WITH_VARIANTS
  /* Room for one value. Whoever holds it must know its type. */
  class value_type {
  public:
    typedef value_type self_type;

    value_type() noexcept {}
    template <typename T> value_type(T &&yyfrom) { emplace<typename std::decay<T>::type>(std::move(yyfrom)); }
    value_type(const value_type &) = delete;
    value_type &operator=(const value_type &) = delete;

    template <typename T, typename... YYArguments> T &emplace(YYArguments &&...yyarguments) {
      return *::new (static_cast<void *>(yybytes)) T(std::forward<YYArguments>(yyarguments)...);
    }
    template <typename T> T &build() { return emplace<T>(); }
    template <typename T> T &build(const T &yyfrom) { return emplace<T>(yyfrom); }
    template <typename T> T &as() noexcept { return *static_cast<T *>(static_cast<void *>(yybytes)); }
    template <typename T> const T &as() const noexcept {
      return *static_cast<const T *>(static_cast<const void *>(yybytes));
    }
    template <typename T> void destroy() { as<T>().~T(); }
    template <typename T> void swap(value_type &yyother) noexcept { std::swap(as<T>(), yyother.as<T>()); }
    template <typename T> void copy(const value_type &yyfrom) { emplace<T>(yyfrom.as<T>()); }
    template <typename T> void move(value_type &&yyfrom) { move<T>(yyfrom); }
    template <typename T> void move(value_type &yyfrom) {
      emplace<T>(std::move(yyfrom.as<T>()));
      yyfrom.destroy<T>();
    }

  private:
    template <typename T> struct yyroom { alignas(T) char yyfilling[sizeof(T)]; };
    union yyany {
      long double yyaligned;
GF_ROOMS
    };
    alignas(yyany) char yybytes[sizeof(yyany)];
  };
#else
#ifdef GF_STYPE
  typedef GF_STYPE value_type;
#else
#if WITH_UNION
  union value_type {
GF_MEMBERS
  };
#else
  typedef GF_VALUE_TYPE value_type;
#endif
#endif
#endif
  typedef value_type semantic_type;
#if WITH_LOCATIONS
  typedef GF_LOCATION_TYPE location_type;
#endif

  /* Thrown by the scanner or an action, it is reported and starts recovery. */
  struct syntax_error : std::runtime_error {
#if WITH_LOCATIONS
    syntax_error(const location_type &yyat, const std::string &yymessage)
        : std::runtime_error(yymessage), location(yyat) {}
    location_type location;
#else
    syntax_error(const std::string &yymessage) : std::runtime_error(yymessage) {}
#endif
    syntax_error(const syntax_error &) = default;
    ~syntax_error() noexcept override;
  };

  /* What the scanner returns. */
  struct token {
    enum token_kind_type {
GF_TOKENS
    };
    typedef token_kind_type yytokentype;
  };
  typedef token::token_kind_type token_kind_type;
  typedef token_kind_type token_type;

  /* The parser's own numbers for tokens and nonterminals. */
  struct symbol_kind {
    enum symbol_kind_type {
      YYNTOKENS = GF_NUM_TOKENS,
GF_KINDS
    };
  };
  typedef symbol_kind::symbol_kind_type symbol_kind_type;
  static const symbol_kind_type YYNTOKENS = symbol_kind::YYNTOKENS;

  struct by_kind {
    typedef token_kind_type kind_type;

    by_kind() noexcept : kind_(GF_EMPTY) {}
    by_kind(kind_type yycode) noexcept : kind_(yytranslate_(yycode)) {}
    symbol_kind_type kind() const noexcept { return kind_; }
    symbol_kind_type type_get() const noexcept { return kind_; }

    symbol_kind_type kind_;
  };
  typedef by_kind by_type;

  /* A token with its value. As a template, it needs no copy of a value unless
     it is copied itself. */
  template <typename YYBase> struct basic_symbol : YYBase {
    typedef YYBase super_type;

    basic_symbol() : value(), GF_NO_LOCATION {}
    basic_symbol(token_kind_type yycode, GF_LOCATION_PARAMETER) : YYBase(yycode), value(), GF_GIVEN_LOCATION {}
#if WITH_VARIANTS
    basic_symbol(basic_symbol &&yyfrom) : value(), GF_MOVED_LOCATION { yytake_value(yyfrom); }
    basic_symbol(const basic_symbol &yyfrom) : YYBase(yyfrom), GF_COPIED_LOCATION {
      switch (static_cast<int>(this->kind_)) {
GF_COPY_CASES
      default:
        break;
      }
    }
    ~basic_symbol() { clear(); }
#else
    basic_symbol(token_kind_type yycode, value_type yyvalue, GF_LOCATION_PARAMETER)
        : YYBase(yycode), value(std::move(yyvalue)), GF_GIVEN_LOCATION {}
#endif

    bool empty() const noexcept { return this->kind_ == GF_EMPTY; }
#if WITH_NAMES
#if GF_HAS_NAMES
    GF_NAME_TYPE name() const noexcept { return symbol_name(this->kind_); }
#endif
#endif
    void clear() noexcept {
#if WITH_VARIANTS && WITH_CATCHES
      switch (static_cast<int>(this->kind_)) {
GF_DROP_CASES
      default:
        break;
      }
#endif
#if WITH_VARIANTS
      switch (static_cast<int>(this->kind_)) {
GF_DESTROY_CASES
      default:
        break;
      }
#endif
      this->kind_ = GF_EMPTY;
    }
    /* This one must be empty. */
    void move(basic_symbol &yyfrom) {
      yytake_value(yyfrom);
#if WITH_LOCATIONS
      location = std::move(yyfrom.location);
#endif
    }

    value_type value;
#if WITH_LOCATIONS
    location_type location;
#endif

  private:
    void yytake_value(basic_symbol &yyfrom) {
#if WITH_VARIANTS
      switch (static_cast<int>(yyfrom.kind_)) {
GF_MOVE_CASES
      default:
        break;
      }
#else
      value = std::move(yyfrom.value);
#endif
      this->kind_ = yyfrom.kind_;
      yyfrom.kind_ = GF_EMPTY;
    }
  };

  struct symbol_type : basic_symbol<by_kind> {
    typedef basic_symbol<by_kind> super_type;

    symbol_type() {}
#if WITH_VARIANTS
    symbol_type(int yycode, GF_LOCATION_PARAMETER) : super_type(token_kind_type(yycode), GF_LOCATION_ARGUMENT) {}
GF_CONSTRUCTORS
#endif
  };
#if WITH_VARIANTS

GF_MAKERS
#endif

  GF_CLASS(GF_PARAMETERS);
  GF_CLASS(const GF_CLASS &) = delete;
  GF_CLASS &operator=(const GF_CLASS &) = delete;
  virtual ~GF_CLASS();

  /* 0 if the input is accepted. */
  virtual int parse();
  int operator()() { return parse(); }

  /* You define the first of these. */
  virtual void error(GF_LOCATION_REFERENCE, const std::string &yymessage);
  void error(const syntax_error &yyproblem);

#if GF_DEBUG
  typedef int debug_level_type;
  debug_level_type debug_level() const { return yydebug_; }
  void set_debug_level(debug_level_type yylevel) { yydebug_ = yylevel; }
  std::ostream &debug_stream() const { return *yycdebug_; }
  void set_debug_stream(std::ostream &yyto) { yycdebug_ = &yyto; }
#endif
#if WITH_NAMES
#if GF_HAS_NAMES
  static GF_NAME_TYPE symbol_name(symbol_kind_type yykind);
#endif
#endif

#if WITH_CONTEXT
  /* What is known of a syntax error. */
  class context {
  public:
    context(const GF_CLASS &yyparser, const symbol_type &yynext) : yyowner(yyparser), yyfound(yynext) {}
    const symbol_type &lookahead() const noexcept { return yyfound; }
    symbol_kind_type token() const noexcept { return yyfound.kind(); }
#if WITH_LOCATIONS
    const location_type &location() const noexcept { return yyfound.location; }
#endif
    /* Returns how many there are, or 0 if they do not fit. */
    int expected_tokens(symbol_kind_type yyinto[], int yyroom) const;

  private:
    const GF_CLASS &yyowner;
    const symbol_type &yyfound;
  };

#endif
private:
#if WITH_CUSTOM_ERRORS
  /* You define this. */
  void report_syntax_error(const context &yyctx) const;

#endif
  static symbol_kind_type yytranslate_(int yycode) noexcept {
#if WITH_KIND_TABLE
    static const unsigned short yykinds[] = {
GF_KIND_TABLE
    };
    return yycode > GF_HIGHEST_CODE ? GF_UNDEF : static_cast<symbol_kind_type>(yykinds[yycode < 0 ? 0 : yycode]);
#else
    switch (yycode < 0 ? 0 : yycode) {
GF_KIND_CASES
    default: return GF_UNDEF;
    }
#endif
  }

#if WITH_VARIANTS
  /* A variable that may hold a value, and destroys it when it goes. */
  template <typename T> class yyslot {
  public:
    yyslot() noexcept {}
    yyslot(const yyslot &) = delete;
    yyslot &operator=(const yyslot &) = delete;
    ~yyslot() { clear(); }

    T &operator*() noexcept { return *static_cast<T *>(static_cast<void *>(yybytes)); }
    template <typename... YYArguments> void emplace(YYArguments &&...yyarguments) {
      ::new (static_cast<void *>(yybytes)) T(std::forward<YYArguments>(yyarguments)...);
      yyis_full = !std::is_trivially_destructible<T>::value;
    }
    void take(yyslot &yyfrom) {
      emplace(std::move(*yyfrom));
      yyfrom.clear();
    }
    void take(value_type &yyfrom) {
      struct yyguard {
        value_type &yyvalue;
        ~yyguard() { yyvalue.template destroy<T>(); }
      } yyemptied{yyfrom};
      emplace(std::move(yyemptied.yyvalue.template as<T>()));
    }
    void clear() noexcept {
      if (!std::is_trivially_destructible<T>::value && yyis_full) {
        yyis_full = false;
        (**this).~T();
      }
    }

  private:
    alignas(T) char yybytes[sizeof(T)];
    bool yyis_full = false;
  };

#endif
#if WITH_LOCATIONS
  struct yyentry { location_type location; };
#endif
#if WITH_MARKS
  struct yymark {
    int yykind, yyin_state;
    void *yyvalue;
  };
#endif

  inline int yypeek();
  inline int yystop(int yystatus);
  inline int yyenter();
  void yyread();
  void yydiscard(const char *yytitle);
  int yyreport();
  int yyreport(const syntax_error &yyproblem);
  int yyexhausted();
#if WITH_CATCHES
  int yycatch();
#endif
#if WITH_INITIAL_ACTION
  int yyinitial_action();
#endif
#if WITH_TRACES
  void yyprint(const char *yytitle, int yykind, void *yyvalue, GF_PLACE_PARAMETER);
#endif
GF_HELPER_PROTOTYPES

GF_PROTOTYPES

  /* The next token, and the rest of the state of one parse. */
  symbol_type yyla{};
  int yynerrs_ = 0, yyerrstatus_ = 0;
  bool yyscanner_threw = false;
  std::size_t yylowest_frame = 0;
#if WITH_CATCHES
  std::exception_ptr yyexception{};
#endif
#if WITH_RECOVERY
  symbol_kind_type yyheld = GF_EMPTY;
#if WITH_LOCATIONS
  location_type yyskipped = location_type();
#endif
#endif
#if WITH_EXPLAINED_ERRORS
  const char *yyformat = nullptr;
  int yybracket = 0;
#elif WITH_LISTS
  const int *yyexpected = nullptr;
#endif
#if WITH_STACK
  int yyheight = 0, yyunder = 0, yyroom_ = 0;
  void yygrow();
#endif
#if WITH_LOCATIONS
  yyentry yylhs = yyentry();
  std::vector<yyentry> yyplace_store{};
  yyentry *yyplaces = nullptr;
#endif
#if WITH_MARKS
  int yyresult_kind = 0, yyvetted = 0;
  std::vector<yymark> yymark_store{};
  yymark *yymarks = nullptr;
#endif
#if GF_DEBUG
  int yydebug_ = 0;
  std::ostream *yycdebug_ = &std::cerr;
#endif
GF_FIELDS
};

GF_CLOSE_NAMESPACE
GF_PROVIDES
