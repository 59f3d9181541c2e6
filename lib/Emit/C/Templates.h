//===- Templates.h - The fixed text of a C parser ---------------*- C++ -*-===//
//
// A name between backquotes stands for a value that Runtime.cpp gives. A line
// that starts with `?name ` is left out if that value is empty, and one with
// `?!name ` unless it is.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_EMIT_C_TEMPLATES_H
#define GRAMFOLD_LIB_EMIT_C_TEMPLATES_H

#include "gramfold/Support/LLVM.h"

namespace gramfold::descent::templates {

struct Helper {
  StringRef Name, Text;
};

extern const char *const Opening, *const Closing;
/// Each after those that it uses.
ArrayRef<Helper> helpers();

} // namespace gramfold::descent::templates

#endif // GRAMFOLD_LIB_EMIT_C_TEMPLATES_H
