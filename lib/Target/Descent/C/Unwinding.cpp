//===- Unwinding.cpp - Leaving a function after an error ------------------===//

#include "Unwinding.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::descent;

std::string Unwinding::isLevel(ArrayRef<unsigned> Levels) const {
  ArrayRef<Level> All = Whole.P.Functions[Own.Loop].Levels;
  // A level at which nothing can follow does not get into the loop.
  size_t Count = All.size() - (All.back().Continues.none() ? 1 : 0);
  if (Levels.front() + Levels.size() == Count)
    return "yylevel >= " + std::to_string(Levels.front());
  std::vector<std::string> Tests;
  for (unsigned Each : Levels)
    Tests.push_back("yylevel == " + std::to_string(Each));
  return llvm::join(Tests, " || ");
}

Unwinding::StageId Unwinding::stageFor(FrameId Stack) {
  if (!Stack.isValid())
    return {};
  if (auto Known = StageIds.find(Stack); Known != StageIds.end())
    return Known->second;
  const Frame &Top = Whole.P.Frames[Stack];
  bool HasValue = Top.Depth > 0;
  // Only the last place noted before recovery, or before a return, counts.
  bool IsLast = Top.Depth == 1 ||
                (HasValue && Whole.P.Frames[Top.Below].Recovery.isValid());
  Stage New{stageFor(Top.Below),
            Top.Depth,
            HasValue ? Whole.Actions.destructor(Top.Symbol) : "",
            IsLast && Whole.API.Recovers && Whole.API.TracksLocations,
            Top.Recovery,
            ""};
  if (Top.RecoversByLevel) {
    ArrayRef<Level> All = Whole.P.Functions[Own.Loop].Levels;
    std::vector<unsigned> Levels;
    for (unsigned I = 0; I < All.size(); ++I)
      if (All[I].Recovers)
        Levels.push_back(I);
    if (Levels.empty())
      New.Recovery = {};
    else if (Levels.size() < All.size())
      New.Condition = "(" + isLevel(Levels) + ") && ";
  }
  if (New.Destructor.empty() && !New.NotesPlace && !New.Recovery.isValid())
    return StageIds[Stack] = New.Next;
  StageId Result(llvm::find(Stages, New) - Stages.begin());
  if (Result == Stages.size())
    Stages.push_back(std::move(New));
  return StageIds[Stack] = Result;
}

std::string Unwinding::jumpTo(StageId Target) {
  if (!Target.isValid())
    return "return 0;";
  size_t Number = Targets.try_emplace(Target, Targets.size() + 1).first->second;
  return "goto yyfail_" + std::to_string(Number) + ";";
}

std::string Unwinding::leave(FrameId Stack) { return jumpTo(stageFor(Stack)); }

std::string Unwinding::write(function_ref<std::string(NodeId)> Recover) {
  std::string Out;
  // A stage comes after the one that it goes on to, so it is written before.
  bool IsReached = false;
  for (size_t Index = Stages.size(); Index-- > 0;) {
    Stage Each = Stages[Index];
    if (auto Found = Targets.find(StageId(Index)); Found != Targets.end())
      Out += "yyfail_" + std::to_string(Found->second) + ":\n";
    else if (!IsReached)
      continue;
    if (Each.Recovery.isValid())
      Out += "  if (" + Each.Condition + "yyrecover(yyp))\n" +
             Recover(Each.Recovery);
    if (Each.NotesPlace)
      Out += "  yyp->yyskipped = " + Locals.location(Each.Slot) + ";\n";
    if (!Each.Destructor.empty())
      Out += "  " + Each.Destructor + "(yyp, " + Locals.address(Each.Slot) +
             ");\n";
    IsReached = Each.Next.isValid() && Each.Next + 1 == Index;
    if (!IsReached)
      Out += "  " + jumpTo(Each.Next) + "\n";
  }
  return Out.empty() ? "" : "\n" + Out;
}
