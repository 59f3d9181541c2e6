//===- Resolutions.h - The resolutions that ANTLR keeps ---------*- C++ -*-===//
//
// ANTLR prefers the longest match, as Bison's shift does, but it takes any
// other parse if that one fails. So it keeps a resolution only where the parse
// that lost can be rebuilt as one that wins. That is so if the rule which would
// take the token outside is also open inside. Where it is another rule that
// takes the same text, what follows may still differ, so a search for such an
// input must fail too.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_PORT_RESOLUTIONS_H
#define GRAMFOLD_LIB_TRANSFORMS_PORT_RESOLUTIONS_H

#include "gramfold/Analysis/ConflictPaths.h"
#include "gramfold/Analysis/OperatorTables.h"
#include <map>
#include <set>

namespace gramfold::porting {

class Resolutions {
public:
  Resolutions(const Automaton &A, const OperatorTables &Tables);

  /// Whether each rule that could take the token after the reduction that lost
  /// can take it before, too. The dangling `else` is such a case, and the `AND`
  /// after `BETWEEN a OR b` is not.
  bool isAlsoTakenInside(const LostAction &Loss);
  /// Whether the order of ANTLR's alternatives does what \p Loss does, which is
  /// a choice in a table that precedence made.
  bool isKeptByOrder(const LostAction &Loss);
  /// A sentence that needs the reduction which lost. ANTLR would accept it.
  std::optional<Sentence> findRejected(const LostAction &Loss);

private:
  using Symbols = std::vector<SymbolId>;

  bool derives(ArrayRef<SymbolId> Wide, ArrayRef<SymbolId> Narrow,
               unsigned Depth);
  bool derives(SymbolId Wide, SymbolId Narrow, unsigned Depth);
  void addWaysToTake(ItemId Item, TokenId Token, std::set<Symbols> &Into) const;
  /// The items that can come next after \p Lhs, with the tokens they start
  /// with.
  const std::vector<std::pair<ItemId, TokenSet>> &itemsAfter(SymbolId Lhs);
  bool readsForOthers(const LostAction &Loss) const;

  const Automaton &A;
  const FlatGrammar &F;
  const OperatorTables &Tables;
  ConflictPaths Paths;
  /// By rule and token, whether another rule with the same symbols does no
  /// harm.
  std::map<std::pair<RuleId, TokenId>, bool> IsHarmless;
  /// The answers of derives() so far. One that is being sought counts as yes.
  std::map<std::pair<SymbolId, SymbolId>, bool> Derives;
  /// By symbol, the items just past it.
  std::vector<std::vector<ItemId>> Uses;
  std::map<SymbolId, std::vector<std::pair<ItemId, TokenSet>>> After;
  /// By table, the operators that %nonassoc makes an error somewhere.
  std::map<unsigned, TokenSet> NonAssociative;
};

} // namespace gramfold::porting

#endif // GRAMFOLD_LIB_TRANSFORMS_PORT_RESOLUTIONS_H
