//===- ParserChecker.cpp - Whether a rewritten parser works ---------------===//
//
// The rewritten grammar is planned as Bison will see it, and its automaton is
// built. Its parser works if the plan met no obstacle, no conflict is new, and
// the proof finds the two parsers alike. Otherwise the nonterminals that have a
// part in the fault are named, so that the pass can be run again without them.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Target/Bison/ParserChecker.h"
#include "Proof.h"
#include "gramfold/Language/Samples.h"

using namespace gramfold;
using namespace gramfold::bison;

ParserChecker::ParserChecker(const std::shared_ptr<const SourceGrammar> &Source)
    : Input(Source), Types(*Source) {
  Input.markReductions();
}

/// Adds the nonterminals of the checked grammar that \p Id is, or was made for.
static void suspect(CheckedParser &Checked, SymbolId Id) {
  if (Id >= Checked.Plan.G.numSymbols())
    return;
  Checked.Suspects.resize(Checked.Plan.G.numSymbols());
  if (Checked.Suspects.test(Id))
    return;
  Checked.Suspects.set(Id);
  if (!Checked.Plan.Symbols.empty())
    for (SymbolId User : Checked.Plan.Symbols[Id].MadeFor)
      suspect(Checked, User);
}

/// Suspects the rules that compete for \p Token in \p Id.
static void suspect(CheckedParser &Checked, StateId Id, TokenId Token) {
  const Automaton &A = Checked.Facts.automaton();
  const FlatGrammar &F = A.grammar();
  for (RuleId R : A.reductionsOn(Id, Token))
    suspect(Checked, F[R].Owner);
  if (StateId Next = A.successor(Id, F.symbol(Token)); Next.isValid())
    for (ItemId Item : A[Next].Kernel)
      suspect(Checked, F[F.ruleOf(Item)].Owner);
  for (ItemId Item : A[Id].Kernel)
    suspect(Checked, F[F.ruleOf(Item)].Owner);
}

std::unique_ptr<CheckedParser> ParserChecker::plan(const Grammar &G,
                                                   bool MayShareActions) {
  if (Deciding.empty() && G.hasMarkers() && G.hasPrecedence()) {
    const FlatGrammar &F = original().grammar();
    Deciding.resize(Input.source().Reductions.size());
    for (const LostAction &Loss : original().lostActions())
      if (Loss.isByPrecedence())
        Deciding[F[Loss.Decider].Marker] = F[Loss.Decider].PrecedenceToken;
  }
  auto Result = std::make_unique<CheckedParser>(
      planParser(G, Types, {Deciding, MayShareActions}));
  for (const Obstacle &Each : Result->Plan.Obstacles)
    suspect(*Result, Each.Culprit);
  return Result;
}

/// A conflict may show in more states than before, which makes it no new one.
std::vector<LostAction> ParserChecker::findNewConflicts(const Automaton &New) {
  const Automaton &Old = original();
  TokenSet WasContested(Old.grammar().numTokens());
  for (const LostAction &Loss : Old.lostActions())
    if (!Loss.isByPrecedence())
      WasContested.set(Loss.Token);
  std::vector<LostAction> Found;
  for (const LostAction &Loss : New.lostActions()) {
    if (Loss.isByPrecedence())
      continue;
    size_t Reducing = llvm::count_if(
        New[Loss.State].Reductions,
        [&](const StateReduction &R) { return R.Lookahead.test(Loss.Token); });
    if (!WasContested.test(Loss.Token) ||
        (Reducing > 1 && Old.conflicts().ReduceReduce == 0) ||
        (New.shiftWins(Loss) && Old.conflicts().ShiftReduce == 0))
      Found.push_back(Loss);
  }
  return Found;
}

/// Lets precedence say that the shift wins \p Conflicts, as it does by default.
/// One %right level does that, and needs no new token.
static bool declareLongestMatch(ParserPlan &Plan, const Automaton &A,
                                ArrayRef<LostAction> Conflicts) {
  const FlatGrammar &F = A.grammar();
  Grammar &G = Plan.G;
  if (G.hasPrecedence() || G.source().Settings.IsGLR)
    return false;
  TokenSet Tokens(F.numTokens());
  std::map<RuleId, SymbolId> Losers;
  for (const LostAction &Loss : Conflicts)
    if (A.shiftWins(Loss) && F.isShared(F[Loss.Loser].Lhs) &&
        Loss.Token != EndOfInput) {
      Tokens.set(Loss.Token);
      Losers.emplace(Loss.Loser, F.symbol(Loss.Token));
    }
  for (unsigned Token : Tokens.set_bits()) {
    Plan.LongestMatch.push_back(F.symbol(TokenId(Token)));
    G.setPrecedence(Plan.LongestMatch.back(), {1, Associativity::Right});
  }
  for (auto [Loser, Token] : Losers) {
    RuleList Rules = G.rules(F[Loser].Owner);
    Rules[F[Loser].Index].Prec = Token;
    G.setRules(F[Loser].Owner, std::move(Rules));
  }
  return !Losers.empty();
}

