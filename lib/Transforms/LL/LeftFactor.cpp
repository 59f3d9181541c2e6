//===- LeftFactor.cpp - Write each shared prefix once ---------------------===//
//
// `a: x y | x z` becomes `a: x a_rest` and `a_rest: y | z`, until no two rules
// of a nonterminal start with the same term.
//
//===----------------------------------------------------------------------===//

#include "EntryPoints.h"
#include "Utils/Rewriting.h"

using namespace gramfold;

/// Factors the rules of \p Lhs, and adds the new helpers to \p Pending.
static void factorOnce(Grammar &G, SymbolId Lhs,
                       std::deque<SymbolId> &Pending) {
  const RuleList &Old = G.rules(Lhs);
  auto Groups = groupByTerm(
      Old.size(), [&](size_t I) -> ArrayRef<Term> { return Old[I].Rhs; },
      /*AtFront=*/true);
  if (Groups.size() == Old.size())
    return;

  RuleList Rules;
  for (ArrayRef<unsigned> Group : Groups) {
    const Rule &First = Old[Group.front()];
    size_t Length = First.Rhs.size();
    for (unsigned I : Group)
      Length = std::min(Length, commonPrefixLength(First.Rhs, Old[I].Rhs));
    RuleList Rests;
    for (unsigned I : Group)
      Rests.push_back(
          {toSequence(ArrayRef<Term>(Old[I].Rhs).drop_front(Length)),
           Old[I].Origin});
    removeDuplicates(Rests);
    if (Rests.size() == 1) {
      Rules.push_back(First);
      continue;
    }
    SymbolId Helper = G.addHelper(Lhs, "rest");
    G.setRules(Helper, std::move(Rests));
    Pending.push_back(Helper);
    Rules.push_back({concatenate(ArrayRef<Term>(First.Rhs).take_front(Length),
                                 Term(Helper)),
                     First.Origin});
  }
  G.setRules(Lhs, std::move(Rules));
}

bool gramfold::leftFactor(Grammar &G, PassContext &Context) {
  size_t OldSymbols = G.numSymbols();
  for (SymbolId Lhs : G.nonterminals()) {
    if (Context.isPinned(Lhs) || G.rules(Lhs).size() < 2)
      continue;
    Rule Cause = G.rules(Lhs).front();
    for (std::deque<SymbolId> Pending{Lhs}; !Pending.empty();
         Pending.pop_front())
      factorOnce(G, Pending.front(), Pending);
    if (!Context.mayGrow(Lhs, Cause))
      return false;
  }
  Context.count("prefixes factored", G.numSymbols() - OldSymbols);
  return true;
}
