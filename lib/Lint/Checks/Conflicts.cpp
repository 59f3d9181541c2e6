//===- Conflicts.cpp - Conflicts that %expect does not cover --------------===//

#include "Checks.h"
#include "gramfold/Scanner/Speller.h"
#include "llvm/ADT/MapVector.h"

using namespace gramfold;

namespace {
/// All the conflicts in which one rule loses to another's action.
struct Rivalry {
  TokenSet Tokens;
  /// The conflict that the shortest way leads to.
  const Veto *Example = nullptr;
  size_t Depth = 0;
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
  for (const Veto &V : A.vetoes()) {
    if (V.Decider.isValid())
      continue;
    RuleId Winner;
    if (WithShift && A.shifts(V.State, V.Token))
      Winner =
          F.ruleOf(A[A.successor(V.State, F.symbol(V.Token))].Kernel.front());
    for (const StateReduction &R : A[V.State].Reductions)
      if (!WithShift && !Winner.isValid() && R.Rule < V.Loser &&
          R.Lookahead.test(V.Token))
        Winner = R.Rule;
    if (!Winner.isValid())
      continue;
    // One finding lists all the shifts that a rule loses to.
    Rivalry &Entry = Result[{V.Loser, WithShift ? 0 : uint32_t(Winner)}];
    Entry.Tokens.resize(F.numTokens());
    Entry.Tokens.set(V.Token);
    if (size_t Depth = A.pathTo(V.State).size();
        !Entry.Example || Depth < Entry.Depth) {
      Entry.Example = &V;
      Entry.Depth = Depth;
    }
  }
  return Result;
}

static void reportRivalries(CheckContext &C, bool WithShift) {
  const Automaton &A = C.Facts.automaton();
  const FlatGrammar &F = A.grammar();
  ShortestYields Yields(F);
  std::optional<Speller> Writer;
  if (C.Lexer)
    Writer.emplace(*C.Lexer);
  for (const auto &[Rules, Entry] : findRivalries(C, WithShift)) {
    const Veto &V = *Entry.Example;
    std::string Ahead = F.name(F.symbol(V.Token));
    Diagnostic &Finding =
        C.report(F.place(V.Loser), Twine(WithShift ? "shift" : "reduce") +
                                       "/reduce conflict on " +
                                       listed(F.names(Entry.Tokens)) +
                                       " after '" + F.describe(V.Loser) + "'");
    StringRef Verb = C.Source.Settings.IsGLR ? "also " : "";
    if (WithShift)
      Finding.note(
          F.place(F.ruleOf(
              A[A.successor(V.State, F.symbol(V.Token))].Kernel.front())),
          "Bison " + Verb + "shifts " + Ahead + " for this rule");
    else
      Finding.note(F.place(RuleId(Rules.second)),
                   "Bison " + Verb + "reduces this earlier rule");

    std::vector<SymbolId> Path = A.pathTo(V.State);
    if (Yields.length(Path) > ShortestYields::MaxLength)
      continue;
    Sentence Words;
    Yields.append(Path, Words);
    Finding.note("input that reaches it: " +
                 (Words.empty() ? "" : F.spell(Words) + " ") + "\u2022 " +
                 Ahead);
    Words.push_back(V.Token);
    if (auto Text = Writer ? Writer->spell(F.symbols(Words)) : std::nullopt)
      Finding.note("as text: " + StringRef(*Text).rtrim('\n'));
  }
}

void checks::shiftReduce(CheckContext &C) {
  if (!isExpected(
          C, DeclarationKind::Expect, C.Source.Settings.ExpectedShiftReduce,
          C.Facts.automaton().conflicts().ShiftReduce, "shift/reduce conflict"))
    reportRivalries(C, /*WithShift=*/true);
}

void checks::reduceReduce(CheckContext &C) {
  // Bison heeds %expect-rr only in a GLR parser.
  const ParserSettings &Settings = C.Source.Settings;
  if (!isExpected(C, DeclarationKind::ExpectRR,
                  Settings.IsGLR ? Settings.ExpectedReduceReduce : std::nullopt,
                  C.Facts.automaton().conflicts().ReduceReduce,
                  "reduce/reduce conflict"))
    reportRivalries(C, /*WithShift=*/false);
}
