//===- ValuePlan.cpp - Where each value lies on Bison's stack -------------===//
//
// Note [Values on Bison's stack]
// Markers describe a stack of values (Note [Markers]) that is no longer Bison's
// own: an action in the middle of a rule leaves its operands where they are,
// and a helper's action finds some of them below its rule, as $0, $-1 and so
// on. So each rule is played through, and each value's position is tracked.
//
// A helper expects the values that it needs at fixed offsets below it. Where
// its callers all have them at the same offsets, those serve. Otherwise it
// expects them side by side, and a caller copies them there with empty helpers.
// A copy owns nothing. That is also how a user's $0 travels along a loop.
//
//===----------------------------------------------------------------------===//

#include "Shape.h"

using namespace gramfold;
using namespace gramfold::bison;

namespace {
/// What a nonterminal wants of one value below it.
struct Need {
  std::optional<ValueKind> Kind = {};
  /// The members of YYSTYPE that it reads.
  SmallVector<StringRef, 1> Members = {};
  /// The `$0` or `$-n` that reads it, and one that a copy would not serve.
  SourceRange ReadBelow = {}, WrittenAt = {};
  /// The rule that takes it over, if it has a destructor.
  SourceRange TakenAt = {};
  /// Whether an error can occur after that, before the nonterminal ends.
  bool IsTakenEarly = false;
  /// Where the nonterminal expects it: 0 or less.
  int Offset = 0;
};

struct Frame {
  enum class Layout { Open, FromCaller, Fixed };
  /// By depth; 0 is the top.
  std::map<unsigned, Need> Needs;
  Layout State = Layout::Open;
};

/// One value of the markers' stack.
struct Slot {
  int Position;
  /// Its depth below the rule, if it came from the caller.
  std::optional<unsigned> Depth = {};
  /// Whether Bison would free it on an error.
  bool Owns = false;
};

class Planner {
public:
  Planner(Shape &S, SymbolSet &WantHolds);
  Blueprint run();

private:
  enum class Phase { Needs, Offsets, Final };

  void playAll();
  RulePlan play(const Rule &R);
  void playSymbol(SymbolId Id);
  void playMarker(MarkerId Marker, bool IsLast);
  void passValuesTo(SymbolId Callee);
  void finishRule(const Rule &R);
  void findUnused();

  Slot &slot(unsigned Depth);
  void pop(unsigned Count);
  int addStep(Step New);
  int addCopy(Move Made, std::optional<ValueKind> Kind, bool Owns);
  void use(unsigned Depth, const Need &Wanted);
  Need reading(ValueKind Kind) const;
  bool takeOver(unsigned Depth, ValueKind Kind, SourceRange Place,
                bool IsEarly);
  void refuse(Obstacle::Kind Cause, SourceRange Place, SourceRange Other = {});

  Shape &S;
  const Grammar &G;
  const SourceGrammar &Source;
  const ValueTypes &Types;
  SymbolSet &WantHolds;
  std::vector<SymbolId> Order;
  std::vector<Frame> Frames;
  std::deque<SymbolPlan> Plans;
  std::vector<Obstacle> Obstacles;
  /// The helpers that copy a value, by what they do.
  std::map<std::tuple<int, std::vector<StringRef>, bool, uint32_t>, SymbolId>
      Copiers;
  Phase Now = Phase::Needs;
  bool Changed = false;
  bool LayoutChanged = false;
  /// Whether some rule has `error`.
  bool Recovers = false;

  // The rule being played.
  SymbolId Lhs;
  RulePlan Current;
  /// The top is last. Values from the caller are added at the front on demand.
  std::deque<Slot> Stack;
  unsigned NumInherited = 0;
  /// Whether a later term of the rule can end in an error.
  bool ErrorCanFollow = false;
};
} // namespace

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
  auto [Entry, IsNew] =
      Copiers.try_emplace({Made.From,
                           {Made.Members.begin(), Made.Members.end()},
                           Made.IsCopy,
                           Owns ? Kind->key() : ~0U});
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

