//===- Verification.cpp - What --verify does after a pass -----------------===//

#include "Verification.h"
#include "gramfold/Language/Earley.h"
#include "gramfold/Language/Equivalence.h"
#include "gramfold/Language/TableParser.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;

/// A description of the difference, or nothing.
using Finding = std::optional<std::string>;

static Finding compareRules(const Grammar &Before, const Grammar &After,
                            MarkerView View, bool IgnoresEmpty) {
  FlatGrammar Old(Before, View);
  FlatGrammar New(After, View);
  SearchLimits Limits;
  Limits.IgnoresEmpty = IgnoresEmpty;
  std::optional<Witness> Found = findLanguageDifference(Old, New, Limits);
  if (!Found)
    return std::nullopt;
  return std::string(View == MarkerView::Hidden ? "changed the language"
                                                : "changed the trees") +
         ": only the grammar " + (Found->OnlyInFirst ? "before" : "after") +
         " it derives: " + Old.spell(Found->Words);
}

/// Whether the rules of \p After can still do what the old parser does.
static Finding compareWithParser(const Automaton &Old, const Grammar &After) {
  FlatGrammar New(After, MarkerView::AsTokens);
  FirstSets First(New);
  Earley Recogniser(New, First);
  for (const Sentence &Input : sampleInputs(Old)) {
    ParseRun Run = runParser(Old, Input);
    if (Run.IsAccepted && !Recogniser.accepts(traceOf(Old, Run)))
      return "lost a tree that Bison's parser builds: " +
             New.spell(traceOf(Old, Run));
  }
  return std::nullopt;
}

static Finding compareParsers(const Automaton &Old, const Automaton &New) {
  FlatGrammar Names(Old.grammar().grammar(), MarkerView::AsTokens);
  auto Outcome = [&](const Automaton &A, const Sentence &Input) {
    ParseRun Run = runParser(A, Input);
    return Run.IsAccepted ? std::optional(traceOf(A, Run)) : std::nullopt;
  };
  auto Describe = [&](const std::optional<Sentence> &Trace) {
    return Trace ? Names.spell(*Trace) : "a syntax error";
  };
  for (const Automaton *Source : {&Old, &New})
    for (const Sentence &Input : sampleInputs(*Source)) {
      std::optional<Sentence> Was = Outcome(Old, Input);
      std::optional<Sentence> Is = Outcome(New, Input);
      if (Was != Is)
        return "changed what Bison's parser does on " + Names.spell(Input) +
               ": " + Describe(Was) + " became " + Describe(Is);
    }
  return std::nullopt;
}

/// Lowering narrows the bare rules on purpose, so only the parsers can be
/// compared. Its rules keep their shape, which shows trees without actions too.
static Finding checkLowering(Grammar Before, Grammar After, bool IsExact) {
  if (Grammar Marked = After;
      Marked.markReductions() && Before.markReductions())
    After = std::move(Marked);
  Analyses Old(Before);
  Analyses New(After);
  return IsExact ? compareParsers(Old.automaton(), New.automaton())
                 : compareWithParser(Old.automaton(), After);
}

static Finding checkRewrite(const Grammar &Before, const Grammar &After,
                            bool IgnoresEmpty, bool ComparesParsers) {
  if (Finding Found =
          compareRules(Before, After, MarkerView::Hidden, IgnoresEmpty))
    return Found;
  if (Before.hasMarkers())
    if (Finding Found =
            compareRules(Before, After, MarkerView::AsTokens, IgnoresEmpty))
      return Found;
  if ((!Before.hasMarkers() && !Before.hasPrecedence()) || Before.hasGroups() ||
      !ComparesParsers)
    return std::nullopt;

  Analyses Old(Before);
  if (Finding Found = compareWithParser(Old.automaton(), After))
    return Found;
  // Elsewhere a default may settle a conflict, which is reported on its own.
  if (!After.hasPrecedence() || After.hasGroups() ||
      Old.automaton().conflicts().total() > 0)
    return std::nullopt;
  Analyses New(After);
  if (New.automaton().conflicts().total() > 0)
    return std::nullopt;
  return compareParsers(Old.automaton(), New.automaton());
}

bool gramfold::verifyPass(const PassCall &Call, const Grammar &Before,
                          const Grammar &After, bool ComparesParsers,
                          Diagnostics &Diags) {
  // A port may compile some of the precedence too.
  Finding Found =
      Call.Info->Name == "port"
          ? compareWithParser(Analyses(Before).automaton(), After)
      : Call.Info->Name == "lower-precedence"
          ? checkLowering(Before, After, Call.Options.empty())
          : checkRewrite(Before, After,
                         llvm::is_contained(Call.Options, "drop-empty-string"),
                         ComparesParsers);
  if (Found)
    Diags.error({}, "verify",
                "the pass " + quoted(Call.Info->Name) + " " + *Found);
  return !Found;
}
