//===- ValueTypes.h - Kept for released programs ----------------*- C++ -*-===//

#ifndef GRAMFOLD_PARSER_VALUETYPES_H
#define GRAMFOLD_PARSER_VALUETYPES_H

#include "gramfold/Target/Bison/ValueTypes.h"

#endif // GRAMFOLD_PARSER_VALUETYPES_H
