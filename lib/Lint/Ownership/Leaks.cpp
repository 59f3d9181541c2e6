//===- Leaks.cpp - The check value-leak -----------------------------------===//

#include "Findings.h"
#include "Fixes.h"
#include "gramfold/IR/Destructors.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::ownership;

namespace {
class LeakFinder {
public:
  explicit LeakFinder(Findings &Out)
      : Out(Out), Values(Out.Values), Source(Out.Source), Edits(Values) {}

  void checkDestructors();
  void checkMidRuleValue(MarkerId Action);
  void checkOperands(MarkerId Action);
  void checkResult(MarkerId Action);
  void checkClearin(MarkerId Action);

private:
  static constexpr llvm::StringLiteral Name = "value-leak";
  using Leaks = std::vector<std::pair<SymbolId, Witness>>;

  std::optional<Witness> findDiscard(SymbolId Id);
  void reportType(StringRef Tag, const Leaks &Shown);
  bool leaves(MarkerId Action, const Ending &End, int Position) const;
  std::optional<Witness> findLeak(MarkerId Action, const Ending &End,
                                  int Position);

  Findings &Out;
  const Flows &Values;
  const SourceGrammar &Source;
  Fixes Edits;
};
} // namespace

std::optional<Witness> LeakFinder::findDiscard(SymbolId Id) {
  if (Values[Id].Destructor || Values[Id].IsManaged ||
      Values[Id].IsTakenFromAbove || !Values.mayBeLive(Id))
    return std::nullopt;
  return Out.search({.What = Goal::Kind::Discard, .Symbol = Id});
}

/// The `<tag>` in the declaration that gives \p Id its type.
static SourceRange placeOfType(const SourceGrammar &Source, SymbolId Id) {
  for (const Declaration &D : Source.Declarations)
    for (const DeclaredItem &Item : D.Items)
      if (Item.Symbol == Id && Item.Tag.isValid() &&
          D.Kind != DeclarationKind::Printer)
        return Item.Tag;
  return Source.Symbols[Id].Origin;
}

void LeakFinder::reportType(StringRef Tag, const Leaks &Shown) {
  std::vector<std::string> Names;
  std::vector<std::string> Unsafe;
  std::map<std::string, std::vector<std::string>> ByRelease;
  for (const auto &[Id, Input] : Shown) {
    Names.push_back(describeHolder(Values.F, Id));
    if (std::string Release = Edits.releaseOf(Id, "$$");
        !Release.empty() && Edits.staysIntact(Id) &&
        Source.Symbols[Id].Tag == Tag)
      ByRelease[Release].push_back(Values.F.name(Id));
    else
      Unsafe.push_back(Names.back());
  }
  const Witness &Shortest =
      std::min_element(
          Shown.begin(), Shown.end(),
          [](const auto &X, const auto &Y) {
            return std::pair(!X.second.Text, X.second.Tokens.size()) <
                   std::pair(!Y.second.Text, Y.second.Tokens.size());
          })
          ->second;
  Diagnostic &Finding = Out.report(
      Name, placeOfType(Source, Shown.front().first),
      (Tag.empty() ? "values" : "values of type <" + Tag.str() + ">") +
          " leak " +
          (Shortest.Seen.IsOnSuccess ? "when the parse ends" : "on an error") +
          ", since " + listed(Names, Names.size()) +
          (Names.size() == 1 ? " has" : " have") + " no %destructor",
      Shortest);
  constexpr size_t Width = 80;
  std::string Lines;
  for (const auto &[Release, Symbols] : ByRelease)
    Lines += wrapWords("%destructor { " + Release + " } ", Symbols, Width,
                       Source.File->newline() + "  ") +
             Source.File->newline().str();
  if (!Lines.empty() && Source.File->startsLine(Source.RulesMark.Begin))
    Finding.Fix = {
        {SourceRange::at(Source.File->lineAround(Source.RulesMark.Begin).Begin),
         Lines}};
  if (!Unsafe.empty())
    Finding.note(
        "before you give " + listed(Unsafe) +
        " a %destructor, check that each value is set, is the parser's alone, "
        "and is not released or stored by a mid-rule action");
}

