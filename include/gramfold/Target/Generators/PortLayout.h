//===- PortLayout.h - What a port's rules cannot say ------------*- C++ -*-===//

#ifndef GRAMFOLD_TARGET_GENERATORS_PORTLAYOUT_H
#define GRAMFOLD_TARGET_GENERATORS_PORTLAYOUT_H

#include "gramfold/Analysis/FlatGrammar.h"
#include "gramfold/Support/Diagnostics.h"
#include <map>
#include <vector>

namespace gramfold::generators {

/// A conflict that Bison settles and rewritten rules do not, so that they may
/// derive more than Bison's parser accepts.
struct DoubtfulChoice {
  /// Of the rule that loses.
  SourceRange Place;
  TokenId Token;
  bool IsByPrecedence;
  /// A sentence that needs the action which lost, if one was found.
  std::optional<Sentence> Rejected;
};

/// For when no input is known on which the output and Bison's parser differ.
void warnOfDoubt(const DoubtfulChoice &Doubt, const FlatGrammar &F,
                 Diagnostics &Diags);

/// The nonterminals that the passes of a port add to stand for precedence. The
/// writer prints each in its generator's own way.
struct PortLayout {
  /// For ANTLR. Each has one rule, `operand: expr`, and is printed as
  /// `expr<p=N>`; see Note [Operator tables in ANTLR].
  std::map<SymbolId, unsigned> MinimumPrecedence = {};
  /// For JavaCC and Coco/R. Each is empty, and rejects the input if one of
  /// these tokens is next, as %nonassoc does.
  std::map<SymbolId, std::vector<SymbolId>> ForbiddenTokens = {};
  /// For JavaCC and Coco/R too. The writer warns of them.
  std::vector<DoubtfulChoice> Doubts = {};
};

} // namespace gramfold::generators

#endif // GRAMFOLD_TARGET_GENERATORS_PORTLAYOUT_H
