//===- PortPipeline.cpp - The least change for a generator ----------------===//

#include "gramfold/Convert/PortPipeline.h"
#include "gramfold/Convert/LLPipeline.h"
#include "gramfold/Transforms/DoubtfulChoices.h"
#include "gramfold/Transforms/NonassocTests.h"

using namespace gramfold;
using passes::Lowering;

/// Lowers precedence to one rule a level, and enforces by tests the %nonassoc
/// that those rules do not. Changes nothing if no test is needed or possible.
static std::optional<generators::PortLayout>
lowerWithNonassocTests(const PipelineOptions &Pipeline, Grammar &G,
                       Diagnostics &Diags,
                       passes::LowerPrecedenceResult &Outcome) {
  // Each nonterminal must leave a value for hooks, and a test leaves none.
  if (G.hasMarkers() || !G.hasPrecedence())
    return std::nullopt;
  Grammar Lowered = G;
  Diagnostics Said(Diags.sharedFile());
  PassManager Passes(Pipeline, Lowered, Said);
  TokensForbiddenAfter Errors =
      findTokensForbiddenAfter(Passes.analyses().automaton());
  passes::LowerPrecedenceResult Result;
  if (Errors.empty() ||
      !Passes.run(passes::lowerPrecedence(
          {Lowering::OneRulePerLevel,
           passes::LowerPrecedenceOptions::Warn::ButNotOfNonassoc},
          &Result)) ||
      !Result.LosesNonassoc)
    return std::nullopt;
  Diags.take(Said);
  Outcome = std::move(Result);
  G = std::move(Lowered);
  return addNonassocTests(G, Errors);
}

PortOutcome gramfold::makePort(const PipelineOptions &Pipeline,
                               PortTarget Target, bool KeepErrorRules,
                               Grammar &G, Diagnostics &Diags) {
  PassManager Passes(Pipeline, G, Diags);
  generators::PortLayout Layout;
  bool Succeeded = leaveOutRecovery(Passes, G, KeepErrorRules, Diags);
  if (Succeeded && Target == PortTarget::ANTLR) {
    Succeeded = Passes.run(passes::fitToANTLR(Layout));
  } else if (Succeeded) {
    Grammar Input = G;
    passes::LowerPrecedenceResult Lowered;
    Layout =
        lowerWithNonassocTests(Pipeline, G, Diags, Lowered).value_or(Layout);
    Succeeded =
        (!G.hasPrecedence() || Passes.run(passes::lowerPrecedence(
                                   {Lowering::KeepNonassoc}, &Lowered))) &&
        Passes.run(passes::removeLeftRecursion()) &&
        Passes.run(passes::foldForDescent());
    if (Succeeded)
      Layout.Doubts =
          findDoubtfulChoices(Analyses(Input).automaton(), Lowered.Left);
  }
  return {Succeeded, Passes.foundDifference(),
          std::move(Layout.MinimumPrecedence),
          std::move(Layout.ForbiddenTokens), std::move(Layout.Doubts)};
}