void LeakFinder::checkDestructors() {
  llvm::MapVector<StringRef, Leaks> ByTag;
  for (SymbolId Id : ids<SymbolId>(NumBuiltinTokens, Source.Symbols.size()))
    if (std::optional<Witness> Shown = findDiscard(Id))
      ByTag[Values[Id].Tag].emplace_back(Id, std::move(*Shown));
  for (const auto &[Tag, Shown] : ByTag)
    reportType(Tag, Shown);
}

void LeakFinder::checkMidRuleValue(MarkerId Action) {
  SymbolId Id = Values.resultOf(Action);
  std::optional<Witness> Shown = findDiscard(Id);
  if (!Shown)
    return;
  const Reduction &Own = Source.Reductions[Action];
  std::string Tag = "<" + Values[Id].Tag.str() + ">";
  Diagnostic &Finding = Out.report(
      Name, Own.Code,
      "the value of this mid-rule action leaks on an error, since " +
          (Own.Tag.empty() ? "the action has no type, and so no %destructor"
                           : "no %destructor names " + Tag),
      *Shown);
  if (!Own.Tag.empty() || Values[Id].Tag.empty())
    return;
  bool HasDestructor = Destructors(Source).namingTag(Values[Id].Tag) != nullptr;
  Finding.note("write '" + Tag + "{ ... }'" +
               (HasDestructor ? "" : ", and add a %destructor for " + Tag));
  if (HasDestructor && !Edits.releaseOf(Id, "$$").empty() &&
      Edits.staysIntact(Id))
    Finding.Fix = {{SourceRange::at(Own.Code.Begin), Tag}};
}

bool LeakFinder::leaves(MarkerId Action, const Ending &End,
                        int Position) const {
  ArrayRef<SymbolId> Rhs = Values.operandsOf(Action);
  SymbolId Id = Rhs[Position - 1];
  const Object &Own = End.At.Objects.at(Position);
  // The rules of a later operand may take it as `$0`.
  if (Values[Id].IsTakenFromAbove &&
      llvm::any_of(Rhs.drop_front(Position),
                   [&](SymbolId Later) { return !Values.F.isToken(Later); }))
    return false;
  return Values.mayBeLive(Id) && !Values.destroysOperand(Id) &&
         End.isLikely() && Own.Is == Fate::Owned && Own.Has != Presence::Null &&
         (End.How != Exit::Normal || !End.At.variable("$$").pointsTo(Position));
}

std::optional<Witness> LeakFinder::findLeak(MarkerId Action, const Ending &End,
                                            int Position) {
  if (!leaves(Action, End, Position))
    return std::nullopt;
  Steps OnPath = Findings::assumptionsOf(End.At);
  OnPath.push_back({{},
                    End.How == Exit::Normal
                        ? "after the rule, the parser pops " +
                              operandName(Position) +
                              " without running a %destructor"
                        : "after " + End.Word.str() +
                              ", the parser runs no %destructor on the "
                              "operands of this rule"});
  return Out.search(
      {Goal::Kind::Path, Action, &End, Position, std::move(OnPath)},
      /*PrefersValid=*/End.How == Exit::Normal);
}

