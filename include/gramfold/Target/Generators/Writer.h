//===- Writer.h - Writing for ANTLR, JavaCC and Coco/R ----------*- C++ -*-===//

#ifndef GRAMFOLD_TARGET_GENERATORS_WRITER_H
#define GRAMFOLD_TARGET_GENERATORS_WRITER_H

#include "gramfold/Target/Generators/Language.h"
#include "gramfold/Target/Generators/PortLayout.h"
#include "gramfold/Target/Writing.h"

namespace gramfold {
struct Scanner;
} // namespace gramfold

namespace gramfold::generators {

struct WriterOptions {
  /// Where the output will go. The grammar is named after it.
  std::string OutputPath = {};
  /// Whether an ANTLR lexer may get a file of its own, as modes need.
  bool AllowsSideFiles = false;
  /// The most tokens that a test in a JavaCC or Coco/R grammar spells out.
  unsigned MaxLookahead = 3;
  /// The grammar's scanner, from which the port gets a lexer, and where to
  /// report what that loses. Either may be null.
  const Scanner *Scan = nullptr;
  Diagnostics *ScanDiags = nullptr;
  /// What the tokens look like, where there is no scanner.
  LexerSpellings Lexer = {};
  /// Whether the rules still follow the user's, so that they get comments and
  /// labels.
  bool KeepsComments = false;
  /// For the hooks and predicates of an ANTLR grammar.
  CodeLanguage Language = CodeLanguage::Java;
};

/// \name Each marker is written as a call of `reduce`. The groups of \p G must
/// suit the generator; see Transforms/Groups.h.
/// @{
Output writeANTLR(const Grammar &G, const PortLayout &Layout,
                  Diagnostics &Diags, const WriterOptions &Options);
Output writeJavaCC(const Grammar &G, const PortLayout &Layout,
                   Diagnostics &Diags, const WriterOptions &Options);
Output writeCoco(const Grammar &G, const PortLayout &Layout, Diagnostics &Diags,
                 const WriterOptions &Options);
/// @}

} // namespace gramfold::generators

#endif // GRAMFOLD_TARGET_GENERATORS_WRITER_H
