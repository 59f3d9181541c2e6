//===- Literals.h - Quoted text, as in C ------------------------*- C++ -*-===//

#ifndef GRAMFOLD_SUPPORT_LITERALS_H
#define GRAMFOLD_SUPPORT_LITERALS_H

#include "gramfold/Support/LLVM.h"

namespace gramfold {

/// The bytes that a character or string literal stands for, or nothing if it
/// has an invalid escape.
std::optional<std::string> decodeCLiteral(StringRef Literal);

/// A literal for \p Bytes, between two of \p Quote.
std::string encodeLiteral(StringRef Bytes, char Quote);

} // namespace gramfold

#endif // GRAMFOLD_SUPPORT_LITERALS_H
