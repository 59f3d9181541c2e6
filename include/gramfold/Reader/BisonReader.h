//===- BisonReader.h - Reading .y files -------------------------*- C++ -*-===//

#ifndef GRAMFOLD_READER_BISONREADER_H
#define GRAMFOLD_READER_BISONREADER_H

#include "gramfold/IR/Grammar.h"
#include "gramfold/Support/Diagnostics.h"

namespace gramfold {

struct ReadOptions {
  /// Whether to find and check the `$` and `@` references in actions. Without
  /// them the actions cannot be moved, only kept in place or dropped.
  bool ReadReferences = true;
  /// Whether to return a grammar despite undefined symbols and invalid
  /// references, which are reported all the same.
  bool KeepGoing = false;
};

/// Reads the file of \p Diags as a Bison grammar. Returns nothing after errors.
std::optional<Grammar> readBison(Diagnostics &Diags, ReadOptions Options = {});
/// The same for a file that Bison is to read with the options \p Given.
std::optional<Grammar> readBison(Diagnostics &Diags, ReadOptions Options,
                                 const BisonOptions &Given);

/// Whether \p File uses `x?`, `%rule` or their kin, rightly or not.
bool usesShorthand(const std::shared_ptr<const SourceFile> &File);

} // namespace gramfold

#endif // GRAMFOLD_READER_BISONREADER_H
