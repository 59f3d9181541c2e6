//===- PortPasses.cpp - Fitting the rules to a generator ------------------===//

#include "EBNF/Folding.h"
#include "LeftRecursion/HiddenRecursion.h"
#include "Porting.h"
#include "Precedence/JoinTables.h"
#include "gramfold/Transforms/Passes.h"

using namespace gramfold;
using namespace gramfold::porting;

/// The helpers of shorthand have no names that the author would know.
static void keepWrittenNames(const Grammar &G, PassContext &Context) {
  Context.NeverInlined.clear();
  for (const Symbol &S : G.source().Symbols)
    Context.NeverInlined.push_back(!S.IsShorthand);
}

static bool rewriteForANTLR(Grammar &G, PassContext &Context,
                            generators::PortLayout &Layout) {
  if (!Context.Facts.automaton().requireComplete(Context.Diags))
    return false;
  gatherOperators(G);
  ChoicesForANTLR Left = compileForANTLR(G, Context);
  if (!exposeLeftRecursion(G, Context) || !foldMutualRecursion(G, Context))
    return false;
  splitOperators(G, Context, Left);
  Layout.MinimumPrecedence = arrangeTables(G, Context, Left);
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

Pass passes::fitToANTLR(generators::PortLayout &Result) {
  return {"port",
          "Fit the rules to ANTLR",
          Keeps::Trees,
          [&Result](Grammar &G, PassContext &Context) {
            return rewriteForANTLR(G, Context, Result);
          },
          {.Precedence = PassTraits::PrecedenceUse::Preserves}};
}

static bool foldIntoLoops(Grammar &G, PassContext &Context) {
  keepWrittenNames(G, Context);
  foldRules(G, Context, [](SymbolId) {
    return FoldStyle{Factoring::Prefixes, FoldStyle::Loops::All,
                     FoldStyle::Loops::Lists, /*KeepsLookahead=*/true};
  });
  return true;
}

Pass passes::foldForDescent() {
  return {"port", "Fold recursion into loops", Keeps::Trees, foldIntoLoops};
}
