//===- Values.cpp - What actions do with values ---------------------------===//

#include "Checks.h"
#include "gramfold/IR/Destructors.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;

static bool isOwned(const SourceGrammar &Source, const Destructors &Owners,
                    const SourceItem &Item) {
  if (Item.Symbol.isValid())
    return Owners.of(Item.Symbol);
  // The defaults are for the user's own symbols.
  StringRef Tag = Source.tagOf(Item);
  return !Tag.empty() && Owners.namingTag(Tag);
}

static bool namesResult(const Reduction &Action) {
  return llvm::any_of(Action.References, [](const Reference &Ref) {
    return Ref.IsResult && !Ref.IsLocation;
  });
}

void checks::unsetValue(CheckContext &C) {
  Destructors Owners(C.Source);
  for (const Reduction &Action : C.Source.Reductions) {
    const SourceRule &Rule = C.Source.Rules[Action.Rule];
    if (Action.Code.isValid() && !namesResult(Action) &&
        isOwned(C.Source, Owners,
                Action.IsMidRule ? Rule.Items[Action.Position]
                                 : SourceItem{Rule.Lhs}))
      C.report(Action.Code,
               "this action never sets $$, which has a %destructor");
  }
}

void checks::unusedValue(CheckContext &C) {
  Destructors Owners(C.Source);
  for (const SourceRule &Rule : C.Source.Rules) {
    std::vector<MarkerId> Actions{Rule.Marker};
    for (const SourceItem &Item : Rule.Items)
      if (Item.Marker.isValid())
        Actions.push_back(Item.Marker);
    std::vector<bool> IsUsed(Rule.Items.size() + 2);
    IsUsed[1] = !C.Source.Reductions[Rule.Marker].Code.isValid();
    for (MarkerId Action : Actions)
      for (const Reference &Ref : C.Source.Reductions[Action].References)
        if (!Ref.IsResult && !Ref.IsLocation && Ref.Position > 0 &&
            static_cast<size_t>(Ref.Position) < IsUsed.size())
          IsUsed[Ref.Position] = true;
    for (size_t I = 0; I < Rule.Items.size(); ++I)
      if (!IsUsed[I + 1] && isOwned(C.Source, Owners, Rule.Items[I]))
        C.report(Rule.Items[I].Range,
                 "$" + Twine(I + 1) +
                     " has a %destructor but is never used, so it leaks");
  }
}

void checks::missingEmpty(CheckContext &C) {
  for (const SourceRule &Rule : C.Source.IsBison
                                    ? ArrayRef<SourceRule>(C.Source.Rules)
                                    : ArrayRef<SourceRule>())
    if (Rule.Items.empty() && !Rule.EmptyRange.isValid())
      C.report(Rule.place(), "this empty rule does not say %empty").Fix = {
          {SourceRange::at(Rule.Separator.End),
           llvm::isSpace(C.Source.File->text().data()[Rule.Separator.End])
               ? " %empty"
               : " %empty "}};
}

void checks::needlessAction(CheckContext &C) {
  const SourceGrammar &Source = C.Source;
  for (const SourceRule &Rule : Source.Rules) {
    const Reduction &Action = Source.Reductions[Rule.Marker];
    std::string Code = Source.text(Action.Whole).str();
    std::erase_if(Code, llvm::isSpace);
    // Without it, a mid-rule action before it would end the rule. The
    // default of the other languages depends on Bison's version.
    if (Code != "{$$=$1;}" || Rule.Items.empty() ||
        Rule.Items.back().Marker.isValid() ||
        Source.tagOf(Rule.Items.front()) != C.G[Rule.Lhs].Tag ||
        Source.Settings.Language != TargetLanguage::C)
      continue;
    auto Begin = static_cast<uint32_t>(
        Source.File->text().take_front(Action.Whole.Begin).rtrim(" \t").size());
    C.report(Action.Code, "this is what Bison does without an action").Fix = {
        {{Begin, Action.Whole.End}, ""}};
  }
}
