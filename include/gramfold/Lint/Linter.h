//===- Linter.h - Running checks on a file ----------------------*- C++ -*-===//

#ifndef GRAMFOLD_LINT_LINTER_H
#define GRAMFOLD_LINT_LINTER_H

#include "gramfold/Lint/Check.h"
#include "gramfold/Lint/Ownership.h"
#include "gramfold/Reader/Reader.h"
#include <set>

namespace gramfold {

/// The checks that are on.
class CheckSelection {
public:
  /// Those that are on by default.
  explicit CheckSelection(const CheckRegistry &Registry);

  /// Applies a list such as `-*,unused-*,cycle` from left to right. Each glob
  /// must match some check.
  llvm::Error apply(StringRef Globs);
  bool isOn(StringRef Name) const { return On.count(Name) != 0; }
  /// Whether apply() has turned it on, so that the user wants it.
  bool isAskedFor(StringRef Name) const {
    return isOn(Name) && Asked.count(Name) != 0;
  }
  const CheckRegistry &registry() const { return *Registry; }

private:
  const CheckRegistry *Registry;
  std::set<StringRef> On, Asked;
};

/// The list for apply() that leaves on what Bison reports by default.
extern const char *const BisonPreset;

/// The checks that \p Glob names; an error with a suggestion if none.
llvm::Expected<std::vector<StringRef>>
matchChecks(const CheckRegistry &Registry, StringRef Glob);

/// Runs the checks on \p G, which has plain rules, and drops the findings that
/// a NOLINT comment covers. Those that the reader has put into \p Diags are
/// filtered too. Each finding that is left gets its Subject. Returns the names
/// of the checks that had findings suppressed.
std::set<std::string> lint(const Grammar &G, const CheckSelection &Checks,
                           Diagnostics &Diags);

/// Likewise, for a grammar whose scanner is \p Lexer, if that is not null.
std::set<std::string> lint(const Grammar &G, const CheckSelection &Checks,
                           Diagnostics &Diags, const Scanner *Lexer);
struct LintOptions {
  OwnershipSettings Ownership = {};
  /// Asked between checks. Once it says yes, the findings are incomplete.
  std::function<bool()> IsCancelled = {};
};
std::set<std::string> lint(const Grammar &G, const CheckSelection &Checks,
                           Diagnostics &Diags, const Scanner *Lexer,
                           const LintOptions &Options);

/// Adds to \p Diags, which are those of the Flex file, the findings in it.
void lintScanner(const Scanner &Lexer, const CheckSelection &Checks,
                 Diagnostics &Diags);

/// Whether \p D is what a check found, and not a failure to do the checking.
bool isFinding(const CheckRegistry &Registry, const Diagnostic &D);

/// The text of the file of \p Diags after the fix-its that do not overlap.
std::string applyFixes(const Diagnostics &Diags);

} // namespace gramfold

#endif // GRAMFOLD_LINT_LINTER_H
