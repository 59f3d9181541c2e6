//===- EntryPoints.h - The function behind each pass ------------*- C++ -*-===//
//
// docs/passes.md says what each does. Registry.cpp gives them their names and
// traits. One pass may call another's function, which bypasses the manager.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_ENTRYPOINTS_H
#define GRAMFOLD_LIB_TRANSFORMS_ENTRYPOINTS_H

#include "gramfold/Transforms/Passes.h"

namespace gramfold {

struct RemoveEmptyOptions {
  bool DropsEmptyString = false;
};
struct RegularOptions {
  bool IsDeterministic = false, IsMinimal = false;
};

bool removeUseless(Grammar &G, PassContext &Context,
                   passes::RemoveUselessOptions Options = {});
bool removeLeftRecursion(Grammar &G, PassContext &Context,
                         passes::RemoveLeftRecursionOptions Options);
bool leftFactor(Grammar &G, PassContext &Context);
bool mergeEqual(Grammar &G, PassContext &Context);
/// Without \p Names, it chooses the nonterminals itself.
bool inlineNonterminals(Grammar &G, PassContext &Context,
                        ArrayRef<std::string> Names);
bool foldEBNF(Grammar &G, PassContext &Context,
              passes::FoldEBNFOptions Options);
bool expandEBNF(Grammar &G, PassContext &Context,
                passes::ExpandEBNFOptions Options);
bool lowerPrecedence(Grammar &G, PassContext &Context,
                     passes::LowerPrecedenceOptions Options,
                     passes::LowerPrecedenceResult &Outcome);
bool determinize(Grammar &G, PassContext &Context,
                 passes::DeterminizeOptions Options);
bool removeSelfRules(Grammar &G, PassContext &Context);
bool freshStart(Grammar &G, PassContext &Context);
bool removeEmpty(Grammar &G, PassContext &Context,
                 RemoveEmptyOptions Options = {});
bool removeUnit(Grammar &G, PassContext &Context);
bool makeProper(Grammar &G, PassContext &Context);
bool makeChomsky(Grammar &G, PassContext &Context);
bool makeGreibach(Grammar &G, PassContext &Context);
bool makeRegular(Grammar &G, PassContext &Context, RegularOptions Options);

} // namespace gramfold

#endif // GRAMFOLD_LIB_TRANSFORMS_ENTRYPOINTS_H
