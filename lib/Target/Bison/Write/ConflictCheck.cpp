//===- ConflictCheck.cpp - What Bison will say of the output --------------===//
//
// For a file with code or %expect, a parser that may differ from the input's is
// an error. For any other, new conflicts are a warning. %expect is exact in
// Bison, so its number is rewritten whenever the count changes.
//
//===----------------------------------------------------------------------===//

#include "Rewrite.h"
#include "gramfold/Analysis/Automaton.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::bison;

static bool isUnresolved(const LostAction &Loss) {
  return !Loss.isByPrecedence();
}

static std::string describe(ConflictCounts Counts) {
  if (Counts.total() == 0)
    return "none";
  std::string Text;
  if (Counts.ShiftReduce > 0)
    Text = std::to_string(Counts.ShiftReduce) + " shift/reduce";
  if (Counts.ReduceReduce > 0)
    Text += (Text.empty() ? "" : " and ") +
            std::to_string(Counts.ReduceReduce) + " reduce/reduce";
  return Text + (Counts.total() == 1 ? " conflict" : " conflicts");
}

static std::string compareCounts(const Automaton &Old, const Automaton &New) {
  return "Bison finds " + describe(New.conflicts()) +
         " in the output, where the input has " + describe(Old.conflicts());
}

static std::string locate(const FlatGrammar &F, const LostAction &Loss) {
  return "one conflict is in " + quoted(F.name(F[Loss.Loser].Owner)) + ", on " +
         quoted(F.name(F.symbol(Loss.Token)));
}

static void warnOfNewConflicts(const Job &J, const Automaton &Old,
                               const Automaton &New, Diagnostics &Diags) {
  const FlatGrammar &F = New.grammar();
  TokenSet WasContested(Old.grammar().numTokens());
  for (const LostAction &Loss :
       llvm::make_filter_range(Old.lostActions(), isUnresolved))
    WasContested.set(Loss.Token);
  std::vector<std::string> OldNames = Old.grammar().names(WasContested);

  // The best example is on a token that had no conflict.
  const LostAction *Example =
      llvm::find_if(New.lostActions(), [&](const LostAction &Loss) {
        return isUnresolved(Loss) &&
               !llvm::is_contained(OldNames, F.name(F.symbol(Loss.Token)));
      });
  if (Example == New.lostActions().end())
    Example = llvm::find_if(New.lostActions(), isUnresolved);
  SymbolId Own = J.G.findSymbol(F.name(F[Example->Loser].Owner));
  Diags
      .warning(Own.isValid() ? J.G[Own].Origin : SourceRange(), "new-conflicts",
               compareCounts(Old, New) +
                   ", so its parser may reject valid input")
      .note(locate(F, *Example));
}

/// The first rule of the input that loses a conflict by default, and is
/// reshaped, so that the default may now fall elsewhere.
static RuleId findUnsettledRule(const Job &J, const Automaton &Old) {
  llvm::BitVector IsAsWritten(J.Source.Rules.size());
  for (SymbolId Lhs : J.G.symbols())
    for (size_t I = 0; I < J.G.rules(Lhs).size(); ++I)
      if (J.isAsWritten(Lhs, I))
        IsAsWritten.set(J.G.rules(Lhs)[I].Origin);
  for (const LostAction &Loss :
       llvm::make_filter_range(Old.lostActions(), isUnresolved))
    if (!IsAsWritten.test(Old.grammar()[Loss.Loser].Origin))
      return Loss.Loser;
  return {};
}

/// A specification keeps its textbook form, whatever Bison makes of it.
static void warnOfConflicts(const Job &J, Diagnostics &Diags) {
  // Several times what the largest programming languages take.
  constexpr size_t Budget = 2500000;
  // Each rule takes a few items in a few states at the least.
  constexpr size_t ItemsPerRule = 50;
  std::optional<FlatGrammar> NewRules;
  std::optional<Automaton> New;
  if (J.G.numRules() <= Budget / ItemsPerRule)
    New.emplace(NewRules.emplace(J.G, MarkerView::AsActions), Budget);
  if (!New || !New->isComplete()) {
    Diags.note({}, "new-conflicts",
               "the output is too large to check for new LALR(1) conflicts");
    return;
  }
  if (New->conflicts().total() == 0)
    return;

  Grammar Input(J.G.sharedSource());
  FlatGrammar OldRules(Input, MarkerView::AsActions);
  Automaton Old(OldRules, 2 * Budget);
  if (!Old.isComplete())
    return;
  RuleId Unsettled = findUnsettledRule(J, Old);
  if (New->conflicts().ShiftReduce > Old.conflicts().ShiftReduce ||
      New->conflicts().ReduceReduce > Old.conflicts().ReduceReduce)
    warnOfNewConflicts(J, Old, *New, Diags);
  else if (Unsettled.isValid())
    Diags.warning(OldRules.place(Unsettled), "new-conflicts",
                  "this rule loses a conflict by Bison's default choice, which "
                  "may fall differently now that the rule is rewritten");
}

