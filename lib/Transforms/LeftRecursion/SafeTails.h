//===- SafeTails.h - Tails that Bison's parser survives ---------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_LEFTRECURSION_SAFETAILS_H
#define GRAMFOLD_LIB_TRANSFORMS_LEFTRECURSION_SAFETAILS_H

#include "gramfold/Transforms/Pass.h"

namespace gramfold {

/// Rewrites the components that \p Cycles numbers, and their uses, as
/// Note [Tails without new conflicts] says. A member that is not used as itself
/// and is not \p Needed is left without rules.
bool makeSafeTails(Grammar &G, PassContext &Context, ArrayRef<unsigned> Cycles,
                   function_ref<bool(SymbolId)> Needed);

} // namespace gramfold

#endif // GRAMFOLD_LIB_TRANSFORMS_LEFTRECURSION_SAFETAILS_H
