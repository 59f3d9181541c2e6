//===- Recursion.cpp - Cycles, and left and right recursion ---------------===//

#include "Checks.h"
#include "gramfold/Analysis/PrecedenceUse.h"

using namespace gramfold;

/// Reports \p Cycle at the rules that close it. \p Leads says whether a rule
/// leads to a symbol.
static void
reportCycle(CheckContext &C, ArrayRef<unsigned> Cycle, StringRef Problem,
            function_ref<bool(ArrayRef<SymbolId> Rhs, size_t Index)> Leads) {
  const FlatGrammar &F = C.Facts.flat();
  std::string Path = F.name(SymbolId(Cycle.front()));
  std::vector<RuleId> Steps;
  for (size_t I = 0; I < Cycle.size(); ++I) {
    SymbolId Next(Cycle[(I + 1) % Cycle.size()]);
    Path += " -> " + F.name(Next);
    Steps.push_back(
        *llvm::find_if(F.rulesOf(SymbolId(Cycle[I])), [&](RuleId R) {
          return llvm::any_of(
              llvm::seq<size_t>(0, F.rhs(R).size()), [&](size_t At) {
                return F.rhs(R)[At] == Next && Leads(F.rhs(R), At);
              });
        }));
  }
  Diagnostic &Finding =
      C.report(F.place(Steps.front()), quoted(F.name(SymbolId(Cycle.front()))) +
                                           " " + Problem + ": " + Path);
  constexpr size_t MaxNotes = 10;
  for (RuleId R : ArrayRef<RuleId>(Steps).drop_front().take_front(MaxNotes))
    Finding.note(F.place(R), "by way of this rule");
}

void checks::cycle(CheckContext &C) {
  const SymbolSet &Nullable = C.Facts.nullable();
  Graph Edges = unitGraph(C.Facts.flat(), Nullable);
  for (const std::vector<unsigned> &Members : cyclicComponents(Edges))
    reportCycle(C, shortestCycle(Edges, Members.front()),
                "derives itself, so it is ambiguous",
                [&](ArrayRef<SymbolId> Rhs, size_t At) {
                  return allIn(Rhs.take_front(At), Nullable) &&
                         allIn(Rhs.drop_front(At + 1), Nullable);
                });
}

void checks::leftRecursion(CheckContext &C) {
  const SymbolSet &Nullable = C.Facts.nullable();
  Graph Edges = leftCornerGraph(C.Facts.flat(), Nullable);
  SymbolSet Shown(Edges.size());
  for (const std::vector<unsigned> &Members : cyclicComponents(Edges))
    for (unsigned Member : Members) {
      if (Shown.test(Member))
        continue;
      std::vector<unsigned> Cycle = shortestCycle(Edges, Member);
      for (unsigned Each : Cycle)
        Shown.set(Each);
      reportCycle(C, Cycle, "is left-recursive",
                  [&](ArrayRef<SymbolId> Rhs, size_t At) {
                    return allIn(Rhs.take_front(At), Nullable);
                  });
    }
}

// An operator that is recursive on both sides is nesting, not a list: where it
// associates to the left, the stack does not grow.
void checks::rightRecursion(CheckContext &C) {
  const FlatGrammar &F = C.Facts.flat();
  const SymbolSet &Nullable = C.Facts.nullable();
  std::vector<unsigned> Left = numberLeftRecursion(F, Nullable);
  for (const std::vector<unsigned> &Members :
       cyclicComponents(rightCornerGraph(F, Nullable)))
    for (unsigned Member : Members)
      for (RuleId R : F.rulesOf(SymbolId(Member))) {
        ArrayRef<SymbolId> Rhs = F.rhs(R);
        auto IsMember = [&](SymbolId Id) {
          return std::binary_search(Members.begin(), Members.end(), Id);
        };
        while (!Rhs.empty() && !IsMember(Rhs.back()) &&
               Nullable.test(Rhs.back()))
          Rhs = Rhs.drop_back();
        if (Rhs.size() < 2 || !IsMember(Rhs.back()) ||
            (Left[Member] != 0 && Left[Rhs.back()] == Left[Member]))
          continue;
        C.report(F.place(R), quoted(F.name(SymbolId(Member))) +
                                 " is right-recursive, so the parser's stack "
                                 "grows with each item");
      }
}