bool bison::checkParser(const Job &J, ParserChecker &Checker,
                        CheckedParser &Checked, const WriterOptions &Options,
                        Diagnostics &Diags) {
  if (!J.G.mustKeepParser()) {
    if (Options.WarnOfConflicts)
      warnOfConflicts(J, Diags);
    return true;
  }
  if (Checked.works() || !Options.WarnOfConflicts ||
      (Options.TrustsPasses && !Checked.NewConflict))
    return true;

  const Automaton &New = Checked.Facts.automaton();
  const FlatGrammar &F = New.grammar();
  std::string Fault;
  if (!Checked.IsChecked)
    Fault = "the output is too large to check that its parser works";
  else if (Checked.NewConflict)
    Fault = compareCounts(Checker.original(), New);
  else
    Fault = "gramfold cannot prove that Bison resolves the conflicts of the "
            "output as it does those of the input";
  SourceRange Place;
  if (Checked.NewConflict)
    Place = F.place(Checked.NewConflict->Loser);
  else if (Checked.Suspects.any())
    Place = J.G[SymbolId(Checked.Suspects.find_first())].Origin;
  Diagnostic &Message =
      Options.AllowNewConflicts
          ? Diags.warning(Place, "new-conflicts", Fault)
          : Diags.error(Place, "new-conflicts",
                        Fault + "; --allow-new-conflicts accepts that");
  if (Checked.NewConflict)
    Message.note(locate(F, *Checked.NewConflict));
  if (std::optional<WrongParse> Wrong = Checker.findWrongParse(Checked))
    Message.note("its parser " + Wrong->describe());
  return Options.AllowNewConflicts;
}

void bison::editExpectations(const Job &J, CheckedParser &Checked,
                             SourceEdits &Edits, Diagnostics &Diags) {
  const SourceGrammar &Source = J.Source;
  const ParserSettings &Settings = Source.Settings;
  for (const SourceRule &Rule : Source.Rules)
    for (SourceRange Own : Rule.ExpectRanges)
      Diags.note(Own, "expect",
                 "this %expect is removed, because a rule's own count of "
                 "conflicts changes when rules are rewritten");
  if (!Settings.ExpectedShiftReduce &&
      !(Settings.ExpectedReduceReduce && Settings.IsGLR))
    return;
  const Automaton &New = Checked.Facts.automaton();
  if (!New.isComplete()) {
    Diags.warning({}, "expect",
                  "the output is too large to check that %expect still holds");
    return;
  }
  ConflictCounts Counts = New.conflicts();
  auto Announce = [&](SourceRange Place, bool IsShift, unsigned Was) {
    unsigned Is = IsShift ? Counts.ShiftReduce : Counts.ReduceReduce;
    StringRef Why = Is < Was ? "the output has fewer conflicts"
                    : Checked.works()
                        ? "the same conflicts now occur in more states"
                        : "the output has new conflicts";
    Diags.report(Is < Was ? Severity::Note : Severity::Warning, Place, "expect",
                 Twine(IsShift ? "%expect " : "%expect-rr ") + Twine(Was) +
                     " becomes " + Twine(Is) + ": " + Why);
    return std::to_string(Is);
  };
  SourceRange Any;
  for (const Declaration &D : Source.Declarations) {
    bool IsShift = D.Kind == DeclarationKind::Expect;
    if (!IsShift && D.Kind != DeclarationKind::ExpectRR)
      continue;
    Any = D.Range;
    std::optional<unsigned> Was =
        IsShift ? Settings.ExpectedShiftReduce : Settings.ExpectedReduceReduce;
    // Only a GLR parser can expect a reduce/reduce conflict.
    if (!Settings.IsGLR && Counts.ReduceReduce > 0) {
      Edits.erase(D.Range);
      Diags.warning(D.Range, "expect",
                    "this %expect is removed, because with it Bison would "
                    "refuse the reduce/reduce conflicts of the output");
    } else if (Was != (IsShift ? Counts.ShiftReduce : Counts.ReduceReduce)) {
      Edits.replace(D.Value, Announce(D.Range, IsShift, Was.value_or(0)));
    }
  }
  // Either directive makes Bison expect none of the other kind.
  if (!Settings.ExpectedShiftReduce && Counts.ShiftReduce > 0 && Settings.IsGLR)
    addDeclaration(Source, "%expect " + Announce(Any, true, 0), Edits);
  if (!Settings.ExpectedReduceReduce && Counts.ReduceReduce > 0 &&
      Settings.IsGLR)
    addDeclaration(Source, "%expect-rr " + Announce(Any, false, 0), Edits);
  if (Settings.Tables != TableKind::LALR && Counts.total() > 0)
    Diags.warning(Any, "lalr-only",
                  "with this lr.type Bison may count one conflict in more "
                  "states than gramfold does, so check this number");
}
