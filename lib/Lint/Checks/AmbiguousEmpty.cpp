//===- AmbiguousEmpty.cpp - Several ways to be empty ----------------------===//

#include "Checks.h"

using namespace gramfold;

void checks::ambiguousEmpty(CheckContext &C) {
  const FlatGrammar &F = C.Facts.flat();
  for (SymbolId Lhs : C.G.symbols()) {
    SmallVector<RuleId> Ways;
    llvm::copy_if(F.rulesOf(Lhs), std::back_inserter(Ways), [&](RuleId R) {
      return allIn(F.rhs(R), C.Facts.nullable());
    });
    if (Ways.size() < 2)
      continue;
    Diagnostic &Finding =
        C.report(F.place(Ways[1]), quoted(F.name(Lhs)) +
                                       " derives the empty string by " +
                                       counted(Ways.size(), "rule"));
    for (RuleId R : Ways)
      if (R != Ways[1])
        Finding.note(F.place(R), "this one can be empty too");
  }
}
