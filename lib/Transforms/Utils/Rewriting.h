//===- Rewriting.h - Steps that several passes share ------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_UTILS_REWRITING_H
#define GRAMFOLD_LIB_TRANSFORMS_UTILS_REWRITING_H

#include "gramfold/Transforms/Pass.h"

namespace gramfold {

/// Removes the nonterminals that a pass leaves without a use. What was unused
/// before the pass stays, with all that it uses: that is remove-useless's job.
class OrphanSweeper {
public:
  explicit OrphanSweeper(Grammar &G);
  /// Whether \p Id is needed even if no rule mentions it.
  bool isRoot(SymbolId Id) const { return Id < Roots.size() && Roots.test(Id); }
  void sweep();

private:
  Grammar &G;
  SymbolSet Roots;
};

/// Removes the rules that derive no sentence, and nonterminals left without
/// any. Returns false after reporting an empty language.
bool removeUnproductive(Grammar &G, PassContext &Context);

/// Puts a new start symbol before each that is \p Wanted and that a rule uses.
/// Returns how many.
size_t addFreshStarts(Grammar &G, function_ref<bool(SymbolId)> Wanted);

/// Keeps the first of each set of rules with the same right side.
void removeDuplicates(RuleList &Rules);

/// \p R with its term at \p Index replaced by \p Replacement.
Rule substitute(const Rule &R, size_t Index, ArrayRef<Term> Replacement);

/// Replaces each symbol of each plain rule by what \p Map gives for it.
void renameSymbols(Grammar &G, function_ref<SymbolId(SymbolId)> Map);

/// How often each symbol stands on a right side.
std::vector<unsigned> countUses(const Grammar &G);

/// Dissolves the nonterminals from \p FirstNew on that have one plain rule,
/// where that makes the grammar no larger.
void inlineTrivial(Grammar &G, size_t FirstNew, bool HelpersOnly = false);

/// Merges the equal nonterminals among those that \p MayMerge allows, and
/// returns how many went.
size_t mergeEqualNonterminals(Grammar &G,
                              function_ref<bool(SymbolId)> MayMerge);

/// The indices of \p Count sequences, grouped by their first or last term, in
/// order of first appearance. Each empty sequence is a group of its own.
std::vector<SmallVector<unsigned, 2>>
groupByTerm(size_t Count, function_ref<ArrayRef<Term>(size_t)> Get,
            bool AtFront);

size_t commonPrefixLength(ArrayRef<Term> A, ArrayRef<Term> B);
size_t commonSuffixLength(ArrayRef<Term> A, ArrayRef<Term> B);

/// Gives the terms that replace the group \p Old in a rule of \p Lhs. \p New is
/// that group, with the groups inside it replaced already.
using GroupRewriter = function_ref<Sequence(SymbolId Lhs, Term Old, Group New)>;
Sequence rewriteGroups(const Grammar &G, SymbolId Lhs, ArrayRef<Term> Terms,
                       GroupRewriter Rewrite);
/// The same in all rules.
void rewriteGroups(Grammar &G, GroupRewriter Rewrite);

} // namespace gramfold

#endif // GRAMFOLD_LIB_TRANSFORMS_UTILS_REWRITING_H
