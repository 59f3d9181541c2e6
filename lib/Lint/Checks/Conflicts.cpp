//===- Conflicts.cpp - Conflicts that %expect does not cover --------------===//

#include "Checks.h"
#include "gramfold/Language/ConflictExplainer.h"
#include "gramfold/Scanner/Speller.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;

namespace {
/// All the conflicts in which one rule loses to another's action.
struct Rivalry {
  TokenSet Tokens;
  /// Those that the shortest ways lead to come first.
  std::vector<const LostAction *> Conflicts;
};
using Rivalries = llvm::MapVector<IdPair, Rivalry>;
} // namespace

/// Whether the count is what %expect says; reports one that says too much.
static bool isExpected(CheckContext &C, DeclarationKind Kind,
                       std::optional<unsigned> Expected, unsigned Found,
                       StringRef Noun) {
  // Other kinds of tables can have one conflict in more states than here.
  if (!Expected || Found > *Expected)
    return Found == 0 ||
           (Expected > 0U && C.Source.Settings.Tables != TableKind::LALR);
  if (Found < *Expected && C.Source.Settings.Tables == TableKind::LALR)
    for (const Declaration &D : C.Source.Declarations)
      if (D.Kind == Kind)
        C.report(D.Range, "the grammar has " + counted(Found, Noun) + ", not " +
                              Twine(*Expected))
            .Fix = {{D.Value, std::to_string(Found)}};
  return true;
}

static Rivalries findRivalries(CheckContext &C, bool WithShift) {
  const Automaton &A = C.Facts.automaton();
  const FlatGrammar &F = A.grammar();
  Rivalries Result;
  for (const LostAction &Loss : A.lostActions()) {
    if (Loss.isByPrecedence())
      continue;
    RuleId Winner;
    if (WithShift && A.shiftWins(Loss))
      Winner = F.ruleOf(
          A[A.successor(Loss.State, F.symbol(Loss.Token))].Kernel.front());
    for (const StateReduction &R : A[Loss.State].Reductions)
      if (!WithShift && !Winner.isValid() && R.Rule < Loss.Loser &&
          R.Lookahead.test(Loss.Token))
        Winner = R.Rule;
    if (!Winner.isValid())
      continue;
    // One finding lists all the shifts that a rule loses to.
    Rivalry &Entry = Result[{Loss.Loser, WithShift ? 0 : uint32_t(Winner)}];
    Entry.Tokens.resize(F.numTokens());
    Entry.Tokens.set(Loss.Token);
    Entry.Conflicts.push_back(&Loss);
  }
  // States are numbered breadth first.
  for (auto &[Rules, Entry] : Result)
    llvm::stable_sort(
        Entry.Conflicts, [&](const LostAction *X, const LostAction *Y) {
          return std::pair(F.symbol(X->Token) == ErrorToken, X->State) <
                 std::pair(F.symbol(Y->Token) == ErrorToken, Y->State);
        });
  return Result;
}

static std::string marked(const FlatGrammar &F, ArrayRef<TokenId> Words,
                          size_t Place) {
  return (Place == 0 ? "" : F.spell(Words.take_front(Place)) + " ") + "\u2022" +
         (Place >= Words.size() ? "" : " " + F.spell(Words.drop_front(Place)));
}

static void noteCause(const FlatGrammar &F, const ConflictExplanation &Why,
                      Diagnostic &Finding) {
  using Kind = Counterexample::Kind;
  Kind What = Why.Example.What;
  if (What == Kind::Ambiguous) {
    Finding.note("the grammar is ambiguous; this has two derivations: " +
                 marked(F, Why.Words[0], Why.Places[0]));
    return;
  }
  Finding.note(What == Kind::LALROnly ? "this comes from merging LALR states; "
                                        "IELR removes it: %define lr.type ielr"
               : What == Kind::Unknown
                   ? "the cause is unknown: no ambiguity was found in " +
                         counted(Why.Steps, "step")
               : Why.Lookahead > 0 ? "this conflict is not an ambiguity; " +
                                         counted(Why.Lookahead, "token") +
                                         " of lookahead would settle it"
                                   : "this conflict is not an ambiguity; more "
                                     "lookahead would settle it");
  for (size_t Side = 0; Side < 2; ++Side)
    if (!Why.Words[Side].empty())
      Finding.note((Side == 0 ? "this input needs the other choice: "
                              : "this input needs Bison's choice: ") +
                   marked(F, Why.Words[Side], Why.Places[Side]));
}

static void suggestPrecedence(const FlatGrammar &F, const LostAction &Loss,
                              Diagnostic &Finding) {
  SymbolId Ahead = F.symbol(Loss.Token);
  SymbolId Own = F[Loss.Loser].PrecedenceToken;
  if (Ahead == EndToken || !F.isShared(F[Loss.Loser].Lhs))
    return;
  std::string Token = F.name(Ahead);
  if (Own == Ahead)
    Finding.note("'%right " + Token +
                 "' would keep Bison's choice, and '%left " + Token +
                 "' reverse it");
  else
    Finding.note(
        "precedence would settle it: declare " +
        (Own.isValid() ? F.name(Own) : "a token for this rule's %prec") +
        " before " + Token +
        " to keep Bison's choice, or after it to reverse it");
}

