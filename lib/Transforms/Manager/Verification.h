//===- Verification.h - What --verify does after a pass ---------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_MANAGER_VERIFICATION_H
#define GRAMFOLD_LIB_TRANSFORMS_MANAGER_VERIFICATION_H

#include "gramfold/Transforms/PassManager.h"

namespace gramfold {

/// Looks for input on which \p Step broke its promise. Returns false after
/// reporting such a witness.
bool verifyPass(const Pass &Step, const Grammar &Before, const Grammar &After,
                bool ComparesParsers, Diagnostics &Diags);

} // namespace gramfold

#endif // GRAMFOLD_LIB_TRANSFORMS_MANAGER_VERIFICATION_H
