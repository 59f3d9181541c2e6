//===- Resolutions.cpp - Which of Bison's resolutions ANTLR keeps ---------===//

#include "Resolutions.h"
#include "gramfold/Language/TableParser.h"
#include "llvm/ADT/SetVector.h"

using namespace gramfold;
using namespace gramfold::porting;

Resolutions::Resolutions(const Automaton &A, const OperatorTables &Tables)
    : A(A), F(A.grammar()), Tables(Tables), Paths(A), Uses(F.numSymbols()) {
  for (RuleId R : F.rules())
    for (size_t I = 0; A.isUseful(R) && I < F.rhs(R).size(); ++I)
      Uses[F.rhs(R)[I]].emplace_back(F[R].Begin + I + 1);
  for (const LostAction &Loss : A.lostActions())
    if (Loss.isByPrecedence() && A.isForbidden(Loss))
      NonAssociative.try_emplace(Tables.tableOf(Loss), F.numTokens())
          .first->second.set(Loss.Token);
}

const std::vector<std::pair<ItemId, TokenSet>> &
Resolutions::itemsAfter(SymbolId Lhs) {
  auto [Entry, IsNew] = After.try_emplace(Lhs);
  llvm::SetVector<unsigned> Ending;
  Ending.insert(Lhs);
  for (size_t I = 0; IsNew && I < Ending.size(); ++I)
    for (ItemId Item : Uses[Ending[I]]) {
      TokenSet First(F.numTokens());
      if (Tables.first().addFirst(F.rest(Item), First))
        Ending.insert(F[F.ruleOf(Item)].Lhs);
      if (First.any())
        Entry->second.emplace_back(Item, std::move(First));
    }
  return Entry->second;
}

std::optional<Sentence> Resolutions::findRejected(const LostAction &Loss) {
  constexpr size_t MaxContexts = 8;
  for (const ConflictPaths::Spine &Open :
       Paths.reducing(Loss.State, Loss.Loser, Loss.Token, MaxContexts))
    if (auto Found = Paths.complete(Open, Loss.Token);
        Found && !runParser(A, Found->Words).IsAccepted)
      return Found->Words;
  return std::nullopt;
}

/// Adds what is left of each rule that can shift \p Token next, from \p Item
/// on.
void Resolutions::addWaysToTake(ItemId Item, TokenId Token,
                                std::set<Symbols> &Into) const {
  const FirstSets &First = Tables.first();
  auto IsAction = [&](SymbolId Id) {
    return !F.isToken(Id) && First[Id].none();
  };
  llvm::SetVector<unsigned> Items;
  Items.insert(Item);
  for (size_t I = 0; I < Items.size(); ++I) {
    ArrayRef<SymbolId> Rest = F.rest(ItemId(Items[I]));
    if (Rest.empty())
      continue;
    if (Rest.front() == F.symbol(Token)) {
      Symbols Way = Rest;
      llvm::erase_if(Way, IsAction);
      Into.insert(std::move(Way));
    }
    if (F.isToken(Rest.front()))
      continue;
    if (First.nullable().test(Rest.front()))
      Items.insert(Items[I] + 1);
    for (RuleId R : First[Rest.front()].test(Token) ? F.rulesOf(Rest.front())
                                                    : ArrayRef<RuleId>())
      Items.insert(F[R].Begin);
  }
}

/// Whether each rule of \p Narrow has its like in \p Wide.
bool Resolutions::derives(SymbolId Wide, SymbolId Narrow, unsigned Depth) {
  if (Wide == Narrow || F.isToken(Wide) || F.isToken(Narrow))
    return Wide == Narrow;
  auto [Entry, IsNew] = Derives.try_emplace({Wide, Narrow}, true);
  if (IsNew)
    Entry->second = llvm::all_of(F.rulesOf(Narrow), [&](RuleId R) {
      return derives(ArrayRef<SymbolId>(Wide), F.rhs(R), Depth + 1);
    });
  return Entry->second;
}

