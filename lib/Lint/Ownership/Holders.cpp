//===- Holders.cpp - Which symbols have values that must be released ------===//
//
// The file is its own evidence: a value is owned if a %destructor or an action
// releases it, there or after it has been passed on in `$$`. Evidence is kept
// by symbol, since one type often serves both copied names and fixed strings.
//
//===----------------------------------------------------------------------===//

#include "Flows.h"
#include "gramfold/IR/Destructors.h"

using namespace gramfold;
using namespace gramfold::ownership;

void Flows::findHolders() {
  Destructors Declared(Source);
  for (SymbolId Id : ids<SymbolId>(NumBuiltinTokens, Source.Symbols.size()))
    Holders[Id] = {Source.Symbols[Id].Tag, Declared.of(Id)};
  for (RuleId R : F.rules())
    if (F[R].Marker.isValid())
      Results[F[R].Marker] = F[R].Lhs;
  for (SourceRuleId Id : ids<SourceRuleId>(Source.Rules.size()))
    for (const SourceItem &Item : Source.Rules[Id].Items) {
      Operands[Id].push_back(Item.Symbol.isValid() ? Item.Symbol
                                                   : Results[Item.Marker]);
      // The defaults are for the user's own symbols.
      if (StringRef Tag = Source.tagOf(Item);
          Item.Marker.isValid() && !Tag.empty())
        Holders[Results[Item.Marker]] = {Tag, Declared.namingTag(Tag)};
    }
}

void Flows::readDestructors() {
  auto Run = [&](Node &Body) {
    Path Entry;
    Entry.Objects[1];
    Entry.Variables["$$"] = {{{1}}};
    return Walker(Known, {&Body}).run(Body, {Entry});
  };
  for (const auto &[D, Body] : Code.Destructors)
    for (const Ending &End : Run(*Body))
      // Where it makes several calls, the others may only print the value.
      if (const Object &Own = End.At.Objects.at(1);
          !Own.Release && Own.LentTo.size() == 1)
        Known.addReleaser(Own.LentTo.front());

  for (const auto &[D, Body] : Code.Destructors) {
    Holder Found{.IsDestroyed = true};
    for (const Ending &End : Run(*Body)) {
      const Object &Own = End.At.Objects.at(1);
      Found.IsManaged |= Own.IsCounted;
      Found.IsReleased |= Own.Is != Fate::Owned;
      Found.IsDestroyed &=
          Own.Release || Own.Has == Presence::Null || Own.Is == Fate::Lent;
      Found.Members.insert(Own.Freed.begin(), Own.Freed.end());
      if (Own.Release)
        Found.Releases.push_back(Own.Release);
    }
    for (Holder &Each : Holders) {
      if (Each.Destructor != D)
        continue;
      Each.IsDestroyed = Each.IsAlwaysReleased =
          Found.IsDestroyed && !Found.Members.empty();
      Each.IsReleased = Found.IsReleased;
      Each.Members = Found.Members;
      Each.Releases = Found.Releases;
      if (Found.IsManaged)
        CountedTags.insert(Each.Tag);
    }
  }
}

std::vector<SymbolId> Flows::symbolsAt(MarkerId Action, int Position) const {
  std::vector<SymbolId> Found;
  std::set<std::pair<SymbolId, int>> Seen;
  SmallVector<std::pair<SymbolId, int>> Pending{
      {Source.Rules[Source.Reductions[Action].Rule].Lhs, Position}};
  while (!Pending.empty()) {
    auto [Lhs, Offset] = Pending.pop_back_val();
    if (!Seen.insert({Lhs, Offset}).second)
      continue;
    for (ItemId Use : Uses[Lhs]) {
      RuleId R = F.ruleOf(Use);
      if (int Outer = Offset + static_cast<int>(Use - F[R].Begin); Outer > 0)
        Found.push_back(F.rhs(R)[Outer - 1]);
      else
        Pending.emplace_back(F[R].Lhs, Outer);
    }
  }
  return Found;
}