void ParserChecker::compare(CheckedParser &Checked) {
  Checked.IsChecked =
      original().isComplete() && Checked.Facts.automaton().isComplete();
  if (!Checked.IsChecked)
    return;
  const Automaton &Old = original();
  std::vector<LostAction> Fresh = findNewConflicts(Checked.Facts.automaton());
  if (declareLongestMatch(Checked.Plan, Checked.Facts.automaton(), Fresh))
    Fresh = findNewConflicts(Checked.Facts.automaton());
  const Automaton &New = Checked.Facts.automaton();
  if (!Fresh.empty())
    Checked.NewConflict = Fresh.front();
  for (const LostAction &Loss : Fresh)
    suspect(Checked, Loss.State, Loss.Token);

  if (!Checked.Plan.G.hasMarkers()) {
    // Nothing ties the rules to the old ones, so no conflict can be weighed.
    // Precedence that is gone has been compiled into them.
    Checked.ParsesAlike =
        Old.conflicts().total() == 0 && New.lostActions().empty();
    for (const LostAction &Loss : New.lostActions())
      suspect(Checked, Loss.State, Loss.Token);
    return;
  }
  if (Checked.NewConflict || !Checked.Plan.Obstacles.empty())
    return;
  std::optional<std::vector<Divergence>> Found =
      findDivergences(Old, Checked.Plan, New);
  Checked.IsChecked = Found.has_value();
  if (!Found)
    return;
  Checked.ParsesAlike = Found->empty();
  TokenSet Wrong(New.grammar().numTokens());
  for (const Divergence &Each : *Found) {
    Wrong.set(Each.Token);
    suspect(Checked, New.grammar()[Each.Rule].Owner);
  }
  for (const LostAction &Loss : New.lostActions())
    if (Wrong.test(Loss.Token))
      suspect(Checked, Loss.State, Loss.Token);
}

std::unique_ptr<CheckedParser> ParserChecker::check(const Grammar &G) {
  if (!G.hasMarkers() && !original().lostActions().empty())
    if (Grammar Marked = G; Marked.markReductions())
      return check(Marked);
  std::unique_ptr<CheckedParser> Shared = plan(G);
  compare(*Shared);
  if (llvm::none_of(Shared->Plan.SharedActions, [&](SymbolId Id) {
        return Id < Shared->Suspects.size() && Shared->Suspects.test(Id);
      }))
    return Shared;
  std::unique_ptr<CheckedParser> Copied = plan(G, /*MayShareActions=*/false);
  compare(*Copied);
  return Copied;
}

std::optional<WrongParse>
ParserChecker::findWrongParse(CheckedParser &Checked) {
  const Automaton &Old = original();
  const Automaton &New = Checked.Facts.automaton();
  if (!Old.isComplete() || !New.isComplete() || Input.source().Settings.IsGLR)
    return std::nullopt;
  // What can be seen of a run: the tokens, and the reductions that have code.
  bool HasActions = Checked.Plan.G.hasMarkers();
  auto Observe = [&](const Automaton &A, const ParseRun &Run) {
    Sentence Seen = HasActions ? traceOf(A, Run) : Sentence();
    llvm::erase_if(Seen, [&](TokenId Each) {
      return A.grammar().isMarker(Each) &&
             !Input.reduction(MarkerId(Each - A.grammar().token(MarkerId(0))))
                  .Code.isValid();
    });
    return Seen;
  };
  std::optional<Disagreement> Found =
      findDisagreement(Old, New, Observe, /*TriesErrorToken=*/false);
  if (!Found)
    return std::nullopt;
  return WrongParse{Old.grammar().spell(Found->Words), Found->Old.IsAccepted,
                    Found->New.IsAccepted};
}

std::string WrongParse::describe() const {
  if (WasAccepted == IsAccepted)
    return "runs different actions on this input: " + Input;
  return (IsAccepted ? "accepts input that the original parser rejects: "
                     : "rejects input that the original parser accepts: ") +
         Input;
}
