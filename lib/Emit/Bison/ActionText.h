//===- ActionText.h - The user's code at its new place ----------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_EMIT_BISON_ACTIONTEXT_H
#define GRAMFOLD_LIB_EMIT_BISON_ACTIONTEXT_H

#include "ValuePlan.h"

namespace gramfold::bison {

/// The text of \p Action, a step of \p Plan or its last one, with references
/// renumbered and with whatever Bison no longer does for it. Empty if a default
/// action at the end of a rule needs no text.
std::string actionText(const SourceGrammar &Source, const ValueTypes &Types,
                       const RulePlan &Plan, const Step &Action);

} // namespace gramfold::bison

#endif // GRAMFOLD_LIB_EMIT_BISON_ACTIONTEXT_H
