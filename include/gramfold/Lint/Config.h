//===- Config.h - .gramfold.yaml --------------------------------*- C++ -*-===//

#ifndef GRAMFOLD_LINT_CONFIG_H
#define GRAMFOLD_LINT_CONFIG_H

#include "gramfold/Lint/Linter.h"

namespace gramfold {

struct LintConfig {
  explicit LintConfig(const CheckRegistry &Registry) : Checks(Registry) {}

  CheckSelection Checks;
  /// The folder that the paths in the file start from.
  std::string Folder;
  std::string BaselinePath;
  std::vector<std::string> Excluded;

  /// Reads the file of \p Diags. Returns false after reporting errors.
  bool read(Diagnostics &Diags);
  /// Whether a search of folders should pass over the file at \p Path.
  bool excludes(StringRef Path) const;

  /// The nearest .gramfold.yaml in the folder of \p Path or above; or nothing.
  static std::string findFor(StringRef Path);
};

/// The way from \p Folder to \p Path, with forward slashes.
std::string relativePath(StringRef Path, StringRef Folder);

} // namespace gramfold

#endif // GRAMFOLD_LINT_CONFIG_H
