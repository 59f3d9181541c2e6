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
#include "Resolutions.h"
#include "Utils/Rewriting.h"
#include "gramfold/Analysis/OperatorTables.h"
#include "gramfold/Support/Text.h"
#include <set>

using namespace gramfold;
using namespace gramfold::porting;

/// Copies of a table are ambiguous with it. Beyond these sizes, ANTLR has taken
/// many seconds for a few tokens.
static constexpr size_t MaxCopiedOperators = 40, MaxNewSize = 500;

namespace {
class ChoiceSorter {
public:
  ChoiceSorter(const Grammar &G, PassContext &Context)
      : G(G), Context(Context), A(Context.Facts.automaton()), F(A.grammar()),
        Tables(A), Kept(A, Tables) {}

  Grammar run(ChoicesForANTLR &Left);

private:
  void sort();
  void sortConflict(const LostAction &Loss);
  void reportTable(ArrayRef<LostAction> Losses);
  std::optional<Grammar> compile(function_ref<bool(const LostAction &)> Picks,
                                 size_t MaxNew);

  const Grammar &G;
  PassContext &Context;
  const Automaton &A;
  const FlatGrammar &F;
  OperatorTables Tables;
  Resolutions Kept;
  /// Made when first needed.
  std::optional<lowering::ContextTable> Contexts;
  /// The rules that lose a token to a shift, as they do to the longest match.
  std::set<std::pair<SourceRuleId, TokenId>> Greedy;
  /// By table, the choices that the order of its alternatives may not make.
  std::map<unsigned, std::vector<LostAction>> Doubtful;
  /// The rules with a conflict that is reported.
  std::set<SourceRuleId> Reported;
};
} // namespace

/// For a conflict that Bison settles by default.
void ChoiceSorter::sortConflict(const LostAction &Loss) {
  SourceRuleId Origin = F[Loss.Loser].Origin;
  Greedy.emplace(Origin, Loss.Token);
  if (G.source().Settings.IsGLR ||
      (A.shiftWins(Loss) && Kept.isAlsoTakenInside(Loss)) ||
      !Reported.insert(Origin).second)
    return;
  std::optional<Sentence> Rejected = Kept.findRejected(Loss);
  Context.Diags.warning(
      F.place(Loss.Loser), "conflict-gone",
      "this rule loses a conflict in Bison's parser; ANTLR looks further "
      "ahead, so the ported parser " +
          (Rejected
               ? "accepts input that Bison's rejects: " + F.spell(*Rejected)
               : "may accept input that Bison's rejects"));
}

void ChoiceSorter::sort() {
  for (const LostAction &Loss : A.lostActions()) {
    if (!Loss.isByPrecedence()) {
      sortConflict(Loss);
      continue;
    }
    unsigned Table = Tables.tableOf(Loss);
    // One doubt settles it, and a few more are enough to find an example.
    constexpr size_t MaxDoubts = 50;
    if (auto Known = Doubtful.find(Table);
        Table != 0 &&
        (Known == Doubtful.end() || Known->second.size() < MaxDoubts) &&
        !Kept.isKeptByOrder(Loss))
      Doubtful[Table].push_back(Loss);
    if (A.shiftWins(Loss) && !A.isForbidden(Loss) &&
        (Table == 0 ? Kept.isAlsoTakenInside(Loss)
                    : !Tables.continuesOperand(Loss.Decider)))
      Greedy.emplace(F[Loss.Decider].Origin, Loss.Token);
  }
}

/// For a table that is too large to compile. Shows an input if it finds one.
void ChoiceSorter::reportTable(ArrayRef<LostAction> Losses) {
  // What an outer rule wants of a token depends little on the inner rule.
  constexpr unsigned TriesPerToken = 3;
  std::map<TokenId, std::set<RuleId>> Tried;
  for (const LostAction &Loss : Losses) {
    std::set<RuleId> &Rules = Tried[Loss.Token];
    if (!Loss.isReduction() || Rules.size() == TriesPerToken ||
        !Rules.insert(Loss.Loser).second)
      continue;
    if (std::optional<Sentence> Rejected = Kept.findRejected(Loss)) {
      Context.Diags.warning(
          F.place(Loss.Loser), "precedence-dropped",
          Twine("ANTLR can end this rule where Bison's parser ") +
              (A.isForbidden(Loss) ? "obeys %nonassoc" : "shifts") +
              ", so the ported parser accepts input that Bison's rejects: " +
              F.spell(*Rejected));
      return;
    }
  }
  const LostAction &First = Losses.front();
  Context.Diags.warning(
      F.place(First.Decider), "precedence-dropped",
      "ANTLR may not do as Bison's parser does when " +
          F.name(F.symbol(First.Token)) +
          " follows this rule, so the two parsers may accept different input");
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
  if (!Contexts)
    Contexts.emplace(A);
  std::optional<lowering::Lowered> Built =
      lowering::buildLowered(*Contexts, Wanted);
  if (!Built || Built->G.numSymbols() > G.numSymbols() + MaxNew ||
      Built->G.size() > G.size() + MaxNewSize ||
      countCopiedOperators(Built->G) > MaxCopiedOperators)
    return std::nullopt;
  return std::move(Built->G);
}

Grammar ChoiceSorter::run(ChoicesForANTLR &Left) {
  // A few more rules are a fair price for an exact port. Many are not.
  constexpr size_t FreeNonterminals = 30;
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
      for (const LostAction &Loss : A.lostActions())
        if (Loss.isByPrecedence() && F[Loss.Decider].Owner == Owner &&
            A.shiftWins(Loss))
          Greedy.emplace(F[Loss.Decider].Origin, Loss.Token);
      Context.Diags.warning(
          F.place(Example), "grouping-lost",
          "the precedence of this rule of " + quoted(G[Owner].Name) +
              " is left out, so the ported parser may build a different tree "
              "or accept more; 'gramfold ll --hooks' keeps Bison's reductions");
    }
  }
  for (const auto &[Table, Losses] : Doubtful) {
    Ladders.insert(Table);
    size_t NumSteps = llvm::count_if(F.rules(), [&, Own = Table](RuleId R) {
      return Tables.continuesOperand(R) && Tables.tableOf(F[R].Lhs) == Own;
    });
    if (std::optional<Grammar> More = NumSteps > MaxCopiedOperators
                                          ? std::nullopt
                                          : compile(Picks, MaxNew)) {
      Result = std::move(More);
      continue;
    }
    Ladders.erase(Table);
    if (!G.source().Settings.IsGLR)
      reportTable(Losses);
  }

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
