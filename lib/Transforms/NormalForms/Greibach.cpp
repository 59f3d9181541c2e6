//===- Greibach.cpp - Greibach normal form --------------------------------===//
//
// The textbook's repeated substitution is exponential. This is Rosenkrantz's
// method instead: Note [Left corners] applied to every nonterminal, after which
// all their rules start with a token. A rule of a helper starts with a token or
// one of those nonterminals, so one round of substitution finishes the job.
//
//===----------------------------------------------------------------------===//

#include "EntryPoints.h"
#include "Utils/Rewriting.h"
#include "Utils/TokenWrappers.h"

using namespace gramfold;

namespace {
class GreibachMaker {
public:
  GreibachMaker(Grammar &G, PassContext &Context)
      : G(G), Input(G), Context(Context), Done(G.numSymbols()) {}
  bool run();

private:
  bool startsWithNonterminal(const Rule &R) const {
    return !R.Rhs.empty() && G.isNonterminal(R.Rhs.front());
  }
  bool rewrite(SymbolId Head);

  Grammar &G;
  const Grammar Input;
  PassContext &Context;
  SymbolSet Done;
  std::vector<SymbolId> Pending;
};
} // namespace

bool GreibachMaker::rewrite(SymbolId Head) {
  std::vector<SymbolId> Corners{Head};
  // What can follow each left corner, up to the end of Head.
  std::map<SymbolId, SymbolId> After;
  for (size_t I = 0; I < Corners.size(); ++I)
    for (const Rule &R : Input.rules(Corners[I])) {
      if (!startsWithNonterminal(R) || After.count(R.Rhs[0].symbol()))
        continue;
      SymbolId Corner = R.Rhs[0].symbol();
      After[Corner] = G.addHelper(
          Head, Corner == Head ? "tail" : "after_" + G[Corner].Name);
      if (Corner != Head)
        Corners.push_back(Corner);
    }

  G.setRules(Head, {});
  for (SymbolId Corner : Corners)
    for (const Rule &R : Input.rules(Corner)) {
      bool IsStep = startsWithNonterminal(R);
      SymbolId Lhs = IsStep ? After[R.Rhs[0].symbol()] : Head;
      Rule Rest = IsStep ? substitute(R, 0, {}) : R;
      G.forEachSymbol(Rest.Rhs,
                      [&](SymbolId Used) { Pending.push_back(Used); });
      if (Corner == Head)
        G.addRule(Lhs, Rest);
      if (auto Next = After.find(Corner); Next != After.end())
        G.addRule(Lhs, {concatenate(Rest.Rhs, Term(Next->second)), R.Origin});
      if (!Context.mayGrow(Corner, R))
        return false;
    }
  return true;
}

bool GreibachMaker::run() {
  OrphanSweeper Sweeper(G);
  for (Pending = G.starts().vec(); !Pending.empty();) {
    SymbolId Head = Pending.back();
    Pending.pop_back();
    if (G[Head].isToken() || Done.test(Head))
      continue;
    Done.set(Head);
    if (!rewrite(Head))
      return false;
  }
  Sweeper.sweep();
  Context.explainChanges(
      "each nonterminal starts with the token at its left corner; helpers "
      "say what can follow each corner");

  for (SymbolId Helper : ids<SymbolId>(Input.numSymbols(), G.numSymbols())) {
    RuleList Rules;
    for (const Rule &R : G.rules(Helper)) {
      if (!startsWithNonterminal(R))
        Rules.push_back(R);
      else
        for (const Rule &First : G.rules(R.Rhs[0].symbol()))
          Rules.push_back(substitute(R, 0, First.Rhs));
      if (!Context.mayGrow(Helper, R,
                           Rules.size() -
                               std::min(Rules.size(), G.rules(Helper).size())))
        return false;
    }
    removeDuplicates(Rules);
    G.setRules(Helper, std::move(Rules));
  }
  Sweeper.sweep();
  Context.explainChanges(
      "a nonterminal at the front of a rule is replaced by its rules");
  return true;
}

bool gramfold::makeGreibach(Grammar &G, PassContext &Context) {
  if (!makeProper(G, Context) || !GreibachMaker(G, Context).run())
    return false;
  wrapTokens(G, /*MinLength=*/2, /*From=*/1);
  Context.explainChanges(
      "a token after the first place is replaced by a nonterminal for it");
  return true;
}
