//===- DefaultActionType.cpp - $$ = $1 between different types ------------===//

#include "Checks.h"

using namespace gramfold;

void checks::defaultActionType(CheckContext &C) {
  for (const SourceRule &Rule : C.Source.Rules) {
    const Symbol &Lhs = C.G[Rule.Lhs];
    if (Lhs.Tag.empty() || C.Source.Reductions[Rule.Marker].Code.isValid())
      continue;
    std::string Subject =
        quoted(Lhs.Name) + " has the type <" + Lhs.Tag + ">, but ";
    if (Rule.Items.empty()) {
      // A variant is constructed with a value of its own.
      if (!C.Source.Settings.UsesVariants)
        C.report(Rule.place(),
                 Subject + "this empty rule has no action to give it a value");
    } else if (StringRef Tag = C.Source.tagOf(Rule.Items.front());
               Tag != Lhs.Tag) {
      C.report(Rule.place(),
               Subject + "the default action copies a value " +
                   (Tag.empty() ? "without a type"
                                : "of the type <" + Tag.str() + ">"));
    }
  }
}
