//===- Emit.h - Writing a grammar out ---------------------------*- C++ -*-===//

#ifndef GRAMFOLD_EMIT_EMIT_H
#define GRAMFOLD_EMIT_EMIT_H

#include "gramfold/IR/Grammar.h"
#include "gramfold/Support/Diagnostics.h"

namespace gramfold {

struct EmitOptions {
  /// Whether to warn of conflicts that Bison would newly find in its output.
  bool WarnOfConflicts = true;
};

/// The text of the output file, or nothing after an error.
using Emitted = std::optional<std::string>;

/// The input file with only the changes that \p G has, in the input's encoding.
/// \p G has plain rules.
Emitted emitBison(const Grammar &G, Diagnostics &Diags,
                  const EmitOptions &Options = {});

/// W3C notation, with the precedence table as a comment.
Emitted emitEBNF(const Grammar &G, Diagnostics &Diags,
                 const EmitOptions &Options = {});

} // namespace gramfold

#endif // GRAMFOLD_EMIT_EMIT_H
