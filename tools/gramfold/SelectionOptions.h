//===- SelectionOptions.h - Choosing the rules to document ------*- C++ -*-===//

#ifndef GRAMFOLD_TOOLS_SELECTIONOPTIONS_H
#define GRAMFOLD_TOOLS_SELECTIONOPTIONS_H

#include "RewriteOptions.h"
#include "gramfold/Emit/Emit.h"

namespace gramfold::tool {

struct SelectionOptions {
  ListOption Only{"only", "Show only these nonterminals; '*' matches any text",
                  cl::value_desc("NAMES"), cl::CommaSeparated};
  ListOption Hide{"hide", "Do not show these nonterminals",
                  cl::value_desc("NAMES"), cl::CommaSeparated};
  Option<bool> Inline{"inline",
                      "Fold in opt_* helpers and short rules with one use"};
  LexerOption Lexer;

  /// Nothing after reporting an error, such as a name that matches no rule.
  std::optional<EmitOptions> read(Input &In) const;
  /// Adjusts \p Options for documenting \p G.
  void prepare(const Grammar &G, PipelineOptions &Options) const;
  std::string foldPass(bool ForLL = false) const {
    return std::string("fold-ebnf<") + (ForLL ? "ll;" : "readable;") +
           (Inline ? "inline>" : ">");
  }
};

} // namespace gramfold::tool

#endif // GRAMFOLD_TOOLS_SELECTIONOPTIONS_H
