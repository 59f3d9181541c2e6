//===- UserCode.h - What the code around the rules tells --------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_READER_USERCODE_H
#define GRAMFOLD_LIB_READER_USERCODE_H

#include "gramfold/IR/SourceGrammar.h"
#include "llvm/ADT/StringMap.h"

namespace gramfold::reader {

/// Knows the words by which an action can take control from the parser:
/// Bison's macros, and the file's own macros that use them.
class ControlWords {
public:
  explicit ControlWords(const SourceGrammar &Source);

  /// Records in \p Action what its mention of \p Word can do.
  void apply(StringRef Word, Reduction &Action) const;

private:
  enum Effect : unsigned { Aborts = 1, RaisesError = 2, BacksUp = 4 };
  static unsigned ownEffects(StringRef Word, bool IsDefinedHere);

  llvm::StringMap<unsigned> OfMacros;
};

/// Fills in Source.NamedMembers.
void findNamedMembers(SourceGrammar &Source);

} // namespace gramfold::reader

#endif // GRAMFOLD_LIB_READER_USERCODE_H
