//===- Suppressions.h - NOLINT comments -------------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_LINT_SUPPRESSIONS_H
#define GRAMFOLD_LIB_LINT_SUPPRESSIONS_H

#include "gramfold/Lint/Check.h"

namespace gramfold {

/// The NOLINT, NOLINTNEXTLINE, NOLINTBEGIN and NOLINTEND comments of a grammar,
/// as clang-tidy has them. Comments inside code are clang-tidy's own.
class Suppressions {
public:
  /// Reports unknown checks, and regions that are not closed.
  Suppressions(const SourceGrammar &Source, const CheckRegistry &Registry,
               Diagnostics &Diags);

  bool cover(const Diagnostic &D, const SourceFile &File) const;

private:
  struct Region {
    SourceRange Range;
    /// Empty for all.
    std::vector<StringRef> Checks;
  };
  std::vector<Region> Regions;
};

} // namespace gramfold

#endif // GRAMFOLD_LIB_LINT_SUPPRESSIONS_H
