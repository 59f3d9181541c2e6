//===- Passes.h - Gramfold's own passes -------------------------*- C++ -*-===//
//
// Each function makes a pass for PassManager::run. docs/passes.md says what the
// passes do, under the names that `gramfold opt -p` knows.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_TRANSFORMS_PASSES_H
#define GRAMFOLD_TRANSFORMS_PASSES_H

#include "gramfold/Target/Generators/PortLayout.h"
#include "gramfold/Transforms/Pass.h"
#include <set>

namespace gramfold::passes {

struct RemoveUselessOptions {
  /// Whether unused tokens go too, which may move the codes of others.
  bool RemovesTokens = false;
  /// Whether to write a note for each thing that goes.
  bool Reports = false;
  /// If valid, only this nonterminal's useless rules go, and those that then
  /// use a nonterminal without rules.
  SymbolId Only = {};
};
Pass removeUseless(RemoveUselessOptions Options = {});

/// How much precedence to compile into the rules. All but the first are for LL
/// parsers: they leave no declaration, and warn of what is lost.
enum class Lowering {
  /// All that gives rules which Bison can parse. The rest stays declared.
  ForBison,
  /// Every choice that precedence makes.
  Everything,
  /// All but what the longest match settles, such as a dangling `else`.
  LeaveLongestMatch,
  /// It also leaves prefix operators that bind less than binary ones, as `not`
  /// does in `a + not b`. Compiling those doubles the levels.
  LeaveLoosePrefixes,
  /// The same, but only as far as %nonassoc still rejects what it did.
  KeepNonassoc,
  /// One rule for each level, even if `a < b < c` is then accepted.
  OneRulePerLevel,
};
struct LowerPrecedenceOptions {
  enum class Warn { OfAllLosses, ButNotOfNonassoc, Never };
  Lowering How = Lowering::ForBison;
  Warn Warnings = Warn::OfAllLosses;
};
/// Written rules, each with a token that precedence prefers to its reduction.
using LeftChoices = std::set<std::pair<SourceRuleId, TokenId>>;
struct LowerPrecedenceResult {
  /// Whether some %nonassoc no longer rejects all that it did.
  bool LosesNonassoc = false;
  /// The warnings that were given of lost precedence.
  size_t NumWarnings = 0;
  /// The choices that are left to the longest match. With any, the rules alone
  /// may derive more than Bison's parser accepts.
  LeftChoices Left = {};
};
/// \p Result, if any, is filled in when the pass runs.
Pass lowerPrecedence(LowerPrecedenceOptions Options = {},
                     LowerPrecedenceResult *Result = nullptr);

struct RemoveLeftRecursionOptions {
  /// Whether to write plain tail rules even where Bison finds new conflicts in
  /// them.
  bool AsTextbook = false;
  /// Whether to write `A: v | v Z; Z: u | u Z`, which is a textbook form too.
  bool AvoidsEmptyRules = false;
  /// If valid, only the recursion through this nonterminal goes.
  SymbolId Only = {};

  bool suitsBison() const { return !AsTextbook && !AvoidsEmptyRules; }
};
Pass removeLeftRecursion(RemoveLeftRecursionOptions Options = {});

/// With \p Only, it changes just that nonterminal.
Pass leftFactor(SymbolId Only = {});
/// Without \p Names, it chooses the nonterminals itself. They must outlive it.
Pass inlineNonterminals(ArrayRef<std::string> Names);

struct DeterminizeOptions {
  /// Whether to drop loops that add nothing, as in `x* x*`.
  bool AbsorbsLoops = false;
  /// Whether to warn where an operator rule is taken apart.
  bool WarnsOfGrouping = true;
};
Pass determinize(DeterminizeOptions Options = {});

struct FoldEBNFOptions {
  /// Whether to fold nothing that would then need more lookahead.
  bool KeepsLookahead = false;
  /// Whether to keep distinct constructs apart.
  bool IsForReading = false;
  /// Whether short nonterminals that the user wrote are folded in too.
  bool InlinesShortRules = false;
};
Pass foldEBNF(FoldEBNFOptions Options = {});

struct ExpandEBNFOptions {
  /// Whether loops become right recursion, as LL parsers need.
  bool UsesRightRecursion = false;
};
Pass expandEBNF(ExpandEBNFOptions Options = {});

/// \name Steps of `ll` and `port`, which `opt` does not offer.
/// @{
/// Moves operator rules into the nonterminal of their operands, where only unit
/// rules lie between, so that they can be lowered as one table.
Pass joinOperatorTables();
/// Makes an LL form without markers shorter to read.
Pass tidyLL();
/// Leaves only what ANTLR takes, and says precedence by the order of rules.
Pass fitToANTLR(generators::PortLayout &Result);
/// Folds rules without left recursion into the loops of JavaCC and Coco/R.
Pass foldForDescent();
/// @}

} // namespace gramfold::passes

#endif // GRAMFOLD_TRANSFORMS_PASSES_H
