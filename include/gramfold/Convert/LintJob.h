//===- LintJob.h - Linting and fixing one file ------------------*- C++ -*-===//

#ifndef GRAMFOLD_CONVERT_LINTJOB_H
#define GRAMFOLD_CONVERT_LINTJOB_H

#include "gramfold/Convert/ScannerFiles.h"
#include "gramfold/Lint/Baseline.h"
#include "gramfold/Lint/Config.h"
#include "gramfold/Lint/Linter.h"
#include "gramfold/Reader/Reader.h"

namespace gramfold {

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
  /// For an editor: where the text of files comes from, and when to give up.
  FileLoader Load = SourceFile::load;
  std::function<bool()> IsCancelled = {};
  /// If it is set, it is given the grammar once that has been checked.
  std::function<void(const Grammar &)> OnChecked = {};

  void run(bool Fix);
};

} // namespace gramfold

#endif // GRAMFOLD_CONVERT_LINTJOB_H
