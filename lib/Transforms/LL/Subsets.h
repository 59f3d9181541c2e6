//===- Subsets.h - The subset construction on rules -------------*- C++ -*-===//
//
// Read a set of right sides as the state of an automaton over terms. Where two
// overlap, the nonterminal that hides the shared token is replaced by its rules
// until they start with the same term, which leads to the state of their rests.
// A state that was met before closes a loop. Recursion in the middle of a rule
// makes the states grow for ever, so each attempt has a budget. A second
// attempt keeps what closes such recursion, like a bracket, out of the states.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_LL_SUBSETS_H
#define GRAMFOLD_LIB_TRANSFORMS_LL_SUBSETS_H

#include "Absorption.h"
#include <map>

namespace gramfold::ll {

struct Budget {
  /// The terms in all the rules that one attempt makes.
  size_t Size;
  /// The right sides that it may look at.
  size_t Work;
  /// Whether to leave out loops that add nothing. Markers would need them.
  bool Absorbs = false;
};

class SubsetBuilder {
public:
  /// Stands between a symbol and the rest that it clashes with. The symbol is
  /// unfolded until its end and that rest are decided together.
  static Term junction() { return GroupId(0); }

  SubsetBuilder(Grammar &G, Lookahead &Facts, Budget Limit)
      : G(G), Facts(Facts), Limit(Limit), Loops(G, Facts) {}

  /// Rules for \p Start that do not overlap, with whatever helpers of \p Owner
  /// they need; or nothing, and no change. With \p AsHelper they are put into a
  /// helper too, and the result is the one rule that calls it.
  std::optional<RuleList> build(SymbolId Owner, RuleList Start, bool AsHelper);

  /// A written operator rule that the last attempt unfolded, if any. Without
  /// markers, the tree then no longer shows what that rule groups.
  SourceRuleId lastCut() const { return Cut; }
  /// What the last attempt added to the grammar.
  size_t lastSize() const { return Used.Size; }

private:
  using StateKey = std::vector<Sequence>;
  struct Branch {
    Rule Rest;
    TokenSet First;
    bool IsNullable;
  };
  struct NewSymbol {
    RuleList Rules;
    /// If valid, these are some of its rules, and are not to be looked into.
    SymbolId PartOf;
  };

  Branch makeBranch(Rule Rest);
  bool mustUnfold(const Rule &Rest) const;
  SymbolId stateFor(RuleList Rests, SymbolId PartOf = {});
  void unfold(const Branch &From, const TokenSet &Contested,
              std::vector<Branch> &Into);
  bool separate(std::vector<Branch> &Branches);
  Rule edgeFor(RuleList Rests);
  Sequence takeSharedEnd(RuleList &Rests);
  bool process(size_t Index);
  bool attempt(RuleList Start, SymbolId &Root);
  bool isKnown(Term T) const {
    return !T.isSymbol() || T.symbol() < G.numSymbols();
  }

  Grammar &G;
  Lookahead &Facts;
  Budget Limit;
  Absorption Loops;
  /// The states of this attempt, and of all that succeeded.
  std::map<StateKey, SymbolId> Known;

  // The attempt under way. Its symbols have the ids that they will get.
  std::deque<NewSymbol> Made;
  std::vector<std::map<StateKey, SymbolId>::iterator> MadeKeys;
  Budget Used = {};
  SourceRuleId Cut;
  size_t MaxLength = 0;
  /// The rules in the states that are parts of nonterminals.
  size_t Promised = 0;
  /// Whether ends that all rests share stay outside their state, and whether
  /// there were any.
  bool SharesEnds = false, SawSharedEnd = false;
};

} // namespace gramfold::ll

#endif // GRAMFOLD_LIB_TRANSFORMS_LL_SUBSETS_H
