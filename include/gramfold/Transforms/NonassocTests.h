//===- NonassocTests.h - %nonassoc as a test of the next token --*- C++ -*-===//

#ifndef GRAMFOLD_TRANSFORMS_NONASSOCTESTS_H
#define GRAMFOLD_TRANSFORMS_NONASSOCTESTS_H

#include "gramfold/Analysis/Automaton.h"
#include "gramfold/Target/Generators/PortLayout.h"

namespace gramfold {

/// For written rules, the tokens that %nonassoc makes an error after them.
using TokensForbiddenAfter = std::map<SourceRuleId, std::vector<SymbolId>>;
TokensForbiddenAfter findTokensForbiddenAfter(const Automaton &A);

/// Ends each copy of those rules with an empty nonterminal, which the writer
/// prints as a test for its tokens.
generators::PortLayout addNonassocTests(Grammar &G,
                                        const TokensForbiddenAfter &Errors);

} // namespace gramfold

#endif // GRAMFOLD_TRANSFORMS_NONASSOCTESTS_H
