//===- Prediction.h - Choices that one token cannot make --------*- C++ -*-===//
//
// Note [Prediction]
// Each alternative is followed through the tokens ahead by an Earley
// recogniser, until one is left. When an alternative's rule ends, any use of
// its nonterminal may follow. An alternative drops out, too, once an earlier
// one can go on in all the ways that it can; that is the longest match.
//
// Where a few tokens always decide, the port tests just those. Elsewhere it
// gets this very method, as code in its own language.
//
// "Any use" can choose wrongly, but only in a tie: when an alternative drops
// out for an earlier one. From the first tie on, a port with context follows
// the input from its start, with the choices made, so that only the uses that
// are open may follow.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_ANALYSIS_PREDICTION_H
#define GRAMFOLD_ANALYSIS_PREDICTION_H

#include "gramfold/Analysis/LLConflicts.h"
#include "llvm/ADT/DenseMap.h"

namespace gramfold::prediction {

/// One alternative, followed through the tokens ahead.
class Chart {
public:
  struct Shared {
    explicit Shared(Analyses &Facts);
    const FlatGrammar &F;
    UseIndex Uses;
    /// The items looked at so far, for those who have a budget.
    size_t Work = 0;
  };

  /// Any use of its nonterminal may follow \p R.
  Chart(Shared &Tables, RuleId R);
  /// Only what waits for that nonterminal at the end of \p Before may.
  Chart(const Chart &Before, RuleId R);
  /// Follows a whole input.
  explicit Chart(Shared &Tables);
  /// Returns false if the alternative cannot go on with \p Token.
  bool advance(TokenId Token);
  /// Keeps only \p R for its nonterminal, where that begins here.
  void commit(RuleId R);
  /// The rule that was committed here for \p Lhs, if any.
  RuleId committed(SymbolId Lhs) const { return Committed.lookup(Lhs); }
  TokenSet expected() const;
  /// Whether \p Other can go on in every way that this can.
  bool isCoveredBy(const Chart &Other) const;

private:
  /// The origin of the items whose beginning is not known.
  static constexpr uint32_t Anywhere = 0;
  struct Column {
    llvm::SmallDenseMap<uint32_t, SmallVector<IdPair, 1>> Waiting;
    /// The items from before the choice, sorted, and whether no other rule is
    /// open.
    std::vector<IdPair> Outer;
    bool IsOutside = true;
  };
  void close(std::vector<IdPair> Items);

  Shared *Tables;
  std::vector<std::shared_ptr<const Column>> Columns{1};
  /// The first column that is this alternative's own.
  uint32_t FirstOwn = 1;
  bool FollowsInput = false;
  /// If it does: what the last column was made from, and the choices there.
  std::vector<IdPair> Kernel;
  llvm::SmallDenseMap<uint32_t, RuleId> Committed;
};

/// The next tokens, as far as it takes to choose.
struct TokenTree {
  /// The alternative chosen, if there are no branches.
  unsigned Choice = 0;
  /// Tokens that lead to equal trees share a branch.
  std::vector<std::pair<std::vector<TokenId>, TokenTree>> Branches = {};

  bool operator==(const TokenTree &) const = default;
};

/// How a generated parser makes one choice.
struct Decision {
  enum class Method { LongestMatch, Tokens, Prediction };
  LLConflict Conflict;
  Method How;
  TokenTree Tree = {};
  /// Whether the tree settles a tie.
  bool HasTie = false;
};

class Decisions {
public:
  /// \p Facts are about the grammar as it will be printed. With no tokens at
  /// all, nothing is decided.
  Decisions(Analyses &Facts, unsigned MaxTokens);

  /// By symbol of the flat grammar.
  std::map<SymbolId, Decision> All;
  /// Whether prediction knows the input before the choice.
  bool UsesContext = false;
  bool needPrediction() const;

  /// The index of the rule of \p Lhs that prediction takes before \p Ahead,
  /// which the end of input follows. \p Before may be null.
  unsigned predict(SymbolId Lhs, ArrayRef<TokenId> Ahead, const Chart *Before);
  Chart startInput() { return Chart(Tables); }
  /// Makes the choice of \p Lhs by looking ahead, and not by the longest match.
  void lookAhead(SymbolId Lhs);
  size_t work() const { return Tables.Work; }

private:
  using Alternatives = std::vector<std::pair<unsigned, Chart>>;
  Alternatives start(SymbolId Lhs, const Chart *Before = nullptr);
  std::optional<TokenTree> explore(const Alternatives &Alive, unsigned Depth,
                                   size_t &TokensLeft, bool &HasTie);

  Chart::Shared Tables;
  unsigned MaxTokens;
};

} // namespace gramfold::prediction

#endif // GRAMFOLD_ANALYSIS_PREDICTION_H
