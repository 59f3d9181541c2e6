//===- Document.h - A grammar for people to read ----------------*- C++ -*-===//

#ifndef GRAMFOLD_CONVERT_DOCUMENT_H
#define GRAMFOLD_CONVERT_DOCUMENT_H

#include "gramfold/Convert/Convert.h"
#include "gramfold/Emit/Report.h"
#include "gramfold/Lint/Linter.h"

namespace gramfold {

struct DocumentOptions {
  /// Actions are always dropped, and the precedence table is shown.
  PipelineOptions Pipeline = {};
  EmitOptions Emit = {};
  /// Whether to fold in `opt_*` helpers and short rules with one use.
  bool InlinesShortRules = false;
  /// For a report: whether to show the LL form, and mark its conflicts.
  bool ShowsLL = false;
};

/// Readable EBNF, with recursion folded into loops.
Converted documentAsEBNF(const DocumentOptions &Options, Grammar &G,
                         Diagnostics &Diags);

/// What reportAsPage and reportAsFiles take besides the grammar.
struct PreparedReport {
  bool Succeeded = false;
  /// Whether the error was a difference that verification found.
  bool FoundDifference = false;
  ReportContent Content = {};
  /// The messages that Content points to.
  std::unique_ptr<Diagnostics> Findings = {};
};

/// Lints \p G, and folds its rules for drawing. The messages that \p Diags has
/// from reading it move into the report.
PreparedReport prepareReport(const DocumentOptions &Options,
                             const CheckSelection &Checks, Grammar &G,
                             Diagnostics &Diags);

} // namespace gramfold

#endif // GRAMFOLD_CONVERT_DOCUMENT_H
