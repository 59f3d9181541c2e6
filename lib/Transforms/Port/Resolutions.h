//===- Resolutions.h - The resolutions that ANTLR keeps ---------*- C++ -*-===//
//
// ANTLR prefers the longest match, as Bison's shift does, but it takes any
// other parse if that one fails. So it keeps a resolution only where the parse
// that lost can be rebuilt as one that wins. That is so if what an outer rule
// would take after the reduction can move into the inner rule, and the outer
// rule can do without it. All of this is read off the rules; a search for an
// input only gives the example in a warning.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_PORT_RESOLUTIONS_H
#define GRAMFOLD_LIB_TRANSFORMS_PORT_RESOLUTIONS_H

#include "gramfold/Analysis/ConflictPaths.h"
#include "gramfold/Analysis/OperatorTables.h"
#include "llvm/ADT/SetVector.h"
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
  /// What can come next in the state of a conflict, and then give a symbol that
  /// is right in the place of the rule that lost.
  struct Ways {
    std::vector<Symbols> All;
    /// Those that go on with its last symbol, and so can be repeated.
    std::vector<Symbols> Steps;
  };
  /// What follows a nonterminal.
  struct Sequel {
    /// The nonterminals that can end where it does, and itself.
    llvm::SetVector<unsigned> Ending;
    /// The items that can come next, with the tokens they start with.
    std::vector<std::pair<ItemId, TokenSet>> Items;
  };

  bool derives(ArrayRef<SymbolId> Wide, ArrayRef<SymbolId> Narrow,
               unsigned Depth);
  bool derives(SymbolId Wide, SymbolId Narrow, unsigned Depth);
  bool isUnitOf(SymbolId Wide, SymbolId Narrow);
  /// Whether \p New is right wherever \p Old is.
  bool canStandFor(SymbolId New, SymbolId Old);
  bool canEndAt(ItemId Item);
  Ways waysToGoOn(const LostAction &Loss);
  bool anyDerives(ArrayRef<Symbols> Wide, ArrayRef<SymbolId> Part);
  /// Whether \p Inside can take each text of \p Part that starts with \p Token.
  bool takesAll(const Ways &Inside, ArrayRef<SymbolId> Part, TokenId Token);
  Symbols withoutActions(ArrayRef<SymbolId> All) const;
  /// What the rule of \p Item has read, without actions.
  Symbols before(ItemId Item) const;
  /// Whether what \p Outer would take, from \p Token on, can move into \p
  /// Inside.
  bool canMoveInside(const Ways &Inside, ItemId Outer, TokenId Token);
  bool hasTwinAround(const LostAction &Loss, ItemId Outer);
  bool canHideNonassoc(const LostAction &Loss);
  const Sequel &after(SymbolId Lhs);
  bool readsForOthers(const LostAction &Loss) const;

  const Automaton &A;
  const FlatGrammar &F;
  const OperatorTables &Tables;
  ConflictPaths Paths;
  std::map<std::pair<SymbolId, SymbolId>, bool> StandsFor;
  /// The answers of derives() so far. One that is being sought counts as yes.
  std::map<std::pair<SymbolId, SymbolId>, bool> Derives;
  /// By symbol, the items just past it.
  std::vector<std::vector<ItemId>> Uses;
  std::map<SymbolId, Sequel> After;
  /// By table, the operators that %nonassoc makes an error somewhere.
  std::map<unsigned, TokenSet> NonAssociative;
  /// The rules that %nonassoc lets some token not follow, where they end.
  std::set<std::pair<StateId, RuleId>> NonassocEnds;
};

} // namespace gramfold::porting

#endif // GRAMFOLD_LIB_TRANSFORMS_PORT_RESOLUTIONS_H
