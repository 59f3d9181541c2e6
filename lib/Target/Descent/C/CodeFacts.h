//===- CodeFacts.h - What the user's code asks of the parser ----*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_C_CODEFACTS_H
#define GRAMFOLD_LIB_TARGET_DESCENT_C_CODEFACTS_H

#include "gramfold/IR/SourceGrammar.h"
#include "gramfold/Reader/Code.h"
#include "gramfold/Support/Diagnostics.h"
#include "llvm/ADT/StringMap.h"

namespace gramfold::descent {

class CodeFacts {
public:
  CodeFacts(const SourceGrammar &Source, bool WithActions);

  /// Whether code that runs says \p Word, itself or through the file's macros.
  bool mentions(StringRef Word) const { return Anywhere.count(Word) != 0; }
  bool mentions(SourceRange Code, StringRef Word) const {
    return wordsOf(Code).count(Word) != 0;
  }
  /// All such words.
  auto names() const { return Anywhere.keys(); }
  /// Whether code inside the parser assigns to the variable \p Name.
  bool writes(StringRef Name) const;
  /// Whether \p Code, or a header's macro in it, may stop the parser.
  bool mayLeave(SourceRange Code) const;
  bool readsLocations() const { return ReadsLocations; }
  bool hasReturns() const { return HasReturns; }

  /// The statements of \p Code that return from yyparse, less the semicolon.
  std::vector<SourceRange> returnsIn(SourceRange Code) const;
  /// The `$$`, `$<tag>$` and `@$` in a declaration's \p Code.
  std::vector<SourceRange> referencesIn(SourceRange Code) const;

  /// Returns false after reporting code that needs the insides of yacc.c.
  bool check(Diagnostics &Diags) const;

private:
  /// Each with the place that leads to it.
  llvm::StringMap<SourceRange> wordsOf(SourceRange Code) const;
  void addWord(StringRef Word, llvm::StringMap<SourceRange> &Into) const;
  void addWords(SourceRange Code, llvm::StringMap<SourceRange> &Into) const;

  const SourceGrammar &Source;
  ccode::MacroTable Macros;
  /// The actions, destructors and %initial-action.
  std::vector<SourceRange> Inner;
  llvm::StringMap<SourceRange> Inside, Anywhere;
  bool ReadsLocations = false, HasReturns = false;
};

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_C_CODEFACTS_H
