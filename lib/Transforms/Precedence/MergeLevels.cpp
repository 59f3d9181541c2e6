//===- MergeLevels.cpp - Fewer levels, the same language ------------------===//
//
// See Note [Merging levels].
//
//===----------------------------------------------------------------------===//

#include "gramfold/Transforms/MergeLevels.h"
#include "Utils/Rewriting.h"
#include "gramfold/Analysis/OperatorTables.h"

using namespace gramfold;
using namespace gramfold::lowering;

namespace {
/// Finds the plain tables. Each is known by its operand: the nonterminal that
/// its operator rules start with.
class PlainTables {
public:
  explicit PlainTables(const Automaton &A);

  /// The nonterminal that \p Id is only a part of, through unit rules.
  SymbolId wholeOf(SymbolId Id) const {
    while (Wholes[Id].isValid())
      Id = Wholes[Id];
    return Id;
  }
  /// Whether the other choice would accept the same.
  bool isFree(const LostAction &Loss) const {
    return MayYield.test(Loss.State) &&
           Tables.operatorsIn(Loss.State).test(Loss.Token) &&
           !NotPlain.test(A.accessingSymbol(Loss.State)) &&
           !A.isForbidden(Loss);
  }

private:
  void findWholes();
  void examine(StateId Id);

  const Automaton &A;
  const FlatGrammar &F;
  OperatorTables Tables;
  std::vector<SymbolId> Wholes;

  SymbolSet NotPlain;
  /// The states with only steps and one finished rule of their table.
  llvm::BitVector MayYield;
};

/// The lower and the higher level that one choice compares.
struct LevelSpan {
  unsigned Low, High;
};
} // namespace

PlainTables::PlainTables(const Automaton &A)
    : A(A), F(A.grammar()), Tables(A), Wholes(F.numSymbols()),
      NotPlain(F.numSymbols()), MayYield(A.numStates()) {
  findWholes();
  for (StateId Id : llvm::drop_begin(A.states()))
    if (Tables.tableOf(A.accessingSymbol(Id)) != 0)
      examine(Id);
}

/// No cycle can form, since nothing would reach it.
void PlainTables::findWholes() {
  const Grammar &G = F.grammar();
  std::vector<unsigned> Uses = countUses(G);
  for (SymbolId Lhs : G.nonterminals())
    for (RuleId R : F.rulesOf(Lhs))
      if (ArrayRef<SymbolId> Rhs = F.rhs(R);
          A.isUseful(R) && Rhs.size() == 1 && !F.isToken(Rhs[0]) &&
          Uses[Rhs[0]] == 1 && !G.isStart(Rhs[0]))
        Wholes[Rhs[0]] = Lhs;
}

void PlainTables::examine(StateId Id) {
  SymbolId Table = A.accessingSymbol(Id);
  TokenSet OtherUses(F.numTokens());
  unsigned NumFinished = 0;
  bool HasOthers = false;
  for (ItemId Item : A[Id].Kernel) {
    const FlatRule &R = F[F.ruleOf(Item)];
    bool IsOwn = wholeOf(R.Lhs) == Table;
    bool IsAtFront = Item == R.Begin + 1;
    bool IsFinished = F.rest(Item).empty();
    if (IsOwn && IsFinished && !IsAtFront) {
      ++NumFinished;
    } else if (!IsOwn || IsFinished || !IsAtFront) {
      HasOthers = true;
      Tables.first().addFirst(F.rest(Item), OtherUses);
    } else if (allIn(F.rest(Item), Tables.first().nullable())) {
      NotPlain.set(Table);
    }
  }
  MayYield[Id] = NumFinished == 1 && !HasOthers && A[Id].Reductions.size() == 1;
  if (OtherUses.anyCommon(Tables.operatorsIn(Id)))
    NotPlain.set(Table);
  // Elsewhere an operand must take every operator, as one in brackets does.
  for (unsigned Token : Tables.operatorsIn(Id).set_bits())
    if (!MayYield.test(Id) && !A.shifts(Id, TokenId(Token)))
      NotPlain.set(Table);
}

/// Nothing if the rule or the token has no precedence.
static std::optional<LevelSpan> levelsOf(const FlatGrammar &F,
                                         const LostAction &Loss) {
  SymbolId Ranked = F[Loss.rule()].PrecedenceToken;
  unsigned OfRule = Ranked.isValid() ? F.grammar()[Ranked].Prec.Level : 0;
  unsigned OfToken = F.grammar()[F.symbol(Loss.Token)].Prec.Level;
  if (OfRule == 0 || OfToken == 0)
    return std::nullopt;
  return LevelSpan{std::min(OfRule, OfToken), std::max(OfRule, OfToken)};
}

/// Maps each level of \p Range to the lowest one of its run. A run holds no
/// span of \p Fixed, so a level that is one is left out.
static std::map<unsigned, unsigned> findRuns(LevelSpan Range,
                                             ArrayRef<LevelSpan> Fixed) {
  std::map<unsigned, unsigned> NearestFixed;
  for (LevelSpan Span : Fixed)
    NearestFixed[Span.High] = std::max(NearestFixed[Span.High], Span.Low);
  std::map<unsigned, unsigned> Runs;
  unsigned Start = Range.Low;
  for (unsigned Level = Range.Low; Level <= Range.High; ++Level) {
    unsigned Nearest = NearestFixed[Level];
    if (Nearest >= Start)
      Start = Nearest == Level ? Level + 1 : Level;
    if (Start <= Level)
      Runs[Level] = Start;
  }
  return Runs;
}

MergedLevels lowering::mergeLevels(const Automaton &A,
                                   const SymbolSet &Wanted) {
  const FlatGrammar &F = A.grammar();
  const Grammar &G = F.grammar();
  // A GLR parser can take both sides of a conflict, so no choice is free.
  if (G.source().Settings.IsGLR)
    return {G};
  PlainTables Tables(A);
  SymbolSet Chosen(F.numSymbols());
  for (unsigned Id : Wanted.set_bits())
    Chosen.set(Tables.wholeOf(SymbolId(Id)));

  std::vector<LevelSpan> Fixed;
  LevelSpan Range{UINT_MAX, 0};
  for (const LostAction &Loss : A.lostActions()) {
    std::optional<LevelSpan> Span = levelsOf(F, Loss);
    if (Span && !Tables.isFree(Loss))
      Fixed.push_back(*Span);
    else if (Span && Chosen.test(A.accessingSymbol(Loss.State)))
      Range = {std::min(Range.Low, Span->Low),
               std::max(Range.High, Span->High)};
  }
  std::map<unsigned, unsigned> Runs = findRuns(Range, Fixed);

  std::map<SymbolId, SourceRuleId> Regrouped;
  for (const LostAction &Loss : A.lostActions())
    if (std::optional<LevelSpan> Span = levelsOf(F, Loss);
        Span && Runs.count(Span->Low) && Runs.count(Span->High) &&
        Runs[Span->Low] == Runs[Span->High] &&
        A.action(Loss.State, Loss.Token).What != Action::Kind::Reduce)
      if (SourceRuleId Origin = F[Loss.rule()].Origin; Origin.isValid())
        Regrouped.try_emplace(G.source().Rules[Origin].Lhs, Origin);
  if (Regrouped.empty())
    return {G};
  MergedLevels Result{G, std::move(Regrouped)};
  for (SymbolId Id : G.symbols())
    if (auto Run = Runs.find(G[Id].Prec.Level); Run != Runs.end())
      Result.G.setPrecedence(Id, {Run->second, Associativity::Left});
  return Result;
}
