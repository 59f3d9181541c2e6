//===- Writer.cpp - A recursive-descent parser in C -----------------------===//
//
// See Note [Descent from the automaton].
//
//===----------------------------------------------------------------------===//

#include "Functions.h"
#include "gramfold/Support/Text.h"
#include "llvm/Support/Path.h"

using namespace gramfold;
using namespace gramfold::descent;

/// The table of left corners has a bit for each pair of symbols.
static constexpr size_t MaxCSymbols = 30000;
/// The writer recurses once for each symbol of a rule.
static constexpr size_t MaxCRuleLength = 300;

static bool checkRulesForC(const FlatGrammar &F, Diagnostics &Diags) {
  const Grammar &G = F.grammar();
  if (F.numSymbols() > MaxCSymbols) {
    Diags.error({}, "limit",
                "a C parser can have at most " +
                    counted(MaxCSymbols, "symbol"));
    return false;
  }
  for (RuleId R : F.rules()) {
    if (F.rhs(R).size() > MaxCRuleLength) {
      Diags.error(F.place(R), "limit",
                  "a rule of a C parser can have at most " +
                      counted(MaxCRuleLength, "symbol"));
      return false;
    }
    if (G.hasMarkers() && F.isShared(F[R].Lhs) &&
        (G[F[R].Lhs].isGenerated() ||
         !G.hasWrittenShape(G.rules(F[R].Lhs)[F[R].Index]))) {
      Diags.error(F.place(R), "c-interface",
                  "--emit=c needs the rules as they are written, and a pass "
                  "has changed this one");
      return false;
    }
  }
  return true;
}

/// Returns false after reporting a choice that the rules leave open.
static bool checkChoices(const Automaton &A, const WriterOptions &Options,
                         Diagnostics &Diags) {
  const FlatGrammar &F = A.grammar();
  const SourceGrammar &Source = F.grammar().source();
  std::set<std::vector<ItemId>> Kernels;
  for (StateId Id : A.states())
    if (A[Id].IsReachable &&
        !Kernels.emplace(A[Id].Kernel.begin(), A[Id].Kernel.end()).second) {
      Diags.error(F.place(F.ruleOf(A[Id].Kernel.front())), "not-descent",
                  "the parser needs the extra states of %define lr.type to "
                  "know where this rule ends, and recursive descent has none");
      return false;
    }

  bool AreExpected = A.conflicts().ShiftReduce <=
                     Source.Settings.ExpectedShiftReduce.value_or(0);
  size_t OldErrors = Diags.errorCount();
  std::set<RuleId> Reported;
  for (const LostAction &Loss : A.lostActions()) {
    Action Winner = A.action(Loss.State, Loss.Token);
    bool Shifts = Winner.What != Action::Kind::Reduce;
    if (Loss.isByPrecedence() || (Shifts && AreExpected) ||
        !Reported.insert(Loss.Loser).second)
      continue;
    std::string Token = F.name(F.symbol(Loss.Token));
    if (Shifts) {
      Diags.note(F.place(Loss.Loser), "ll1-conflict",
                 "this rule could end before " + Token +
                     "; this shift/reduce conflict is resolved by shifting, as "
                     "in Bison");
      continue;
    }
    Diags
        .report(Options.AllowNewConflicts ? Severity::Warning : Severity::Error,
                F.place(Loss.Loser), "not-descent",
                "reduce/reduce conflict on " + Token +
                    " between this rule and another; --allow-new-conflicts "
                    "takes the earlier one, as Bison does")
        .note(F.place(Winner.Rule), "the other is " + F.describe(Winner.Rule));
  }
  return Diags.errorCount() == OldErrors;
}

static void noteDroppedRecovery(const Interface &API, Diagnostics &Diags) {
  for (RuleId R : API.F.rules())
    if (!API.Recovers && llvm::is_contained(API.F.rhs(R), ErrorToken)) {
      Diags.note(API.F.place(R), "error-rules",
                 "the parser stops at the first error; with --keep-error-rules "
                 "it recovers by rules such as this");
      return;
    }
}

Output descent::writeC(const Grammar &G, Diagnostics &Diags,
                       const WriterOptions &Options) {
  FlatGrammar F(G, MarkerView::AsActions);
  Interface API(F, Options);
  if (!API.check(Diags) || !checkStartsHaveRules(G, Diags) ||
      !checkRulesForC(F, Diags))
    return {};
  Automaton A(F);
  if (!A.requireComplete(Diags) || !checkChoices(A, Options, Diags))
    return {};

  Messages Errors(API);
  auto ReadsAlike = [&](const TokenSet &First, const TokenSet &Second) {
    return Errors.wording(First) == Errors.wording(Second);
  };
  std::optional<Plan> P = makePlan(A, {API.Recovers, ReadsAlike}, Diags);
  if (!P)
    return {};
  if (std::optional<Sentence> Wrong =
          Options.Verify ? findDifference(*P, A) : std::nullopt) {
    Diags.error({}, "verify",
                "the C parser differs from Bison's on " + F.spell(*Wrong));
    return {.FoundDifference = true};
  }
  noteDroppedRecovery(API, Diags);

  const SourceGrammar &Source = G.source();
  std::string Origin = "made by gramfold from " +
                       llvm::sys::path::filename(Source.File->name()).str() +
                       ".";
  Output Result;
  if (!API.HeaderPath.empty())
    Result.SideFiles[API.HeaderPath] = Interface::numberLines(
        cComment("The interface of a parser, " + Origin) + "\n\n" +
            API.header(),
        API.HeaderPath);
  std::string Out =
      cComment("A recursive-descent parser, " + Origin +
               (API.Recovers ? "" : "\n   It stops at the first error.")) +
      "\n\n" + API.preamble() + Program(*P, API, Errors).write();
  if (Source.Epilogue.isValid())
    Out +=
        API.quote(Source.Epilogue, Source.text(Source.Epilogue).drop_front(2));
  Result.Text = Interface::numberLines(Out, Options.OutputPath.empty() ||
                                                    Options.OutputPath == "-"
                                                ? "<stdout>"
                                                : Options.OutputPath);
  return Result;
}
