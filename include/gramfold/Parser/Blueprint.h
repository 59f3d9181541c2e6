//===- Blueprint.h - Kept for released programs -----------------*- C++ -*-===//

#ifndef GRAMFOLD_PARSER_BLUEPRINT_H
#define GRAMFOLD_PARSER_BLUEPRINT_H

#include "gramfold/Target/Bison/ParserPlan.h"

namespace gramfold::bison {

using Blueprint = ParserPlan;
using BlueprintOptions = ParserPlanOptions;
inline constexpr auto &drawBlueprint = planParser;

} // namespace gramfold::bison

#endif // GRAMFOLD_PARSER_BLUEPRINT_H
