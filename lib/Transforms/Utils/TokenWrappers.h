//===- TokenWrappers.h - Nonterminals that stand for one token --*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_UTILS_TOKENWRAPPERS_H
#define GRAMFOLD_LIB_TRANSFORMS_UTILS_TOKENWRAPPERS_H

#include "gramfold/IR/Grammar.h"

namespace gramfold {

/// Replaces the tokens of each rule that has at least \p MinLength symbols,
/// from index \p From on, by nonterminals. One that has no other rule than that
/// token is used again.
void wrapTokens(Grammar &G, size_t MinLength, size_t From);

} // namespace gramfold

#endif // GRAMFOLD_LIB_TRANSFORMS_UTILS_TOKENWRAPPERS_H
