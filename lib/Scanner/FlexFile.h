//===- FlexFile.h - A Flex file as written ----------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SCANNER_FLEXFILE_H
#define GRAMFOLD_LIB_SCANNER_FLEXFILE_H

#include "FlexCode.h"
#include "gramfold/Scanner/Scanner.h"

namespace gramfold::flex {

struct WrittenRule {
  /// All but the effect.
  ScanRule Rule;
  bool IsAtEnd = false;
  StringRef Action = {};
};

struct FlexFile {
  std::vector<std::string> Conditions{"INITIAL"};
  std::vector<WrittenRule> Rules;
  /// Whether text that no rule matches is echoed, and not an error.
  bool HasDefaultRule = true;
  FlexCode Code;
};

/// Returns false after reporting errors.
bool readFlexFile(Diagnostics &Diags, FlexFile &Into);

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_FLEXFILE_H
