//===- Folding.h - How far to fold ------------------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_EBNF_FOLDING_H
#define GRAMFOLD_LIB_TRANSFORMS_EBNF_FOLDING_H

#include "Utils/Regex.h"
#include "gramfold/Transforms/Pass.h"

namespace gramfold {

struct FoldStyle {
  /// Which recursion becomes a loop.
  enum class Loops {
    All,
    /// Also where a separator other than a comma joins the items.
    Sequences,
    /// Only where grouping can mean nothing.
    Lists,
  };
  Factoring Strength = Factoring::Full;
  Loops Left = Loops::All, Right = Loops::All;
  /// Whether to fold nothing that would then need more lookahead.
  bool KeepsLookahead = false;
  /// As in RegexBuilder.
  const llvm::BitVector *Costly = nullptr;
};

/// Folds each nonterminal that is not pinned, as \p StyleOf says.
void foldRules(Grammar &G, PassContext &Context,
               function_ref<FoldStyle(SymbolId)> StyleOf,
               bool InlinesShortRules = false);

/// One round of foldRules. \p FoldWith gets each nonterminal that is to take in
/// others, and the set of those. Returns whether there were any.
bool inlineHelpers(Grammar &G, PassContext &Context, bool InlinesShortRules,
                   function_ref<void(SymbolId, const SymbolSet &)> FoldWith);

} // namespace gramfold

#endif // GRAMFOLD_LIB_TRANSFORMS_EBNF_FOLDING_H