void Planner::playSymbol(SymbolId Id) {
  if (!G[Id].isToken())
    passValuesTo(Id);
  const Shape::Facts &About = S[Id];
  int Position = addStep({Id, {}, {}, Plans[Id].Tag});
  pop(About.Takes);
  if (About.Returns.empty()) {
    Stack.push_back({Position, std::nullopt, !About.Lends});
    return;
  }
  size_t First = Stack.size();
  Stack.resize(First + About.Leaves.size(), {Nowhere});
  // While more is parsed, each value needs a symbol that would free it.
  bool NeedsOwners =
      ErrorCanFollow && llvm::any_of(About.Returns, [&](unsigned I) {
        return Types.isOwned(About.Leaves[I]);
      });
  Position -= static_cast<int>(About.Returns.size());
  for (unsigned Index : About.Returns) {
    Slot &Value = Stack[First + Index] = {++Position};
    ValueKind Kind = About.Leaves[Index];
    bool HasValue = About.ReturnsValue.test(Index);
    Move Made{Position, 1, HasValue ? reading(Kind).Members : Need().Members};
    if (NeedsOwners)
      Value = {addCopy(Made, Kind, HasValue), std::nullopt, HasValue};
  }
}

void Planner::playMarker(MarkerId Marker, bool IsLast) {
  const Reduction &Action = Source.Reductions[Marker];
  unsigned Length = Action.Position;
  if (!IsLast && Types.isTransparent(Marker)) {
    Slot First = Length > 0 ? slot(Length - 1) : Slot{Nowhere};
    pop(Length);
    Stack.push_back(First);
    Current.Silent.emplace_back(Current.Steps.size(), Marker);
    return;
  }

  Step New{Marker};
  auto Read = [&](unsigned Position, bool TakesValue) {
    ValueKind Kind = Types.operand(Action, Position);
    unsigned Depth = Length - Position;
    use(Depth, reading(Kind));
    // Bison never frees the operands of the rule that it is reducing.
    if (TakesValue && !Action.IsMidRule && (!IsLast || slot(Depth).Depth))
      takeOver(Depth, Kind, Source.Rules[Action.Rule].place(),
               ErrorCanFollow || Action.MayAbort);
  };
  for (unsigned Position = 1; Position <= Length; ++Position) {
    New.Operands.push_back(slot(Length - Position).Position);
    if (Types.usesLocations() && !Action.IsMidRule)
      Read(Position, /*TakesValue=*/false);
  }
  if (Types.startsFromFirstOperand(Action))
    Read(1, /*TakesValue=*/true);
  for (const Reference &Ref : Action.References) {
    if (Ref.IsResult)
      continue;
    Need Wanted;
    // A copy would take the assignment, or leave nothing where it came from.
    if (Ref.IsWritten ||
        (Source.Settings.MovesAutomatically && !Ref.IsLocation))
      Wanted.WrittenAt = Ref.Range;
    if (Ref.Position > 0) {
      Read(Ref.Position, !Ref.IsLocation);
    } else {
      Wanted.ReadBelow = Ref.Range;
      if (!Ref.IsLocation)
        Wanted.Members = {Ref.Tag};
    }
    use(Length - Ref.Position, Wanted);
    while (static_cast<int>(New.Below.size()) <= -Ref.Position)
      New.Below.push_back(slot(Length + New.Below.size()).Position);
  }

  // Recovery starts below the slots that Bison pops.
  if (Action.MayRaiseError && Recovers && Action.pops() > 0 &&
      (!IsLast || slot(Length - 1).Depth))
    refuse(Obstacle::Kind::Recovery, Action.Code);
  if (IsLast || Source.Settings.UsesVariants || Action.IsMidRule)
    New.Tag = Types.tag(Types.result(Marker));
  if (IsLast) {
    Current.Last = std::move(New);
    return;
  }
  pop(Action.pops());
  Stack.push_back({addStep(std::move(New)), std::nullopt, true});
}

/// Hands the top values on, where no action ends the rule.
void Planner::finishRule(const Rule &R) {
  const Shape::Facts &About = S[Lhs];
  if (Current.Last || About.Leaves.empty())
    return;
  SmallVector<unsigned, 0> Returns = About.Returns;
  if (Returns.empty())
    Returns = {0};
  int To = 1 - static_cast<int>(Returns.size());
  for (unsigned Index : Returns) {
    ValueKind Kind = About.Leaves[Index];
    unsigned Depth = About.Leaves.size() - 1 - Index;
    ++To;
    if (!Types.matters(Kind))
      continue;
    use(Depth, reading(Kind));
    if (slot(Depth).Depth)
      takeOver(Depth, Kind, G.place(Lhs, R), About.IsHold);
    Current.Moves.push_back({slot(Depth).Position, To, reading(Kind).Members});
    if (!About.Returns.empty() && !About.ReturnsValue.test(Index))
      Current.Moves.back().Members.clear();
  }
  // Bison's default action does as much.
  if (Current.Steps.size() == 1 && Current.Moves.size() == 1 &&
      Current.Moves[0].From == 1 && Current.Moves[0].To == 1 &&
      Current.Steps[0].Tag == Plans[Lhs].Tag)
    Current.Moves.clear();
  else if (Source.Settings.UsesVariants)
    for (unsigned Index : Returns)
      if (SourceRange Code = Types.destructor(About.Leaves[Index]);
          Code.isValid())
        refuse(Obstacle::Kind::ExtraDestructor, G.place(Lhs, R), Code);
}

