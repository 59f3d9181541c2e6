//===- PortPipeline.cpp - The least change for a generator ----------------===//

#include "gramfold/Transforms/PortPipeline.h"
#include "EBNF/Folding.h"
#include "LeftRecursion/HiddenRecursion.h"
#include "Passes.h"
#include "Porting.h"
#include "Precedence/Lowering.h"
#include "gramfold/Transforms/LLPipeline.h"

using namespace gramfold;
using namespace gramfold::porting;

/// The helpers of shorthand have no names that the author would know.
static void keepWrittenNames(const Grammar &G, PassContext &Context) {
  Context.NeverInlined.clear();
  for (const Symbol &S : G.source().Symbols)
    Context.NeverInlined.push_back(!S.IsShorthand);
}

static bool fitToANTLR(Grammar &G, PassContext &Context, PortOutcome &Outcome) {
  if (!Context.Facts.automaton().requireComplete(Context.Diags))
    return false;
  gatherOperators(G);
  Remainder Left = compileForANTLR(G, Context);
  if (!exposeLeftRecursion(G, Context) || !foldMutualRecursion(G, Context))
    return false;
  splitOperators(G, Context, Left);
  Outcome.Floors = arrangeTables(G, Context, Left);
  keepWrittenNames(G, Context);
  foldRules(G, Context, [&](SymbolId Lhs) {
    // An option takes the longest match, where the first alternative need not.
    bool IsFactored =
        G[Lhs].isGenerated() || llvm::any_of(G.rules(Lhs), [&](const Rule &R) {
          return !R.Origin.isValid() || Left.isGreedy(R);
        });
    return FoldStyle{IsFactored ? Factoring::Gentle : Factoring::None,
                     FoldStyle::Loops::Lists, FoldStyle::Loops::Lists};
  });
  return true;
}

static bool fitToRecursiveDescent(Grammar &G, PassContext &Context) {
  keepWrittenNames(G, Context);
  foldRules(G, Context, [](SymbolId) {
    return FoldStyle{Factoring::Prefixes, FoldStyle::Loops::All,
                     FoldStyle::Loops::Lists, /*KeepsLookahead=*/true};
  });
  return true;
}

/// Lowers to one rule a level, if tests can then enforce all the %nonassoc that
/// those rules do not. Returns whether it did.
static bool lowerWithRefusals(const PassRegistry &Registry,
                              const PipelineOptions &Pipeline, Grammar &G,
                              Diagnostics &Diags, PortOutcome &Outcome) {
  // Each nonterminal must leave a value for hooks.
  if (G.hasMarkers())
    return false;
  Grammar Lowered = G;
  Diagnostics Said(Diags.sharedFile());
  PassManager Passes(Registry, Pipeline, Lowered, Said);
  ErrorsAfter Errors = findErrorsAfter(Passes.analyses().automaton());
  auto IsMended = [](const Diagnostic &D) {
    return StringRef(D.Message).contains(lowering::ErrorsLeft);
  };
  if (Errors.empty() || !Passes.run("lower-precedence<climb>") ||
      llvm::none_of(Said.all(), IsMended))
    return false;
  llvm::erase_if(Said.all(), IsMended);
  Diags.take(Said);
  Outcome.Refusals = addRefusals(Lowered, Errors);
  G = std::move(Lowered);
  return true;
}

PortOutcome gramfold::makePort(const PassRegistry &Registry,
                               const PipelineOptions &Pipeline,
                               PortTarget Target, bool KeepErrorRules,
                               Grammar &G, Diagnostics &Diags) {
  PassManager Passes(Registry, Pipeline, G, Diags);
  bool Succeeded = leaveOutRecovery(Passes, G, KeepErrorRules, Diags);
  PortOutcome Outcome;
  if (Target == PortTarget::RecursiveDescent) {
    PassInfo Fold{"port", "Fold recursion into loops", Keeps::Trees,
                  fitToRecursiveDescent};
    Outcome.Succeeded =
        Succeeded &&
        (!G.hasPrecedence() ||
         lowerWithRefusals(Registry, Pipeline, G, Diags, Outcome) ||
         Passes.run("lower-precedence<descent>")) &&
        Passes.run("remove-left-recursion") && Passes.run(PassCall{&Fold});
    Outcome.FoundDifference = Passes.foundDifference();
    return Outcome;
  }
  // It sees to precedence itself, which the manager leaves to such a pass.
  PassInfo Fit{"port", "Fit the rules to ANTLR", Keeps::Parser,
               [&](Grammar &Own, PassContext &Context) {
                 return fitToANTLR(Own, Context, Outcome);
               }};
  Outcome.Succeeded = Succeeded && Passes.run(PassCall{&Fit});
  Outcome.FoundDifference = Passes.foundDifference();
  return Outcome;
}
