//===- Pass.cpp - What a pass is given ------------------------------------===//

#include "gramfold/Transforms/Pass.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;

StringRef gramfold::keepsName(Keeps Promise) {
  if (Promise == Keeps::Language)
    return "language";
  return Promise == Keeps::Trees ? "trees" : "parser";
}

void PassContext::count(StringRef What, size_t Amount) {
  auto Known = llvm::find_if(
      Statistics, [&](const auto &Entry) { return Entry.first == What; });
  if (Known != Statistics.end())
    Known->second += Amount;
  else if (Amount > 0)
    Statistics.emplace_back(What.str(), Amount);
}

bool PassContext::mayGrow(SymbolId Lhs, const Rule &Cause, size_t More) {
  const Grammar &G = Facts.grammar();
  if (More <= MaxRules && G.numRules() <= MaxRules - More)
    return true;
  Diags.error(G.place(Lhs, Cause), "max-rules",
              "rewriting this rule of " +
                  quoted(G[G.writtenAncestor(Lhs)].Name) +
                  " takes the grammar past " + counted(MaxRules, "rule") +
                  "; --max-rules raises the limit");
  return false;
}

bool PassContext::cannotKeepActions(SourceRange Place, const Twine &Why) {
  reportLostActions(Diags, Place, Why);
  return false;
}
