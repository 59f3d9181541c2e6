//===- CCode.h - The words, macros and functions of C code ------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SCANNER_CCODE_H
#define GRAMFOLD_LIB_SCANNER_CCODE_H

#include "gramfold/Support/LLVM.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/StringSaver.h"

namespace gramfold::flex {

/// Names, literals with their quotes, and operators.
using Words = ArrayRef<StringRef>;

bool isName(StringRef Word);
/// Consumes the comment, literal or other word that \p Text starts with.
StringRef consumeWord(StringRef &Text);
/// The index after the bracket that closes the one at \p Open.
size_t skipBrackets(Words Code, size_t Open);
bool isOneOf(StringRef Word, std::initializer_list<StringRef> Known);
/// The index of the first of \p Signs outside brackets; else the size.
size_t findOutermost(Words Code, std::initializer_list<StringRef> Signs);
/// What stands inside the brackets that open at \p Open.
Words inside(Words Code, size_t Open);
/// The length of the statement that \p Code starts with.
size_t statementLength(Words Code);
/// The parts of \p Code between its outermost commas.
std::vector<Words> splitArguments(Words Code);

/// What the code of a Flex file defines for its actions.
class CCode {
public:
  struct Definition {
    std::vector<StringRef> Parameters;
    std::vector<StringRef> Body;
    bool TakesArguments = false;
  };

  /// Takes in a block of declarations.
  void add(StringRef Text);
  /// The words of an action, with its macros expanded, but for those that
  /// \p Stays accepts. A conditional directive becomes an `if`.
  std::vector<StringRef> expand(StringRef Text,
                                function_ref<bool(StringRef)> Stays);
  std::vector<StringRef> expand(Words Code,
                                function_ref<bool(StringRef)> Stays);

  llvm::StringMap<Definition> Functions;
  /// All the words that were added, macros' too.
  std::vector<StringRef> AllWords;

private:
  std::vector<StringRef> split(StringRef Text, bool BranchesOnDirectives);
  void define(StringRef Line);
  std::vector<StringRef> substitute(const Definition &Macro,
                                    ArrayRef<Words> Arguments);

  llvm::StringMap<Definition> Macros;
  std::vector<StringRef> OpenMacros;
  size_t ExpandedWords = 0;
  llvm::BumpPtrAllocator Storage;
  llvm::StringSaver Saver{Storage};
};

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_CCODE_H