/// Whether \p Wide is plainly seen to derive all that \p Narrow does.
bool Resolutions::derives(ArrayRef<SymbolId> Wide, ArrayRef<SymbolId> Narrow,
                          unsigned Depth) {
  // What is plain to see is no further away than this.
  constexpr unsigned MaxDepth = 4;
  if (Wide == Narrow || Wide.empty() || Depth > MaxDepth)
    return Wide == Narrow;
  if (!Narrow.empty() && (Wide.size() > 1 || Narrow.size() == 1) &&
      derives(Wide.front(), Narrow.front(), Depth) &&
      derives(Wide.drop_front(), Narrow.drop_front(), Depth))
    return true;
  return Wide.size() == 1 && !F.isToken(Wide.front()) &&
         llvm::any_of(F.rulesOf(Wide.front()), [&](RuleId R) {
           return derives(F.rhs(R), Narrow, Depth + 1);
         });
}

bool Resolutions::isAlsoTakenInside(const LostAction &Loss) {
  ArrayRef<ItemId> Kernel = A[Loss.State].Kernel;
  std::set<Symbols> Outside, Inside;
  for (const auto &[Item, Tokens] : itemsAfter(F[Loss.rule()].Lhs))
    if (Tokens.test(Loss.Token) && !llvm::is_contained(Kernel, Item))
      addWaysToTake(Item, Loss.Token, Outside);
  if (Outside.empty())
    return true;
  for (ItemId Item : Kernel)
    addWaysToTake(Item, Loss.Token, Inside);
  if (!Loss.isReduction() || !A.shiftWins(Loss) ||
      !llvm::all_of(Outside, [&](const Symbols &Narrow) {
        return llvm::any_of(Inside, [&](const Symbols &Wide) {
          return derives(Wide, Narrow, 0);
        });
      }))
    return false;
  auto [Entry, IsNew] = IsHarmless.try_emplace({Loss.Loser, Loss.Token});
  if (IsNew)
    Entry->second = !findRejected(Loss);
  return Entry->second;
}

/// Whether the operand may also belong to a rule that began elsewhere.
bool Resolutions::readsForOthers(const LostAction &Loss) const {
  ArrayRef<SymbolId> Rhs = F.rhs(Loss.Decider);
  return llvm::any_of(A[Loss.State].Kernel, [&](ItemId Item) {
    RuleId R = F.ruleOf(Item);
    ArrayRef<SymbolId> Read = F.rhs(R).drop_back(F.rest(Item).size());
    return !(Read.size() == 1 && Tables.continuesOperand(R)) &&
           (Read != Rhs || F[R].Lhs != F[Loss.Decider].Lhs);
  });
}

bool Resolutions::isKeptByOrder(const LostAction &Loss) {
  unsigned Table = Tables.tableOf(Loss);
  const FlatRule &R = F[Loss.Decider];
  ArrayRef<SymbolId> Rhs = F.rhs(Loss.Decider);
  bool IsStep =
      Tables.tableOf(Rhs.front()) == Table && Tables.tableOf(R.Lhs) == Table;
  if (IsStep && (Rhs.front() != R.Lhs || Rhs.back() != R.Lhs))
    return false;
  // The table is cut at a %nonassoc level, which only its steps can then obey.
  if (auto Cuts = NonAssociative.find(Table); Cuts != NonAssociative.end()) {
    if (!IsStep && (A.isForbidden(Loss) ||
                    (A.shiftWins(Loss) && Cuts->second.test(Loss.Token))))
      return false;
    // A step must also have the rank of its own operator.
    if (IsStep && Rhs.size() > 2 && F.isToken(Rhs[1]) &&
        F.grammar()[Rhs[1]].Prec.Level !=
            F.grammar()[R.PrecedenceToken].Prec.Level)
      return false;
  }
  return A.action(Loss.State, Loss.Token).What == Action::Kind::Reduce
             ? !readsForOthers(Loss)
             : isAlsoTakenInside(Loss);
}
