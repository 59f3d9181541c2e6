//===- PortPipeline.cpp - The least change for a generator ----------------===//

#include "gramfold/Transforms/PortPipeline.h"
#include "EBNF/Folding.h"
#include "LeftRecursion/HiddenRecursion.h"
#include "Passes.h"
#include "Porting.h"
#include "gramfold/Transforms/LLPipeline.h"

using namespace gramfold;
using namespace gramfold::porting;

static bool fitToANTLR(Grammar &G, PassContext &Context, PortOutcome &Outcome) {
  if (!Context.Facts.automaton().requireComplete(Context.Diags))
    return false;
  gatherOperators(G);
  Remainder Left = compileForANTLR(G, Context);
  if (!exposeLeftRecursion(G, Context) || !foldMutualRecursion(G, Context))
    return false;
  Outcome.Floors = arrangeTables(G, Context, Left);
  Context.NeverInlined.resize(G.source().Symbols.size(), true);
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
  Context.NeverInlined.resize(G.source().Symbols.size(), true);
  foldRules(G, Context, [](SymbolId) {
    return FoldStyle{Factoring::Prefixes, FoldStyle::Loops::All,
                     FoldStyle::Loops::Lists, /*KeepsLookahead=*/true};
  });
  return true;
}

PortOutcome gramfold::makePort(const PassRegistry &Registry,
                               const PipelineOptions &Pipeline,
                               PortTarget Target, bool KeepErrorRules,
                               Grammar &G, Diagnostics &Diags) {
  PassManager Passes(Registry, Pipeline, G, Diags);
  bool Succeeded = leaveOutRecovery(Passes, G, KeepErrorRules, Diags);
  if (Target == PortTarget::RecursiveDescent) {
    PassInfo Fold{"port", "Fold recursion into loops", Keeps::Trees,
                  fitToRecursiveDescent};
    Succeeded =
        Succeeded &&
        (!G.hasPrecedence() || Passes.run("lower-precedence<descent>")) &&
        Passes.run("remove-left-recursion") && Passes.run(PassCall{&Fold});
    return {Succeeded, Passes.foundDifference()};
  }
  // It sees to precedence itself, which the manager leaves to such a pass.
  PortOutcome Outcome;
  PassInfo Fit{"port", "Fit the rules to ANTLR", Keeps::Parser,
               [&](Grammar &Own, PassContext &Context) {
                 return fitToANTLR(Own, Context, Outcome);
               }};
  Outcome.Succeeded = Succeeded && Passes.run(PassCall{&Fit});
  Outcome.FoundDifference = Passes.foundDifference();
  return Outcome;
}
