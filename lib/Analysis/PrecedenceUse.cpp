//===- PrecedenceUse.cpp - Where precedence matters -----------------------===//

#include "gramfold/Analysis/PrecedenceUse.h"

using namespace gramfold;

PrecedenceDecisions gramfold::findPrecedenceDecisions(const Automaton &A) {
  const FlatGrammar &F = A.grammar();
  const Grammar &G = F.grammar();
  PrecedenceDecisions Decisions;
  for (const LostAction &Loss : A.lostActions()) {
    if (!Loss.isByPrecedence())
      continue;
    const FlatRule &R = F[Loss.Decider];
    bool IsAsWritten = G.hasWrittenShape(G.rules(R.Owner)[R.Index]);
    Decisions.insert(
        {IsAsWritten ? R.Origin : SourceRuleId(), Loss.Token, Loss.isShift()});
  }
  return Decisions;
}

SymbolSet gramfold::findDecidingNonterminals(const Automaton &A) {
  const FlatGrammar &F = A.grammar();
  SymbolSet Owners(F.grammar().numSymbols());
  for (const LostAction &Loss : A.lostActions())
    if (Loss.isByPrecedence())
      Owners.set(F[Loss.Decider].Owner);
  return Owners;
}

std::vector<unsigned> gramfold::numberLeftRecursion(const FlatGrammar &F,
                                                    const SymbolSet &Nullable) {
  std::vector<unsigned> Numbers(F.numSymbols());
  unsigned Count = 0;
  for (const auto &Members : cyclicComponents(leftCornerGraph(F, Nullable))) {
    ++Count;
    for (unsigned Member : Members)
      Numbers[Member] = Count;
  }
  return Numbers;
}

SymbolSet gramfold::findOperatorNonterminals(Analyses &Facts) {
  const Grammar &G = Facts.grammar();
  SymbolSet Found(G.numSymbols());
  std::vector<unsigned> Cycle =
      numberLeftRecursion(Facts.flat(), Facts.nullable());
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs)) {
      SymbolId Token = G.precedenceToken(R);
      if (!Token.isValid() || G[Token].Prec.Level == 0)
        continue;
      bool EndsInOperand = !R.Rhs.empty() && R.Rhs.back().isSymbol() &&
                           Cycle[Lhs] != 0 &&
                           Cycle[R.Rhs.back().symbol()] == Cycle[Lhs];
      if (R.Prec.isValid() || EndsInOperand)
        Found.set(Lhs);
    }
  return Found;
}
