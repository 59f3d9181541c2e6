//===- SelectionOptions.h - Choosing the rules to document ------*- C++ -*-===//

#ifndef GRAMFOLD_TOOLS_SELECTIONOPTIONS_H
#define GRAMFOLD_TOOLS_SELECTIONOPTIONS_H

#include "RewriteOptions.h"
#include "gramfold/Convert/Document.h"

namespace gramfold::tool {

struct SelectionOptions {
  ListOption Only{
      "only",
      "Show only these nonterminals, separated by commas; '*' matches any text",
      cl::value_desc("NAMES"), cl::CommaSeparated};
  ListOption Hide{"hide", "Leave these nonterminals out",
                  cl::value_desc("NAMES"), cl::CommaSeparated};
  Option<bool> Inline{"inline", "Write opt_* nonterminals, and short ones that "
                                "are used once, where they are used"};
  LexerOption Lexer;

  /// Nothing after reporting an error, such as a name that matches no rule.
  std::optional<DocumentOptions> read(Input &In,
                                      const RewriteOptions &Rewrite) const;
};

} // namespace gramfold::tool

#endif // GRAMFOLD_TOOLS_SELECTIONOPTIONS_H
