//===- ValuePlanner.h - Where each value lies on Bison's stack --*- C++ -*-===//
//
// Note [Values on Bison's stack]
// Markers describe a stack of values (Note [Markers]) that is no longer Bison's
// own: an action in the middle of a rule leaves its operands where they are,
// and a helper's action finds some of them below its rule, as $0, $-1 and so
// on. So each rule is played through, and each value's position is tracked.
//
// A helper expects the values that it needs at fixed offsets below it. Where
// its callers all have them at the same offsets, those serve. Otherwise it
// expects them side by side, and a caller copies them there with empty helpers.
// A copy owns nothing. That is also how a user's $0 travels along a loop.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_TARGET_BISON_PLAN_VALUEPLANNER_H
#define GRAMFOLD_LIB_TARGET_BISON_PLAN_VALUEPLANNER_H

#include "Shape.h"

namespace gramfold::bison::values {

/// What a nonterminal wants of one value below it.
struct Need {
  std::optional<ValueKind> Kind = {};
  /// The members of YYSTYPE that it reads.
  SmallVector<StringRef, 1> Members = {};
  /// The `$0` or `$-n` that reads it, and one that a copy would not serve.
  SourceRange ReadBelow = {}, WrittenAt = {};
  /// The rule that takes it over, if it has a destructor.
  SourceRange TakenAt = {};
  /// Whether an error can occur after that, before the nonterminal ends.
  bool IsTakenEarly = false;
  /// Where the nonterminal expects it: 0 or less.
  int Offset = 0;
};

struct Frame {
  enum class Layout { Open, FromCaller, Fixed };
  /// By depth; 0 is the top.
  std::map<unsigned, Need> Needs;
  Layout State = Layout::Open;
};

/// One value of the markers' stack.
struct Slot {
  int Position;
  /// Its depth below the rule, if it came from the caller.
  std::optional<unsigned> Depth = {};
  /// Whether Bison would free it on an error.
  bool Owns = false;
  Field InBundle = {};
};

/// The values that a nonterminal returns in a bundle, and where each is.
struct Bundle {
  Bundle(const Shape::Facts &About, const ValueTypes &Types);

  std::string Type;
  /// By index among the values that it leaves; empty for one that is not there.
  std::vector<std::string> Paths;
};

class Planner {
public:
  Planner(Shape &S, SymbolSet &WantHolds);
  ParserPlan run();

private:
  enum class Phase { Needs, Offsets, Final };

  void playAll();
  RulePlan play(const Rule &R);
  void playSymbol(SymbolId Id, bool IsLast);
  void playMarker(MarkerId Marker, bool IsLast);
  void passValuesTo(SymbolId Callee);
  void finishRule(const Rule &R);
  void findUnused();

  Slot &slot(unsigned Depth);
  void pop(unsigned Count);
  int addStep(Step New);
  int addCopy(Move Made, std::optional<ValueKind> Kind, bool Owns);
  void use(unsigned Depth, const Need &Wanted);
  Need reading(ValueKind Kind) const;
  bool takeOver(unsigned Depth, ValueKind Kind, SourceRange Place,
                bool IsEarly);
  void refuse(Obstacle::Kind Cause, SourceRange Place, SourceRange Other = {});

  Shape &S;
  const Grammar &G;
  const SourceGrammar &Source;
  const ValueTypes &Types;
  SymbolSet &WantHolds;
  std::vector<SymbolId> Order;
  std::vector<Frame> Frames;
  std::deque<SymbolPlan> Plans;
  std::vector<Obstacle> Obstacles;
  /// The helpers that copy a value, by what they do.
  std::map<std::tuple<int, std::vector<StringRef>, bool, uint32_t, std::string>,
           SymbolId>
      Copiers;
  Phase Now = Phase::Needs;
  bool Changed = false;
  bool LayoutChanged = false;
  /// Whether some rule has `error`.
  bool Recovers = false;

  // The rule being played.
  SymbolId Lhs;
  RulePlan Current;
  /// The top is last. Values from the caller are added at the front on demand.
  std::deque<Slot> Stack;
  unsigned NumInherited = 0;
  /// Whether a later term of the rule can end in an error.
  bool ErrorCanFollow = false;
};

} // namespace gramfold::bison::values

#endif // GRAMFOLD_LIB_TARGET_BISON_PLAN_VALUEPLANNER_H
