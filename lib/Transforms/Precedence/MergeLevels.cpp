//===- MergeLevels.cpp - Fewer levels, the same language ------------------===//
//
// See Note [Merging levels].
//
//===----------------------------------------------------------------------===//

#include "MergeLevels.h"
#include "Utils/Rewriting.h"
#include "gramfold/Analysis/FirstFollow.h"

using namespace gramfold;
using namespace gramfold::lowering;

namespace {
/// A table is named by its operand: the nonterminal that its steps start with.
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
  bool isFree(const Veto &V) const {
    return MayYield.test(V.State) && isOperator(V.State, V.Token) &&
           !Tangled.test(A.accessingSymbol(V.State)) &&
           A.action(V.State, V.Token).What != Action::Kind::Error;
  }

private:
  bool isOperator(StateId Id, TokenId Token) const {
    const TokenSet &Own = Operators[A.accessingSymbol(Id)];
    return !Own.empty() && Own.test(Token);
  }
  void findWholes();
  void examine(StateId Id);

  const Automaton &A;
  const FlatGrammar &F;
  FirstSets First;
  std::vector<SymbolId> Wholes;
  /// By table; without size for other symbols.
  std::vector<TokenSet> Operators;
  SymbolSet Tangled;
  /// The states with only steps and one finished rule of their table.
  llvm::BitVector MayYield;
};

/// The lower and the higher level that one choice compares.
struct LevelSpan {
  unsigned Low, High;
};
} // namespace

PlainTables::PlainTables(const Automaton &A)
    : A(A), F(A.grammar()), First(F), Wholes(F.numSymbols()),
      Operators(F.numSymbols()), Tangled(F.numSymbols()),
      MayYield(A.numStates()) {
  findWholes();
  for (SymbolId Lhs : F.grammar().nonterminals())
    for (RuleId R : F.rulesOf(Lhs))
      if (SymbolId Table = wholeOf(Lhs);
          F.rhs(R).size() > 1 && F.rhs(R).front() == Table) {
        Operators[Table].resize(F.numTokens());
        if (First.addFirst(F.rhs(R).drop_front(), Operators[Table]))
          Tangled.set(Table);
      }
  for (StateId Id : llvm::drop_begin(A.states()))
    if (!Operators[A.accessingSymbol(Id)].empty())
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
      First.addFirst(F.rest(Item), OtherUses);
    }
  }
  MayYield[Id] = NumFinished == 1 && !HasOthers && A[Id].Reductions.size() == 1;
  if (OtherUses.anyCommon(Operators[Table]))
    Tangled.set(Table);
  // Elsewhere an operand must take every operator, as one in brackets does.
  for (unsigned Token : Operators[Table].set_bits())
    if (!MayYield.test(Id) && !A.shifts(Id, TokenId(Token)))
      Tangled.set(Table);
}

static RuleId contestedRule(const Veto &V) {
  return V.Decider.isValid() ? V.Decider : V.Loser;
}

/// Nothing if the rule or the token has no precedence.
static std::optional<LevelSpan> levelsOf(const FlatGrammar &F, const Veto &V) {
  SymbolId Ranked = F[contestedRule(V)].PrecedenceToken;
  unsigned OfRule = Ranked.isValid() ? F.grammar()[Ranked].Prec.Level : 0;
  unsigned OfToken = F.grammar()[F.symbol(V.Token)].Prec.Level;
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
  PlainTables Tables(A);
  SymbolSet Chosen(F.numSymbols());
  for (unsigned Id : Wanted.set_bits())
    Chosen.set(Tables.wholeOf(SymbolId(Id)));

  std::vector<LevelSpan> Fixed;
  LevelSpan Range{UINT_MAX, 0};
  for (const Veto &V : A.vetoes()) {
    std::optional<LevelSpan> Span = levelsOf(F, V);
    if (Span && !Tables.isFree(V))
      Fixed.push_back(*Span);
    else if (Span && Chosen.test(A.accessingSymbol(V.State)))
      Range = {std::min(Range.Low, Span->Low),
               std::max(Range.High, Span->High)};
  }
  std::map<unsigned, unsigned> Runs = findRuns(Range, Fixed);

  std::map<SymbolId, SourceRuleId> Regrouped;
  for (const Veto &V : A.vetoes())
    if (std::optional<LevelSpan> Span = levelsOf(F, V);
        Span && Runs.count(Span->Low) && Runs.count(Span->High) &&
        Runs[Span->Low] == Runs[Span->High] &&
        A.action(V.State, V.Token).What != Action::Kind::Reduce)
      if (SourceRuleId Origin = F[contestedRule(V)].Origin; Origin.isValid())
        Regrouped.try_emplace(G.source().Rules[Origin].Lhs, Origin);
  if (Regrouped.empty() || G.source().Settings.IsGLR)
    return {G};
  MergedLevels Result{G, std::move(Regrouped)};
  for (SymbolId Id : G.symbols())
    if (auto Run = Runs.find(G[Id].Prec.Level); Run != Runs.end())
      Result.G.setPrecedence(Id, {Run->second, Associativity::Left});
  return Result;
}
