//===- ValueTypes.cpp - What is known of each semantic value --------------===//

#include "gramfold/Target/Bison/ValueTypes.h"
#include "gramfold/CCode/Tokenizer.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::bison;

ValueTypes::ValueTypes(const SourceGrammar &Source)
    : Source(Source), Members(Source.Symbols.size() + Source.Reductions.size()),
      Owners(Source) {
  findMembers();
  if (Source.Settings.UsesVariants)
    findMoveOnlyTypes();
}

/// The names that stand in a declaration with `unique_ptr`.
static std::set<StringRef>
namesBesideUniquePointers(const SourceGrammar &Source) {
  std::set<StringRef> Names;
  for (const Declaration &D : Source.Declarations)
    for (StringRef Statement : llvm::split(Source.text(D.Range), ';'))
      if (D.Kind == DeclarationKind::Code && Statement.contains("unique_ptr"))
        ccode::forEachName(Statement,
                           [&](StringRef Name) { Names.insert(Name); });
  return Names;
}

/// A class is taken to be move-only if it holds a `unique_ptr`, or is the
/// user's own and some action moves it. The compiler refuses a copy of any
/// other.
void ValueTypes::findMoveOnlyTypes() {
  std::map<StringRef, bool> IsMoved;
  for (const Reduction &Action : Source.Reductions)
    for (const Reference &Ref : Action.References)
      if (!Ref.IsResult && !Ref.IsLocation)
        IsMoved[tag(Action, Ref)] |= Ref.IsMoved;
  std::set<StringRef> Suspects = namesBesideUniquePointers(Source);
  for (const auto &Entry : IsMoved) {
    StringRef Tag = Entry.first;
    bool IsUnique = Tag.contains("unique_ptr");
    ccode::forEachName(Tag, [&](StringRef Word) {
      if (Word != "std" && !ccode::isNumberType(Word) &&
          !Tag.contains(("std::" + Word).str()))
        IsUnique |= Entry.second || Suspects.count(Word) != 0;
    });
    if (IsUnique && !endsWith(Tag, "*"))
      MoveOnly.insert(Tag);
  }
}

StringRef ValueTypes::tag(const Reduction &Action, const Reference &Ref) const {
  return Ref.Tag.empty() && Ref.Position > 0
             ? tag(operand(Action, Ref.Position))
             : StringRef(Ref.Tag);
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
      addMember(operand(Action, Ref.Position), tag(Action, Ref));
    }
  for (ValueKind Kind : All) {
    if (!tag(Kind).empty())
      addMember(Kind, tag(Kind));
    else if (!Source.Settings.IsTyped && Kind.isSymbol() && isOwned(Kind))
      addMember(Kind, "");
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

static SourceRange placeOf(const Declaration *D) {
  return D ? D->Range : SourceRange();
}

SourceRange ValueTypes::destructor(ValueKind Kind) const {
  if (Kind.isSymbol() &&
      (Kind.symbol() == ErrorToken || Owners.naming(Kind.symbol())))
    return placeOf(Owners.naming(Kind.symbol()));
  return members(Kind).empty() ? SourceRange() : destructorOfTag(tag(Kind));
}

SourceRange ValueTypes::destructorOfTag(StringRef Wanted) const {
  return placeOf(Owners.ofTag(Wanted));
}

bool ValueTypes::startsFromFirstOperand(const Reduction &Action) const {
  SymbolId Lhs = Source.Rules[Action.Rule].Lhs;
  if (Action.pops() == 0 || Action.SetsResult || members(Lhs).empty())
    return false;
  return !Source.Settings.UsesVariants ||
         (!Action.Code.isValid() && tag(Lhs) == tag(operand(Action, 1)));
}

bool ValueTypes::isTransparent(MarkerId Marker) const {
  const Reduction &Action = Source.Reductions[Marker];
  ValueKind Result = result(Marker);
  if (Action.Code.isValid() || (UsesLocations && Action.Position != 1) ||
      (!members(Result).empty() && !startsFromFirstOperand(Action)))
    return false;
  for (unsigned Position = 1; Position <= Action.Position; ++Position)
    if (destructor(operand(Action, Position)) !=
        (Position == 1 ? destructor(Result) : SourceRange()))
      return false;
  return Action.Position > 0 || !isOwned(Result);
}

bool ValueTypes::touchesOwnedValue(MarkerId Marker) const {
  const Reduction &Action = Source.Reductions[Marker];
  for (unsigned Position = 1; Position <= Action.pops(); ++Position)
    if (isOwned(operand(Action, Position)))
      return true;
  return isOwned(result(Marker));
}
