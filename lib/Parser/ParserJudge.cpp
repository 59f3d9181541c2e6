//===- ParserJudge.cpp - Whether a rewritten parser works -----------------===//

#include "gramfold/Parser/ParserJudge.h"
#include "Proof.h"
#include "gramfold/Language/Equivalence.h"
#include "gramfold/Language/TableParser.h"

using namespace gramfold;
using namespace gramfold::bison;

ParserJudge::ParserJudge(const std::shared_ptr<const SourceGrammar> &Source)
    : Input(Source), Types(*Source) {
  Input.markReductions();
}

/// Adds the nonterminals of the judged grammar that \p Id is, or was made for.
static void suspect(Verdict &Judged, SymbolId Id) {
  if (Id >= Judged.Plan.G.numSymbols())
    return;
  Judged.Suspects.resize(Judged.Plan.G.numSymbols());
  if (Judged.Suspects.test(Id))
    return;
  Judged.Suspects.set(Id);
  if (!Judged.Plan.Symbols.empty())
    for (SymbolId User : Judged.Plan.Symbols[Id].MadeFor)
      suspect(Judged, User);
}

/// Suspects the rules that compete for \p Token in \p Id.
static void suspect(Verdict &Judged, StateId Id, TokenId Token) {
  const Automaton &A = Judged.Facts.automaton();
  const FlatGrammar &F = A.grammar();
  for (RuleId R : A.reductionsOn(Id, Token))
    suspect(Judged, F[R].Owner);
  if (StateId Next = A.successor(Id, F.symbol(Token)); Next.isValid())
    for (ItemId Item : A[Next].Kernel)
      suspect(Judged, F[F.ruleOf(Item)].Owner);
  for (ItemId Item : A[Id].Kernel)
    suspect(Judged, F[F.ruleOf(Item)].Owner);
}

std::unique_ptr<Verdict> ParserJudge::plan(const Grammar &G,
                                           bool MayShareActions) {
  if (Deciding.empty() && G.hasMarkers() && G.hasPrecedence()) {
    const FlatGrammar &F = original().grammar();
    Deciding.resize(Input.source().Reductions.size());
    for (const Veto &V : original().vetoes())
      if (V.Decider.isValid())
        Deciding[F[V.Decider].Marker] = F[V.Decider].PrecedenceToken;
  }
  auto Result = std::make_unique<Verdict>(
      drawBlueprint(G, Types, {Deciding, MayShareActions}));
  for (const Obstacle &Each : Result->Plan.Obstacles)
    suspect(*Result, Each.Culprit);
  return Result;
}

/// A conflict may show in more states than before, which makes it no new one.
std::vector<Veto> ParserJudge::findNewConflicts(const Automaton &New) {
  const Automaton &Old = original();
  TokenSet WasContested(Old.grammar().numTokens());
  for (const Veto &V : Old.vetoes())
    if (!V.Decider.isValid())
      WasContested.set(V.Token);
  std::vector<Veto> Found;
  for (const Veto &V : New.vetoes()) {
    if (V.Decider.isValid())
      continue;
    size_t Reducing =
        llvm::count_if(New[V.State].Reductions, [&](const StateReduction &R) {
          return R.Lookahead.test(V.Token);
        });
    if (!WasContested.test(V.Token) ||
        (Reducing > 1 && Old.conflicts().ReduceReduce == 0) ||
        (New.shifts(V.State, V.Token) && Old.conflicts().ShiftReduce == 0))
      Found.push_back(V);
  }
  return Found;
}

