//===- CodeFacts.h - What the user's code asks of the parser ----*- C++ -*-===//
//
// A macro from a header may do anything, so nothing here is needed for the
// parser to be right. It lets the parser be shorter where the code is certain.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_PRINT_CODEFACTS_H
#define GRAMFOLD_LIB_TARGET_DESCENT_PRINT_CODEFACTS_H

#include "gramfold/IR/SourceGrammar.h"
#include "gramfold/Reader/Code.h"
#include "gramfold/Support/Diagnostics.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace gramfold::descent {

class CodeFacts {
public:
  CodeFacts(const SourceGrammar &Source, bool WithActions);

  /// Whether code that runs says \p Word, itself or through the file's macros.
  bool mentions(StringRef Word) const { return Anywhere.count(Word) != 0; }
  bool mentions(SourceRange Code, StringRef Word) const;
  /// All such words.
  auto names() const { return Anywhere.keys(); }
  bool defines(StringRef Macro) const { return Macros.find(Macro) != nullptr; }
  /// Whether the file includes one that is not a standard header of C.
  bool includesUnknownCode() const { return IncludesUnknownCode; }
  bool readsLocations() const { return ReadsLocations; }

  /// Whether \p Code has no name that could be a macro, and does not jump.
  bool isPlain(SourceRange Code) const;
  /// Whether code inside the parser says `&Name`.
  bool takesAddressOf(StringRef Name) const { return Addressed.contains(Name); }
  /// Whether it may use \p Name for a member, or declare it anew.
  bool mayRedeclare(StringRef Name) const { return Redeclared.contains(Name); }

  /// The `$$`, `$<tag>$` and `@$` in a declaration's \p Code.
  std::vector<SourceRange> referencesIn(SourceRange Code) const;

  /// Returns false after reporting code that needs Bison's tables or stack.
  bool check(Diagnostics &Diags) const;

private:
  /// Each with the place that leads to it.
  using WordPlaces = llvm::StringMap<SourceRange>;
  void addWord(StringRef Word, WordPlaces &Into) const;
  void addWords(SourceRange Code, WordPlaces &Into) const;
  void noteUses(StringRef Code);

  const SourceGrammar &Source;
  ccode::MacroTable Macros;
  /// The actions, destructors, printers and %initial-action.
  std::vector<SourceRange> Inner;
  WordPlaces Inside, Anywhere;
  llvm::StringSet<> Addressed, Redeclared;
  bool ReadsLocations = false, IncludesUnknownCode = false;
};

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_PRINT_CODEFACTS_H
