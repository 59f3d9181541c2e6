//===- Names.cpp - Names that another tool accepts ------------------------===//

#include "Names.h"
#include "gramfold/IR/TokenNames.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::generators;

const char *const generators::JavaKeywords =
    "abstract assert boolean break byte case catch char class const continue "
    "default do double else enum extends false final finally float for goto if "
    "implements import instanceof int interface long native new null package "
    "private protected public return short static strictfp super switch "
    "synchronized this throw throws transient true try void volatile while "
    "yield "
    // The methods of Object.
    "clone equals finalize getClass hashCode notify notifyAll toString wait";

// A token's constant would hide these from the code that uses them.
const char *const generators::JavaClasses =
    "Character Error Exception Integer Math Object String System java";

const char *const generators::CxxKeywords =
    "alignas alignof and and_eq asm auto bitand bitor bool break case catch "
    "char "
    "char8_t char16_t char32_t class co_await co_return co_yield compl concept "
    "const const_cast consteval constexpr constinit continue decltype default "
    "delete do double dynamic_cast else enum explicit export extern false "
    "float "
    "for friend goto if inline int long mutable namespace new noexcept not "
    "not_eq "
    "nullptr operator or or_eq private protected public register "
    "reinterpret_cast requires return short signed sizeof static static_assert "
    "static_cast struct switch template this thread_local throw true try "
    "typedef "
    "typeid typename typeof union unsigned using virtual void volatile wchar_t "
    "while xor xor_eq "
    // Macros of the standard headers and the compilers.
    "EOF NULL assert errno linux stderr stdin stdout unix";

// ANTLR's Python target refuses the built-in functions too.
const char *const generators::PythonWords =
    "False None True and as assert async await break class continue def del "
    "elif else except finally for from global if import in is lambda nonlocal "
    "not or pass raise return self try while with yield "
    "abs all any apply bin bool buffer bytearray callable chr classmethod "
    "coerce compile complex delattr dict dir divmod enumerate eval execfile "
    "file filter float format frozenset getattr globals hasattr hash help hex "
    "id input int intern isinstance issubclass iter len list locals map max "
    "memoryview min next object oct open ord pow print property range "
    "raw_input reduce reload repr reversed round set setattr slice sorted "
    "staticmethod str sum super tuple type unichr unicode vars zip";

const char *const generators::JavaScriptWords =
    "arguments await constructor debugger delete eval export function in let "
    "prototype typeof undefined var with hasOwnProperty valueOf";

static std::string idealName(const Symbol &S, const NamingRules &Rules) {
  std::string Name = S.isToken() ? toIdentifier(tokenIdentifier(S), "T_")
                                 : toIdentifier(S.Name, "n_");
  if (!Rules.CaseMatters)
    return Name;
  if (S.isToken())
    return llvm::toUpper(Name.front()) == Name.front()
               ? Name
               : StringRef(Name).upper();
  if (StringRef(Name).upper() == Name)
    return StringRef(Name).lower();
  Name.front() = llvm::toLower(Name.front());
  return Name;
}

NameTable::NameTable(const Grammar &G, ArrayRef<SymbolId> Symbols,
                     const NamingRules &Rules, StringRef GrammarName)
    : Names(G.numSymbols()) {
  for (const char *List : Rules.Reserved)
    for (StringRef Word : llvm::split(List, ' '))
      Taken.insert(Word);
  Taken.insert(GrammarName);
  // A name that needs no change must not lose its place to one that does.
  for (SymbolId Id : Symbols)
    if (idealName(G[Id], Rules) == G[Id].Name &&
        Taken.insert(G[Id].Name).second)
      Names[Id] = G[Id].Name;
  for (SymbolId Id : Symbols)
    if (Names[Id].empty())
      Names[Id] = claim(idealName(G[Id], Rules));
}

std::string NameTable::claim(StringRef Wish) {
  std::string Name = Wish.str();
  for (unsigned Number = 1; !Taken.insert(Name).second; ++Number)
    Name = Wish.str() + "_" + (Number > 1 ? std::to_string(Number) : "");
  return Name;
}
