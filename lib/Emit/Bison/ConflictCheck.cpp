//===- ConflictCheck.cpp - What Bison will say of the output --------------===//
//
// The output is read back and analysed, since only that has the mid-rule
// actions that the emitter adds.
//
//===----------------------------------------------------------------------===//

#include "Rewrite.h"
#include "gramfold/Analysis/Automaton.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::bison;

static bool isUnresolved(const Veto &V) { return !V.Decider.isValid(); }

static void editExpectations(const SourceGrammar &Source, ConflictCounts Counts,
                             SourceEdits &Edits, Diagnostics &Diags) {
  const ParserSettings &Settings = Source.Settings;
  for (const Declaration &D : Source.Declarations) {
    if (D.Kind != DeclarationKind::Expect &&
        D.Kind != DeclarationKind::ExpectRR)
      continue;
    // Only a GLR parser can expect a reduce/reduce conflict.
    if (!Settings.IsGLR && Counts.ReduceReduce > 0) {
      Edits.erase(D.Range);
      Diags.warning(D.Range, "expect",
                    "removed, since Bison would refuse the reduce/reduce "
                    "conflicts of the output");
      continue;
    }
    bool IsShift = D.Kind == DeclarationKind::Expect;
    unsigned Count = IsShift ? Counts.ShiftReduce : Counts.ReduceReduce;
    if (Count != (IsShift ? Settings.ExpectedShiftReduce
                          : Settings.ExpectedReduceReduce))
      Edits.replace(D.Value, std::to_string(Count));
  }
  // Either directive makes Bison expect none of the other kind.
  if (!Settings.ExpectedShiftReduce && Counts.ShiftReduce > 0 && Settings.IsGLR)
    addDeclaration(Source, "%expect " + std::to_string(Counts.ShiftReduce),
                   Edits);
  if (!Settings.ExpectedReduceReduce && Counts.ReduceReduce > 0 &&
      Settings.IsGLR)
    addDeclaration(Source, "%expect-rr " + std::to_string(Counts.ReduceReduce),
                   Edits);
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

static void warnOfNewConflicts(const Job &J, const Automaton &Old,
                               const Automaton &New, Diagnostics &Diags) {
  const FlatGrammar &F = New.grammar();
  TokenSet WasContested(Old.grammar().numTokens());
  for (const Veto &V : llvm::make_filter_range(Old.vetoes(), isUnresolved))
    WasContested.set(V.Token);
  std::vector<std::string> OldNames = Old.grammar().names(WasContested);

  // The best example is on a token that had no conflict.
  const Veto *Example = llvm::find_if(New.vetoes(), [&](const Veto &V) {
    return isUnresolved(V) &&
           !llvm::is_contained(OldNames, F.name(F.symbol(V.Token)));
  });
  if (Example == New.vetoes().end())
    Example = llvm::find_if(New.vetoes(), isUnresolved);
  std::string Name = F.name(F[Example->Loser].Owner);
  SymbolId Own = J.G.findSymbol(Name);
  Diags
      .warning(Own.isValid() ? J.G[Own].Origin : SourceRange(), "new-conflicts",
               "Bison finds " + describe(New.conflicts()) +
                   " in the output, where the input has " +
                   describe(Old.conflicts()) +
                   ", so its parser may reject valid input")
      .note("one is in " + quoted(Name) + ", on " +
            quoted(F.name(F.symbol(Example->Token))));
}

/// The first rule of the input that loses a conflict by default, and is
/// reshaped, so that the default may now fall elsewhere.
static RuleId findUnsettledRule(const Job &J, const Automaton &Old) {
  llvm::BitVector IsAsWritten(J.Source.Rules.size());
  for (SymbolId Lhs : J.G.symbols())
    for (size_t I = 0; I < J.G.rules(Lhs).size(); ++I)
      if (J.isAsWritten(Lhs, I))
        IsAsWritten.set(J.G.rules(Lhs)[I].Origin);
  for (const Veto &V : llvm::make_filter_range(Old.vetoes(), isUnresolved))
    if (!IsAsWritten.test(Old.grammar()[V.Loser].Origin))
      return V.Loser;
  return {};
}

void bison::checkConflicts(const Job &J, const Grammar &Output, bool Warn,
                           SourceEdits &Edits, Diagnostics &Diags) {
  // Several times what the largest programming languages take.
  constexpr size_t WarningBudget = 2500000;
  const ParserSettings &Settings = J.Source.Settings;
  bool Expects = Settings.ExpectedShiftReduce ||
                 (Settings.ExpectedReduceReduce && Settings.IsGLR);
  if (!Expects && !Warn)
    return;
  size_t Budget = Expects ? Automaton::MaxBudget : WarningBudget;
  auto GiveUp = [&] {
    Diags.note({}, "new-conflicts",
               "the output is too large to check for new LALR(1) conflicts");
  };
  // Each rule takes a few items in a few states at the least.
  if (Output.numRules() > Budget / 50)
    return GiveUp();
  FlatGrammar NewRules(Output, MarkerView::AsActions);
  Automaton New(NewRules, Budget);
  if (!New.isComplete())
    return GiveUp();
  if (Expects)
    editExpectations(J.Source, New.conflicts(), Edits, Diags);
  if (Expects && Settings.Tables != TableKind::LALR &&
      New.conflicts().total() > 0)
    Diags.warning(
        J.Source.findDefine("lr.type"), "lalr-only",
        "%expect now counts the conflicts of an LALR(1) parser; check "
        "it against the parser that this asks for");
  if (!Warn || New.conflicts().total() == 0)
    return;

  Grammar Input(J.G.sharedSource());
  FlatGrammar OldRules(Input, MarkerView::AsActions);
  Automaton Old(OldRules, 2 * WarningBudget);
  if (!Old.isComplete())
    return;
  RuleId Unsettled = findUnsettledRule(J, Old);
  if (New.conflicts().ShiftReduce > Old.conflicts().ShiftReduce ||
      New.conflicts().ReduceReduce > Old.conflicts().ReduceReduce)
    warnOfNewConflicts(J, Old, New, Diags);
  else if (Unsettled.isValid())
    Diags.warning(OldRules.place(Unsettled), "new-conflicts",
                  "Bison settles a conflict against this rule by default, and "
                  "may settle it differently now that the rule is rewritten");
}
