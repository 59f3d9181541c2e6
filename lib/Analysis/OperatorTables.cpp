//===- OperatorTables.cpp - Operators and their operands ------------------===//

#include "gramfold/Analysis/OperatorTables.h"
#include "gramfold/Analysis/PrecedenceUse.h"

using namespace gramfold;

OperatorTables::OperatorTables(const Automaton &A)
    : A(A), F(A.grammar()), First(F),
      Tables(numberLeftRecursion(F, First.nullable())),
      Operators(A.numStates()) {}

const TokenSet &OperatorTables::operatorsIn(StateId Id) const {
  TokenSet &Own = Operators[Id];
  if (!Own.empty())
    return Own;
  Own.resize(F.numTokens());
  for (ItemId Item : A[Id].Kernel)
    if (RuleId R = F.ruleOf(Item);
        Item == F[R].Begin + 1 && continuesOperand(R))
      First.addFirst(F.rest(Item), Own);
  return Own;
}
