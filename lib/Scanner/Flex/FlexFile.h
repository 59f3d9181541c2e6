//===- FlexFile.h - A Flex file as written ----------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SCANNER_FLEX_FLEXFILE_H
#define GRAMFOLD_LIB_SCANNER_FLEX_FLEXFILE_H

#include "gramfold/Scanner/Scanner.h"

namespace gramfold::flex {

struct WrittenRule {
  /// All but the effect.
  ScanRule Rule;
  bool IsAtEnd = false;
  /// The pattern with the start conditions that stand before it.
  StringRef Heading = {};
  /// For `|`, that of the next rule.
  StringRef Action = {};
  /// The code between this rule and the one before. It never runs, but it may
  /// define macros.
  std::vector<StringRef> CodeBefore = {};
};

struct FlexFile {
  std::vector<std::string> Conditions{"INITIAL"};
  std::vector<WrittenRule> Rules;
  /// Whether text that no rule matches is echoed, and not an error.
  bool HasDefaultRule = true;
  bool IsCxx = false;
  /// Of `%option prefix`.
  StringRef Prefix;
  /// The named patterns that rules use.
  std::vector<PatternDefinition> Patterns;
  /// The code of the first section, %top first.
  std::vector<StringRef> Definitions;
  /// The code before the first rule, which runs at each call of yylex.
  std::vector<StringRef> Prologue;
  StringRef Epilogue;
  /// The first `%%`.
  SourceRange RulesMark;
};

/// Returns false after reporting errors.
bool readFlexFile(Diagnostics &Diags, FlexFile &Into);

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_FLEX_FLEXFILE_H
