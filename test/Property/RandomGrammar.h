//===- RandomGrammar.h - Small grammars from a seed -------------*- C++ -*-===//

#ifndef GRAMFOLD_TEST_PROPERTY_RANDOMGRAMMAR_H
#define GRAMFOLD_TEST_PROPERTY_RANDOMGRAMMAR_H

#include "gramfold/Transforms/PassManager.h"

namespace gramfold::test {

/// Up to four nonterminals over 'a', 'b' and 'c'. Empty rules, cycles,
/// ambiguity and useless rules are all likely.
std::string randomGrammar(unsigned Seed, bool WithActions = false);

/// Binary, prefix, postfix and mixfix operators 'a' to 'd' over 'n', with
/// precedence and actions.
std::string randomOperatorTable(unsigned Seed);

/// A grammar that has been read, and what was said about it.
struct Subject {
  explicit Subject(const std::string &Text);

  /// Returns false if a pass reports an error.
  bool run(StringRef Pipeline, const PipelineOptions &Options = {});
  bool reported(StringRef Check) const;
  std::string messages() const;

  Diagnostics Diags;
  Grammar G;
};

} // namespace gramfold::test

#endif // GRAMFOLD_TEST_PROPERTY_RANDOMGRAMMAR_H
