//===- UnionMembers.h - The types of the members of %union ------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_PRINT_UNIONMEMBERS_H
#define GRAMFOLD_LIB_TARGET_DESCENT_PRINT_UNIONMEMBERS_H

#include "gramfold/IR/SourceGrammar.h"
#include "llvm/ADT/StringMap.h"

namespace gramfold::descent {

/// For each member that is declared as a type and a name, that type. Arrays,
/// bit-fields, nested types and all that a directive may hide are left out.
llvm::StringMap<std::string> readUnionMembers(const SourceGrammar &Source);

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_PRINT_UNIONMEMBERS_H
