//===- LintFile.h - Linting and fixing one file -----------------*- C++ -*-===//

#ifndef GRAMFOLD_TOOLS_LINTFILE_H
#define GRAMFOLD_TOOLS_LINTFILE_H

#include "gramfold/Lint/Baseline.h"
#include "gramfold/Lint/Config.h"
#include "gramfold/Lint/Linter.h"

namespace gramfold::tool {

/// One file, with all that is needed to lint it on any thread.
struct LintJob {
  std::string Path;
  InputFormat Format;
  BuildConfig::Settings Build;
  const CheckSelection *Checks;
  const Baseline *Accepted = nullptr;

  /// What remains after any fixes.
  std::optional<Diagnostics> Diags = {};
  /// Those of its scanner.
  std::optional<Diagnostics> LexerDiags = {};
  /// Why the file could not be read or written.
  std::string Failure = {};
  bool WasFixed = false;

  void run(bool Fix);
};

} // namespace gramfold::tool

#endif // GRAMFOLD_TOOLS_LINTFILE_H
