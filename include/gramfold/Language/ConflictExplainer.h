//===- ConflictExplainer.h - Why actions compete ----------------*- C++ -*-===//

#ifndef GRAMFOLD_LANGUAGE_CONFLICTEXPLAINER_H
#define GRAMFOLD_LANGUAGE_CONFLICTEXPLAINER_H

#include "gramfold/Analysis/Analyses.h"
#include "gramfold/Support/Counterexample.h"
#include <array>

namespace gramfold {

struct ConflictExplanation {
  Counterexample Example;
  /// The conflict that it is about.
  const LostAction *Conflict = nullptr;
  /// The example's two sentences, and the number of tokens before the conflict.
  std::array<Sentence, 2> Words = {};
  std::array<size_t, 2> Places = {};
  /// The tokens of lookahead that are enough, or 0 if no bound is known.
  unsigned Lookahead = 0;
  size_t Steps = 0;
};

class ConflictExplainer {
public:
  /// \p NumGroups will be asked about, which share one budget.
  ConflictExplainer(Analyses &Facts, size_t NumGroups);
  ~ConflictExplainer();

  /// The first ambiguity among \p Conflicts, or else the cause of the first.
  /// They are lost to \p Winner or, if that is invalid, to a shift.
  ConflictExplanation explain(ArrayRef<const LostAction *> Conflicts,
                              RuleId Winner);

private:
  struct Tools;
  ConflictExplanation explainOne(const LostAction &Conflict, RuleId Winner,
                                 size_t MaxSteps);
  bool survivesSplitting(const LostAction &Conflict, RuleId Winner);

  std::unique_ptr<Tools> Own;
  size_t GroupsLeft, StepsLeft;
};

} // namespace gramfold

#endif // GRAMFOLD_LANGUAGE_CONFLICTEXPLAINER_H
