//===- Unwinding.h - Leaving a function after an error ----------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_PRINT_UNWINDING_H
#define GRAMFOLD_LIB_TARGET_DESCENT_PRINT_UNWINDING_H

#include "Functions.h"

namespace gramfold::descent {

/// The labels at the end of a function. Each releases one value, or recovers
/// there, and goes on to the label for the values under it.
class Unwinding {
public:
  Unwinding(Program &Whole, const Function &Own, Locals &Vars)
      : Whole(Whole), Own(Own), Vars(Vars) {}

  /// Whether leaving with the values \p Stack takes no more than `return`.
  bool isTrivial(FrameId Stack) { return !stageFor(Stack).isValid(); }
  /// A number that is the same for two stacks that are left alike, traces
  /// aside. It is 0 if they take no more than `return`.
  size_t effectOf(FrameId Stack);
  /// The statement that leaves with those values, and returns \p Status.
  std::string leave(const Twine &Status, FrameId Stack);
  /// `Macro(Argument);`, or `Macro_OR(Argument, label);` if there is more to
  /// do.
  std::string attempt(StringRef Macro, const Twine &Argument, FrameId Stack);
  /// The condition that the function's level is one of \p Levels.
  std::string isLevel(ArrayRef<unsigned> Levels) const;

  /// \p Recover gives the statements that go on at a step.
  std::string write(function_ref<std::string(NodeId)> Recover);

private:
  using StageId = Id<struct StageTag>;
  struct Stage {
    StageId Next;
    FrameId Stack;
    /// The condition for recovering here, if that is possible.
    std::string Condition;
    Lines Statements;
    bool HasEffect;
    std::string Label = {};
  };

  StageId stageFor(FrameId Stack);
  std::string recoveryCondition(const Frame &Top) const;
  const std::string &labelOf(StageId Target);

  Program &Whole;
  const Function &Own;
  Locals &Vars;
  std::vector<Stage> Stages;
  std::map<FrameId, StageId> StageIds;
  std::map<std::tuple<StageId, FrameId, Lines>, StageId> Alike;
  llvm::StringSet<> Labels;
};

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_PRINT_UNWINDING_H
