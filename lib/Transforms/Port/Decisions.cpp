//===- Decisions.cpp - Which of Bison's choices ANTLR can make ------------===//
//
// See Note [Operator tables in ANTLR].
//
//===----------------------------------------------------------------------===//

#include "Porting.h"
#include "Precedence/Lowering.h"
#include "Utils/Rewriting.h"
#include "gramfold/Analysis/ConflictPaths.h"
#include "gramfold/Analysis/PrecedenceUse.h"
#include "gramfold/Language/TableParser.h"
#include "gramfold/Support/Text.h"
#include <set>

using namespace gramfold;
using namespace gramfold::porting;

namespace {
class Sorter {
public:
  Sorter(const Grammar &G, PassContext &Context)
      : G(G), Context(Context), A(Context.Facts.automaton()), F(A.grammar()),
        Paths(A), Cycles(numberLeftRecursion(F, Paths.first().nullable())) {}

  Grammar run(Remainder &Left);

private:
  bool isError(const Veto &V) const {
    return A.action(V.State, V.Token).What == Action::Kind::Error;
  }
  unsigned tableOf(const Veto &V) const;
  std::optional<Sentence> findRejected(const Veto &V);
  void sort();
  void reportWiderTables(const std::set<unsigned> &Ladders);
  std::optional<Grammar> compile(function_ref<bool(const Veto &)> Picks,
                                 size_t MaxNew);

  const Grammar &G;
  PassContext &Context;
  const Automaton &A;
  const FlatGrammar &F;
  ConflictPaths Paths;
  std::vector<unsigned> Cycles;
  /// The rules that lose a token to a shift, as they do to the longest match.
  std::set<std::pair<SourceRuleId, TokenId>> Greedy;
  /// The components that tables may not serve exactly. With a rule if that is
  /// because a %nonassoc operator can follow its operand.
  std::map<unsigned, SourceRuleId> Doubtful;
};
} // namespace

/// The component whose operand the rule of \p V ends in, if its token is an
/// operator that goes on with that operand; otherwise 0.
unsigned Sorter::tableOf(const Veto &V) const {
  ArrayRef<SymbolId> Rhs = F.rhs(V.Decider.isValid() ? V.Decider : V.Loser);
  unsigned Cycle = Rhs.empty() ? 0 : Cycles[Rhs.back()];
  bool IsOperator = llvm::any_of(A[V.State].Kernel, [&](ItemId Item) {
    const FlatRule &Step = F[F.ruleOf(Item)];
    return Item == Step.Begin + 1 && Cycles[Step.Lhs] == Cycle &&
           Paths.first().canStartWith(F.rest(Item), V.Token);
  });
  return IsOperator ? Cycle : 0;
}

/// A sentence that needs the reduction which lost. ANTLR would accept it.
std::optional<Sentence> Sorter::findRejected(const Veto &V) {
  constexpr size_t MaxContexts = 8;
  for (const ConflictPaths::Spine &Open :
       Paths.reducing(V.State, V.Loser, V.Token, MaxContexts))
    if (auto Found = Paths.complete(Open, V.Token);
        Found && !runParser(A, Found->Words).IsAccepted)
      return Found->Words;
  return std::nullopt;
}

void Sorter::sort() {
  std::set<std::pair<unsigned, TokenId>> NonAssociative;
  for (const Veto &V : A.vetoes())
    if (V.Decider.isValid() && isError(V))
      NonAssociative.emplace(tableOf(V), V.Token);
  std::set<std::pair<SourceRuleId, TokenId>> Seen;
  std::set<SourceRuleId> Reported;
  for (const Veto &V : A.vetoes()) {
    const FlatRule &R = F[V.Decider.isValid() ? V.Decider : V.Loser];
    if (!Seen.emplace(R.Origin, V.Token).second)
      continue;
    bool ShiftWins = A.shifts(V.State, V.Token) && !isError(V);
    if (unsigned Table = tableOf(V); Table != 0 && V.Decider.isValid()) {
      ArrayRef<SymbolId> Rhs = F.rhs(V.Decider);
      bool IsStep = Cycles[Rhs.front()] == Table && Cycles[R.Lhs] == Table;
      if (IsStep && (Rhs.front() != R.Lhs || Rhs.back() != R.Lhs))
        Doubtful.try_emplace(Table);
      if (!IsStep && ShiftWins && NonAssociative.count({Table, V.Token}))
        Doubtful[Table] = R.Origin;
      if (!IsStep && ShiftWins)
        Greedy.emplace(R.Origin, V.Token);
      continue;
    }
    if (V.Decider.isValid() && !ShiftWins)
      continue;
    std::optional<Sentence> Rejected = findRejected(V);
    if (!Rejected || !V.Decider.isValid())
      Greedy.emplace(R.Origin, V.Token);
    if (Rejected && !V.Decider.isValid() && !G.source().Settings.IsGLR &&
        Reported.insert(R.Origin).second)
      Context.Diags.note(
          F.place(V.Loser), "conflict-gone",
          "Bison settles a conflict against this rule; ANTLR looks further, "
          "so the port accepts what Bison's parser rejects: " +
              F.spell(*Rejected));
  }
}

