//===- Automaton.h - The LR parser ------------------------------*- C++ -*-===//
//
// The parser that Bison would build: the same states, and the same choice
// wherever two actions compete. Where the grammar asks for IELR or canonical
// LR(1), the choices are that parser's, in as few states as they need.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_ANALYSIS_AUTOMATON_H
#define GRAMFOLD_ANALYSIS_AUTOMATON_H

#include "gramfold/Analysis/Derivations.h"
#include "gramfold/Support/Diagnostics.h"

namespace gramfold {

using StateId = Id<struct StateTag>;

struct Transition {
  SymbolId Symbol;
  StateId Target;
};

struct StateReduction {
  RuleId Rule;
  /// The tokens on which it applies, less those that precedence took away.
  /// Without size in a state that has nothing else to do.
  TokenSet Lookahead;
};

struct State {
  SmallVector<ItemId, 2> Kernel;
  /// By symbol. Shifts that lost to a reduction are still here.
  std::vector<Transition> Transitions;
  /// In rule order.
  SmallVector<StateReduction, 1> Reductions;
  /// The tokens whose shift precedence took away; without size if none.
  TokenSet LostShifts;
  /// Those of them that %nonassoc makes an error; likewise.
  TokenSet Errors;
  /// Whether the parser can get here once conflicts are resolved.
  bool IsReachable = false;
  /// The state before it on a shortest way from the start.
  StateId Previous;
};

struct Action {
  enum class Kind { Error, Shift, Reduce };
  Kind What = Kind::Error;
  StateId Target = {};
  RuleId Rule = {};
};

/// A shift or a reduction that the parser does not make, because it lost a
/// conflict. Bison's report shows it in brackets, or as "resolved".
struct LostAction {
  StateId State;
  TokenId Token;
  /// The reduction that lost, or invalid for the shift.
  RuleId Loser;
  /// The rule whose precedence decided. Invalid if Bison's default did, which
  /// prefers the shift and then the earlier rule.
  RuleId Decider;

  bool isShift() const { return !Loser.isValid(); }
  bool isReduction() const { return Loser.isValid(); }
  /// If not, Bison counts it as a conflict.
  bool isByPrecedence() const { return Decider.isValid(); }
  /// The rule that the conflict is about.
  RuleId rule() const { return isByPrecedence() ? Decider : Loser; }
  bool operator==(const LostAction &) const = default;
};
/// Its name in released programs.
using Veto = LostAction;

struct ConflictCounts {
  unsigned ShiftReduce = 0;
  unsigned ReduceReduce = 0;

  unsigned total() const { return ShiftReduce + ReduceReduce; }
};

class Automaton {
public:
  /// A hundred times what the largest programming languages take. A small
  /// grammar can have exponentially many states.
  static constexpr size_t MaxBudget = 60000000;

  /// \p F should show markers as actions. Its useless rules are left out. It
  /// gives up once its states hold about \p Budget items.
  explicit Automaton(const FlatGrammar &F, size_t Budget = MaxBudget);
  /// False if it gave up. It then has one state, which rejects everything.
  bool isComplete() const { return IsComplete; }
  /// Returns false after reporting that it gave up.
  bool requireComplete(Diagnostics &Diags) const;

  const FlatGrammar &grammar() const { return F; }
  bool isUseful(RuleId R) const { return Useful.UsefulRules.test(R); }

  size_t numStates() const { return States.size(); }
  auto states() const { return ids<StateId>(States.size()); }
  const State &operator[](StateId Id) const { return States[Id]; }
  /// The state that \p Symbol leads to, even by a shift that lost.
  StateId successor(StateId From, SymbolId Symbol) const;
  /// The symbol on every transition to \p Id, which is not the start.
  SymbolId accessingSymbol(StateId Id) const {
    return F.next(ItemId(States[Id].Kernel.front() - 1));
  }
  /// Whether the shift of \p Token exists and survives precedence.
  bool shifts(StateId From, TokenId Token) const;
  Action action(StateId From, TokenId Token) const;
  /// The rules that apply on \p Token, with those that lose a conflict.
  SmallVector<RuleId, 2> reductionsOn(StateId From, TokenId Token) const;
  /// Whether the parser is done once it is in \p Id.
  bool accepts(StateId Id) const {
    return !States[Id].Reductions.empty() &&
           F[States[Id].Reductions.front().Rule].Lhs == F.accept();
  }
  /// The symbols on a shortest way to \p Id.
  std::vector<SymbolId> pathTo(StateId Id) const;

  /// In reachable states, by state.
  ArrayRef<LostAction> lostActions() const { return Losses; }
  /// Its name in released programs.
  ArrayRef<LostAction> vetoes() const { return Losses; }
  /// Whether the parser shifts the token that \p Loss is about.
  bool shiftWins(const LostAction &Loss) const {
    return shifts(Loss.State, Loss.Token);
  }
  /// Whether %nonassoc makes that token a syntax error.
  bool isForbidden(const LostAction &Loss) const {
    return action(Loss.State, Loss.Token).What == Action::Kind::Error;
  }
  bool precedenceDecides() const;
  /// What precedence says when \p R competes with the shift of \p Token: Left
  /// to reduce, Right to shift, NonAssociative for an error; or nothing at all.
  Associativity weigh(RuleId R, TokenId Token) const;

  /// The states and the unresolved conflicts that Bison's report counts.
  size_t numReportedStates() const;
  ConflictCounts conflicts() const { return Counts; }

private:
  bool buildStates(size_t Budget);
  void resolveConflicts();
  bool splitStates(size_t Budget);
  void computeLookaheads();
  void applyPrecedence(StateId Id);
  void markReachable();
  void applyDefaults(StateId Id);
  TokenSet shiftedTokens(StateId Id) const;

  const FlatGrammar &F;
  Usefulness Useful;
  std::vector<State> States;
  std::vector<LostAction> Losses;
  ConflictCounts Counts;
  bool IsComplete = true;
};

} // namespace gramfold

#endif // GRAMFOLD_ANALYSIS_AUTOMATON_H
