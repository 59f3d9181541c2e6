//===- Formats.h - The table of output formats ------------------*- C++ -*-===//

#ifndef GRAMFOLD_EMIT_FORMATS_H
#define GRAMFOLD_EMIT_FORMATS_H

#include "gramfold/Emit/Emit.h"

namespace gramfold {

/// What a format can say, and so what must be done before it is written.
struct FormatInfo {
  /// How a format deals with precedence.
  enum class Precedence {
    /// It has declarations that mean what Bison's do.
    Declared,
    /// It shows the table to a reader.
    Shown,
    /// It has only rules, so precedence must be compiled or dropped.
    Absent,
  };

  /// What is to be done with the output.
  enum class Purpose {
    Reading,
    /// Bison builds a parser from it, perhaps once it is expanded.
    Bison,
    /// It is for a generator that takes direct left recursion.
    Climbing,
    /// It is for a generator that takes none.
    Descent,
    /// It is a parser, which the writer plans by itself.
    Running,
  };

  llvm::StringLiteral Name;
  Emitted (*Emit)(const Grammar &, Diagnostics &, const EmitOptions &);
  Precedence Precedences;
  bool HasActions = false;
  bool HasGroups = true;
  /// Whether it is for a parser generator, which wants loops and can have
  /// hooks.
  bool TakesHooks = false;
  Purpose For = Purpose::Reading;
  /// Whether the writer folds the text itself, so that all else stays as
  /// written.
  bool FoldsText = false;

  bool isPort() const {
    return For == Purpose::Climbing || For == Purpose::Descent;
  }
};

ArrayRef<FormatInfo> outputFormats();
/// Null if there is no such format.
const FormatInfo *findFormat(StringRef Name);

} // namespace gramfold

#endif // GRAMFOLD_EMIT_FORMATS_H