/// Lets precedence say that the shift wins \p Conflicts, as it does by default.
/// One %right level does that, and needs no new token.
static bool declareLongestMatch(Blueprint &Plan, const Automaton &A,
                                ArrayRef<Veto> Conflicts) {
  const FlatGrammar &F = A.grammar();
  Grammar &G = Plan.G;
  if (G.hasPrecedence() || G.source().Settings.IsGLR)
    return false;
  TokenSet Tokens(F.numTokens());
  std::map<RuleId, SymbolId> Losers;
  for (const Veto &V : Conflicts)
    if (A.shifts(V.State, V.Token) && F.isShared(F[V.Loser].Lhs) &&
        V.Token != EndOfInput) {
      Tokens.set(V.Token);
      Losers.emplace(V.Loser, F.symbol(V.Token));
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

void ParserJudge::compare(Verdict &Judged) {
  Judged.IsChecked =
      original().isComplete() && Judged.Facts.automaton().isComplete();
  if (!Judged.IsChecked)
    return;
  const Automaton &Old = original();
  std::vector<Veto> Fresh = findNewConflicts(Judged.Facts.automaton());
  if (declareLongestMatch(Judged.Plan, Judged.Facts.automaton(), Fresh))
    Fresh = findNewConflicts(Judged.Facts.automaton());
  const Automaton &New = Judged.Facts.automaton();
  if (!Fresh.empty())
    Judged.NewConflict = Fresh.front();
  for (const Veto &V : Fresh)
    suspect(Judged, V.State, V.Token);

  if (!Judged.Plan.G.hasMarkers()) {
    // Nothing ties the rules to the old ones, so no conflict can be weighed.
    // Precedence that is gone has been compiled into them.
    Judged.ParsesAlike = Old.conflicts().total() == 0 && New.vetoes().empty();
    for (const Veto &V : New.vetoes())
      suspect(Judged, V.State, V.Token);
    return;
  }
  if (Judged.NewConflict || !Judged.Plan.Obstacles.empty())
    return;
  std::optional<std::vector<Divergence>> Found =
      findDivergences(Old, Judged.Plan, New);
  Judged.IsChecked = Found.has_value();
  if (!Found)
    return;
  Judged.ParsesAlike = Found->empty();
  TokenSet Wrong(New.grammar().numTokens());
  for (const Divergence &Each : *Found) {
    Wrong.set(Each.Token);
    suspect(Judged, New.grammar()[Each.Rule].Owner);
  }
  for (const Veto &V : New.vetoes())
    if (Wrong.test(V.Token))
      suspect(Judged, V.State, V.Token);
}

std::unique_ptr<Verdict> ParserJudge::judge(const Grammar &G) {
  if (!G.hasMarkers() && !original().vetoes().empty())
    if (Grammar Marked = G; Marked.markReductions())
      return judge(Marked);
  std::unique_ptr<Verdict> Shared = plan(G);
  compare(*Shared);
  if (llvm::none_of(Shared->Plan.SharedActions, [&](SymbolId Id) {
        return Id < Shared->Suspects.size() && Shared->Suspects.test(Id);
      }))
    return Shared;
  std::unique_ptr<Verdict> Copied = plan(G, /*MayShareActions=*/false);
  compare(*Copied);
  return Copied;
}

std::optional<WrongParse> ParserJudge::findWrongParse(Verdict &Judged) {
  const Automaton &Old = original();
  const Automaton &New = Judged.Facts.automaton();
  if (!Old.isComplete() || !New.isComplete() || Input.source().Settings.IsGLR)
    return std::nullopt;
  // What can be seen of a run: the tokens, and the reductions that have code.
  bool HasActions = Judged.Plan.G.hasMarkers();
  auto Observe = [&](const Automaton &A, const ParseRun &Run) {
    std::vector<uint32_t> Seen;
    for (ParseStep Step : Run.Steps)
      if (Step.Token.isValid())
        Seen.push_back(~0U);
      else if (MarkerId Marker = A.grammar()[Step.Rule].Marker;
               HasActions && Marker.isValid() &&
               Input.reduction(Marker).Code.isValid())
        Seen.push_back(Marker);
    return Seen;
  };
  std::vector<Sentence> Inputs = sampleInputs(Old);
  llvm::append_range(Inputs, sampleInputs(New));
  llvm::stable_sort(Inputs, [](const Sentence &A, const Sentence &B) {
    return A.size() < B.size();
  });
  for (const Sentence &Words : Inputs) {
    if (llvm::is_contained(Words, Old.grammar().token(ErrorToken)))
      continue;
    ParseRun Was = runParser(Old, Words);
    ParseRun Is = runParser(New, Words);
    if (Was.IsAccepted != Is.IsAccepted ||
        (Was.IsAccepted && Observe(Old, Was) != Observe(New, Is)))
      return WrongParse{Old.grammar().spell(Words), Was.IsAccepted,
                        Is.IsAccepted};
  }
  return std::nullopt;
}

std::string WrongParse::describe() const {
  if (WasAccepted == IsAccepted)
    return "runs other actions on: " + Input;
  return (IsAccepted ? "accepts what the input's parser rejects: "
                     : "rejects what the input's parser accepts: ") +
         Input;
}
