//===- Writer.h - Writing a recursive-descent parser ------------*- C++ -*-===//

#ifndef GRAMFOLD_TARGET_DESCENT_WRITER_H
#define GRAMFOLD_TARGET_DESCENT_WRITER_H

#include "gramfold/Target/Writing.h"

namespace gramfold::descent {

struct WriterOptions {
  /// Where the parser will go, and where its header will. Either may be empty.
  std::string OutputPath = {}, HeaderPath = {};
  /// As Bison's -p.
  std::string NamePrefix = {};
  /// Whether the compiler's messages should point at the grammar.
  bool LineDirectives = false;
  /// Whether `error` rules recover. If not, the first error stops the parser.
  bool KeepsRecovery = false;

  /// Whether to try the parser against Bison's on samples first.
  bool Verify = false;
  /// Whether each token gets a #define too, as with Bison's -y.
  bool IsYacc = false;
  /// Whether syntax errors name the open bracket and the rule.
  bool ExplainsErrors = false;
  /// Whether the caller will store Output::SideFiles, and heed Output::Path.
  bool AllowsSideFiles = false;
  bool WarnsOfConflicts = true;
};

/// A parser in C that does what Bison's does. \p G has the rules as they are
/// written, or plain ones without actions.
Output writeC(const Grammar &G, Diagnostics &Diags,
              const WriterOptions &Options);
/// The same in C++, with the interface of lalr1.cc.
Output writeCxx(const Grammar &G, Diagnostics &Diags,
                const WriterOptions &Options);

} // namespace gramfold::descent

#endif // GRAMFOLD_TARGET_DESCENT_WRITER_H
