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

/// The nonterminals that can hold one which nests. To choose among alternatives
/// that start with one, ANTLR parses it for each, and so on inside it.
static SymbolSet findNesting(const Grammar &G) {
  Graph Uses(G.numSymbols());
  for (SymbolId Lhs : G.nonterminals())
    for (const Rule &R : G.rules(Lhs))
      G.forEachSymbol(R.Rhs, [&](SymbolId Used) { Uses[Lhs].push_back(Used); });
  SymbolSet Nesting(G.numSymbols());
  forEachComponent(Uses, [&](ArrayRef<unsigned> Members, bool) {
    SymbolId First(Members.front());
    bool Nests =
        Members.size() > 1 ||
        llvm::any_of(Uses[First],
                     [&](unsigned Used) { return Nesting.test(Used); }) ||
        llvm::any_of(G.rules(First), [&](const Rule &R) {
          return R.Rhs.size() > 2 &&
                 llvm::is_contained(
                     ArrayRef<Term>(R.Rhs).drop_front().drop_back(),
                     Term(First));
        });
    for (unsigned Member : Members)
      Nesting[Member] = Nests;
  });
  return Nesting;
}

static bool rewriteForANTLR(Grammar &G, PassContext &Context,
                            generators::PortLayout &Layout) {
  if (!Context.Facts.automaton().requireComplete(Context.Diags))
    return false;
  gatherOperators(G);
  ChoicesForANTLR Left = compileForANTLR(G, Context);
  if (!exposeLeftRecursion(G, Context) ||
      !foldMutualRecursion(G, Context, Left))
    return false;
  splitOperators(G, Context, Left);
  Layout.MinimumPrecedence = arrangeTables(G, Context, Left);
  keepWrittenNames(G, Context);
  SymbolSet Nesting = findNesting(G);
  foldRules(G, Context, [&](SymbolId Lhs) {
    // An option takes the longest match, where the first alternative need not.
    bool IsFactored =
        G[Lhs].isGenerated() || llvm::any_of(G.rules(Lhs), [&](const Rule &R) {
          return !R.Origin.isValid() || Left.isGreedy(R);
        });
    return FoldStyle{IsFactored ? Factoring::Gentle : Factoring::None,
                     FoldStyle::Loops::Lists, FoldStyle::Loops::Lists,
                     /*KeepsLookahead=*/false, &Nesting};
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
