//===- JoinTables.h - One nonterminal for a table of operators --*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_PRECEDENCE_JOINTABLES_H
#define GRAMFOLD_LIB_TRANSFORMS_PRECEDENCE_JOINTABLES_H

#include "gramfold/IR/Grammar.h"

namespace gramfold {

/// Moves operator rules into the nonterminal of their operands, where only a
/// unit rule lies between.
void gatherOperators(Grammar &G);

} // namespace gramfold

#endif // GRAMFOLD_LIB_TRANSFORMS_PRECEDENCE_JOINTABLES_H