void LeakFinder::checkOperands(MarkerId Action) {
  const Reduction &Own = Source.Reductions[Action];
  struct Exits {
    const Ending *End;
    Witness Shown;
    std::vector<int> Positions = {};
  };
  std::map<uint32_t, Exits> ByPlace;
  for (int Position = 1; Position <= static_cast<int>(Own.Position); ++Position)
    for (const Ending &End : Values.endings(Action)) {
      auto Known = ByPlace.find(End.Place.Begin);
      if (End.How != Exit::Normal && Known != ByPlace.end() &&
          Known->second.Positions.back() == Position)
        continue;
      std::optional<Witness> Shown = findLeak(Action, End, Position);
      if (!Shown)
        continue;
      if (End.How != Exit::Normal) {
        ByPlace.try_emplace(End.Place.Begin, Exits{&End, std::move(*Shown)})
            .first->second.Positions.push_back(Position);
        continue;
      }
      bool IsAlways =
          llvm::all_of(Values.endings(Action), [&](const Ending &Other) {
            return Other.How != Exit::Normal ||
                   (Other.At.Objects.at(Position).Is == Fate::Owned &&
                    !Other.At.variable("$$").pointsTo(Position));
          });
      Out.report(
             Name, Source.Rules[Own.Rule].Items[Position - 1].Range,
             Out.describeOperand(Action, Position) + " leaks: " +
                 (!Own.Code.isValid() ? "the rule has no action to release it"
                  : IsAlways ? "the action neither releases it nor passes it on"
                             : "one path through the action neither releases "
                               "it nor passes it on"),
             *Shown)
          .Fix = Edits.releaseOperands(Action, End, {Position});
      // Normal endings come first. That the others leak too is no news.
      break;
    }
  for (const auto &[Offset, Each] : ByPlace) {
    std::vector<std::string> Names;
    for (int Position : Each.Positions)
      Names.push_back(operandName(Position));
    Out.report(Name, Each.End->Place,
               Each.End->Word + " leaks " + listed(Names) +
                   ", which the action has not released",
               Each.Shown)
        .Fix = Edits.releaseOperands(Action, *Each.End, Each.Positions);
  }
}

void LeakFinder::checkResult(MarkerId Action) {
  std::vector<Content> Given(Values.operandsOf(Action).size(),
                             Content::Unknown);
  std::set<uint32_t> Reported;
  for (const Ending &End : Values.endings(Action)) {
    ObjectId Origin = 0;
    if (End.How == Exit::Normal || !End.isLikely() ||
        Values.destroysOperand(Values.resultOf(Action)) ||
        Reported.count(End.Place.Begin) != 0 ||
        Values.produce(Action, End.At, Given, &Origin) != Content::Live)
      continue;
    const Object &Made = End.At.Objects.at(Origin);
    if (Made.Is != Fate::Owned || Made.Has != Presence::Set)
      continue;
    Steps OnPath{{Made.Place, "this makes the value"}};
    llvm::append_range(OnPath, Findings::assumptionsOf(End.At));
    OnPath.push_back(
        {{},
         "after " + End.Word.str() +
             ", the parser drops $$ without running a %destructor"});
    if (std::optional<Witness> Shown = Out.search(
            {Goal::Kind::Path, Action, &End, 0, std::move(OnPath)})) {
      Out.report(Name, End.Place,
                 End.Word + " leaks $$, which the action has made", *Shown);
      Reported.insert(End.Place.Begin);
    }
  }
}

void LeakFinder::checkClearin(MarkerId Action) {
  for (const Ending &End : Values.endings(Action)) {
    if (!End.At.Clearin.isValid() || !End.isLikely() ||
        Source.text(Source.Reductions[Action].Code).contains("yylval"))
      continue;
    Steps OnPath = Findings::assumptionsOf(End.At);
    OnPath.push_back({{},
                      "it is the lookahead token, and yyclearin drops it "
                      "without running a %destructor"});
    if (std::optional<Witness> Shown = Out.search(
            {Goal::Kind::Clearin, Action, &End, 0, std::move(OnPath)})) {
      Out.report(Name, End.At.Clearin,
                 "yyclearin leaks the value of the lookahead token", *Shown);
      return;
    }
  }
}

void ownership::findLeaks(Findings &Out) {
  LeakFinder Finder(Out);
  Finder.checkDestructors();
  for (MarkerId Action : Out.Values.actions()) {
    if (Out.Source.Reductions[Action].IsMidRule)
      Finder.checkMidRuleValue(Action);
    else
      Finder.checkOperands(Action);
    Finder.checkResult(Action);
    Finder.checkClearin(Action);
  }
}
