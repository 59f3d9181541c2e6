//===- LeftCorners.cpp - Which symbols can start which --------------------===//

#include "LeftCorners.h"
#include "gramfold/Support/Graph.h"

using namespace gramfold;
using namespace gramfold::descent;

LeftCorners::LeftCorners(const Automaton &A)
    : F(A.grammar()), Parents(F.numSymbols()),
      Reached(F.numSymbols(), SymbolSet(F.numSymbols())), Cycles(1),
      CycleIds(F.numSymbols()) {
  Graph Edges(F.numSymbols());
  for (RuleId R : F.rules())
    if (A.isUseful(R) && !F.rhs(R).empty()) {
      Edges[F[R].Lhs].push_back(F.rhs(R).front());
      if (!llvm::is_contained(Parents[F.rhs(R).front()], F[R].Lhs))
        Parents[F.rhs(R).front()].push_back(F[R].Lhs);
    }
  for (SymbolId Id : F.symbols())
    Reached[Id].set(Id);
  Reaching = Reached;
  propagateSets(Edges, Reached);
  propagateSets(Parents, Reaching);
  for (std::vector<unsigned> &Members : cyclicComponents(Edges)) {
    for (unsigned Member : Members)
      CycleIds[Member] = Cycles.size();
    Cycles.push_back(std::move(Members));
  }
}

SymbolSet LeftCorners::under(ArrayRef<SymbolId> Goals) const {
  SymbolSet Result(F.numSymbols());
  for (SymbolId Goal : Goals)
    Result |= Reached[Goal];
  return Result;
}

SymbolId LeftCorners::bottleneck(ArrayRef<SymbolId> Goals,
                                 SymbolId Root) const {
  std::vector<SymbolId> OnTheWay;
  SymbolSet Under = under(Goals);
  SymbolSet Above = Reaching[Root];
  for (unsigned Id : (Above &= Under).set_bits())
    OnTheWay.emplace_back(Id);

  SymbolId Best;
  for (SymbolId Candidate : OnTheWay) {
    if (F.isToken(Candidate) || !F.isShared(Candidate) ||
        Goals == ArrayRef<SymbolId>(Candidate) ||
        (Best.isValid() && leadsTo(Best, Candidate)))
      continue;
    auto IsInside = [&](unsigned Id) {
      return Id != Candidate && Reached[Candidate].test(Id) &&
             Reached[Id].test(Root);
    };
    auto Bypasses = [&](SymbolId Id) {
      return IsInside(Id) && llvm::any_of(Parents[Id], [&](unsigned Parent) {
               return Under.test(Parent) && !Reached[Candidate].test(Parent);
             });
    };
    if (llvm::none_of(Goals, IsInside) && llvm::none_of(OnTheWay, Bypasses))
      Best = Candidate;
  }
  return Best;
}
