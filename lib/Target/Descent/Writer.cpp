//===- Writer.cpp - A recursive-descent parser in C or C++ ----------------===//
//
// See Note [Descent from the automaton].
//
//===----------------------------------------------------------------------===//

#include "Print/Runtime.h"
#include "gramfold/Support/Text.h"
#include "llvm/Support/Path.h"
#include <set>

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
                "a recursive-descent parser can have at most " +
                    counted(MaxCSymbols, "symbol"));
    return false;
  }
  for (RuleId R : F.rules()) {
    if (F.rhs(R).size() > MaxCRuleLength) {
      Diags.error(F.place(R), "limit",
                  "a rule of a recursive-descent parser can have at most " +
                      counted(MaxCRuleLength, "symbol"));
      return false;
    }
    if (G.hasMarkers() && F.isShared(F[R].Lhs) &&
        (G[F[R].Lhs].isGenerated() ||
         !G.hasWrittenShape(G.rules(F[R].Lhs)[F[R].Index]))) {
      Diags.error(F.place(R), "c-interface",
                  "a recursive-descent parser needs the rules as they are "
                  "written, and a pass "
                  "has changed this one");
      return false;
    }
  }
  return true;
}

/// Returns false after reporting two states that differ only in lookahead.
static bool checkStates(const Automaton &A, Diagnostics &Diags) {
  const FlatGrammar &F = A.grammar();
  std::set<std::vector<ItemId>> Kernels;
  for (StateId Id : A.states())
    if (A[Id].IsReachable &&
        !Kernels.emplace(A[Id].Kernel.begin(), A[Id].Kernel.end()).second) {
      Diags.error(F.place(F.ruleOf(A[Id].Kernel.front())), "not-descent",
                  "the parser needs the extra states of %define lr.type to "
                  "know where this rule ends, and recursive descent has none");
      return false;
    }

  return true;
}

/// Warns where Bison does, once for each rule that loses a conflict.
static void warnOfConflicts(const Automaton &A, Diagnostics &Diags) {
  const FlatGrammar &F = A.grammar();
  bool AreExpected =
      A.conflicts().ShiftReduce <=
      F.grammar().source().Settings.ExpectedShiftReduce.value_or(0);
  std::set<RuleId> Reported;
  for (const LostAction &Loss : A.lostActions()) {
    Action Winner = A.action(Loss.State, Loss.Token);
    bool Shifts = Winner.What != Action::Kind::Reduce;
    if (Loss.isByPrecedence() || (Shifts && AreExpected) ||
        !Reported.insert(Loss.Loser).second)
      continue;
    std::string Token = F.name(F.symbol(Loss.Token));
    if (Shifts)
      Diags.note(F.place(Loss.Loser), "ll1-conflict",
                 "this rule could end before " + Token +
                     "; this shift/reduce conflict is resolved by shifting, as "
                     "in Bison");
    else
      Diags
          .warning(F.place(Loss.Loser), "reduce-reduce-conflict",
                   "reduce/reduce conflict on " + Token +
                       "; as in Bison, this rule loses to the earlier one")
          .note(F.place(Winner.Rule),
                "the earlier one is " + F.describe(Winner.Rule));
  }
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

static Output assemble(const Interface &API, const ParserFiles &Files) {
  const SourceGrammar &Source = API.Source;
  auto Opening = [&](StringRef What, StringRef Remark = "") {
    return API.openingComments() +
           cComment((What + ", made by gramfold from " +
                     llvm::sys::path::filename(Source.File->name()) + "." +
                     Remark)
                        .str()) +
           "\n\n";
  };
  Output Result{.Path = API.OutputPath};
  for (const auto &[Path, Text] : Files.Others)
    Result.SideFiles[Path] =
        Opening("A part of the interface of a parser") + Text;
  if (!API.HeaderPath.empty())
    Result.SideFiles[API.HeaderPath] =
        Interface::numberLines(Opening("The interface of a parser") +
                                   guarded(API, API.HeaderPath, Files.Header),
                               API.HeaderPath);
  std::string Out =
      Opening("A recursive-descent parser",
              API.Recovers ? "" : "\n   It stops at the first error.") +
      Files.Source;
  if (Source.Epilogue.isValid())
    Out +=
        API.quote(Source.Epilogue, Source.text(Source.Epilogue).drop_front(2));
  Out.resize(StringRef(Out).rtrim('\n').size());
  Result.Text = Interface::numberLines(
      Out, API.OutputPath.empty() ? "<stdout>" : API.OutputPath);
  return Result;
}

static Output writeDescent(const Grammar &G, Diagnostics &Diags,
                           const WriterOptions &Options, bool IsCxx) {
  FlatGrammar F(G, MarkerView::AsActions);
  Interface API(F, Options, IsCxx);
  if (!API.check(Diags) || !checkStartsHaveRules(G, Diags) ||
      !checkRulesForC(F, Diags))
    return {};
  Automaton A(F);
  if (!A.requireComplete(Diags) || !checkStates(A, Diags))
    return {};
  if (Options.WarnsOfConflicts)
    warnOfConflicts(A, Diags);

  SymbolTable Symbols(API, [&](RuleId R) { return A.isUseful(R); });
  Messages Errors(API, Symbols);
  auto ReadsAlike = [&](const TokenSet &First, const TokenSet &Second) {
    return Errors.readAlike(First, Second);
  };
  std::optional<Plan> P = makePlan(A, {API.Recovers, ReadsAlike}, Diags);
  if (!P)
    return {};
  if (std::optional<Sentence> Wrong =
          Options.Verify ? findDifference(*P, A) : std::nullopt) {
    Diags.error({}, "verify",
                "the parser differs from Bison's on " + F.spell(*Wrong));
    return {.FoundDifference = true};
  }
  noteDroppedRecovery(API, Diags);
  Program Whole(A, *P, API, Symbols, Errors);
  return assemble(API, IsCxx ? printCxx(Whole) : printC(Whole));
}

Output descent::writeC(const Grammar &G, Diagnostics &Diags,
                       const WriterOptions &Options) {
  return writeDescent(G, Diags, Options, /*IsCxx=*/false);
}

Output descent::writeCxx(const Grammar &G, Diagnostics &Diags,
                         const WriterOptions &Options) {
  return writeDescent(G, Diags, Options, /*IsCxx=*/true);
}