void Flows::findRead() {
  for (MarkerId Action : actions())
    for (const Reference &Ref : Source.Reductions[Action].References) {
      if (Ref.IsLocation)
        continue;
      if (!Ref.IsResult && Ref.Position <= 0) {
        for (SymbolId Id : symbolsAt(Action, Ref.Position))
          Holders[Id].IsReadFromAbove = true;
        continue;
      }
      if (!Ref.IsResult &&
          static_cast<size_t>(Ref.Position) > operandsOf(Action).size())
        continue;
      Holder &Own =
          Holders[Ref.IsResult ? Results[Action]
                               : operandsOf(Action)[Ref.Position - 1]];
      Own.IsRead |= !Ref.IsResult;
      Own.Tag = Own.Tag.empty() ? StringRef(Ref.Tag) : Own.Tag;
    }
  for (SymbolId Id : F.symbols()) {
    Holder &Own = Holders[Id];

    // `<>` also covers keywords and signs, which have no value.
    if (F.isToken(Id) && Own.Tag.empty() && !Own.IsRead)
      Own.IsReleased = false;
    Own.IsRead |= Own.Destructor || Own.IsReadFromAbove;
  }
  for (bool Changed = true; std::exchange(Changed, false);)
    for (MarkerId Action : actions())
      if (const Reduction &Own = Source.Reductions[Action];
          !Own.IsMidRule && Own.Position > 0 && !Own.SetsResult &&
          Holders[Results[Action]].IsRead)
        Changed |=
            !std::exchange(Holders[operandsOf(Action).front()].IsRead, true);
}

void Flows::gatherEvidence() {
  for (MarkerId Action : actions())
    for (const Ending &End : Endings[Action])
      for (const auto &[Id, Own] : End.At.Objects) {
        if (Own.IsCounted)
          CountedTags.insert(Id < FirstMade ? Own.Tag
                                            : Holders[Results[Action]].Tag);
        if (Id <= 0 &&
            (Own.Is != Fate::Owned || End.At.variable("$$").pointsTo(Id)))
          for (SymbolId Below : symbolsAt(Action, Id))
            Holders[Below].IsTakenFromAbove = true;
        if (Id <= 0 || static_cast<size_t>(Id) > operandsOf(Action).size() ||
            !Own.Release)
          continue;
        // After `if ($1->is_temporary) free($1);`, it is not known which values
        // are owned.
        if (Own.IsInspected &&
            llvm::any_of(Endings[Action], [&, Id = Id](const Ending &Other) {
              const Object &There = Other.At.Objects.at(Id);
              return Other.How == Exit::Normal && There.IsInspected &&
                     !There.Release && !Other.At.variable("$$").pointsTo(Id);
            }))
          continue;
        Holder &From = Holders[operandsOf(Action)[Id - 1]];
        From.IsReleased = true;
        From.Members.insert(Own.Freed.begin(), Own.Freed.end());
        if (!llvm::is_contained(From.Releases, Own.Release))
          From.Releases.push_back(Own.Release);
        From.IsAlwaysReleased |=
            End.How == Exit::Normal &&
            llvm::all_of(Endings[Action], [&, Id = Id](const Ending &Other) {
              return Other.How != Exit::Normal ||
                     Other.At.Objects.at(Id).Release ||
                     Other.At.Objects.at(Id).Has == Presence::Null;
            });
      }
  for (SymbolId Id : F.symbols()) {
    Holder &Own = Holders[Id];
    Own.IsManaged = CountedTags.count(Own.Tag) != 0 ||
                    Own.Tag.contains("_ptr<") ||
                    Code.Settings.Arenas.count(Own.Tag) != 0 ||
                    (F.isShared(Id) &&
                     Code.Settings.Arenas.count(F.grammar()[Id].Name) != 0);
    Own.IsReleased &= !Own.IsManaged;
  }
}

/// Trees that a collector owns, or that live as long as the program, are
/// released in an odd place or two.
void Flows::dropScantEvidence() {
  constexpr unsigned FewReleases = 2, ManyUses = 30;
  struct Counts {
    unsigned Uses = 0, Releases = 0;
  };
  std::map<StringRef, Counts> ByTag;
  for (const SourceRule &Rule : Source.Rules) {
    int Position = 0;
    for (SymbolId Id : operandsOf(Rule.Marker)) {
      Counts &Own = ByTag[Holders[Id].Tag];
      ++Position;
      Own.Uses += Holders[Id].IsRead && Rule.Items.size() > 1;
      Own.Releases +=
          Holders[Id].Destructor ||
          llvm::any_of(Endings[Rule.Marker], [&](const Ending &End) {
            return End.At.Objects.at(Position).Release;
          });
    }
  }
  for (SymbolId Id : F.symbols())
    if (const Counts &Own = ByTag[Holders[Id].Tag];
        !F.isToken(Id) && Own.Releases <= FewReleases && Own.Uses >= ManyUses &&
        !Holders[Id].Destructor)
      Holders[Id].IsReleased = false;
}

