//===- Names.h - Names that another tool accepts ----------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_GENERATORS_NAMES_H
#define GRAMFOLD_LIB_TARGET_GENERATORS_NAMES_H

#include "gramfold/IR/Grammar.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringSet.h"

namespace gramfold::generators {

/// Words with spaces between them.
extern const char *const JavaKeywords,
    *const JavaClasses, *const CxxKeywords, *const PythonWords,
                                                *const JavaScriptWords;

struct NamingRules {
  /// Whether tokens must start in upper case and nonterminals in lower case.
  bool CaseMatters = false;
  /// Lists of words that no name may be.
  std::vector<const char *> Reserved;
};

/// Gives each symbol a distinct name. Names that are fine stay as they are.
class NameTable {
public:
  NameTable(const Grammar &G, ArrayRef<SymbolId> Symbols,
            const NamingRules &Rules, StringRef GrammarName);

  const std::string &operator[](SymbolId Id) const { return Names[Id]; }
  bool isTaken(StringRef Name) const { return Taken.contains(Name); }
  /// One more name, as near to \p Wish as is free.
  std::string claim(StringRef Wish);

private:
  std::vector<std::string> Names;
  llvm::StringSet<> Taken;
};

} // namespace gramfold::generators

#endif // GRAMFOLD_LIB_TARGET_GENERATORS_NAMES_H
