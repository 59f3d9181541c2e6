//===- ParserPlan.cpp - A grammar as Bison will see it --------------------===//

#include "Shape.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::bison;

static ParserPlan shapeAndPlan(const Grammar &G, const ValueTypes &Types,
                               const ParserPlanOptions &Options) {
  Shape Outlined(G, Types);
  assignPrecedence(Outlined, {});
  outlineActions(Outlined, Options);
  assignPrecedence(Outlined, Options.Deciding);
  hoistActions(Outlined, Options.Deciding);
  SymbolSet WantHolds(Outlined.G.numSymbols());
  for (;;) {
    size_t Known = WantHolds.count();
    Shape Held = Outlined;
    insertHolds(Held, WantHolds);
    ParserPlan Plan = planValues(std::move(Held), WantHolds);
    if (WantHolds.count() == Known)
      return Plan;
  }
}

/// GLR annotations choose between whole rules of one nonterminal, and YYBACKUP
/// pops its own rule, so none of them can move.
static void findMovedRules(ParserPlan &Plan) {
  const Grammar &G = Plan.G;
  const SourceGrammar &Source = G.source();
  auto Check = [&](SourceRuleId Id, SymbolId Lhs, bool IsAsWritten) {
    const SourceRule &Written = Source.Rules[Id];
    auto Add = [&](Obstacle::Kind Cause, SourceRange Place) {
      Plan.Obstacles.push_back({Cause, Place, Lhs});
      Plan.Obstacles.push_back({Cause, Place, Written.Lhs});
    };
    bool Stays = IsAsWritten && G[Lhs].Kind != SymbolKind::Helper;
    if (!Stays && Written.DprecRange.isValid() &&
        !G.hasDroppedDynamicPrecedence())
      Add(Obstacle::Kind::DynamicPrecedence, Written.DprecRange);
    if (!Stays && Written.MergeRange.isValid() && !G.hasDroppedActions())
      Add(Obstacle::Kind::Merge, Written.MergeRange);
    const Reduction &Action = Source.Reductions[Written.Marker];
    bool IsOutlined =
        !Plan.Symbols.empty() && !Plan.Symbols[Lhs].MadeFor.empty();
    if ((!IsAsWritten || IsOutlined) && Action.MayBackUp &&
        !G.hasDroppedActions())
      Add(Obstacle::Kind::Backup, Action.Code);
  };
  for (SymbolId Lhs : G.symbols())
    for (size_t I = 0; I < G.rules(Lhs).size(); ++I) {
      const Rule &R = G.rules(Lhs)[I];
      if (!G.hasMarkers() && R.Origin.isValid())
        Check(R.Origin, Lhs, Plan.isAsWritten(Lhs, I));
      for (Term T : R.Rhs)
        if (T.isMarker() && !G.reduction(T).IsMidRule)
          Check(G.reduction(T).Rule, Lhs, Plan.isAsWritten(Lhs, I));
      if (!Plan.Symbols.empty())
        for (auto [Position, Marker] : Plan.Symbols[Lhs].Rules[I].Silent)
          Check(G.reduction(Marker).Rule, Lhs, /*IsAsWritten=*/false);
    }
}

static void findLostMembers(ParserPlan &Plan) {
  const Grammar &G = Plan.G;
  llvm::BitVector IsCarried(G.numSymbols());
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs))
      if (R.Origin.isValid())
        IsCarried.set(G.source().Rules[R.Origin].Lhs);
  for (const SymbolPlan &Each : Plan.Symbols)
    for (const RulePlan &R : Each.Rules) {
      for (const Step &Item : R.Steps)
        if (Item.Subject.isMarker())
          IsCarried.set(G.source().Rules[G.reduction(Item.Subject).Rule].Lhs);
      for (auto [Position, Marker] : R.Silent)
        IsCarried.set(G.source().Rules[G.reduction(Marker).Rule].Lhs);
    }
  // A useless nonterminal, whose rules are gone too, never had a member.
  for (auto [Id, Place] : G.source().NamedMembers)
    if (G[Id].IsRemoved && IsCarried.test(Id) && !G.hasDroppedActions())
      Plan.Obstacles.push_back({Obstacle::Kind::UnionMember, Place, Id});
}

ParserPlan bison::planParser(const Grammar &G, const ValueTypes &Types,
                             const ParserPlanOptions &Options) {
  ParserPlan Plan =
      G.hasMarkers() ? shapeAndPlan(G, Types, Options) : ParserPlan{G};
  findMovedRules(Plan);
  findLostMembers(Plan);
  return Plan;
}

static StringRef explain(Obstacle::Kind Cause) {
  switch (Cause) {
  case Obstacle::Kind::DoubleFree:
    return "once this rule is rewritten, a value stays on the stack after its "
           "action has taken it, so an error would run its %destructor a "
           "second time";
  case Obstacle::Kind::ExtraDestructor:
    return "once this rule is rewritten, its value passes through more "
           "symbols, and with variants each of them runs the %destructor";
  case Obstacle::Kind::ValueBelow:
    return "once the rules are rewritten, this would refer to a copy of the "
           "value, which is not enough here";
  case Obstacle::Kind::Recovery:
    return "once this rule is rewritten, its YYERROR would recover at another "
           "place";
  case Obstacle::Kind::Backup:
    return "YYBACKUP would not work once this rule is rewritten";
  case Obstacle::Kind::Merge:
    return "%merge would not work once this rule is rewritten";
  case Obstacle::Kind::DynamicPrecedence:
    return "%dprec would not work once this rule is rewritten";
  case Obstacle::Kind::UnionMember:
    break;
  }
  return "this member of YYSTYPE is named after a nonterminal that the rewrite "
         "removes";
}

void bison::reportObstacles(ArrayRef<Obstacle> Obstacles, Diagnostics &Diags) {
  std::map<Obstacle::Kind, std::map<uint32_t, const Obstacle *>> ByCause;
  for (const Obstacle &Each : Obstacles)
    ByCause[Each.Cause].emplace(Each.Place.Begin, &Each);
  size_t FirstMessage = Diags.all().size();
  for (const auto &[Cause, ByPlace] : ByCause) {
    const Obstacle &First = *ByPlace.begin()->second;
    std::string Why = explain(Cause).str();
    if (ByPlace.size() > 1)
      Why += " (and so in " + counted(ByPlace.size() - 1, "more place") + ")";
    Diagnostic &Error = Cause == Obstacle::Kind::DynamicPrecedence
                            ? reportLostPrecedence(Diags, First.Place, Why)
                            : reportLostActions(Diags, First.Place, Why);
    if (First.Declared.isValid())
      Error.note(First.Declared, "the %destructor is here");
  }
  Diags.sortByPlace(FirstMessage);
}
