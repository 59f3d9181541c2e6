//===- Formatter.h - Laying out a Bison file --------------------*- C++ -*-===//

#ifndef GRAMFOLD_FORMATTER_FORMATTER_H
#define GRAMFOLD_FORMATTER_FORMATTER_H

#include "gramfold/Formatter/Style.h"
#include "gramfold/Support/Diagnostics.h"
#include <functional>

namespace gramfold::formatter {

struct Options {
  Style Layout = {};
  /// The first and last line of each part to format, from 1. All of the file if
  /// there is none.
  std::vector<std::pair<unsigned, unsigned>> Lines = {};
  /// If it is set, it is given C or C++ and a --style, and returns what
  /// clang-format makes of them.
  std::function<llvm::Expected<std::string>(StringRef Code, StringRef Style)>
      ClangFormat = {};
};

/// The text of the file of \p Diags with new white space, and any missing `;`.
/// Nothing after an error.
std::optional<std::string> format(Diagnostics &Diags, const Options &Given);

/// The same for the text of some rules, which must be well formed.
std::string formatRules(StringRef Rules, const SourceFile &Model,
                        const Style &Layout);

/// The style that changes the fewest lines of \p Files. Nothing if one of them
/// has errors.
std::optional<Style> inferStyle(ArrayRef<Diagnostics *> Files);

} // namespace gramfold::formatter

#endif // GRAMFOLD_FORMATTER_FORMATTER_H
