//===- Server.h - The language server ---------------------------*- C++ -*-===//

#ifndef GRAMFOLD_SERVER_SERVER_H
#define GRAMFOLD_SERVER_SERVER_H

#include "gramfold/Support/LLVM.h"
#include <cstdio>

namespace gramfold {

/// Speaks the Language Server Protocol until the client says `exit` or closes
/// \p In. Returns whether it had asked for `shutdown`.
bool serveLanguage(std::FILE *In, std::FILE *Out, StringRef Version);

} // namespace gramfold

#endif // GRAMFOLD_SERVER_SERVER_H