void Flows::spreadEvidence() {
  for (bool Changed = true; std::exchange(Changed, false);)
    for (MarkerId Action : actions())
      for (const Ending &End : Endings[Action])
        for (const Pointer &Each : End.At.variable("$$").Pointers) {
          const Holder &Into = Holders[Results[Action]];
          if (End.How != Exit::Normal || Each.Target <= 0 ||
              static_cast<size_t>(Each.Target) > operandsOf(Action).size() ||
              !Into.IsReleased || !Each.IsExact || !Each.Member.empty() ||
              (!Each.Slot.empty() && Into.Members.count(Each.Slot) == 0))
            continue;
          SymbolId Id = operandsOf(Action)[Each.Target - 1];
          Holder &From = Holders[Id];
          // A sign before an action that leaves `$$` alone has no value.
          if (From.IsManaged || Id == ErrorToken ||
              (F.isToken(Id) && From.Tag.empty() &&
               F.grammar()[Id].isLiteral() && !From.IsReleased &&
               Source.Reductions[Action].Position > 1))
            continue;
          Changed |= !std::exchange(From.IsReleased, true);
          Changed |= Into.IsAlwaysReleased &&
                     !std::exchange(From.IsAlwaysReleased, true);
          for (StringRef Member : Each.Slot.empty() ? std::set(Into.Members)
                                                    : std::set<StringRef>{""})
            Changed |= From.Members.insert(Member).second;
        }
  for (const Holder &Each : Holders)
    if (Each.IsReleased && !Each.Tag.empty())
      OwnedTags.insert(Each.Tag);
  // Where the scanner only ever allocates a member, its other tokens are owned
  // too.
  for (SymbolId Id : Source.TokenOrder) {
    Holder &Own = Holders[Id];
    auto Found = Code.TokenValues.find(Own.Tag.substr(Own.Tag.rfind('.') + 1));
    if (Own.IsRead && !Own.Destructor && !Own.IsManaged &&
        OwnedTags.count(Own.Tag) != 0 && Found != Code.TokenValues.end())
      Own.IsReleased |= llvm::all_of(Found->second, [&](const Node *Given) {
        return Known.isFresh(*Given);
      });
  }
}

/// A function cannot have taken a value that its caller always releases
/// afterwards.
bool Flows::learnReaders() {
  struct Votes {
    unsigned Released = 0, Left = 0;
    bool SometimesTakes = false;
  };
  std::map<Parameter, Votes> All;
  for (const SourceRule &Rule : Source.Rules) {
    struct Outcomes {
      bool IsReleased = false, IsReleasedAtEnd = false, IsLeft = false,
           HasNoOtherTaker = false;
    };
    std::map<std::pair<Parameter, ObjectId>, Outcomes> InRule;
    for (const Ending &End : Endings[Rule.Marker])
      for (const auto &[Id, Each] : End.At.Objects) {
        if (Id <= 0 || Id >= FirstMade ||
            !Holders[operandsOf(Rule.Marker)[Id - 1]].IsReleased)
          continue;
        bool IsLeft = End.How == Exit::Normal && Each.Is == Fate::Lent &&
                      !End.At.variable("$$").pointsTo(Id);
        for (const Parameter &Callee : Each.LentTo) {
          Outcomes &Own = InRule[{Callee, Id}];
          Own.IsReleased |= Each.Release != nullptr;
          Own.IsReleasedAtEnd |= Each.Release && End.How == Exit::Normal;
          Own.IsLeft |= IsLeft;
          Own.HasNoOtherTaker |= IsLeft && Each.LentTo.size() == 1;
        }
      }
    for (const auto &[Key, Own] : InRule) {
      Votes &Total = All[Key.first];
      Total.Released += Own.IsReleasedAtEnd;
      Total.Left += Own.HasNoOtherTaker;
      Total.SometimesTakes |= Own.IsReleased && Own.IsLeft;
    }
  }
  bool HasLearnt = false;

  for (const auto &[Callee, Total] : All)
    if (!Total.SometimesTakes && Total.Released >= std::max(Total.Left, 1U)) {
      Known.addReader(Callee);
      HasLearnt = true;
    }
  return HasLearnt;
}
