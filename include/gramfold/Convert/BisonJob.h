//===- BisonJob.h - The steps of gramfold bison -----------------*- C++ -*-===//

#ifndef GRAMFOLD_CONVERT_BISONJOB_H
#define GRAMFOLD_CONVERT_BISONJOB_H

#include "gramfold/Convert/BisonWarnings.h"
#include "gramfold/Target/OutputNames.h"
#include "gramfold/Target/Writing.h"
#include "gramfold/Transforms/PassManager.h"

namespace gramfold {

/// Runs \p Passes, and returns plain Bison whose #line directives point at the
/// input. Notes are dropped, and warnings count as Bison's -Wother.
Emitted preprocess(Grammar &G, ArrayRef<PassCall> Passes,
                   const BisonWarnings &Warnings, Diagnostics &Diags);

/// What Bison's options ask of a parser that gramfold writes.
struct StandInOptions {
  FileRequests Files = {};
  BisonWarnings Warnings = {};
  /// As -p.
  std::string NamePrefix = {};
  /// As -M: the start of a path in #line, and what takes its place.
  std::vector<std::pair<std::string, std::string>> PrefixMap = {};
  bool LineDirectives = true;
  bool ExplainsErrors = false;
  /// As -fsyntax-only.
  bool OnlyChecks = false;
};

struct StandInResult {
  bool Succeeded = false;
  /// Whether it failed because of %require.
  bool NeedsNewerBison = false;
  /// By path. As from Bison, there is a report even after an error.
  std::map<std::string, std::string> Files = {};
};

/// Does Bison's job on the file of \p Diags, with a recursive-descent parser.
StandInResult standInForBison(Diagnostics &Diags, const BisonOptions &Given,
                              ArrayRef<PassCall> Passes,
                              const StandInOptions &Options);

} // namespace gramfold

#endif // GRAMFOLD_CONVERT_BISONJOB_H
