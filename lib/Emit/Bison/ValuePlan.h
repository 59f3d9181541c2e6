//===- ValuePlan.h - Where each value lies on Bison's stack -----*- C++ -*-===//
//
// Note [Values on Bison's stack]
// Markers describe a stack of values (Note [Markers]) that is no longer Bison's
// own: an action in the middle of a rule leaves its operands where they are,
// and a helper's action finds some of them below its rule, as $0, $-1 and so
// on. So each rule is played through, and each value's position is tracked.
//
// A helper expects the values that it needs at fixed offsets below it. Where
// its callers all have them at the same offsets, those serve. Otherwise it
// expects them side by side, and a caller copies them there with mid-rule
// actions.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_EMIT_BISON_VALUEPLAN_H
#define GRAMFOLD_LIB_EMIT_BISON_VALUEPLAN_H

#include "ValueTypes.h"
#include "gramfold/IR/Grammar.h"
#include "gramfold/Support/Diagnostics.h"

namespace gramfold::bison {

/// One item of a rule as Bison will see it.
struct Step {
  enum class Kind {
    Symbol,
    /// The action of a marker.
    Action,
    /// An action that only hands on the value at Operands[0].
    Copy,
  };

  Kind What;
  /// The symbol or marker; for a copy, the kind of its value.
  Term Subject;
  /// The positions of $1, $2, ...
  SmallVector<int, 4> Operands = {};
  /// The positions of $0, $-1, ...
  SmallVector<int, 0> Below = {};
  /// The tag that `$n` of this item means.
  StringRef Tag = {};
};

struct RulePlan {
  std::vector<Step> Steps;
  /// The action that ends the rule, unless the default one serves.
  std::optional<Step> Last;
  /// Whether the written rule's text does this as it stands.
  bool IsAsWritten = false;
};

struct ValuePlan {
  /// By symbol, then by rule.
  std::vector<std::vector<RulePlan>> Rules;
  /// What each nonterminal's value is the value of.
  std::vector<std::optional<ValueKind>> Results;
};

/// Whether the result of \p Action may be what Bison copies there from $1.
bool startsFromFirstOperand(const Reduction &Action, const ValueTypes &Types,
                            const SourceGrammar &Source);

/// Nothing after reporting an action that cannot be kept.
std::optional<ValuePlan> planValues(const Grammar &G, const ValueTypes &Types,
                                    Diagnostics &Diags);

} // namespace gramfold::bison

#endif // GRAMFOLD_LIB_EMIT_BISON_VALUEPLAN_H
