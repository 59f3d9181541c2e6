//===- Verification.cpp - What --verify does after a pass -----------------===//

#include "Verification.h"
#include "gramfold/Language/Earley.h"
#include "gramfold/Language/Samples.h"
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
  Finding Found;
  Samples(Old).find([&](const Sentence &, const ParseRun &Run) {
    if (Run.IsAccepted && !Recogniser.accepts(traceOf(Old, Run)))
      Found = "no longer derives a parse tree of Bison's parser (#n is a "
              "reduction of rule n): " +
              New.spell(traceOf(Old, Run));
    return Found.has_value();
  });
  return Found;
}

static Finding compareParsers(const Automaton &Old, const Automaton &New) {
  std::optional<Disagreement> Found = findDisagreement(Old, New, traceOf);
  if (!Found)
    return std::nullopt;
  FlatGrammar Names(Old.grammar().grammar(), MarkerView::AsTokens);
  auto Describe = [&](const Automaton &A, const ParseRun &Run) {
    return Run.IsAccepted ? Names.spell(traceOf(A, Run)) : "a syntax error";
  };
  return "changed what Bison's parser does on " + Names.spell(Found->Words) +
         ": " + Describe(Old, Found->Old) + " became " +
         Describe(New, Found->New);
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

bool gramfold::verifyPass(const Pass &Step, const Grammar &Before,
                          const Grammar &After, bool ComparesParsers,
                          Diagnostics &Diags) {
  using PrecedenceUse = PassTraits::PrecedenceUse;
  const PassTraits &Traits = Step.Traits;
  Finding Found = Traits.Precedence == PrecedenceUse::Lowers
                      ? checkLowering(Before, After, Traits.ProvesParser)
                  : Traits.Precedence == PrecedenceUse::Preserves
                      ? compareWithParser(Analyses(Before).automaton(), After)
                      : checkRewrite(Before, After, Traits.DropsEmptyString,
                                     ComparesParsers);
  if (Found)
    Diags.error({}, "verify", "the pass " + quoted(Step.Name) + " " + *Found);
  return !Found;
}
