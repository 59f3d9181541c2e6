//===- BisonWarnings.h - Bison's -W, and what it reports --------*- C++ -*-===//

#ifndef GRAMFOLD_CONVERT_BISONWARNINGS_H
#define GRAMFOLD_CONVERT_BISONWARNINGS_H

#include "gramfold/IR/Grammar.h"
#include "gramfold/Support/Diagnostics.h"
#include "llvm/ADT/StringMap.h"

namespace gramfold {

/// The state of Bison's categories of warnings.
class BisonWarnings {
public:
  /// Applies the argument of one -W.
  llvm::Error apply(StringRef List);

  /// Nothing if \p Category is off.
  std::optional<Severity> levelOf(StringRef Category) const;
  /// Gives \p D that level, and names the option. Returns false if it is off.
  bool classify(Diagnostic &D, StringRef Category) const;

private:
  /// What options have said; the others have their defaults.
  llvm::StringMap<bool> IsOn, IsError;
  bool AreErrors = false;
};

/// Reports what Bison would of \p G: its errors, the warnings that are on, and
/// in its words the conflicts that %expect does not cover.
void checkAsBison(const Grammar &G, const BisonWarnings &Warnings,
                  Diagnostics &Diags);

} // namespace gramfold

#endif // GRAMFOLD_CONVERT_BISONWARNINGS_H
