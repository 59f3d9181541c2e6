//===- UnifiedDiff.h - Line differences -------------------------*- C++ -*-===//

#ifndef GRAMFOLD_SUPPORT_UNIFIEDDIFF_H
#define GRAMFOLD_SUPPORT_UNIFIEDDIFF_H

#include "gramfold/Support/LLVM.h"

namespace gramfold {

/// The change from \p Old to \p New as `diff -u` shows it and `patch` reads it.
/// Empty when they are equal.
std::string unifiedDiff(StringRef Name, StringRef Old, StringRef New);

} // namespace gramfold

#endif // GRAMFOLD_SUPPORT_UNIFIEDDIFF_H