/// Bison's operand always takes an operator, but ANTLR's leaves it to an outer
/// rule where nothing else parses.
void Sorter::reportWiderTables(const std::set<unsigned> &Ladders) {
  // What an outer rule wants of a token depends little on the inner rule.
  constexpr unsigned TriesPerToken = 3;
  std::map<std::pair<unsigned, TokenId>, std::set<RuleId>> Tried;
  std::set<unsigned> Done = Ladders;
  for (const Veto &V : A.vetoes()) {
    if (!V.Decider.isValid() || !A.shifts(V.State, V.Token) || isError(V))
      continue;
    unsigned Table = tableOf(V);
    std::set<RuleId> &Rules = Tried[{Table, V.Token}];
    if (Table == 0 || Done.count(Table) != 0 || Rules.size() == TriesPerToken ||
        !Rules.insert(V.Loser).second)
      continue;
    if (std::optional<Sentence> Rejected = findRejected(V)) {
      Done.insert(Table);
      Context.Diags.warning(
          F.place(V.Loser), "precedence-dropped",
          "ANTLR can end this rule where Bison's parser goes on, so the port "
          "accepts what that parser rejects: " +
              F.spell(*Rejected));
    }
  }
}

/// The binary rules of generated nonterminals.
static size_t countCopiedOperators(const Grammar &G) {
  size_t Count = 0;
  for (SymbolId Lhs : G.nonterminals())
    for (const Rule &R : G.rules(Lhs))
      if (G[Lhs].isGenerated() && R.Rhs.size() > 2 &&
          G.isNonterminal(R.Rhs.front()) && G.isNonterminal(R.Rhs.back()) &&
          G.writtenAncestor(R.Rhs.front().symbol()) ==
              G.writtenAncestor(R.Rhs.back().symbol()))
        ++Count;
  return Count;
}

/// Nothing if that takes more than \p MaxNew nonterminals, or copies tables.
std::optional<Grammar> Sorter::compile(function_ref<bool(const Veto &)> Picks,
                                       size_t MaxNew) {
  lowering::Request Wanted;
  llvm::copy_if(A.vetoes(), std::back_inserter(Wanted.Vetoes),
                [&](const Veto &V) { return V.Decider.isValid() && Picks(V); });
  if (Wanted.Vetoes.empty())
    return G;
  std::optional<lowering::Lowered> Built = lowering::buildLowered(A, Wanted);
  // Copies of a table are ambiguous with it. Beyond these sizes, ANTLR has
  // taken many seconds for a few tokens.
  constexpr size_t MaxCopiedOperators = 40;
  constexpr size_t MaxNewSize = 500;
  if (!Built || Built->G.numSymbols() > G.numSymbols() + MaxNew ||
      Built->G.size() > G.size() + MaxNewSize ||
      countCopiedOperators(Built->G) > MaxCopiedOperators)
    return std::nullopt;
  return std::move(Built->G);
}

Grammar Sorter::run(Remainder &Left) {
  // A few more rules are a fair price for an exact port. Many are not.
  constexpr size_t FreeNonterminals = 12;
  constexpr size_t OneMoreIn = 10;
  size_t MaxNew =
      std::max(FreeNonterminals, G.nonterminals().size() / OneMoreIn);
  sort();
  std::set<unsigned> Ladders;
  std::set<SymbolId> Dropped;
  auto IsOther = [&](const Veto &V) {
    return tableOf(V) == 0 && !Greedy.count({F[V.Decider].Origin, V.Token});
  };
  auto Picks = [&](const Veto &V) {
    return IsOther(V) ? !Dropped.count(F[V.Decider].Owner)
                      : Ladders.count(tableOf(V)) != 0;
  };
  std::optional<Grammar> Result = compile(Picks, MaxNew);
  if (!Result) {
    std::map<SymbolId, RuleId> Owners;
    for (const Veto &V : A.vetoes())
      if (V.Decider.isValid() && IsOther(V) &&
          Dropped.insert(F[V.Decider].Owner).second)
        Owners[F[V.Decider].Owner] = V.Decider;
    Result = G;
    for (auto [Owner, Example] : Owners) {
      Dropped.erase(Owner);
      if (std::optional<Grammar> More = compile(Picks, MaxNew)) {
        Result = std::move(More);
        continue;
      }
      Dropped.insert(Owner);
      Context.Diags.warning(
          F.place(Example), "grouping-lost",
          "the precedence of this rule of " + quoted(G[Owner].Name) +
              " is left out, so the port may group otherwise or accept "
              "more; 'gramfold ll --hooks' reports each reduction");
    }
  }
  for (auto [Table, Prefix] : Doubtful) {
    Ladders.insert(Table);
    if (std::optional<Grammar> More = compile(Picks, MaxNew)) {
      Result = std::move(More);
      continue;
    }
    Ladders.erase(Table);
    if (Prefix.isValid())
      Context.Diags.warning(
          G.source().Rules[Prefix].place(), "precedence-dropped",
          "%nonassoc does not forbid a second operator after the "
          "last operand of this rule");
  }
  if (!G.source().Settings.IsGLR)
    reportWiderTables(Ladders);

  Left.Greedy.resize(G.source().Rules.size());
  for (auto [Origin, Token] : Greedy)
    if (Origin.isValid())
      Left.Greedy.set(Origin);
  for (const Veto &V : A.vetoes()) {
    if (V.Loser.isValid() || tableOf(V) == 0 || Ladders.count(tableOf(V)))
      continue;
    TokenSet None(F.numTokens());
    Ends &Own = Left.Operands.try_emplace(F[V.Decider].Origin, Ends{None, None})
                    .first->second;
    Own.Stops.set(V.Token);
    if (isError(V))
      Own.Errors.set(V.Token);
  }
  return std::move(*Result);
}

