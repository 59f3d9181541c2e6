//===- Reports.h - Findings for other programs ------------------*- C++ -*-===//

#ifndef GRAMFOLD_LINT_REPORTS_H
#define GRAMFOLD_LINT_REPORTS_H

#include "gramfold/Lint/Check.h"

namespace gramfold {

/// The message with the notes that have no place of their own, or with all.
std::string fullMessage(const SourceFile &File, const Diagnostic &D,
                        bool WithAll);

std::string findingsAsJSON(ArrayRef<const Diagnostics *> Files);

/// SARIF 2.1.0. \p Version is the tool's.
std::string findingsAsSARIF(ArrayRef<const Diagnostics *> Files,
                            const CheckRegistry &Registry, StringRef Version);

/// The workflow commands that GitHub Actions shows as annotations.
std::string findingsAsAnnotations(ArrayRef<const Diagnostics *> Files);

/// Leaves one finding of unused tokens for each declaration, for people to
/// read.
void mergeUnusedTokens(Diagnostics &Diags);
/// That too, but it also leaves one finding of useless precedence, and no
/// unused-value where value-leak says more.
void shortenForReading(Diagnostics &Diags);

} // namespace gramfold

#endif // GRAMFOLD_LINT_REPORTS_H
