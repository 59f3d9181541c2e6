//===- Passes.h - The entry point of each pass ------------------*- C++ -*-===//
//
// docs/passes.md says what each does. Registry.cpp gives them their names.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_PASSES_H
#define GRAMFOLD_LIB_TRANSFORMS_PASSES_H

#include "gramfold/Transforms/Pass.h"

namespace gramfold {

bool removeUseless(Grammar &G, PassContext &Context);
bool removeLeftRecursion(Grammar &G, PassContext &Context);
bool leftFactor(Grammar &G, PassContext &Context);
bool mergeEqual(Grammar &G, PassContext &Context);
bool inlineNonterminals(Grammar &G, PassContext &Context);
bool foldEBNF(Grammar &G, PassContext &Context);
bool expandEBNF(Grammar &G, PassContext &Context);
bool lowerPrecedence(Grammar &G, PassContext &Context);
bool determinize(Grammar &G, PassContext &Context);
bool removeSelfRules(Grammar &G, PassContext &Context);
bool freshStart(Grammar &G, PassContext &Context);
bool removeEmpty(Grammar &G, PassContext &Context);
bool removeUnit(Grammar &G, PassContext &Context);
bool makeProper(Grammar &G, PassContext &Context);
bool makeChomsky(Grammar &G, PassContext &Context);
bool makeGreibach(Grammar &G, PassContext &Context);
bool makeRegular(Grammar &G, PassContext &Context);

} // namespace gramfold

#endif // GRAMFOLD_LIB_TRANSFORMS_PASSES_H
