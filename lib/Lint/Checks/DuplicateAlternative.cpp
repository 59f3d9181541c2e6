//===- DuplicateAlternative.cpp - The same rule twice ---------------------===//

#include "Checks.h"

using namespace gramfold;

/// Bison always prefers the first of two equal rules, unless it is a GLR
/// parser.
static bool isExactCopy(const SourceGrammar &Source, const SourceRule &First,
                        const SourceRule &Second) {
  return Source.IsBison && !Source.Settings.IsGLR &&
         Source.text(Second.Separator) == "|" &&
         Source.text(First.Range) == Source.text(Second.Range) &&
         llvm::all_of(Second.Items, [](const SourceItem &Item) {
           return Item.Symbol.isValid();
         });
}

void checks::duplicateAlternative(CheckContext &C) {
  const FlatGrammar &F = C.Facts.flat();
  auto Before = [&](RuleId X, RuleId Y) {
    return std::lexicographical_compare(F.rhs(X).begin(), F.rhs(X).end(),
                                        F.rhs(Y).begin(), F.rhs(Y).end());
  };
  for (SymbolId Lhs : C.G.symbols()) {
    SmallVector<RuleId> Rules(F.rulesOf(Lhs).begin(), F.rulesOf(Lhs).end());
    // A predicate is what tells such rules apart.
    llvm::erase_if(Rules, [&](RuleId R) {
      return llvm::any_of(C.G.rules(Lhs)[F[R].Index].Rhs, [&](Term T) {
        return T.isMarker() && C.G.reduction(T).IsPredicate;
      });
    });
    llvm::stable_sort(Rules, Before);
    for (size_t First = 0, I = 1; I < Rules.size(); ++I) {
      if (Before(Rules[First], Rules[I])) {
        First = I;
        continue;
      }
      const SourceRule &Original = C.Source.Rules[F[Rules[First]].Origin];
      const SourceRule &Copy = C.Source.Rules[F[Rules[I]].Origin];
      Diagnostic &Finding =
          C.report(Copy.place(),
                   "the rule '" + F.describe(Rules[I]) + "' is there twice")
              .note(Original.place(), "the first is here");
      if (isExactCopy(C.Source, Original, Copy))
        Finding.Fix =
            erasure(*C.Source.File, {Copy.Separator.Begin, Copy.Range.End});
    }
  }
}
