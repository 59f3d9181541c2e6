//===- Verifier.h - The invariants of the IR --------------------*- C++ -*-===//

#ifndef GRAMFOLD_IR_VERIFIER_H
#define GRAMFOLD_IR_VERIFIER_H

#include "gramfold/IR/Grammar.h"
#include "llvm/Support/Error.h"

namespace gramfold {

/// Checks what every pass may rely on. A failure is a fault in a pass.
llvm::Error verifyIR(const Grammar &G);

} // namespace gramfold

#endif // GRAMFOLD_IR_VERIFIER_H
