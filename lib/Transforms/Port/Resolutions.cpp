//===- Resolutions.cpp - Which of Bison's resolutions ANTLR keeps ---------===//

#include "Resolutions.h"
#include "gramfold/Language/TableParser.h"

using namespace gramfold;
using namespace gramfold::porting;

Resolutions::Resolutions(const Automaton &A, const OperatorTables &Tables)
    : A(A), F(A.grammar()), Tables(Tables), Paths(A), Uses(F.numSymbols()) {
  for (RuleId R : F.rules())
    for (size_t I = 0; A.isUseful(R) && I < F.rhs(R).size(); ++I)
      Uses[F.rhs(R)[I]].emplace_back(F[R].Begin + I + 1);
  for (const LostAction &Loss : A.lostActions())
    if (Loss.isByPrecedence() && A.isForbidden(Loss)) {
      NonAssociative.try_emplace(Tables.tableOf(Loss), F.numTokens())
          .first->second.set(Loss.Token);
      NonassocEnds.emplace(Loss.State, Loss.Decider);
    }
}

const Resolutions::Sequel &Resolutions::after(SymbolId Lhs) {
  auto [Entry, IsNew] = After.try_emplace(Lhs);
  llvm::SetVector<unsigned> &Ending = Entry->second.Ending;
  Ending.insert(Lhs);
  for (size_t I = 0; IsNew && I < Ending.size(); ++I)
    for (ItemId Item : Uses[Ending[I]]) {
      TokenSet First(F.numTokens());
      if (Tables.first().addFirst(F.rest(Item), First))
        Ending.insert(F[F.ruleOf(Item)].Lhs);
      if (First.any())
        Entry->second.Items.emplace_back(Item, std::move(First));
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

/// \p All without the symbols that stand for actions.
Resolutions::Symbols Resolutions::withoutActions(ArrayRef<SymbolId> All) const {
  Symbols Kept;
  llvm::copy_if(All, std::back_inserter(Kept), [&](SymbolId Id) {
    return F.isToken(Id) || Tables.first()[Id].any();
  });
  return Kept;
}

Resolutions::Symbols Resolutions::before(ItemId Item) const {
  return withoutActions(F.rhs(F.ruleOf(Item)).drop_back(F.rest(Item).size()));
}

bool Resolutions::canStandFor(SymbolId New, SymbolId Old) {
  // A pair that is being sought holds unless some other use breaks it.
  auto [Entry, IsNew] = StandsFor.try_emplace({New, Old}, true);
  if (!IsNew || isUnitOf(Old, New))
    return Entry->second;
  return Entry->second = llvm::all_of(Uses[Old], [&](ItemId Use) {
           RuleId R = F.ruleOf(Use);
           return withoutActions(F.rhs(R)).size() == 1 &&
                  canStandFor(New, F[R].Lhs);
         });
}

bool Resolutions::isUnitOf(SymbolId Wide, SymbolId Narrow) {
  return derives(ArrayRef<SymbolId>(Wide), ArrayRef<SymbolId>(Narrow), 0);
}

/// Whether the rule of \p Item could end where the item is.
bool Resolutions::canEndAt(ItemId Item) {
  SymbolId Lhs = F[F.ruleOf(Item)].Lhs;
  Symbols Read = before(Item);
  if (Read.empty())
    return false;
  return (Read.size() == 1 && canStandFor(Read.front(), Lhs)) ||
         llvm::any_of(Uses[Read.back()], [&](ItemId Use) {
           RuleId R = F.ruleOf(Use);
           return withoutActions(F.rhs(R)) == Read &&
                  canStandFor(F[R].Lhs, Lhs);
         });
}

Resolutions::Ways Resolutions::waysToGoOn(const LostAction &Loss) {
  SymbolId Lhs = F[Loss.Loser].Lhs;
  Symbols Read = withoutActions(F.rhs(Loss.Loser));
  if (F.rhs(Loss.Loser).empty())
    return {{{Lhs}}, {}};
  Ways Found;
  for (ItemId Item : A[Loss.State].Kernel) {
    SymbolId Own = F[F.ruleOf(Item)].Lhs;
    Symbols Before = before(Item);
    if (F.rest(Item).empty() || Read.empty())
      continue;
    bool IsStep = Before == Symbols{Read.back()} && isUnitOf(Read.back(), Own);
    if (IsStep || (Before == Read && canStandFor(Own, Lhs)))
      Found.All.push_back(withoutActions(F.rest(Item)));
    if (IsStep)
      Found.Steps.push_back(Found.All.back());
  }
  return Found;
}

bool Resolutions::anyDerives(ArrayRef<Symbols> Wide, ArrayRef<SymbolId> Part) {
  return llvm::any_of(
      Wide, [&](const Symbols &Way) { return derives(Way, Part, 0); });
}

bool Resolutions::takesAll(const Ways &Inside, ArrayRef<SymbolId> Part,
                           TokenId Token) {
  if (anyDerives(Inside.All, Part))
    return true;
  // Else each text of a lone symbol must be a row of steps, as `- a * b` is.
  if (Part.size() != 1 || F.isToken(Part.front()))
    return false;
  llvm::SetVector<unsigned> Starts;
  Starts.insert(Part.front());
  for (size_t I = 0; I < Starts.size(); ++I)
    for (RuleId R : F.rulesOf(SymbolId(Starts[I]))) {
      Symbols Rhs = withoutActions(F.rhs(R));
      if (!Tables.first().canStartWith(Rhs, Token) ||
          anyDerives(Inside.Steps, Rhs))
        continue;
      if (F.isToken(Rhs.front()) ||
          Tables.first().nullable().test(Rhs.front()) ||
          (Rhs.size() > 1 &&
           !anyDerives(Inside.Steps, ArrayRef<SymbolId>(Rhs).drop_front())))
        return false;
      Starts.insert(Rhs.front());
    }
  return true;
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

/// With `let` in both terms and formulas, this rebuilds `(let d in a) = b` as
/// `let d in (a = b)`.
bool Resolutions::hasTwinAround(const LostAction &Loss, ItemId Outer) {
  SymbolId Inner = F[Loss.Loser].Lhs;
  SymbolId Whole = F[F.ruleOf(Outer)].Lhs;
  Symbols Twin = withoutActions(F.rhs(Loss.Loser));
  if (Twin.empty() || Twin.back() != Inner || before(Outer) != Symbols{Inner} ||
      !llvm::is_contained(A[Loss.State].Kernel, Outer))
    return false;
  Twin.back() = Whole;
  if (!derives(ArrayRef<SymbolId>(Whole), Twin, 0))
    return false;
  // No rule but this one, nested in itself, may end between the two.
  ItemId End = F[Loss.Loser].End;
  for (StateId From : Paths.origins(Loss.State, End))
    for (StateId To = A.successor(From, Inner); ItemId Item : A[To].Kernel)
      if ((To != Loss.State || Item != End) &&
          allIn(F.rest(Item), Tables.first().nullable()) &&
          llvm::is_contained(
              llvm::make_first_range(after(F[F.ruleOf(Item)].Lhs).Items),
              Outer))
        return false;
  return true;
}

bool Resolutions::canMoveInside(const Ways &Inside, ItemId Outer,
                                TokenId Token) {
  Symbols Rest = withoutActions(F.rest(Outer));
  if (takesAll(Inside, Rest, Token) && canEndAt(Outer))
    return true;
  // Or the optional part that takes the token moves, and the rest stays.
  for (SymbolId Id : Rest) {
    bool Takes = Tables.first().canStartWith(Id, Token);
    if (!Tables.first().nullable().test(Id))
      return !Takes;
    if (Takes && !takesAll(Inside, Id, Token))
      return false;
  }
  return true;
}

/// If `b !` is one operand to Bison, `a < b ! < c` is an error. Ending `b`
/// early gives `((a < b) !) < c`, which is none.
bool Resolutions::canHideNonassoc(const LostAction &Loss) {
  // Within a table, the levels say which rule may end which.
  if (Loss.isByPrecedence() && Tables.tableOf(Loss) != 0)
    return false;
  const Sequel &Next = after(F[Loss.Loser].Lhs);
  return llvm::any_of(NonassocEnds, [&](const auto &End) {
    auto [State, Rule] = End;
    // LALR lookaheads also count the contexts that precedence cuts off.
    return A.action(State, Loss.Token).What == Action::Kind::Reduce &&
           Next.Ending.contains(F[Rule].Lhs) &&
           !Paths.reducing(State, Rule, Loss.Token, /*Limit=*/1).empty();
  });
}

bool Resolutions::isAlsoTakenInside(const LostAction &Loss) {
  if (!Loss.isReduction() || !A.shiftWins(Loss) || canHideNonassoc(Loss))
    return false;
  Ways Inside = waysToGoOn(Loss);
  return llvm::all_of(after(F[Loss.Loser].Lhs).Items, [&](const auto &Outer) {
    return !Outer.second.test(Loss.Token) ||
           canMoveInside(Inside, Outer.first, Loss.Token) ||
           hasTwinAround(Loss, Outer.first);
  });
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
  if (A.action(Loss.State, Loss.Token).What == Action::Kind::Reduce)
    return !readsForOthers(Loss);
  if (!A.isForbidden(Loss))
    return isAlsoTakenInside(Loss);
  // The cut refuses the token, if no rule outside the table would take it.
  return llvm::all_of(after(R.Lhs).Items, [&](const auto &Outer) {
    return !Outer.second.test(Loss.Token) ||
           llvm::is_contained(A[Loss.State].Kernel, Outer.first);
  });
}
