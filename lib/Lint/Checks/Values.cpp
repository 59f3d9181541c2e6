//===- Values.cpp - What actions do with values ---------------------------===//

#include "Checks.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace gramfold;

namespace {
/// Says which values have a %destructor.
class Owners {
public:
  explicit Owners(const SourceGrammar &Source)
      : Source(Source), Symbols(Source.Symbols.size()) {
    for (const Declaration &D : Source.Declarations)
      for (const DeclaredItem &Item : D.Kind == DeclarationKind::Destructor
                                          ? ArrayRef<DeclaredItem>(D.Items)
                                          : ArrayRef<DeclaredItem>())
        if (Item.Symbol.isValid())
          Symbols.set(Item.Symbol);
        else
          Tags.insert(Source.text(Item.Tag).drop_front().drop_back());
  }

  bool has(const SourceItem &Item) const {
    StringRef Tag = Source.tagOf(Item);
    if ((Item.Symbol.isValid() && Symbols.test(Item.Symbol)) ||
        (!Tag.empty() && Tags.contains(Tag)))
      return true;
    // The defaults are for the user's own symbols.
    return Item.Symbol.isValid() && Item.Symbol != ErrorToken &&
           Tags.contains(Tag.empty() ? "" : "*");
  }

private:
  const SourceGrammar &Source;
  SymbolSet Symbols;
  llvm::StringSet<> Tags;
};
} // namespace

static bool namesResult(const Reduction &Action) {
  return llvm::any_of(Action.References, [](const Reference &Ref) {
    return Ref.IsResult && !Ref.IsLocation;
  });
}

void checks::unsetValue(CheckContext &C) {
  Owners Owned(C.Source);
  for (const Reduction &Action : C.Source.Reductions) {
    const SourceRule &Rule = C.Source.Rules[Action.Rule];
    if (Action.Code.isValid() && !namesResult(Action) &&
        Owned.has(Action.IsMidRule ? Rule.Items[Action.Position]
                                   : SourceItem{Rule.Lhs}))
      C.report(Action.Code,
               "this action never sets $$, which has a %destructor");
  }
}

void checks::unusedValue(CheckContext &C) {
  Owners Owned(C.Source);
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
      if (!IsUsed[I + 1] && Owned.has(Rule.Items[I]))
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
