//===- Statements.h - Finding one's way in a row of C tokens ----*- C++ -*-===//

#ifndef GRAMFOLD_CCODE_STATEMENTS_H
#define GRAMFOLD_CCODE_STATEMENTS_H

#include "gramfold/Support/LLVM.h"

namespace gramfold::ccode {

/// Names, literals with their quotes, and operators.
using Words = ArrayRef<StringRef>;

/// The index after the bracket that closes the one at \p Open.
size_t skipBrackets(Words Code, size_t Open);
bool isOneOf(StringRef Word, std::initializer_list<StringRef> Known);
/// The index of the first of \p Signs outside brackets; else the size.
size_t findOutermost(Words Code, std::initializer_list<StringRef> Signs);
/// What stands inside the brackets that open at \p Open.
Words inside(Words Code, size_t Open);
/// The parts of \p Code between its outermost commas.
std::vector<Words> splitArguments(Words Code);

} // namespace gramfold::ccode

#endif // GRAMFOLD_CCODE_STATEMENTS_H
