//===- Language.h - The language of the code in a port ----------*- C++ -*-===//

#ifndef GRAMFOLD_TARGET_GENERATORS_LANGUAGE_H
#define GRAMFOLD_TARGET_GENERATORS_LANGUAGE_H

#include "gramfold/Support/LLVM.h"

namespace gramfold::generators {

/// One of ANTLR's targets.
enum class CodeLanguage { Java, Cxx, Python, JavaScript };

/// As --target names them, in that order.
inline constexpr StringRef CodeLanguageNames[] = {"java", "cpp", "python3",
                                                  "javascript"};

} // namespace gramfold::generators

#endif // GRAMFOLD_TARGET_GENERATORS_LANGUAGE_H
