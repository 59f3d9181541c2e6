//===- PortLayout.h - What a port's rules cannot say ------------*- C++ -*-===//

#ifndef GRAMFOLD_TARGET_GENERATORS_PORTLAYOUT_H
#define GRAMFOLD_TARGET_GENERATORS_PORTLAYOUT_H

#include "gramfold/IR/Symbol.h"
#include <map>
#include <vector>

namespace gramfold::generators {

/// The nonterminals that the passes of a port add to stand for precedence. The
/// writer prints each in its generator's own way.
struct PortLayout {
  /// For ANTLR. Each has one rule, `operand: expr`, and is printed as
  /// `expr<p=N>`; see Note [Operator tables in ANTLR].
  std::map<SymbolId, unsigned> MinimumPrecedence = {};
  /// For JavaCC and Coco/R. Each is empty, and rejects the input if one of
  /// these tokens is next, as %nonassoc does.
  std::map<SymbolId, std::vector<SymbolId>> ForbiddenTokens = {};
};

} // namespace gramfold::generators

#endif // GRAMFOLD_TARGET_GENERATORS_PORTLAYOUT_H
