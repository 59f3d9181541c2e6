//===- Unwinding.h - Leaving a function after an error ----------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_C_UNWINDING_H
#define GRAMFOLD_LIB_TARGET_DESCENT_C_UNWINDING_H

#include "Functions.h"

namespace gramfold::descent {

/// The labels at the end of a function. Each releases one value, or recovers
/// there, and goes on to the label for the values under it.
class Unwinding {
public:
  Unwinding(Program &Whole, const Function &Own, Slots &Locals)
      : Whole(Whole), Own(Own), Locals(Locals) {}

  /// Whether leaving with the values \p Stack takes no more than `return`.
  bool isTrivial(FrameId Stack) { return !stageFor(Stack).isValid(); }
  /// The statement that leaves with them.
  std::string leave(FrameId Stack);
  /// The condition that the function's level is one of \p Levels.
  std::string isLevel(ArrayRef<unsigned> Levels) const;

  /// \p Recover gives the statement that goes on at a step.
  std::string write(function_ref<std::string(NodeId)> Recover);

private:
  using StageId = Id<struct StageTag>;
  struct Stage {
    StageId Next;
    int Slot;
    std::string Destructor;
    bool NotesPlace;
    NodeId Recovery;
    std::string Condition;

    bool operator==(const Stage &) const = default;
  };

  StageId stageFor(FrameId Stack);
  std::string jumpTo(StageId Target);

  Program &Whole;
  const Function &Own;
  Slots &Locals;
  std::vector<Stage> Stages;
  std::map<FrameId, StageId> StageIds;
  /// The stages that a jump leads to, with the numbers in their labels.
  std::map<StageId, size_t> Targets;
};

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_C_UNWINDING_H
