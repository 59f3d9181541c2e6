//===- Starts.cpp - What happens before the first token -------------------===//
//
// A function of the two files that calls yyparse is run up to that call. If
// there is no main(), a caller that is not seen may also call any other
// function first, or enter a start condition that nothing else does.
//
//===----------------------------------------------------------------------===//

#include "Interpreter.h"

using namespace gramfold;
using namespace gramfold::flex;

/// Each start is scanned beside the others, so there must be few.
static constexpr size_t MaxStarts = 8;

static void addStart(std::vector<Start> &Starts, const Start &Before,
                     const Path &Taken, unsigned Cost) {
  Start New{Before.Stack, std::make_shared<Memory>(Taken.Variables),
            Before.Cost + Taken.Cost + Cost};
  (void)Taken.Way.Effect.apply(New.Stack);
  if (Starts.size() < MaxStarts && llvm::none_of(Starts, [&](const Start &Old) {
        return Old.Stack == New.Stack && *Old.Variables == *New.Variables;
      }))
    Starts.push_back(std::move(New));
}

std::vector<unsigned> flex::findStarts(Program &P) {
  Interpreter Runner(P);
  auto RunFrom = [&](const Start &Before, unsigned Index) {
    Situation Where{.Stack = Before.Stack,
                    .Variables = Before.Variables.get(),
                    .Text = "",
                    .HasMatch = false};
    std::vector<Path> Paths = Runner.run(Index, Where);
    // Strings belong to the interpreter.
    for (Path &Each : Paths)
      for (auto &[Place, Held] : Each.Variables)
        Held.Bytes = P.Code.Tree.keep(Held.Bytes.str());
    return Paths;
  };
  llvm::BitVector IsCalled(P.Bodies.size());
  for (unsigned Index : P.Outside)
    for (unsigned Callee : P.Bodies[Index].Callees)
      IsCalled[Callee] = IsCalled[Callee] || Callee != Index;

  const Start Fresh{{0}, std::make_shared<Memory>()};
  std::vector<Start> Starts;
  std::vector<std::pair<unsigned, std::vector<Path>>> Others;
  for (unsigned Index : P.Outside) {
    const Body &Function = P.Bodies[Index];
    if (IsCalled.test(Index) || !(Function.Matters || Function.MayGiveUp) ||
        (P.IsWhole && Function.Name != "main") ||
        endsWith(Function.Name, "wrap"))
      continue;
    std::vector<Path> Paths = RunFrom(Fresh, Index);
    bool Parses =
        llvm::any_of(Paths, [](const Path &Each) { return Each.StartsParse; });
    for (const Path &Each : Paths)
      if (Parses ? Each.StartsParse : Function.Name == "main")
        addStart(Starts, Fresh, Each, 0);
    if (!Parses && !P.IsWhole)
      Others.emplace_back(Index, std::move(Paths));
  }
  if (Starts.empty() || !P.IsWhole)
    addStart(Starts, Fresh, {}, Starts.empty() ? 0 : 1);

  std::vector<unsigned> Unseen;
  for (const auto &[Index, Paths] : Others) {
    size_t Known = Starts.size();
    for (const Path &Each : Paths)
      addStart(Starts, Fresh, Each, 1);
    if (llvm::any_of(llvm::drop_begin(Starts, Known),
                     [](const Start &Each) { return Each.Stack.back() != 0; }))
      Unseen.push_back(Index);
  }
  for (const Start &Before : Starts)
    for (const Path &Each : RunFrom(Before, P.UserInit))
      addStart(P.Starts, Before, Each, 0);
  for (unsigned Condition = 1; Condition < P.Conditions.size() && !P.IsWhole &&
                               P.Starts.size() < MaxStarts;
       ++Condition)
    if (llvm::none_of(P.Bodies, [&](const Body &Each) {
          return llvm::is_contained(Each.Text, P.Conditions[Condition]);
        }))
      P.Starts.push_back(
          {{Condition}, P.Starts.front().Variables, P.Starts.front().Cost + 2});
  llvm::stable_sort(P.Starts, [](const Start &A, const Start &B) {
    return std::pair(A.Cost, A.Stack.back() != 0) <
           std::pair(B.Cost, B.Stack.back() != 0);
  });
  for (unsigned Index = 0; Index < P.Variables.size(); ++Index) {
    Variable &Var = P.Variables[Index];
    for (const Start &Each : llvm::reverse(P.Starts)) {
      auto Found = Each.Variables->find({Index});
      Var.AtStart =
          Found == Each.Variables->end() ? Var.Initial : Found->second;
      Var.MayBeUnknown |= Var.AtStart.isUnknown();
    }
  }
  return Unseen;
}
