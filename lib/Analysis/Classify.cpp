//===- Classify.cpp - What kind of grammar it is --------------------------===//

#include "gramfold/Analysis/Classify.h"
#include "llvm/ADT/DenseSet.h"

using namespace gramfold;

static Graph usefulDependencies(Analyses &Facts) {
  const FlatGrammar &F = Facts.flat();
  Graph Edges(F.numSymbols());
  for (unsigned Index : Facts.usefulness().UsefulRules.set_bits())
    llvm::append_range(Edges[F[RuleId(Index)].Lhs], F.rhs(RuleId(Index)));
  return Edges;
}

std::vector<Recursion> gramfold::findRecursion(Analyses &Facts) {
  const FlatGrammar &F = Facts.flat();
  SymbolSet Solid = findSolid(F);
  std::vector<Recursion> Result;
  for (const auto &Members : cyclicComponents(usefulDependencies(Facts))) {
    Recursion &New = Result.emplace_back();
    for (unsigned Member : Members) {
      New.Members.emplace_back(Member);
      for (RuleId R : F.rulesOf(SymbolId(Member))) {
        if (!Facts.usefulness().UsefulRules.test(R))
          continue;
        bool SeenSolid = false;
        bool SeenMember = false;
        for (SymbolId Id : F.rhs(R)) {
          bool IsMember =
              std::binary_search(Members.begin(), Members.end(), Id);
          New.HasBefore |= IsMember && SeenSolid;
          New.HasAfter |= SeenMember && Solid.test(Id);
          SeenSolid |= Solid.test(Id);
          SeenMember |= IsMember;
        }
      }
    }
  }
  return Result;
}

std::optional<uint64_t> gramfold::longestSentence(Analyses &Facts) {
  if (llvm::any_of(findRecursion(Facts), [](const Recursion &R) {
        return R.HasBefore || R.HasAfter;
      }))
    return std::nullopt;
  // What recursion there is adds no token, so a component has one length.
  const FlatGrammar &F = Facts.flat();
  std::vector<uint64_t> Longest(F.numSymbols());
  forEachComponent(
      usefulDependencies(Facts), [&](ArrayRef<unsigned> Members, bool) {
        uint64_t Best = F.isToken(SymbolId(Members.front())) ? 1 : 0;
        for (unsigned Member : Members)
          for (RuleId R : F.rulesOf(SymbolId(Member))) {
            uint64_t Length = 0;
            for (SymbolId Id : F.rhs(R))
              Length += Longest[Id];
            if (Facts.usefulness().UsefulRules.test(R))
              Best = std::max(Best, std::min(Length, uint64_t(1) << 32));
          }
        for (unsigned Member : Members)
          Longest[Member] = Best;
      });
  // Less the end of input.
  return std::max<uint64_t>(Longest[F.accept()], 1) - 1;
}

std::vector<SymbolId> gramfold::unitChain(const FlatGrammar &F, SymbolId From) {
  std::vector<SymbolId> Chain{From};
  llvm::SmallDenseSet<uint32_t> Seen{From};
  for (size_t I = 0; I < Chain.size(); ++I)
    for (RuleId R : F.rulesOf(Chain[I]))
      if (ArrayRef<SymbolId> Rhs = F.rhs(R);
          Rhs.size() == 1 && !F.isToken(Rhs[0]) && Seen.insert(Rhs[0]).second)
        Chain.push_back(Rhs[0]);
  return Chain;
}

Forms::Forms(Analyses &Facts) {
  const FlatGrammar &F = Facts.flat();
  auto IsToken = [&](SymbolId Id) { return F.isToken(Id); };
  SymbolSet Used(F.numSymbols());
  for (RuleId R : F.rules())
    if (F[R].Lhs != F.accept())
      for (SymbolId Id : F.rhs(R))
        Used.set(Id);

  for (RuleId R : F.rules()) {
    ArrayRef<SymbolId> Rhs = F.rhs(R);
    SymbolId Lhs = F[R].Lhs;
    if (Lhs == F.accept())
      continue;
    if (Rhs.empty()) {
      IsFreeOfEmptyRules &= F.grammar().isStart(Lhs) && !Used.test(Lhs);
      continue;
    }
    IsRightLinear &= llvm::all_of(Rhs.drop_back(), IsToken);
    IsLeftLinear &= llvm::all_of(Rhs.drop_front(), IsToken);
    IsFreeOfUnitRules &= Rhs.size() > 1 || IsToken(Rhs[0]);
    IsChomsky &= Rhs.size() == 1
                     ? IsToken(Rhs[0])
                     : Rhs.size() == 2 && llvm::none_of(Rhs, IsToken);
    IsGreibach &= IsToken(Rhs[0]) && llvm::none_of(Rhs.drop_front(), IsToken);
  }
  IsChomsky &= IsFreeOfEmptyRules;
  IsGreibach &= IsFreeOfEmptyRules;
  IsFreeOfCycles = cyclicComponents(unitGraph(F, Facts.nullable())).empty();
  IsFreeOfUselessRules = Facts.usefulness().UsefulRules.all();
}
