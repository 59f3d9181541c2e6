//===- Lowering.h - The stages of lowering precedence -----------*- C++ -*-===//
//
// Note [Lowering precedence]
// Bison's parser builds exactly the trees that need none of its lost actions. A
// lost shift rules out a rule wherever the parser state on its left leads to
// it. A lost reduction rules out a rule wherever its token comes next. So each
// nonterminal is split into copies that lack those rules, in three stages:
//
//  1. Contexts: by the parser state on its left. States that lead to the same
//     lost actions are one context.
//  2. Variants: by the token that follows. Where that is the first token of
//     another nonterminal, that one is split by its first token in turn. Equal
//     variants are then merged.
//  3. Ladder: a variant that has all the rules of another refers to it instead
//     of repeating them. That gives the familiar `sum: sum '+' term | term`.
//
// The result has the right trees by construction. Whether Bison can parse it,
// and settles the conflicts that were left alone as before, is checked by
// walking the two automata side by side.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_PRECEDENCE_LOWERING_H
#define GRAMFOLD_LIB_TRANSFORMS_PRECEDENCE_LOWERING_H

#include "gramfold/Analysis/Automaton.h"
#include "gramfold/Analysis/FirstFollow.h"
#include "gramfold/Transforms/Passes.h"

namespace gramfold::lowering {

/// What to compile.
struct Request {
  std::vector<LostAction> Losses;
  /// The rules, by RuleId, that any token may follow whatever their last
  /// operand ends in, because the longest match will settle it. May be empty.
  llvm::BitVector Greedy = {};
  /// Whether copies of a mid-rule action become one nonterminal. Bison could
  /// not choose between them.
  bool SharesActions = false;
};

/// An index that refers to no context or variant: a token, or a nonterminal
/// that stays as it is.
constexpr unsigned Unsplit = ~0U;

using ChildList = SmallVector<unsigned, 8>;

/// A rule of the input, with a context or variant for each of its symbols.
struct Instance {
  RuleId Rule;
  ChildList Children;
  /// In a context, the index of the tokens that may not follow, or Unsplit.
  unsigned Forbidden = Unsplit;

  bool operator<(const Instance &Other) const {
    return std::tie(Rule, Children) < std::tie(Other.Rule, Other.Children);
  }
};

/// A context or a variant of one nonterminal.
struct Node {
  SymbolId Symbol;
  std::vector<Instance> Rules;
  /// For a variant that is split by its first token, one such token.
  TokenId FirstToken = {};
  bool IsOnlyEmpty = false;
};

/// Node 0 is that of `$accept`.
struct SplitGrammar {
  std::vector<Node> Nodes;
  std::vector<TokenSet> ForbiddenSets;
};

/// The contexts that tell all lost actions apart. Those of any request are
/// unions of them, so the automaton is walked once for all requests.
class ContextTable {
public:
  explicit ContextTable(const Automaton &A);

  SplitGrammar select(ArrayRef<LostAction> Losses) const;

  const Automaton &A;

private:
  struct LossIndex;
  class Walker;
  /// A place on a rule's way through the automaton where an action has lost.
  struct Obstacle {
    StateId State;
    /// The token that is not shifted. Invalid for the rule's own reduction.
    TokenId Token;
    /// The index of the rule's obstacle before this one, or Unsplit.
    unsigned Previous;
  };

  /// Here, Instance::Forbidden is the index of the rule's last obstacle.
  std::vector<Node> Nodes;
  std::vector<Obstacle> Obstacles;
};

/// Nothing if that takes more than \p MaxRules, or leaves a start without
/// rules.
std::optional<SplitGrammar> splitByFollower(const Automaton &A,
                                            const Request &Wanted,
                                            const SplitGrammar &Contexts,
                                            size_t MaxRules);

/// Lets variants contain each other where operands come through unit rules.
void splitUnitRules(const FlatGrammar &F, std::vector<Node> &Nodes);

/// Keeps one node of each set of equal ones, and only what node 0 reaches.
void mergeEqualNodes(std::vector<Node> &Nodes);

/// The input with its variants written out.
struct Lowered {
  Grammar G;
  /// For each rewritten nonterminal, the input rule behind each of its rules.
  /// Invalid for a step down the ladder.
  std::map<SymbolId, std::vector<RuleId>> InputRules;
};

Lowered buildLadders(const Automaton &A, const Request &Wanted,
                     const SplitGrammar &Variants);

/// All three stages. Nothing if the result is too large.
std::optional<Lowered> buildLowered(const ContextTable &Contexts,
                                    const Request &Wanted);

/// Whether \p New, the parser of \p Result, does what \p Old does on all input.
/// \p Kept are the lost actions of \p Old that were not compiled.
bool parsersMatch(const Automaton &Old, ArrayRef<LostAction> Kept,
                  const Lowered &Result, const Automaton &New);

/// The tokens that %nonassoc makes an error in some state.
TokenSet findForbiddenTokens(const Automaton &A);

/// What to compile for an LL parser.
Request requestForLL(const Automaton &A, passes::Lowering How);

/// Loose postfix operators multiply the rungs of a ladder. Where \p Result has
/// more than \p RungsPerLevel, or is null, this leaves every preferred shift to
/// the longest match, which gives one loop for each level, as in precedence
/// climbing. With \p GiveUpNonassoc it no longer enforces %nonassoc there.
/// Returns whether it changed anything.
bool shortenLadders(const Automaton &A, const Grammar *Result,
                    unsigned RungsPerLevel, bool GiveUpNonassoc,
                    Request &Wanted);

} // namespace gramfold::lowering

#endif // GRAMFOLD_LIB_TRANSFORMS_PRECEDENCE_LOWERING_H
