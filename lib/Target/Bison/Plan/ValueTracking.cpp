//===- ValueTracking.cpp - Following values through one rule --------------===//
//
// See Note [Values on Bison's stack].
//
//===----------------------------------------------------------------------===//

#include "ValuePlanner.h"

using namespace gramfold;
using namespace gramfold::bison;
using namespace gramfold::bison::values;

void Planner::playSymbol(SymbolId Id, bool IsLast) {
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
  Bundle Whole(About, Types);
  // Only the loop's own rules hand a bundle on as it is.
  bool Unpacks =
      !Whole.Type.empty() && !(IsLast && Plans[Lhs].Tag == Whole.Type);
  int Top = Position;
  Position -= static_cast<int>(About.Returns.size());
  for (unsigned Index : About.Returns) {
    Slot &Value = Stack[First + Index] = {++Position};
    Value.InBundle = {Whole.Paths[Index], Plans[Id].Tag, Top};
    ValueKind Kind = About.Leaves[Index];
    bool HasValue = About.ReturnsValue.test(Index);
    Move Made{Position, 1, HasValue ? reading(Kind).Members : Need().Members,
              false, Value.InBundle};
    if (NeedsOwners || (Unpacks && !Made.Members.empty()))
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
    if (Ref.IsWritten || Ref.IsMoved ||
        (!Ref.IsLocation && !Types.mayCopy(Types.tag(Action, Ref))))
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
  Bundle Whole(About, Types);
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
    Current.Moves.push_back({slot(Depth).Position, To, reading(Kind).Members,
                             false, slot(Depth).InBundle, Whole.Paths[Index]});
    if (!About.Returns.empty() && !About.ReturnsValue.test(Index))
      Current.Moves.back().Members.clear();
  }
  // Bison's default action does as much, but it copies a variant.
  const ParserSettings &Settings = Source.Settings;
  if (Current.Steps.size() == 1 && Current.Moves.size() == 1 &&
      Current.Moves[0].From == 1 && Current.Moves[0].To == 1 &&
      Current.Steps[0].Tag == Plans[Lhs].Tag) {
    if (!Settings.UsesVariants || Settings.MovesAutomatically)
      Current.Moves.clear();
  } else if (Settings.UsesVariants) {
    for (unsigned Index : Returns)
      if (SourceRange Code = Types.destructor(About.Leaves[Index]);
          Code.isValid())
        refuse(Obstacle::Kind::ExtraDestructor, G.place(Lhs, R), Code);
  }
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
      Use(Each.FromField.Path.empty() ? Each.From : Each.FromField.Position);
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
      playSymbol(R.Rhs[I].symbol(), I + 1 == R.Rhs.size());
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
