//===- FlexCode.h - The C code of a Flex file -------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SCANNER_FLEXCODE_H
#define GRAMFOLD_LIB_SCANNER_FLEXCODE_H

#include "gramfold/CCode/Macros.h"
#include "gramfold/CCode/Tokenizer.h"

namespace gramfold::flex {

using namespace ccode;

/// What the code of a Flex file defines for its actions.
class FlexCode {
public:
  struct Definition {
    std::vector<StringRef> Parameters;
    std::vector<StringRef> Body;
  };

  /// Takes in a block of declarations.
  void add(StringRef Text);
  /// The words of an action, with its macros expanded, but for those that
  /// \p Stays accepts. A conditional directive becomes an `if`.
  std::vector<StringRef> expand(StringRef Text,
                                function_ref<bool(StringRef)> Stays);
  /// All the words that were added, and those of the macros.
  std::vector<StringRef> allWords() const;

  MacroTable Macros;
  llvm::StringMap<Definition> Functions;

private:
  std::vector<StringRef> PlainWords;
};

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_FLEXCODE_H
