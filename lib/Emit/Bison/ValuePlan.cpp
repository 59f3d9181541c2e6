//===- ValuePlan.cpp - Where each value lies on Bison's stack -------------===//
//
// See Note [Values on Bison's stack].
//
//===----------------------------------------------------------------------===//

#include "ValuePlan.h"
#include "gramfold/IR/StackEffects.h"
#include "gramfold/Support/Text.h"
#include <set>

using namespace gramfold;
using namespace gramfold::bison;

namespace {
/// What a nonterminal wants of one value below it.
struct Need {
  std::optional<ValueKind> Kind;
  /// The `$0` or `$-n` that reads it, which nothing may be copied for.
  SourceRange ReadBelow;
  /// The action that takes it over, though it has a destructor.
  MarkerId Taker;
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
  std::optional<unsigned> Depth;
};

class Planner {
public:
  Planner(const Grammar &G, const ValueTypes &Types, Diagnostics &Diags);
  std::optional<ValuePlan> run();

private:
  enum class Phase { Needs, Offsets, Report };

  void playAll();
  RulePlan play(const Rule &R);
  void playSymbol(SymbolId Id);
  void playMarker(MarkerId Marker, bool IsLast);
  void passValuesTo(SymbolId Callee);
  void finishRule();

  Slot &slot(unsigned Depth);
  void replaceTop(unsigned Count, Slot New);
  int addStep(Step New);
  void use(unsigned Depth, const Need &Wanted);
  void takeOver(unsigned Depth, ValueKind Kind, MarkerId Taker, bool IsPopped);
  bool carries(ValueKind Kind) const {
    return Types.usesLocations() || !Types.members(Kind).empty();
  }
  Diagnostic *refuse(SourceRange Place, const Twine &Why);
  void refuseDoubleFree(MarkerId Taker, ValueKind Kind);

  const Grammar &G;
  const SourceGrammar &Source;
  const ValueTypes &Types;
  Diagnostics &Diags;
  StackEffects Effects;
  std::vector<SymbolId> Order;
  std::vector<Frame> Frames;
  ValuePlan Plan;
  Phase Now = Phase::Needs;
  bool Changed = false;
  bool LayoutChanged = false;
  std::set<uint32_t> Refused;

  // The rule being played.
  SymbolId Lhs;
  RulePlan Current;
  /// The top is last. Values from the caller are added at the front on demand.
  std::deque<Slot> Stack;
  unsigned NumInherited = 0;
  bool SymbolFollows = false;

  std::optional<ValueKind> TopKind;
};
} // namespace

Planner::Planner(const Grammar &G, const ValueTypes &Types, Diagnostics &Diags)
    : G(G), Source(G.source()), Types(Types), Diags(Diags), Effects(G),
      Order(G.nonterminals()), Frames(G.numSymbols()) {
  Plan.Rules.resize(G.numSymbols());
  Plan.Results.resize(G.numSymbols());
  for (SymbolId Id : G.symbols())
    if (G[Id].Kind != SymbolKind::Helper) {
      Plan.Results[Id] = G.writtenAncestor(Id);
      Frames[Id].State = Frame::Layout::Fixed;
    }
}

Diagnostic *Planner::refuse(SourceRange Place, const Twine &Why) {
  if (Now != Phase::Report || !Refused.insert(Place.Begin).second)
    return nullptr;
  return &reportLostActions(Diags, Place, Why);
}

