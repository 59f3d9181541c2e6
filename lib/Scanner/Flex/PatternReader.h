//===- PatternReader.h - Flex's pattern language ----------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SCANNER_FLEX_PATTERNREADER_H
#define GRAMFOLD_LIB_SCANNER_FLEX_PATTERNREADER_H

#include "gramfold/Scanner/Pattern.h"
#include "llvm/ADT/StringMap.h"

namespace gramfold::flex {

struct PatternSettings {
  llvm::StringMap<StringRef> Definitions;
  bool IgnoresCase = false;
  /// As in POSIX, a count repeats the whole sequence before it.
  bool IsPOSIX = false;
  /// As in AT&T lex, a definition is not put in parentheses.
  bool IsLex = false;
};

struct RulePattern {
  Pattern Head;
  std::optional<Pattern> Context;
  bool AtLineStart = false;
  /// The definitions that it uses, each once.
  std::vector<StringRef> Names;
  /// If not empty, the rest means nothing.
  std::string Error;
};

/// Consumes the pattern that \p Text starts with.
RulePattern readPattern(StringRef &Text, const PatternSettings &Settings);

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_FLEX_PATTERNREADER_H