void Planner::findUnused() {
  llvm::BitVector IsUsed(Current.Steps.size() + 1);
  auto Use = [&](int Position) { IsUsed.set(std::max(Position, 0)); };
  auto UseOperands = [&](const Step &Action) {
    if (!Action.Subject.isMarker())
      return;
    const Reduction &Written = G.reduction(Action.Subject);
    if (!Written.Code.isValid() && Types.startsFromFirstOperand(Written))
      Use(Action.Operands.front());
    for (const Reference &Ref : Written.References)
      if (!Ref.IsResult && !Ref.IsLocation)
        Use(Ref.Position > 0 ? Action.Operands[Ref.Position - 1]
                             : Action.Below[-Ref.Position]);
  };
  llvm::for_each(Current.Steps, UseOperands);
  if (Current.Last)
    UseOperands(*Current.Last);
  for (const Move &Each : Current.Moves)
    if (!Each.Members.empty())
      Use(Each.From);
  if (!Current.Last && Current.Moves.empty() && Current.Steps.size() == 1)
    return;

  for (size_t I = 0; I < Current.Steps.size(); ++I) {
    Term Subject = Current.Steps[I].Subject;
    bool IsWatched = false;
    if (Subject.isMarker()) {
      const Reduction &Action = G.reduction(Subject);
      IsWatched = Types.startsFromFirstOperand(Action) ||
                  llvm::any_of(Action.References, [](const Reference &Ref) {
                    return Ref.IsResult && !Ref.IsLocation;
                  });
    } else if (const SymbolPlan &Plan = Plans[Subject.symbol()]; Plan.Lends) {
      IsWatched = Types.destructorOfTag(Plan.Tag).isValid();
    } else {
      IsWatched = Plan.Result && Types.isOwned(*Plan.Result);
    }
    if (IsWatched && !IsUsed.test(I + 1))
      Current.Unused.push_back(static_cast<int>(I) + 1);
  }
}

static bool isAsWritten(const Grammar &G, const Rule &R, const RulePlan &Plan) {
  auto IsInPlace = [](const Step &S) {
    for (size_t I = 0; I < S.Operands.size(); ++I)
      if (S.Operands[I] != static_cast<int>(I) + 1)
        return false;
    for (size_t I = 0; I < S.Below.size(); ++I)
      if (S.Below[I] != -static_cast<int>(I))
        return false;
    return true;
  };
  return G.hasWrittenShape(R) && Plan.Last && IsInPlace(*Plan.Last) &&
         Plan.Steps.size() + 1 == R.Rhs.size() &&
         llvm::all_of(Plan.Steps, IsInPlace);
}

RulePlan Planner::play(const Rule &R) {
  Current = {};
  Stack.clear();
  NumInherited = 0;
  // If the last action leaves early, Bison frees none of the rule's slots.
  auto CanFail = [&](const Term &T) {
    return T.isSymbol() || (G.reduction(T).MayAbort && &T != &R.Rhs.back());
  };
  size_t PastLastRisk = R.Rhs.size();
  while (PastLastRisk > 0 && !CanFail(R.Rhs[PastLastRisk - 1]))
    --PastLastRisk;
  for (size_t I = 0; I < R.Rhs.size(); ++I) {
    ErrorCanFollow = I + 1 < PastLastRisk;
    if (R.Rhs[I].isSymbol())
      playSymbol(R.Rhs[I].symbol());
    else
      playMarker(R.Rhs[I].marker(), I + 1 == R.Rhs.size());
  }
  finishRule(R);
  if (Now != Phase::Final)
    return {};
  Current.IsAsWritten = isAsWritten(G, R, Current);
  if (!Current.IsAsWritten)
    findUnused();
  return std::move(Current);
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

Blueprint Planner::run() {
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

Blueprint bison::planValues(Shape S, SymbolSet &WantHolds) {
  return Planner(S, WantHolds).run();
}
