//===- ValuePlan.cpp - Passing values between rules and helpers -----------===//
//
// See Note [Values on Bison's stack].
//
//===----------------------------------------------------------------------===//

#include "ValuePlanner.h"

using namespace gramfold;
using namespace gramfold::bison;
using namespace gramfold::bison::values;

Bundle::Bundle(const Shape::Facts &About, const ValueTypes &Types)
    : Paths(About.Leaves.size()) {
  SmallVector<unsigned> Held;
  for (unsigned Index : About.Returns)
    if (About.ReturnsBundle && About.ReturnsValue.test(Index) &&
        !Types.members(About.Leaves[Index]).empty())
      Held.push_back(Index);
  // Pairs, unlike tuples, are in C++98. An int ends the chain.
  std::string Front;
  std::string Back;
  for (unsigned Index : Held) {
    Paths[Index] = Front + ".first";
    Front += ".second";
    Type += ("std::pair<" + Types.members(About.Leaves[Index]).front() + ", ")
                .str();
    Back += " >";
  }
  if (!Held.empty())
    Type += "int" + Back;
}

Planner::Planner(Shape &S, SymbolSet &WantHolds)
    : S(S), G(S.G), Source(G.source()), Types(*S.Types), WantHolds(WantHolds),
      Order(G.nonterminals()), Frames(G.numSymbols()) {
  for (SymbolId Id : G.symbols()) {
    const Shape::Facts &About = S[Id];
    SymbolPlan &Plan = Plans.emplace_back();
    // A hold takes nothing from the stack of the input's parser.
    Plan.Takes = About.IsHold ? 0 : About.Takes;
    Plan.Leaves = About.IsHold ? 0 : About.Leaves.size();
    Plan.Lends = About.Lends;
    Plan.MadeFor = About.MadeFor;
    if (!About.Leaves.empty()) {
      Plan.Result =
          About.Leaves[About.Returns.empty() ? 0 : About.Returns.back()];
      Plan.Tag = Types.tag(*Plan.Result);
    }
    if (!About.Returns.empty() &&
        !About.ReturnsValue.test(About.Returns.back())) {
      Plan.Result.reset();
      Plan.Tag = "";
    }
    if (std::string Type = Bundle(About, Types).Type; !Type.empty()) {
      Plan.Result.reset();
      Plan.BundleType = std::make_shared<std::string>(Type);
      Plan.Tag = *Plan.BundleType;
    }
    if (!S.isHelper(Id))
      Frames[Id].State = Frame::Layout::Fixed;
    for (const Rule &R : G.rules(Id))
      Recovers |= llvm::is_contained(R.Rhs, Term(ErrorToken));
  }
}

void Planner::refuse(Obstacle::Kind Cause, SourceRange Place,
                     SourceRange Other) {
  if (Now == Phase::Final)
    Obstacles.push_back({Cause, Place, Lhs, Other});
}

Slot &Planner::slot(unsigned Depth) {
  while (Stack.size() <= Depth) {
    const auto &Needs = Frames[Lhs].Needs;
    auto Known = Needs.find(NumInherited);
    int Offset = Known != Needs.end() ? Known->second.Offset
                                      : -static_cast<int>(NumInherited);
    Stack.push_front({Offset, NumInherited++});
  }
  return Stack[Stack.size() - 1 - Depth];
}

void Planner::pop(unsigned Count) {
  if (Count > 0)
    slot(Count - 1);
  Stack.resize(Stack.size() - Count);
}

int Planner::addStep(Step New) {
  Current.Steps.push_back(std::move(New));
  return static_cast<int>(Current.Steps.size());
}

/// Copies a value to the top, through a helper that all such copies share.
int Planner::addCopy(Move Made, std::optional<ValueKind> Kind, bool Owns) {
  if (Now != Phase::Final)
    return addStep({Lhs});
  Made.From -= static_cast<int>(Current.Steps.size());
  Made.FromField.Position -= static_cast<int>(Current.Steps.size());
  auto [Entry, IsNew] = Copiers.try_emplace(
      {Made.From,
       {Made.Members.begin(), Made.Members.end()},
       Made.IsCopy,
       Owns ? Kind->key() : ~0U,
       Made.FromField.Path.empty() ? ""
                                   : (Made.FromField.Tag + Made.FromField.Path +
                                      Twine(Made.FromField.Position))
                                         .str()});
  if (IsNew) {
    Entry->second = S.add(Kind ? S.namesake(*Kind, Lhs) : Lhs, "copy",
                          {{}, SourceRuleId()}, {});
    SymbolPlan &Plan = Plans.emplace_back();
    Plan.Leaves = 0;
    Plan.Lends = !Owns;
    if (Owns)
      Plan.Result = Kind;
    if (Owns || Made.Members.size() == 1)
      Plan.Tag = Owns ? Types.tag(*Kind) : Made.Members.front();
    Plan.Rules.emplace_back().Moves = {Made};
  }
  Plans[Entry->second].MadeFor.push_back(Lhs);
  return addStep({Entry->second, {}, {}, Plans[Entry->second].Tag});
}

