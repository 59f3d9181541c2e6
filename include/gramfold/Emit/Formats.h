//===- Formats.h - The table of output formats ------------------*- C++ -*-===//

#ifndef GRAMFOLD_EMIT_FORMATS_H
#define GRAMFOLD_EMIT_FORMATS_H

#include "gramfold/Emit/Emit.h"
#include "gramfold/Target/Generators/PortLayout.h"

namespace gramfold {

/// What the passes found out that a writer needs.
struct RewriteResult {
  /// Whether they proved that Bison's parser does what it did.
  bool IsParserProven = false;
  /// For a port, whose rules still follow the user's.
  std::optional<generators::PortLayout> Port = {};
};

/// One file to be written.
struct WriteRequest {
  const Grammar &G;
  Diagnostics &Diags;
  const EmitOptions &Options;
  RewriteResult Rewritten = {};
  /// Whether the caller will store Output::SideFiles.
  bool AllowsSideFiles = false;
};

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
  /// Null where Emit does all; use writeFormat.
  Output (*Write)(const WriteRequest &) = nullptr;

  bool takesLineDirectives() const { return HasActions && !FoldsText; }
  bool isPort() const {
    return For == Purpose::Climbing || For == Purpose::Descent;
  }
};

ArrayRef<FormatInfo> outputFormats();
/// Null if there is no such format.
const FormatInfo *findFormat(StringRef Name);

Output writeFormat(const FormatInfo &Format, const WriteRequest &Request);

} // namespace gramfold

#endif // GRAMFOLD_EMIT_FORMATS_H
