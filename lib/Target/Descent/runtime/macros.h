/// The macros that Bison's parsers in both languages give the user's code, and
/// that stand before the header. Template.h says how this is filled in.
#ifndef YY_CAST
#ifdef __cplusplus
#define YY_CAST(Type, Value) static_cast<Type>(Value)
#define YY_REINTERPRET_CAST(Type, Value) reinterpret_cast<Type>(Value)
#else
#define YY_CAST(Type, Value) ((Type) (Value))
#define YY_REINTERPRET_CAST(Type, Value) ((Type) (Value))
#endif
#endif
#ifndef YY_NULLPTR
#if !defined __cplusplus
#define YY_NULLPTR ((void *) 0)
#elif __cplusplus >= 201103L
#define YY_NULLPTR nullptr
#else
#define YY_NULLPTR 0
#endif
#endif
