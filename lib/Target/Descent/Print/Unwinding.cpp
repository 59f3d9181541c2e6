//===- Unwinding.cpp - Leaving a function after an error ------------------===//

#include "Unwinding.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::descent;

/// Where the value at \p Depth stands on the side stack.
static std::string heightOf(int Depth) {
  return Depth == 0 ? "yybase" : "yybase + " + std::to_string(Depth);
}

std::string Unwinding::isLevel(ArrayRef<unsigned> Levels) const {
  ArrayRef<Level> All = Whole.P.Functions[Own.Loop].Levels;
  // A level at which nothing can follow does not get into the loop.
  size_t Count = All.size() - (All.back().Continues.none() ? 1 : 0);
  if (Levels.front() + Levels.size() == Count)
    return "yylevel >= " + Whole.Names.level(Own.Loop, Levels.front());
  Lines Tests;
  for (unsigned Each : Levels)
    Tests.push_back("yylevel == " + Whole.Names.level(Own.Loop, Each));
  return llvm::join(Tests, " || ");
}

std::string Unwinding::recoveryCondition(const Frame &Top) const {
  if (!Top.Recovery.isValid())
    return "";
  std::string Test = "yystatus == YYERRORED";
  if (!Top.RecoversByLevel)
    return Test;
  ArrayRef<Level> All = Whole.P.Functions[Own.Loop].Levels;
  std::vector<unsigned> Levels;
  for (unsigned I = 0; I < All.size(); ++I)
    if (All[I].Recovers)
      Levels.push_back(I);
  return Levels.empty()                ? ""
         : Levels.size() == All.size() ? Test
                                       : Test + " && (" + isLevel(Levels) + ")";
}

Unwinding::StageId Unwinding::stageFor(FrameId Stack) {
  if (!Stack.isValid())
    return {};
  if (auto Known = StageIds.find(Stack); Known != StageIds.end())
    return Known->second;
  const Frame &Top = Whole.P.Frames[Stack];
  Stage New{stageFor(Top.Below), Stack, recoveryCondition(Top), {}, false};
  if (Top.Depth > 0)
    New.Statements = Whole.Code.release(
        Top.Symbol, Vars.of(Stack), "YYSTACK_AT(" + heightOf(Top.Depth) + ")");
  New.HasEffect = !New.Condition.empty() || !New.Statements.empty();
  if (Top.Depth > 0 && Whole.API.Traces)
    New.Statements.insert(New.Statements.begin(),
                          "YYTRACE_POP(" + heightOf(Top.Depth) + ");");
  if (New.Condition.empty() && New.Statements.empty())
    return StageIds[Stack] = New.Next;
  auto [Entry, IsNew] = Alike.try_emplace(
      {New.Next, New.Condition.empty() ? FrameId() : Stack, New.Statements},
      StageId(Stages.size()));
  if (IsNew)
    Stages.push_back(std::move(New));
  return StageIds[Stack] = Entry->second;
}

size_t Unwinding::effectOf(FrameId Stack) {
  StageId Id = stageFor(Stack);
  while (Id.isValid() && !Stages[Id].HasEffect)
    Id = Stages[Id].Next;
  return Id.isValid() ? Id + 1 : 0;
}

const std::string &Unwinding::labelOf(StageId Target) {
  Stage &Each = Stages[Target];
  const Frame &Top = Whole.P.Frames[Each.Stack];
  if (Each.Label.empty())
    Each.Label = claimName(
        Labels, Top.Depth == 0 ? "yyrecover_at_start"
                               : (Each.Condition.empty() ? "yyundo_"
                                                         : "yyrecover_after_") +
                                     Whole.Symbols.word(Top.Symbol));
  return Each.Label;
}

std::string Unwinding::leave(const Twine &Status, FrameId Stack) {
  if (isTrivial(Stack))
    return ("return " + Status + ";").str();
  return ("YYUNWIND(" + Status + ", " + labelOf(stageFor(Stack)) + ");").str();
}

std::string Unwinding::attempt(StringRef Macro, const Twine &Argument,
                               FrameId Stack) {
  if (isTrivial(Stack))
    return (Macro + "(" + Argument + ");").str();
  return (Macro + "_OR(" + Argument + ", " + labelOf(stageFor(Stack)) + ");")
      .str();
}

std::string Unwinding::write(function_ref<std::string(NodeId)> Recover) {
  std::string Out;
  // A stage comes after the one that it goes on to, so it is written before.
  bool IsReached = false;
  for (size_t Index = Stages.size(); Index-- > 0;) {
    Stage Each = Stages[Index];
    if (!Each.Label.empty())
      Out += Each.Label + ":\n";
    else if (!IsReached)
      continue;
    if (const Frame &Top = Whole.P.Frames[Each.Stack];
        !Each.Condition.empty()) {
      Out += "  if (" + Each.Condition + ") {\n";
      if (Whole.API.HasVariants)
        for (const Variable *Idle : Vars.idleAt(Each.Stack))
          Out += indented(4, Whole.Types.destroy(*Idle));
      Out += "    " +
             Whole.API.call("yyrecover", Whole.API.hasStack()
                                             ? Lines{heightOf(Top.Depth)}
                                             : Lines()) +
             ";\n" + Recover(Top.Recovery) + "  }\n";
    }
    Out += indented(2, Each.Statements);
    IsReached = Each.Next.isValid() && Each.Next + 1 == Index;
    if (!IsReached)
      Out += Each.Next.isValid() ? "  goto " + labelOf(Each.Next) + ";\n"
                                 : "  return yystatus;\n";
  }
  return Out.empty() ? "" : "\n" + Out;
}
