//===- LL1Conflict.cpp - Choices that one token cannot make ---------------===//

#include "Checks.h"
#include "gramfold/Analysis/LLReport.h"

using namespace gramfold;

void checks::ll1Conflict(CheckContext &C) {
  constexpr unsigned MaxLookahead = 3;
  for (const LLDecision &Decision :
       classifyLLConflicts(C.Facts, C.Facts, MaxLookahead))
    reportLLDecision(C.Facts, Decision, MaxLookahead, C.Name, C.Diags);
}
