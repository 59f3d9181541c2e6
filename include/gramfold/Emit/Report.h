//===- Report.h - Railroad diagrams and pages of them -----------*- C++ -*-===//

#ifndef GRAMFOLD_EMIT_REPORT_H
#define GRAMFOLD_EMIT_REPORT_H

#include "gramfold/Emit/Emit.h"
#include <set>

namespace gramfold {

/// What a report shows besides the rules.
struct ReportContent {
  /// The messages to show with each nonterminal; under an invalid id, at the
  /// top.
  std::map<SymbolId, std::vector<const Diagnostic *>> Findings;
  /// The decisions to mark: a nonterminal, with itself or one of its groups.
  std::set<std::pair<SymbolId, Term>> Conflicts;
  /// A line under the title.
  std::string Summary;
};

/// One self-contained HTML page. \p G has no markers.
std::string reportAsPage(const Grammar &G, const ReportContent &Content,
                         const EmitOptions &Options);

/// The names and contents of an SVG file for each nonterminal, and of index.md.
std::vector<std::pair<std::string, std::string>>
reportAsFiles(const Grammar &G, const ReportContent &Content,
              const EmitOptions &Options);

} // namespace gramfold

#endif // GRAMFOLD_EMIT_REPORT_H
