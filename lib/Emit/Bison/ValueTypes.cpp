//===- ValueTypes.cpp - What is known of each semantic value --------------===//

#include "ValueTypes.h"

using namespace gramfold;
using namespace gramfold::bison;

ValueTypes::ValueTypes(const SourceGrammar &Source)
    : Source(Source), Members(Source.Symbols.size() + Source.Reductions.size()),
      OwnDestructors(Source.Symbols.size()),
      NeedsTypedActions(Source.Settings.UsesVariants) {
  for (const Declaration &D : Source.Declarations) {
    if (D.Kind != DeclarationKind::Destructor)
      continue;
    for (const DeclaredItem &Item : D.Items) {
      if (Item.Symbol.isValid())
        OwnDestructors[Item.Symbol] = D.Range;
      else
        TagDestructors.emplace_back(
            Source.text(Item.Tag).drop_front().drop_back(), D.Range);
    }
  }
  NeedsTypedActions |= !TagDestructors.empty();
  findMembers();
}

ValueKind ValueTypes::operand(const Reduction &Action,
                              unsigned Position) const {
  const SourceItem &Item = Source.Rules[Action.Rule].Items[Position - 1];
  return Item.Symbol.isValid() ? ValueKind(Item.Symbol) : Item.Marker;
}

ValueKind ValueTypes::result(MarkerId Marker) const {
  const Reduction &Action = Source.Reductions[Marker];
  return Action.IsMidRule ? ValueKind(Marker) : Source.Rules[Action.Rule].Lhs;
}

StringRef ValueTypes::tag(ValueKind Kind) const {
  return Kind.isSymbol() ? Source.Symbols[Kind.symbol()].Tag
                         : Source.Reductions[Kind.marker()].Tag;
}

bool ValueTypes::addMember(ValueKind Kind, StringRef Tag) {
  auto &Known = Members[index(Kind)];
  if (llvm::is_contained(Known, Tag))
    return false;
  Known.push_back(Tag);
  return true;
}

void ValueTypes::findMembers() {
  std::vector<ValueKind> All;
  for (SymbolId Id : ids<SymbolId>(Source.Symbols.size()))
    All.emplace_back(Id);
  for (MarkerId Id : ids<MarkerId>(Source.Reductions.size()))
    All.emplace_back(Id);

  // `$0` can be the value of anything.
  SmallVector<StringRef> ReadBelow;
  for (const Reduction &Action : Source.Reductions)
    for (const Reference &Ref : Action.References) {
      UsesLocations |= Ref.IsLocation;
      if (Ref.IsLocation || Ref.IsResult)
        continue;
      if (Ref.Position <= 0) {
        if (!llvm::is_contained(ReadBelow, Ref.Tag))
          ReadBelow.emplace_back(Ref.Tag);
        continue;
      }
      ValueKind Kind = operand(Action, Ref.Position);
      addMember(Kind, Ref.Tag.empty() ? tag(Kind) : StringRef(Ref.Tag));
    }
  for (ValueKind Kind : All) {
    if (!tag(Kind).empty())
      addMember(Kind, tag(Kind));
    else
      for (StringRef Tag : ReadBelow)
        addMember(Kind, Tag);
  }
  if (Source.Settings.UsesVariants)
    return;

  // The parser copies all of $1 to $$ first, so $1 is read as $$ is.
  for (bool Changed = true; std::exchange(Changed, false);)
    for (const SourceRule &Rule : Source.Rules) {
      const Reduction &Action = Source.Reductions[Rule.Marker];
      if (Rule.Items.empty() || Action.SetsResult)
        continue;
      SmallVector<StringRef> Wanted(
          llvm::make_range(members(Rule.Lhs).begin(), members(Rule.Lhs).end()));
      ValueKind First = operand(Action, 1);
      for (StringRef Tag : Wanted)
        if (tag(First).empty() || Tag != tag(Rule.Lhs))
          Changed |= addMember(First, Tag);
    }
}

bool ValueTypes::hasOwnDestructor(ValueKind Kind) const {
  return Kind.isSymbol() && OwnDestructors[Kind.symbol()].isValid();
}

SourceRange ValueTypes::destructor(ValueKind Kind) const {
  if (hasOwnDestructor(Kind))
    return OwnDestructors[Kind.symbol()];
  if (Kind.isSymbol() ? Kind.symbol() == ErrorToken : members(Kind).empty())
    return {};
  SourceRange Default;
  for (auto [Tag, Place] : TagDestructors) {
    if (Tag == tag(Kind))
      return Place;
    if (Tag == "*" && !tag(Kind).empty())
      Default = Place;
  }
  return Default;
}
