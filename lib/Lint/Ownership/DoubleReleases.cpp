//===- DoubleReleases.cpp - The check double-release ----------------------===//

#include "Findings.h"
#include "Fixes.h"

using namespace gramfold;
using namespace gramfold::ownership;

namespace {
class DoubleReleaseFinder {
public:
  explicit DoubleReleaseFinder(Findings &Out)
      : Out(Out), Values(Out.Values), Source(Out.Source) {}

  void checkMisuse(MarkerId Action, const Ending &End);
  void checkResult(MarkerId Action, const Ending &End);
  void checkStack(MarkerId Action, const Ending &End);
  void checkKeptResult(SymbolId Start);

private:
  static constexpr llvm::StringLiteral Name = "double-release";

  /// Null if no input shows the fault, or its \p Release has been reported.
  Diagnostic *report(const Goal &Sought, SourceRange Release, SourceRange Place,
                     const Twine &Message);

  Findings &Out;
  const Flows &Values;
  const SourceGrammar &Source;
  std::set<std::pair<uint32_t, int>> Reported;
};
} // namespace

Diagnostic *DoubleReleaseFinder::report(const Goal &Sought, SourceRange Release,
                                        SourceRange Place,
                                        const Twine &Message) {
  if (Reported.count({Release.Begin, Sought.Position}) != 0)
    return nullptr;
  std::optional<Witness> Shown = Out.search(Sought);
  if (!Shown)
    return nullptr;
  Reported.insert({Release.Begin, Sought.Position});
  return &Out.report(Name, Place, Message, *Shown);
}

void DoubleReleaseFinder::checkMisuse(MarkerId Action, const Ending &End) {
  const std::optional<Misuse> &Fault = End.At.Fault;
  if (!Fault || Fault->Target <= 0 ||
      static_cast<size_t>(Fault->Target) > Values.operandsOf(Action).size())
    return;
  Steps OnPath = Findings::assumptionsOf(End.At);
  OnPath.push_back({Fault->Release, "this releases it"});
  report({Goal::Kind::Path, Action, &End, Fault->Target, std::move(OnPath)},
         Fault->Release, Fault->Place,
         Out.describeOperand(Action, Fault->Target) +
             (Fault->IsRelease ? " is released twice"
                               : " is used after it has been released"));
}

void DoubleReleaseFinder::checkResult(MarkerId Action, const Ending &End) {
  ObjectId Origin = 0;
  if (End.How != Exit::Normal ||
      Values.produce(
          Action, End.At,
          std::vector(Values.operandsOf(Action).size(), Content::Live),
          &Origin) != Content::Dangling)
    return;
  const Object &Own = End.At.Objects.at(Origin);
  int Position = Origin < FirstMade ? Origin : 0;
  SourceRange Place = Own.Release ? Own.Place : placeOfAction(Source, Action);
  Steps OnPath = Findings::assumptionsOf(End.At);
  OnPath.push_back(
      {{},
       Own.Release ? "the action releases it, and leaves it in $$"
                   : "with variants, the parser runs the %destructor on " +
                         operandName(Position) +
                         " after the action, though $$ has the same pointer"});
  report({Goal::Kind::Reuse, Action, &End, Position, std::move(OnPath)}, Place,
         Place,
         (Position > 0 ? Out.describeOperand(Action, Position) : "a value") +
             " is released, and yet passed on in $$");
}

void DoubleReleaseFinder::checkStack(MarkerId Action, const Ending &End) {
  bool IsMidRule = Source.Reductions[Action].IsMidRule;
  int Position = 0;
  for (SymbolId Id : Values.operandsOf(Action)) {
    const Object &Own = End.At.Objects.at(++Position);
    if ((!IsMidRule && !Values.destroysOperand(Id)) ||
        !Values[Id].IsDestroyed || !Values.wouldFreeAgain(Id, Own) ||
        !Flows::isInPlace(End.At, Position))
      continue;
    Steps OnPath = Findings::assumptionsOf(End.At);
    OnPath.push_back({{},
                      "the action releases it, and leaves " +
                          operandName(Position) + " as it was"});
    Diagnostic *Finding = report(
        {Goal::Kind::Reuse, Action, &End, Position, std::move(OnPath)},
        Own.Place, Own.Place,
        Out.describeOperand(Action, Position) +
            (IsMidRule ? " is released in a mid-rule action, and again by its "
                         "%destructor on an error"
                       : " is released here, and again by its %destructor"));
    if (!Finding)
      continue;
    Finding->note("set " + operandName(Position) +
                  " to null after releasing it");
    Finding->Fix = Fixes(Values).clearOperand(Action, Position);
  }
}

void DoubleReleaseFinder::checkKeptResult(SymbolId Start) {
  if (!Values[Start].IsDestroyed)
    return;
  if (std::optional<Witness> Shown =
          Out.search({.What = Goal::Kind::KeptResult, .Symbol = Start}))
    Out.report(Name, Shown->Seen.Place,
               "the value of the start symbol " +
                   describeHolder(Values.F, Start) +
                   " is kept here, and its %destructor releases it when the "
                   "parse succeeds",
               *Shown)
        .note("set $$ to null after keeping the value, or give the start "
              "symbol no type");
}

void ownership::findDoubleReleases(Findings &Out) {
  DoubleReleaseFinder Finder(Out);
  for (MarkerId Action : Out.Values.actions())
    for (const Ending &End : Out.Values.endings(Action)) {
      if (!End.isLikely())
        continue;
      Finder.checkMisuse(Action, End);
      Finder.checkResult(Action, End);
      Finder.checkStack(Action, End);
    }
  for (SymbolId Start : Out.Source.Starts)
    Finder.checkKeptResult(Start);
}