static void reportRivalries(CheckContext &C, bool WithShift) {
  const Automaton &A = C.Facts.automaton();
  const FlatGrammar &F = A.grammar();
  ShortestYields Yields(F);
  std::optional<Speller> Writer;
  if (C.Lexer)
    Writer.emplace(*C.Lexer);
  Rivalries All = findRivalries(C, WithShift);
  ConflictExplainer Explainer(C.Facts, All.size());
  for (const auto &[Rules, Entry] : All) {
    ConflictExplanation Why = Explainer.explain(
        Entry.Conflicts, WithShift ? RuleId() : RuleId(Rules.second));
    const LostAction &Loss = *Why.Conflict;
    std::string Ahead = F.name(F.symbol(Loss.Token));
    Diagnostic &Finding =
        C.report(F.place(Loss.Loser),
                 Twine(WithShift ? "shift" : "reduce") +
                     "/reduce conflict on " + listed(F.names(Entry.Tokens)) +
                     " after '" + F.describe(Loss.Loser) + "'");
    StringRef Verb = C.Source.Settings.IsGLR ? "also " : "";
    if (WithShift)
      Finding.note(
          F.place(F.ruleOf(
              A[A.successor(Loss.State, F.symbol(Loss.Token))].Kernel.front())),
          "Bison " + Verb + "shifts " + Ahead + " for this rule");
    else
      Finding.note(F.place(RuleId(Rules.second)),
                   "Bison " + Verb + "reduces this earlier rule");

    if (std::vector<SymbolId> Path = A.pathTo(Loss.State);
        Yields.length(Path) <= ShortestYields::MaxLength) {
      Sentence Words;
      Yields.append(Path, Words);
      Finding.note("input that reaches it: " + marked(F, Words, Words.size()) +
                   " " + Ahead);
    }
    noteCause(F, Why, Finding);
    if (auto Text =
            Writer ? Writer->spell(F.symbols(Why.Words[0])) : std::nullopt)
      Finding.note("as text: " + StringRef(*Text).rtrim('\n'));
    if (WithShift && !Why.Example.Trees.empty())
      suggestPrecedence(F, Loss, Finding);
    Finding.Example = std::make_shared<Counterexample>(std::move(Why.Example));
  }
}

void checks::shiftReduce(CheckContext &C) {
  if (!isExpected(
          C, DeclarationKind::Expect, C.Source.Settings.ExpectedShiftReduce,
          C.Facts.automaton().conflicts().ShiftReduce, "shift/reduce conflict"))
    reportRivalries(C, /*WithShift=*/true);
}

void checks::reduceReduce(CheckContext &C) {
  if (!isExpected(C, DeclarationKind::ExpectRR,
                  declaresGLR(C.Source) ? C.Source.Settings.ExpectedReduceReduce
                                        : std::nullopt,
                  C.Facts.automaton().conflicts().ReduceReduce,
                  "reduce/reduce conflict"))
    reportRivalries(C, /*WithShift=*/false);
}

/// The conflicts in which \p R takes part, as Bison counts them for a rule.
static ConflictCounts countFor(const Automaton &A, RuleId R) {
  ConflictCounts Counts;
  for (StateId Id : A.states())
    for (const StateReduction &Own : A[Id].Reductions) {
      if (Own.Rule != R || !A[Id].IsReachable)
        continue;
      for (unsigned Token : Own.Lookahead.set_bits()) {
        Counts.ShiftReduce += A.shifts(Id, TokenId(Token)) ? 1 : 0;
        Counts.ReduceReduce +=
            llvm::count_if(A[Id].Reductions, [&](const StateReduction &Other) {
              return Other.Rule != R && Other.Lookahead.test(Token);
            });
      }
    }
  return Counts;
}

void checks::ruleExpect(CheckContext &C) {
  for (const SourceRule &Rule : C.Source.Rules)
    for (SourceRange Place : Rule.ExpectRanges) {
      // A mid-rule action takes what stands before the item after it.
      MarkerId Owner = Rule.Marker;
      for (size_t I = Rule.Items.size(); I-- > 0;) {
        SourceRange Next = I + 1 < Rule.Items.size()
                               ? Rule.Items[I + 1].Range
                               : C.Source.Reductions[Rule.Marker].Code;
        if (Rule.Items[I].Marker.isValid() && Place.Begin < Next.Begin)
          Owner = Rule.Items[I].Marker;
      }
      const Automaton &A = C.Facts.automaton();
      ConflictCounts Counts;
      for (RuleId R : A.grammar().rules())
        if (const FlatRule &Own = A.grammar()[R];
            Owner == Rule.Marker
                ? Own.Lhs == Rule.Lhs &&
                      Own.Origin == C.Source.Reductions[Owner].Rule
                : Own.Marker == Owner)
          Counts = countFor(A, R);
      StringRef Text = C.Source.text(Place);
      bool IsShift = !Text.take_until(llvm::isSpace).contains("rr");
      unsigned Found = IsShift ? Counts.ShiftReduce : Counts.ReduceReduce;
      StringRef Number = Text.substr(Text.rtrim("0123456789").size());
      if (Number.ltrim('0') != StringRef(std::to_string(Found)).ltrim('0'))
        C.report(Place, "this rule has " +
                            counted(Found, IsShift ? "shift/reduce conflict"
                                                   : "reduce/reduce conflict") +
                            ", not " + Number)
            .Fix = {
            {{static_cast<uint32_t>(Place.End - Number.size()), Place.End},
             std::to_string(Found)}};
    }
}
