//===- Decisions.cpp - Which of Bison's choices ANTLR can make ------------===//
//
// Each action that lost a conflict falls into one of three kinds. ANTLR's order
// of alternatives can say it, or its longest match does the same, or it must be
// compiled into the rules. The last is done while the grammar stays small, and
// otherwise reported. See Note [Operator tables in ANTLR].
//
//===----------------------------------------------------------------------===//

#include "Porting.h"
#include "Precedence/Lowering.h"
#include "Utils/Rewriting.h"
#include "gramfold/Analysis/ConflictPaths.h"
#include "gramfold/Analysis/OperatorTables.h"
#include "gramfold/Language/TableParser.h"
#include "gramfold/Support/Text.h"
#include <set>

using namespace gramfold;
using namespace gramfold::porting;

namespace {
class ChoiceSorter {
public:
  ChoiceSorter(const Grammar &G, PassContext &Context)
      : G(G), Context(Context), A(Context.Facts.automaton()), F(A.grammar()),
        Paths(A), Tables(A) {}

  Grammar run(ChoicesForANTLR &Left);

private:
  std::optional<Sentence> findRejected(const LostAction &Loss);
  void sort();
  void reportWiderTables(const std::set<unsigned> &Ladders);
  std::optional<Grammar> compile(function_ref<bool(const LostAction &)> Picks,
                                 size_t MaxNew);

  const Grammar &G;
  PassContext &Context;
  const Automaton &A;
  const FlatGrammar &F;
  ConflictPaths Paths;
  OperatorTables Tables;
  /// The rules that lose a token to a shift, as they do to the longest match.
  std::set<std::pair<SourceRuleId, TokenId>> Greedy;
  /// The components that tables may not serve exactly. With a rule if that is
  /// because a %nonassoc operator can follow its operand.
  std::map<unsigned, SourceRuleId> Doubtful;
};
} // namespace

/// A sentence that needs the reduction which lost. ANTLR would accept it.
std::optional<Sentence> ChoiceSorter::findRejected(const LostAction &Loss) {
  constexpr size_t MaxContexts = 8;
  for (const ConflictPaths::Spine &Open :
       Paths.reducing(Loss.State, Loss.Loser, Loss.Token, MaxContexts))
    if (auto Found = Paths.complete(Open, Loss.Token);
        Found && !runParser(A, Found->Words).IsAccepted)
      return Found->Words;
  return std::nullopt;
}

void ChoiceSorter::sort() {
  std::set<std::pair<unsigned, TokenId>> NonAssociative;
  for (const LostAction &Loss : A.lostActions())
    if (Loss.isByPrecedence() && A.isForbidden(Loss))
      NonAssociative.emplace(Tables.tableOf(Loss), Loss.Token);
  std::set<std::pair<SourceRuleId, TokenId>> Seen;
  std::set<SourceRuleId> Reported;
  for (const LostAction &Loss : A.lostActions()) {
    const FlatRule &R = F[Loss.rule()];
    if (!Seen.emplace(R.Origin, Loss.Token).second)
      continue;
    bool ShiftWins = A.shiftWins(Loss) && !A.isForbidden(Loss);
    if (unsigned Table = Tables.tableOf(Loss);
        Table != 0 && Loss.isByPrecedence()) {
      ArrayRef<SymbolId> Rhs = F.rhs(Loss.Decider);
      bool IsStep = Tables.tableOf(Rhs.front()) == Table &&
                    Tables.tableOf(R.Lhs) == Table;
      if (IsStep && (Rhs.front() != R.Lhs || Rhs.back() != R.Lhs))
        Doubtful.try_emplace(Table);
      if (!IsStep && ShiftWins && NonAssociative.count({Table, Loss.Token}))
        Doubtful[Table] = R.Origin;
      if (!IsStep && ShiftWins)
        Greedy.emplace(R.Origin, Loss.Token);
      continue;
    }
    if (Loss.isByPrecedence() && !ShiftWins)
      continue;
    std::optional<Sentence> Rejected = findRejected(Loss);
    if (!Rejected || !Loss.isByPrecedence())
      Greedy.emplace(R.Origin, Loss.Token);
    if (Rejected && !Loss.isByPrecedence() && !G.source().Settings.IsGLR &&
        Reported.insert(R.Origin).second)
      Context.Diags.note(
          F.place(Loss.Loser), "conflict-gone",
          "this rule loses a conflict in Bison's parser; ANTLR looks further "
          "ahead, so the ported parser accepts input that Bison's rejects: " +
              F.spell(*Rejected));
  }
}

