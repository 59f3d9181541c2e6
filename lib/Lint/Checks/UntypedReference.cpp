//===- UntypedReference.cpp - $n and $$ without a type --------------------===//

#include "Checks.h"

using namespace gramfold;

void checks::untypedReference(CheckContext &C) {
  const SourceGrammar &Source = C.Source;
  bool IsTyped = Source.Settings.IsTyped;
  for (const Reduction &Action : Source.Reductions)
    for (const Reference &Ref : Action.References) {
      // From its first $<tag> on, Bison wants types.
      IsTyped |= !Ref.Tag.empty();
      if (!IsTyped || Ref.IsLocation || !Ref.Tag.empty())
        continue;
      const SourceRule &Rule = Source.Rules[Action.Rule];
      SourceItem Owner;
      if (Ref.IsResult)
        Owner = Action.IsMidRule ? Rule.Items[Action.Position]
                                 : SourceItem{Rule.Lhs};
      else if (Ref.Position > 0)
        Owner = Rule.Items[Ref.Position - 1];
      if (!Source.tagOf(Owner).empty() ||
          (Owner.Symbol.isValid() && C.G[Owner.Symbol].IsUndefined))
        continue;
      C.report(Ref.Range,
               quoted(Source.text(Ref.Range)) + " has no type; " +
                   (Owner.Symbol.isValid()
                        ? "declare one for " + quoted(C.G[Owner.Symbol].Name)
                        : "write it with a <tag>"));
    }
}
