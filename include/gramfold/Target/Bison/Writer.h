//===- Writer.h - Writing a grammar for Bison -------------------*- C++ -*-===//

#ifndef GRAMFOLD_TARGET_BISON_WRITER_H
#define GRAMFOLD_TARGET_BISON_WRITER_H

#include "gramfold/Formatter/Style.h"
#include "gramfold/Target/Writing.h"

namespace gramfold::bison {

struct WriterOptions {
  /// Whether Bison's messages, and the compiler's, should point at the input.
  bool LineDirectives = false;
  /// Whether to remove rules from the file that the user wrote, and not from
  /// its expansion.
  bool KeepsShorthand = false;
  /// Whether to write a file whose parser may differ from the input's.
  bool AllowNewConflicts = false;
  /// Whether conflicts that Bison would newly find in the output matter at all.
  bool WarnOfConflicts = true;
  /// Whether to warn that rewritten `error` rules may recover elsewhere.
  bool WarnOfRecovery = true;
  /// Whether to take the passes' word that the parser does what it did.
  bool TrustsPasses = false;
  /// For new rules. By default they look like those that they replace.
  std::optional<formatter::Style> Layout = {};
};

/// The input file with only the changes that \p G has, in the input's encoding.
/// \p G has plain rules. If G.mustKeepParser(), it is an error unless Bison's
/// parser for the output is proven to do what that for the input does.
Emitted write(const Grammar &G, Diagnostics &Diags,
              const WriterOptions &Options = {});

/// The same with `?`, `*` and `+` in place of the rules that only spell them
/// out, where actions allow.
Emitted writeWithShorthand(const Grammar &G, Diagnostics &Diags,
                           const WriterOptions &Options = {});

/// Whether write() added \p D, to let Bison's stack hold long lists. It does
/// nothing in any other parser.
bool makesRoomForLists(const SourceGrammar &Source, const Declaration &D);

/// A line break and a #line, after which text seems to stand at \p Offset.
std::string lineDirective(const SourceGrammar &Source, uint32_t Offset);

} // namespace gramfold::bison

#endif // GRAMFOLD_TARGET_BISON_WRITER_H