/// Bison's operand always takes an operator, but ANTLR's leaves it to an outer
/// rule where nothing else parses.
void ChoiceSorter::reportWiderTables(const std::set<unsigned> &Ladders) {
  // What an outer rule wants of a token depends little on the inner rule.
  constexpr unsigned TriesPerToken = 3;
  std::map<std::pair<unsigned, TokenId>, std::set<RuleId>> Tried;
  std::set<unsigned> Done = Ladders;
  for (const LostAction &Loss : A.lostActions()) {
    if (!Loss.isByPrecedence() || !A.shiftWins(Loss) || A.isForbidden(Loss))
      continue;
    unsigned Table = Tables.tableOf(Loss);
    std::set<RuleId> &Rules = Tried[{Table, Loss.Token}];
    if (Table == 0 || Done.count(Table) != 0 || Rules.size() == TriesPerToken ||
        !Rules.insert(Loss.Loser).second)
      continue;
    if (std::optional<Sentence> Rejected = findRejected(Loss)) {
      Done.insert(Table);
      Context.Diags.warning(
          F.place(Loss.Loser), "precedence-dropped",
          "ANTLR can end this rule where Bison's parser shifts, so the ported "
          "parser accepts input that Bison's rejects: " +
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
std::optional<Grammar>
ChoiceSorter::compile(function_ref<bool(const LostAction &)> Picks,
                      size_t MaxNew) {
  lowering::Request Wanted;
  llvm::copy_if(A.lostActions(), std::back_inserter(Wanted.Losses),
                [&](const LostAction &Loss) {
                  return Loss.isByPrecedence() && Picks(Loss);
                });
  if (Wanted.Losses.empty())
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

Grammar ChoiceSorter::run(ChoicesForANTLR &Left) {
  // A few more rules are a fair price for an exact port. Many are not.
  constexpr size_t FreeNonterminals = 12;
  constexpr size_t OneMoreIn = 10;
  size_t MaxNew =
      std::max(FreeNonterminals, G.nonterminals().size() / OneMoreIn);
  sort();
  std::set<unsigned> Ladders;
  std::set<SymbolId> Dropped;
  auto IsOther = [&](const LostAction &Loss) {
    return Tables.tableOf(Loss) == 0 &&
           !Greedy.count({F[Loss.Decider].Origin, Loss.Token});
  };
  auto Picks = [&](const LostAction &Loss) {
    return IsOther(Loss) ? !Dropped.count(F[Loss.Decider].Owner)
                         : Ladders.count(Tables.tableOf(Loss)) != 0;
  };
  std::optional<Grammar> Result = compile(Picks, MaxNew);
  if (!Result) {
    std::map<SymbolId, RuleId> Owners;
    for (const LostAction &Loss : A.lostActions())
      if (Loss.isByPrecedence() && IsOther(Loss) &&
          Dropped.insert(F[Loss.Decider].Owner).second)
        Owners[F[Loss.Decider].Owner] = Loss.Decider;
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
              " is left out, so the ported parser may build a different tree "
              "or accept more; 'gramfold ll --hooks' keeps Bison's reductions");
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
          "after the last operand of this rule, the ported parser accepts a "
          "chain such as a < b < c, which %nonassoc rejects");
  }
  if (!G.source().Settings.IsGLR)
    reportWiderTables(Ladders);

  Left.Greedy.resize(G.source().Rules.size());
  for (auto [Origin, Token] : Greedy)
    if (Origin.isValid())
      Left.Greedy.set(Origin);
  for (const LostAction &Loss : A.lostActions()) {
    if (Loss.isReduction() || Tables.tableOf(Loss) == 0 ||
        Ladders.count(Tables.tableOf(Loss)))
      continue;
    TokenSet None(F.numTokens());
    OperandEnd &Own =
        Left.Operands
            .try_emplace(F[Loss.Decider].Origin, OperandEnd{None, None})
            .first->second;
    Own.Stops.set(Loss.Token);
    if (A.isForbidden(Loss))
      Own.Errors.set(Loss.Token);
  }
  return std::move(*Result);
}

ChoicesForANTLR porting::compileForANTLR(Grammar &G, PassContext &Context) {
  ChoicesForANTLR Left;
  if (!Context.Facts.automaton().lostActions().empty()) {
    OrphanSweeper Sweeper(G);
    G = ChoiceSorter(G, Context).run(Left);
    Context.Facts.clear();
    Sweeper.sweep();
  }
  G.dropPrecedence();
  return Left;
}

void porting::splitOperators(Grammar &G, PassContext &Context,
                             const ChoicesForANTLR &Left) {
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
