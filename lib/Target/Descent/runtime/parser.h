/// The header of a parser in C. Template.h says how it is filled in, and
/// C/Parser.cpp with what.
GF_DEBUG_DEFAULT
#if GF_DEBUG
extern int GF_DEBUG_VARIABLE;
#endif

GF_REQUIRES
#ifndef GF_TOKENTYPE
#define GF_TOKENTYPE
enum GF_TOKEN_ENUM {
GF_TOKENS
};
typedef enum GF_TOKEN_ENUM GF_TOKEN_TYPEDEF;
#endif
GF_TOKEN_MACROS

#if WITH_VALUE_TYPE
#if !defined GF_STYPE && !defined GF_STYPE_IS_DECLARED
#if WITH_UNION
union GF_UNION_NAME {
GF_MEMBERS
};
typedef union GF_UNION_NAME GF_STYPE;
#else
typedef GF_VALUE_TYPE GF_STYPE;
#endif
#define GF_STYPE_IS_TRIVIAL 1
#define GF_STYPE_IS_DECLARED 1
#endif

#endif
#if WITH_LOCATIONS && WITH_OWN_LOCATION
typedef GF_LOCATION_TYPE GF_LTYPE;

#elif WITH_LOCATIONS
#if !defined GF_LTYPE && !defined GF_LTYPE_IS_DECLARED
typedef struct GF_LTYPE {
  int first_line, first_column;
  int last_line, last_column;
} GF_LTYPE;
#define GF_LTYPE_IS_TRIVIAL 1
#define GF_LTYPE_IS_DECLARED 1
#endif

#endif
#if !WITH_PURE
extern GF_STYPE GF_VALUE_VARIABLE;
#if WITH_LOCATIONS
extern GF_LTYPE GF_LOCATION_VARIABLE;
#endif
#endif
GF_ENTRY_DECLARATIONS
GF_PROVIDES
