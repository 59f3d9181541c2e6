//===- StackEffects.h - What terms do to the values -------------*- C++ -*-===//
//
// See Note [Markers] in Grammar.h.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_IR_STACKEFFECTS_H
#define GRAMFOLD_IR_STACKEFFECTS_H

#include "gramfold/IR/Grammar.h"

namespace gramfold {

/// A sequence takes some values that were there before it, and leaves some.
struct StackEffect {
  unsigned Takes = 0;
  unsigned Leaves = 0;
};

class StackEffects {
public:
  explicit StackEffects(const Grammar &G);

  /// How many of its caller's values \p T replaces with its own one.
  unsigned takes(Term T) const;
  StackEffect of(ArrayRef<Term> Terms) const;
  /// Whether \p Terms could be the rule of a helper.
  bool leavesOneValue(ArrayRef<Term> Terms) const {
    return Terms.empty() || of(Terms).Leaves == 1;
  }
  /// What a helper with the rule \p Terms takes. An empty rule hands on the
  /// value before it.
  unsigned takesAsRule(ArrayRef<Term> Terms) const {
    return Terms.empty() ? 1 : of(Terms).Takes;
  }

private:
  bool isSettled(ArrayRef<Term> Terms) const;
  const Grammar &G;
  std::vector<unsigned> Taken;
};

} // namespace gramfold

#endif // GRAMFOLD_IR_STACKEFFECTS_H