/// Passes a need for a value that came from the caller on to the caller.
void Planner::use(unsigned Depth, const Need &Wanted) {
  if (slot(Depth).Position == Nowhere && Wanted.ReadBelow.isValid())
    refuse(Obstacle::Kind::ValueBelow, Wanted.ReadBelow);
  std::optional<unsigned> From = slot(Depth).Depth;
  if (!From || Now != Phase::Needs)
    return;
  auto [Entry, IsNew] = Frames[Lhs].Needs.try_emplace(*From);
  Need &Known = Entry->second;
  Known.Offset = -static_cast<int>(*From);
  Changed |= IsNew || (!Known.Kind && Wanted.Kind) ||
             (!Known.IsTakenEarly && Wanted.IsTakenEarly);
  if (!Known.Kind)
    Known.Kind = Wanted.Kind;
  Known.IsTakenEarly |= Wanted.IsTakenEarly;
  for (auto Place : {&Need::ReadBelow, &Need::WrittenAt, &Need::TakenAt})
    if (!(Known.*Place).isValid() && (Wanted.*Place).isValid()) {
      Known.*Place = Wanted.*Place;
      Changed = true;
    }
  for (StringRef Member :
       SmallVector<StringRef>(Wanted.Members.begin(), Wanted.Members.end()))
    if (!llvm::is_contained(Known.Members, Member)) {
      Known.Members.push_back(Member);
      Changed = true;
    }
}

Need Planner::reading(ValueKind Kind) const {
  return {Kind, {Types.members(Kind).begin(), Types.members(Kind).end()}};
}

/// A slot that owns a value must leave Bison's stack before an error can occur,
/// once an action has taken the value over. Returns whether it does.
bool Planner::takeOver(unsigned Depth, ValueKind Kind, SourceRange Place,
                       bool IsEarly) {
  if (!Types.isOwned(Kind))
    return true;
  use(Depth, {.Kind = Kind, .TakenAt = Place, .IsTakenEarly = IsEarly});
  if (!IsEarly || !slot(Depth).Owns)
    return true;
  refuse(Obstacle::Kind::DoubleFree, Place, Types.destructor(Kind));
  return false;
}

void Planner::passValuesTo(SymbolId Callee) {
  Frame &Inner = Frames[Callee];
  int Top = static_cast<int>(Current.Steps.size());
  bool Matches = true;
  // A recursive call can add needs, which a map's iterators survive.
  for (auto &[Depth, Wanted] : Inner.Needs) {
    use(Depth,
        {Wanted.Kind, Wanted.Members, Wanted.ReadBelow, Wanted.WrittenAt});
    if (Wanted.TakenAt.isValid() &&
        !takeOver(Depth, *Wanted.Kind, Wanted.TakenAt,
                  Wanted.IsTakenEarly || ErrorCanFollow) &&
        Depth == 0 && Now == Phase::Final && Callee < WantHolds.size())
      WantHolds.set(Callee);
    if (Now == Phase::Offsets && Inner.State == Frame::Layout::Open)
      Wanted.Offset = slot(Depth).Position - Top;
    Matches &= Wanted.Offset == slot(Depth).Position - Top;
  }
  if (Now == Phase::Needs)
    return;
  if (Inner.State == Frame::Layout::Open) {
    Inner.State = Frame::Layout::FromCaller;
    Changed = true;
  }
  if (Matches)
    return;
  if (Inner.State == Frame::Layout::FromCaller) {
    Inner.State = Frame::Layout::Fixed;
    int Offset = 0;
    for (auto &[Depth, Wanted] : Inner.Needs)
      Wanted.Offset = Offset--;
    LayoutChanged = true;
  }

  // A written nonterminal may leave gaps between the values that it reads.
  int Expected = Inner.Needs.rbegin()->second.Offset;
  for (auto &[Depth, Wanted] : llvm::reverse(Inner.Needs)) {
    for (; Expected < Wanted.Offset; ++Expected)
      addCopy({Top, 1, {}, true}, std::nullopt, /*Owns=*/false);
    ++Expected;
    bool IsBorrowed = Depth >= S[Callee].Takes;
    if (IsBorrowed && Wanted.WrittenAt.isValid())
      refuse(Obstacle::Kind::ValueBelow, Wanted.WrittenAt);
    addCopy({slot(Depth).Position, 1, Wanted.Members, IsBorrowed}, Wanted.Kind,
            /*Owns=*/false);
  }
  for (; Expected <= 0; ++Expected)
    addCopy({Top, 1, {}, true}, std::nullopt, /*Owns=*/false);
}

void Planner::playAll() {
  do {
    Changed = false;
    // Needs flow up from helpers to their callers, and offsets flow down.
    for (size_t I = 0; I < Order.size(); ++I) {
      Lhs = Order[Now == Phase::Needs ? Order.size() - 1 - I : I];
      if (Now == Phase::Offsets && Frames[Lhs].State == Frame::Layout::Open)
        continue;
      for (const Rule &R : G.rules(Lhs))
        if (RulePlan Plan = play(R); Now == Phase::Final)
          Plans[Lhs].Rules.push_back(std::move(Plan));
    }
  } while (Changed && Now != Phase::Final);
}

ParserPlan Planner::run() {
  playAll();
  Now = Phase::Offsets;
  do {
    LayoutChanged = false;
    for (Frame &Each : Frames)
      if (Each.State == Frame::Layout::FromCaller)
        Each.State = Frame::Layout::Open;
    playAll();
  } while (LayoutChanged);
  Now = Phase::Final;
  playAll();

  for (SymbolId Id : Order) {
    RuleList Rules = G.rules(Id);
    for (auto [R, Plan] : llvm::zip(Rules, Plans[Id].Rules)) {
      R.Rhs.clear();
      for (const Step &Each : Plan.Steps)
        R.Rhs.push_back(Each.Subject);
      if (Plan.Last)
        R.Rhs.push_back(Plan.Last->Subject);
    }
    S.G.setRules(Id, std::move(Rules));
  }
  S.G.nameGeneratedSymbols();
  return {.G = std::move(S.G),
          .Symbols = {std::make_move_iterator(Plans.begin()),
                      std::make_move_iterator(Plans.end())},
          .Obstacles = std::move(Obstacles),
          .SharedActions = std::move(S.SharedActions)};
}

ParserPlan bison::planValues(Shape S, SymbolSet &WantHolds) {
  return Planner(S, WantHolds).run();
}
