//===- DoubtfulChoices.h - What LL rules leave unsettled --------*- C++ -*-===//

#ifndef GRAMFOLD_TRANSFORMS_DOUBTFULCHOICES_H
#define GRAMFOLD_TRANSFORMS_DOUBTFULCHOICES_H

#include "gramfold/Target/Generators/PortLayout.h"
#include "gramfold/Transforms/Passes.h"

namespace gramfold {

/// Goes through the conflicts that \p A settles by default, and those in \p
/// Left. If it returns none, the rules derive only what the parser accepts.
std::vector<generators::DoubtfulChoice>
findDoubtfulChoices(const Automaton &A, const passes::LeftChoices &Left);

} // namespace gramfold

#endif // GRAMFOLD_TRANSFORMS_DOUBTFULCHOICES_H
