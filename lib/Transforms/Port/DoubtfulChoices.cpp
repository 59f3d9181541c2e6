//===- DoubtfulChoices.cpp - What LL rules leave unsettled ----------------===//
//
// Where precedence is not compiled, the rules also derive the parse that
// Bison's shift rules out. That adds no sentence if Resolutions.h can rebuild
// it as the parse that wins.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Transforms/DoubtfulChoices.h"
#include "Precedence/Lowering.h"
#include "Resolutions.h"

using namespace gramfold;

std::vector<generators::DoubtfulChoice>
gramfold::findDoubtfulChoices(const Automaton &A,
                              const passes::LeftChoices &Left) {
  // One settles the matter. The others may have an example.
  constexpr size_t MaxDoubts = 50;
  const FlatGrammar &F = A.grammar();
  const SourceGrammar &Source = F.grammar().source();
  if ((Left.empty() && A.conflicts().total() == 0) || !Source.IsBison ||
      Source.Settings.IsGLR || F.grammar().isTreatedAsSpecification())
    return {};
  OperatorTables Tables(A);
  porting::Resolutions Kept(A, Tables);
  // If such a rule ends early, it can hide one half of `a < b < c`.
  llvm::BitVector HoldsNonassoc(F.numRules());
  TokenSet Forbidden = lowering::findForbiddenTokens(A);
  for (const LostAction &Loss : A.lostActions())
    if (Loss.isReduction() && Forbidden.test(Loss.Token))
      HoldsNonassoc.set(Loss.Loser);

  std::vector<generators::DoubtfulChoice> Doubts;
  std::set<std::pair<RuleId, TokenId>> Doubted;
  for (const LostAction &Loss : A.lostActions()) {
    if (!Loss.isReduction() || Doubted.count({Loss.Loser, Loss.Token}) ||
        (Loss.isByPrecedence() &&
         !Left.count({F[Loss.Loser].Origin, Loss.Token})) ||
        (A.shiftWins(Loss) && !HoldsNonassoc.test(Loss.Loser) &&
         Kept.isAlsoTakenInside(Loss)))
      continue;
    Doubted.emplace(Loss.Loser, Loss.Token);
    Doubts.push_back({F.place(Loss.Loser), Loss.Token, Loss.isByPrecedence(),
                      Kept.findRejected(Loss)});
    if (Doubts.size() == MaxDoubts)
      break;
  }
  return Doubts;
}
