//===- Plan.h - The steps of a recursive-descent parser ---------*- C++ -*-===//
//
// Note [Descent from the automaton]
// The functions are read off Bison's own automaton, so each token leads to the
// very step that Bison takes, and is read when Bison reads it. A function keeps
// the top of Bison's stack in its locals, and its place in the code is the
// state.
//
// Where a rule needs a nonterminal next, that nonterminal's function is called.
// Where the next token may start several, one function parses any of these
// *goals*, and returns which it found. Callers share a function if their states
// agree on it.
//
// A function that has a goal goes on while only its own rules want the next
// token. Otherwise it returns, and the caller sees to the token. What
// precedence allows to go on depends on the caller, who passes it as a *level*.
// That is precedence climbing.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_PLAN_PLAN_H
#define GRAMFOLD_LIB_TARGET_DESCENT_PLAN_PLAN_H

#include "gramfold/Analysis/Automaton.h"

namespace gramfold::descent {

using NodeId = Id<struct NodeTag>;
using FrameId = Id<struct FrameTag>;
using FunctionId = Id<struct FunctionTag>;

/// The values that a function holds at some point: those of Below, and one
/// more.
struct Frame {
  FrameId Below = {};
  SymbolId Symbol = {};
  /// The number of values, and so the slot of the last.
  int Depth = 0;
  /// Where parsing goes on if recovery stops here.
  NodeId Recovery = {};
  /// Whether it stops only at the levels that say so.
  bool RecoversByLevel = false;
};

struct Branch {
  TokenSet Tokens;
  NodeId Next;
  /// The levels at which the function returns instead.
  std::vector<unsigned> StopsAt = {};
};

struct Node {
  enum class Kind { Choose, Shift, Reduce, Call, Return, Reject, Accept };
  /// For a call, the level that the caller itself was given.
  static constexpr unsigned SameLevel = ~0U;

  Kind What;
  /// The values before the step. A call puts its own on top of them.
  FrameId Stack;
  /// The token shifted, or the goal returned.
  SymbolId Symbol = {};
  RuleId Rule = {};
  FunctionId Callee = {};
  unsigned Level = 0;
  /// One, but for a call, which has one for each goal.
  SmallVector<NodeId, 1> Next = {};
  /// For a choice. The last is also for every token that none has.
  std::vector<Branch> Branches = {};
  /// For a rejection.
  TokenSet Expected = {};
  /// The values after a shift or a reduction.
  FrameId Made = {};
};

/// How far a left-recursive nonterminal goes on, for some of its callers.
struct Level {
  TokenSet Continues;
  bool Recovers = false;

  bool operator==(const Level &) const = default;
};

struct Function {
  /// The symbols that it parses one of. The first of all functions has none,
  /// and parses the whole input.
  std::vector<SymbolId> Goals = {};
  /// Whether its goal is parsed already, and it only adds what may follow.
  bool IsLoop = false;
  /// The loop that ends it; itself if it is one.
  FunctionId Loop = {};
  /// For a loop, from the loosest.
  std::vector<Level> Levels = {};
  NodeId Entry = {};
};

struct Plan {
  std::deque<Function> Functions;
  std::deque<Node> Nodes;
  std::deque<Frame> Frames;

  /// \p Stack without its last \p Count values; invalid if it has fewer.
  FrameId below(FrameId Stack, size_t Count) const {
    for (; Count > 0 && Stack.isValid(); --Count)
      Stack = Frames[Stack].Below;
    return Stack;
  }
};

struct PlanOptions {
  bool Recovers = false;
  /// Whether a message that lists some tokens reads as one that lists others.
  function_ref<bool(const TokenSet &, const TokenSet &)> ReadsAlike;
};

/// Nothing after reporting why recursive descent cannot follow \p A.
std::optional<Plan> makePlan(const Automaton &A, const PlanOptions &Options,
                             Diagnostics &Diags);

/// The last part of makePlan: leaves tests to the functions that are called,
/// chooses each default branch, and puts the levels in order.
void tidyPlan(Plan &P, const FlatGrammar &F, const PlanOptions &Options);

/// Runs \p P on samples, and returns one on which it differs from \p A.
std::optional<Sentence> findDifference(const Plan &P, const Automaton &A);

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_PLAN_PLAN_H
