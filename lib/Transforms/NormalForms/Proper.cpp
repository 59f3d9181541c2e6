//===- Proper.cpp - No useless, empty or unit rules -----------------------===//

#include "EntryPoints.h"

using namespace gramfold;

bool gramfold::makeProper(Grammar &G, PassContext &Context) {
  // Removing empty rules makes unit rules, and removing those leaves
  // nonterminals unreachable, so no other order works.
  return removeUseless(G, Context) && removeEmpty(G, Context) &&
         removeUnit(G, Context) && removeUseless(G, Context);
}