void Planner::refuseDoubleFree(MarkerId Taker, ValueKind Kind) {
  std::string Owner = Kind.isSymbol() ? quoted(G[Kind.symbol()].spelling())
                                      : "a mid-rule action";
  if (Diagnostic *D = refuse(
          Source.Rules[Source.Reductions[Taker].Rule].place(),
          "once this rule is rewritten, the value of " + Owner +
              " stays on the stack after its action has taken it, so a syntax "
              "error would run its %destructor a second time"))
    D->note(Types.destructor(Kind), "the %destructor is here");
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

void Planner::replaceTop(unsigned Count, Slot New) {
  if (Count > 0)
    slot(Count - 1);
  Stack.resize(Stack.size() - Count);
  Stack.push_back(New);
}

int Planner::addStep(Step New) {
  Current.Steps.push_back(std::move(New));
  return static_cast<int>(Current.Steps.size());
}

/// Passes a need for a value that came from the caller on to the caller.
void Planner::use(unsigned Depth, const Need &Wanted) {
  std::optional<unsigned> From = slot(Depth).Depth;
  if (!From || Now != Phase::Needs)
    return;
  auto [Entry, IsNew] = Frames[Lhs].Needs.try_emplace(*From);
  Need &Known = Entry->second;
  Known.Offset = -static_cast<int>(*From);
  auto Learn = [&](auto &Old, const auto &New, bool HadIt, bool HasIt) {
    if (!HadIt && HasIt) {
      Old = New;
      Changed = true;
    }
  };
  Changed |= IsNew;
  Learn(Known.Kind, Wanted.Kind, Known.Kind.has_value(),
        Wanted.Kind.has_value());
  Learn(Known.ReadBelow, Wanted.ReadBelow, Known.ReadBelow.isValid(),
        Wanted.ReadBelow.isValid());
  Learn(Known.Taker, Wanted.Taker, Known.Taker.isValid(),
        Wanted.Taker.isValid());
}

/// A value that was taken over must leave Bison's stack before an error can.
void Planner::takeOver(unsigned Depth, ValueKind Kind, MarkerId Taker,
                       bool IsPopped) {
  if (!Taker.isValid() || !Types.destructor(Kind).isValid() ||
      (IsPopped && !slot(Depth).Depth))
    return;
  if (SymbolFollows || Source.Reductions[Taker].MayAbort)
    refuseDoubleFree(Taker, Kind);
  use(Depth, {Kind, {}, Taker});
}

void Planner::passValuesTo(SymbolId Callee) {
  Frame &Inner = Frames[Callee];
  int Top = static_cast<int>(Current.Steps.size());
  bool Matches = true;
  // A recursive call can add needs, which a map's iterators survive.
  for (auto &[Depth, Wanted] : Inner.Needs) {
    Need Passed = Wanted;
    Passed.Taker = {};
    use(Depth, Passed);
    if (Wanted.Kind)
      takeOver(Depth, *Wanted.Kind, Wanted.Taker, /*IsPopped=*/false);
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

  for (auto &[Depth, Wanted] : llvm::reverse(Inner.Needs)) {
    if (Wanted.ReadBelow.isValid() || !Wanted.Kind) {
      refuse(Wanted.ReadBelow,
             quoted(Source.text(Wanted.ReadBelow)) +
                 " reads the stack below its rule, and the rewrite of " +
                 quoted(G[G.writtenAncestor(Lhs)].Name) + " moves that value");
      continue;
    }
    if (Types.destructor(*Wanted.Kind).isValid() && Wanted.Taker.isValid())
      refuseDoubleFree(Wanted.Taker, *Wanted.Kind);
    Slot &Value = slot(Depth);
    StringRef Tag = Types.needsTypedActions() ? Types.tag(*Wanted.Kind) : "";
    Value.Position =
        addStep({Step::Kind::Copy, *Wanted.Kind, {Value.Position}, {}, Tag});
  }
}

void Planner::playSymbol(SymbolId Id) {
  if (!G[Id].isToken())
    passValuesTo(Id);
  // A helper that can be empty hands on the kind of value that it is given.
  if (!Plan.Results[Id] && TopKind &&
      llvm::any_of(G.rules(Id), [](const Rule &R) { return R.Rhs.empty(); })) {
    Plan.Results[Id] = TopKind;
    Changed = true;
  }
  TopKind = Plan.Results[Id];
  int Position = addStep(
      {Step::Kind::Symbol, Id, {}, {}, TopKind ? Types.tag(*TopKind) : ""});
  replaceTop(Effects.takes(Id), {Position, std::nullopt});
}

void Planner::playMarker(MarkerId Marker, bool IsLast) {
  const Reduction &Action = Source.Reductions[Marker];
  unsigned Length = Action.Position;
  ValueKind Result = Types.result(Marker);

  TopKind = Result;
  bool HasCode = Action.Code.isValid();
  bool CopiesFirst = startsFromFirstOperand(Action, Types, Source);

  // A default action needs no place of its own: its value is its first operand.
  bool KeepsLocation = !Types.usesLocations() || Length == 1;
  if (!HasCode && !IsLast && KeepsLocation &&
      (CopiesFirst || Types.members(Result).empty()) &&
      (Length == 0 || !Types.destructor(Result).isValid() ||
       Types.destructor(Result) ==
           Types.destructor(Types.operand(Action, 1)))) {
    replaceTop(Length, Length > 0 ? slot(Length - 1) : Slot{INT_MIN / 2, {}});
    return;
  }

  Step New{Step::Kind::Action, Marker};
  auto Read = [&](unsigned Position, bool TakesValue) {
    ValueKind Kind = Types.operand(Action, Position);
    use(Length - Position, {Kind, {}, {}});
    if (TakesValue && !Action.IsMidRule)
      takeOver(Length - Position, Kind, Marker, /*IsPopped=*/IsLast);
  };
  for (unsigned Position = 1; Position <= Length; ++Position) {
    New.Operands.push_back(slot(Length - Position).Position);
    if (Types.usesLocations() && !Action.IsMidRule)
      Read(Position, /*TakesValue=*/false);
  }
  if (CopiesFirst)
    Read(1, /*TakesValue=*/true);
  for (const Reference &Ref : Action.References) {
    if (Ref.IsResult)
      continue;
    if (Ref.Position > 0) {
      Read(Ref.Position, !Ref.IsLocation);
      continue;
    }
    use(Length - Ref.Position, {std::nullopt, Ref.Range, {}});
    while (static_cast<int>(New.Below.size()) <= -Ref.Position)
      New.Below.push_back(slot(Length + New.Below.size()).Position);
  }

  if (IsLast) {
    New.Tag = Types.tag(Result);
    Current.Last = std::move(New);
    return;
  }
  if (Action.IsPredicate && !Action.IsMidRule)
    refuse(Action.Whole, "this predicate would no longer end its rule");
  if (SymbolFollows && Types.hasOwnDestructor(Result))
    if (Diagnostic *D = refuse(Source.Rules[Action.Rule].place(),
                               "once this rule is rewritten, a syntax error "
                               "would not run the %destructor of its value"))
      D->note(Types.destructor(Result), "the %destructor is here");
  if (Types.needsTypedActions() || Action.IsMidRule)
    New.Tag = Types.tag(Result);
  replaceTop(Action.pops(), {addStep(std::move(New)), std::nullopt});
}

/// Hands the top value on, where no action ends the rule.
void Planner::finishRule() {
  std::optional<ValueKind> &Result = Plan.Results[Lhs];
  if (!Result && TopKind) {
    Result = TopKind;
    Changed = true;
  }
  if (Current.Last || !Result || !carries(*Result))
    return;
  use(0, {Result, {}, {}});
  if (slot(0).Position != 1 || Current.Steps.size() != 1)
    Current.Last = Step{
        Step::Kind::Copy, *Result, {slot(0).Position}, {}, Types.tag(*Result)};
}

static bool isAsWritten(const Grammar &G, const Rule &R, const RulePlan &Plan) {
  auto IsInPlace = [](const Step &S) {
    for (size_t I = 0; I < S.Operands.size(); ++I)
      if (S.Operands[I] != static_cast<int>(I) + 1)
        return false;
    for (size_t I = 0; I < S.Below.size(); ++I)
      if (S.Below[I] != -static_cast<int>(I))
        return false;
    return S.What != Step::Kind::Copy;
  };
  return G.hasWrittenShape(R) && Plan.Last && IsInPlace(*Plan.Last) &&
         llvm::all_of(Plan.Steps, IsInPlace);
}

RulePlan Planner::play(const Rule &R) {
  Current = {};
  Stack.clear();
  NumInherited = 0;
  TopKind.reset();
  size_t PastLastSymbol = R.Rhs.size();
  while (PastLastSymbol > 0 && R.Rhs[PastLastSymbol - 1].isMarker())
    --PastLastSymbol;
  for (size_t I = 0; I < R.Rhs.size(); ++I) {
    SymbolFollows = I + 1 < PastLastSymbol;
    if (R.Rhs[I].isSymbol())
      playSymbol(R.Rhs[I].symbol());
    else
      playMarker(R.Rhs[I].marker(), I + 1 == R.Rhs.size());
  }
  finishRule();
  Current.IsAsWritten = isAsWritten(G, R, Current);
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
      Plan.Rules[Lhs].clear();
      for (const Rule &R : G.rules(Lhs))
        Plan.Rules[Lhs].push_back(play(R));
    }
  } while (Changed && Now != Phase::Report);
}

std::optional<ValuePlan> Planner::run() {
  playAll();
  Now = Phase::Offsets;
  do {
    LayoutChanged = false;
    for (Frame &Each : Frames)
      if (Each.State == Frame::Layout::FromCaller)
        Each.State = Frame::Layout::Open;
    playAll();
  } while (LayoutChanged);
  Now = Phase::Report;
  size_t FirstMessage = Diags.all().size();
  playAll();
  Diags.sortByPlace(FirstMessage);
  if (!Refused.empty())
    return std::nullopt;
  return std::move(Plan);
}

bool bison::startsFromFirstOperand(const Reduction &Action,
                                   const ValueTypes &Types,
                                   const SourceGrammar &Source) {
  SymbolId Lhs = Source.Rules[Action.Rule].Lhs;
  if (Action.pops() == 0 || Action.SetsResult || Types.members(Lhs).empty())
    return false;
  return !Source.Settings.UsesVariants ||
         (!Action.Code.isValid() &&
          Types.tag(Lhs) == Types.tag(Types.operand(Action, 1)));
}

std::optional<ValuePlan> bison::planValues(const Grammar &G,
                                           const ValueTypes &Types,
                                           Diagnostics &Diags) {
  return Planner(G, Types, Diags).run();
}
