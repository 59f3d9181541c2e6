//===- HiddenRecursion.h - Left recursion made plain to see -----*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_LEFTRECURSION_HIDDENRECURSION_H
#define GRAMFOLD_LIB_TRANSFORMS_LEFTRECURSION_HIDDENRECURSION_H

#include "gramfold/Transforms/Pass.h"

namespace gramfold {

/// Rewrites the rules so that all left recursion goes through the very first
/// term of a rule, and no nonterminal derives itself alone. Returns false after
/// reporting an error.
bool exposeLeftRecursion(Grammar &G, PassContext &Context);

} // namespace gramfold

#endif // GRAMFOLD_LIB_TRANSFORMS_LEFTRECURSION_HIDDENRECURSION_H
