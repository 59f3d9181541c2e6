//===- Baseline.h - Findings that are accepted for now ----------*- C++ -*-===//

#ifndef GRAMFOLD_LINT_BASELINE_H
#define GRAMFOLD_LINT_BASELINE_H

#include "gramfold/Lint/Check.h"
#include <set>

namespace gramfold {

/// How many findings of each check there may be about each subject in each
/// file. It holds no line numbers and no messages, so it outlasts changes to
/// both.
class Baseline {
public:
  /// Files are named by their way from the folder of \p Path.
  explicit Baseline(StringRef Path);

  /// Reads the file of \p Diags. Returns false after reporting errors.
  bool read(Diagnostics &Diags);
  std::string text() const;

  /// Makes the findings in \p Diags the accepted ones for their file.
  void accept(const CheckRegistry &Registry, const Diagnostics &Diags);
  /// Drops the accepted findings, and returns the names of their checks.
  std::set<std::string> filter(Diagnostics &Diags) const;

private:
  /// By check and subject.
  using Counts = std::map<std::pair<std::string, std::string>, unsigned>;

  std::string Folder;
  std::map<std::string, Counts> Files;
};

} // namespace gramfold

#endif // GRAMFOLD_LINT_BASELINE_H
