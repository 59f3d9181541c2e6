//===- Groups.h - Fitting groups to a notation ------------------*- C++ -*-===//
//
// Notations and generators differ in which uses of `?`, `*`, `+` and
// parentheses they take. These rewrite the groups alone, and keep the parse
// trees.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_TRANSFORMS_GROUPS_H
#define GRAMFOLD_TRANSFORMS_GROUPS_H

#include "gramfold/IR/Grammar.h"

namespace gramfold {

/// Writes `x+` as `x x*` and, with \p NameChoices, makes a helper of each
/// choice in bare parentheses.
void simplifyGroups(Grammar &G, bool NameChoices);

/// For a generator that takes the first alternative that fits: puts those that
/// can be empty last, and drops the `?` of a group that has one.
void putEmptyChoicesLast(Grammar &G);

/// Leaves no loop that can repeat on the end of input alone.
void stopLoopsAtEndOfInput(Grammar &G);

} // namespace gramfold

#endif // GRAMFOLD_TRANSFORMS_GROUPS_H
