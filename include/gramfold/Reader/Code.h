//===- Code.h - Looking into the user's code --------------------*- C++ -*-===//

#ifndef GRAMFOLD_READER_CODE_H
#define GRAMFOLD_READER_CODE_H

#include "gramfold/IR/SourceGrammar.h"

namespace gramfold::reader {

/// The prologues, the other declarations that hold code, and the epilogue.
std::vector<SourceRange> codeOutsideRules(const SourceGrammar &Source);

/// Visits the names and keywords of \p Code, outside comments and literals.
void forEachWord(const SourceGrammar &Source, SourceRange Code,
                 function_ref<void(SourceRange)> Visit);

struct Macro {
  StringRef Name;
  /// What follows the name, and the words in that.
  SourceRange Body;
  std::vector<StringRef> Words = {};
};

/// Those that the code outside the rules defines, in order.
std::vector<Macro> findMacros(const SourceGrammar &Source);

/// Whether what stands between \p Before and \p After, or a field of it, is
/// assigned to or has its address taken.
bool isWrittenTo(StringRef Before, StringRef After);

} // namespace gramfold::reader

#endif // GRAMFOLD_READER_CODE_H