Remainder porting::compileForANTLR(Grammar &G, PassContext &Context) {
  Remainder Left;
  if (!Context.Facts.automaton().vetoes().empty()) {
    OrphanSweeper Sweeper(G);
    G = Sorter(G, Context).run(Left);
    Context.Facts.clear();
    Sweeper.sweep();
  }
  G.dropPrecedence();
  return Left;
}

void porting::splitOperators(Grammar &G, PassContext &Context,
                             const Remainder &Left) {
  std::map<SymbolId, RuleList> Changed;
  for (SymbolId Lhs : G.nonterminals()) {
    auto IsMixed = [&](const Rule &R) {
      if (R.Rhs.size() < 2 || R.Rhs[0] != Lhs || !G.isNonterminal(R.Rhs[1]) ||
          R.Rhs[1] == Lhs ||
          !llvm::all_of(G.rules(R.Rhs[1].symbol()), [&](const Rule &Each) {
            return !Each.Rhs.empty() && G.isToken(Each.Rhs[0]);
          }))
        return false;
      const TokenSet &Tokens = Context.Facts.first()[R.Rhs[1].symbol()];
      return llvm::any_of(Left.Operands, [&](const auto &Entry) {
        return Tokens.anyCommon(Entry.second.Stops) &&
               Tokens.test(Entry.second.Stops);
      });
    };
    if (llvm::none_of(G.rules(Lhs), IsMixed))
      continue;
    for (const Rule &R : G.rules(Lhs))
      if (!IsMixed(R))
        Changed[Lhs].push_back(R);
      else
        for (const Rule &Operator : G.rules(R.Rhs[1].symbol()))
          Changed[Lhs].push_back(substitute(R, 1, Operator.Rhs));
  }
  OrphanSweeper Sweeper(G);
  for (auto &[Lhs, Rules] : Changed)
    G.setRules(Lhs, std::move(Rules));
  Sweeper.sweep();
}

void porting::gatherOperators(Grammar &G) {
  // A marker after the unit rule's symbol would hide the operand's precedence.
  if (G.hasMarkers())
    return;
  for (bool Changed = true; std::exchange(Changed, false);) {
    Analyses Facts(G);
    std::vector<unsigned> Uses = countUses(G);
    std::vector<unsigned> Left =
        numberLeftRecursion(Facts.flat(), Facts.nullable());
    SymbolSet Touched(G.numSymbols());
    for (SymbolId Lhs : G.nonterminals()) {
      if (Left[Lhs] == 0 || Touched.test(Lhs))
        continue;
      RuleList Rules;
      for (const Rule &R : G.rules(Lhs)) {
        SymbolId Inner = R.Rhs.size() == 1 ? R.Rhs[0].symbol() : SymbolId();
        auto IsOperator = [&](const Rule &Each) {
          return Each.Origin.isValid() &&
                 G.source().isOperatorRule(G.source().Rules[Each.Origin]) &&
                 (Each.Rhs.front() == Lhs || Each.Rhs.back() == Lhs);
        };
        if (!Inner.isValid() || Uses[Inner] != 1 || G.isStart(Inner) ||
            Touched.test(Inner) || llvm::none_of(G.rules(Inner), IsOperator)) {
          Rules.push_back(R);
          continue;
        }
        llvm::append_range(Rules, G.rules(Inner));
        G.remove(Inner);
        Touched.set(Lhs).set(Inner);
        Changed = true;
      }
      if (Touched.test(Lhs))
        G.setRules(Lhs, std::move(Rules));
    }
  }
}
