//===- Code.h - Looking into the user's code --------------------*- C++ -*-===//

#ifndef GRAMFOLD_READER_CODE_H
#define GRAMFOLD_READER_CODE_H

#include "gramfold/CCode/Macros.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/IR/SourceGrammar.h"

namespace gramfold::reader {

/// The prologues, the other declarations that hold code, and the epilogue.
std::vector<SourceRange> codeOutsideRules(const SourceGrammar &Source);

/// Visits the names and keywords of \p Code, outside comments and literals.
void forEachWord(const SourceGrammar &Source, SourceRange Code,
                 function_ref<void(SourceRange)> Visit);

/// Those that the code outside the rules defines.
ccode::MacroTable readMacros(const SourceGrammar &Source);

/// A ccode::Macro as released programs know it.
struct Macro {
  StringRef Name;
  /// What follows the name, and the words in that.
  SourceRange Body;
  std::vector<StringRef> Words = {};
};

inline std::vector<Macro> findMacros(const SourceGrammar &Source) {
  std::vector<Macro> Found;
  ccode::MacroTable Macros = readMacros(Source);
  for (const ccode::Macro &Each : Macros.all()) {
    Found.push_back({Each.Name, Source.File->rangeOf(Each.Text)});
    ccode::forEachName(
        Each.Text, [&](StringRef Name) { Found.back().Words.push_back(Name); });
  }
  return Found;
}

/// Whether what stands between \p Before and \p After, or a field of it, is
/// assigned to or has its address taken.
bool isWrittenTo(StringRef Before, StringRef After);

} // namespace gramfold::reader

#endif // GRAMFOLD_READER_CODE_H
