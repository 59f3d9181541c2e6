//===- Warnings.cpp - Bison's -W, and what it reports ---------------------===//
//
// Lint finds what Bison does, under names of its own. Builds and their logs go
// by Bison's categories and by its lines on conflicts, so those are given here.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Analysis/Analyses.h"
#include "gramfold/Convert/BisonWarnings.h"
#include "gramfold/Lint/Linter.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include <set>

using namespace gramfold;

namespace {
struct WarningCategory {
  StringRef Name;
  /// Lint's checks that find the same.
  StringRef Checks;
  bool IsOnByDefault = false;
  bool IsInAll = true;
};
} // namespace

static constexpr WarningCategory WarningCategories[] = {
    {"conflicts-sr", "", true},
    {"conflicts-rr", "", true},
    {"counterexamples", "shift-reduce-conflict,reduce-reduce-conflict", false,
     false},
    {"dangling-alias", "", false, false},
    {"deprecated", "deprecated-directive", true},
    {"empty-rule", "missing-empty"},
    {"midrule-values", ""},
    {"precedence", "useless-precedence,useless-associativity"},
    {"yacc", "posix-yacc", false, false},
    {"other",
     "unproductive,unreachable,never-reduced,default-action-type,redeclaration,"
     "useless-destructor,undefined-prec,unset-value,unused-value",
     true}};

/// The checks for what Bison refuses.
static constexpr llvm::StringLiteral FatalChecks =
    "undefined-symbol,invalid-reference,invalid-directive,untyped-reference,"
    "rule-expect,merge-type";

/// The categories that \p Word stands for. Bison takes any unique prefix.
static llvm::Expected<std::vector<StringRef>> categoriesOf(StringRef Word) {
  std::vector<StringRef> Words{"all", "everything", "none", "cex"};
  for (const WarningCategory &Each : WarningCategories)
    Words.push_back(Each.Name);
  std::vector<StringRef> Meant;
  llvm::copy_if(Words, std::back_inserter(Meant),
                [&](StringRef Each) { return startsWith(Each, Word); });
  if (Meant.size() != 1)
    return makeError(Twine(Meant.empty() ? "invalid" : "ambiguous") +
                     " argument " + quoted(Word) + " for '--warnings'" +
                     didYouMean(Word, Words));
  std::vector<StringRef> Found;
  for (const WarningCategory &Each : WarningCategories)
    if (Meant[0] == Each.Name || Meant[0] == "everything" ||
        (Meant[0] == "all" && Each.IsInAll) ||
        (Meant[0] == "cex" && Each.Name == "counterexamples"))
      Found.push_back(Each.Name);
  return Found;
}

llvm::Error BisonWarnings::apply(StringRef List) {
  for (StringRef Word : llvm::split(List.empty() ? "all" : List, ',')) {
    bool IsWanted = !Word.consume_front("no-");
    if (Word == "error") {
      AreErrors = IsWanted;
      continue;
    }
    bool IsAboutErrors = Word.consume_front("error=");
    auto Categories = categoriesOf(Word);
    if (Categories && Categories->empty()) {
      // "none" is the opposite of "everything".
      Categories = categoriesOf("everything");
      IsWanted = !IsWanted;
    }
    if (!Categories)
      return Categories.takeError();
    for (StringRef Name : *Categories) {
      if (IsAboutErrors)
        IsError[Name] = IsWanted;
      if (!IsAboutErrors || IsWanted)
        IsOn[Name] = IsWanted;
    }
  }
  return llvm::Error::success();
}

std::optional<Severity> BisonWarnings::levelOf(StringRef Category) const {
  const WarningCategory *Known =
      llvm::find_if(WarningCategories, [&](const WarningCategory &Each) {
        return Each.Name == Category;
      });
  auto Said = [&](const llvm::StringMap<bool> &Options, bool Otherwise) {
    auto Found = Options.find(Category);
    return Found == Options.end() ? Otherwise : Found->second;
  };
  if (!Said(IsOn, Known->IsOnByDefault))
    return std::nullopt;
  return Said(IsError, AreErrors) ? Severity::Error : Severity::Warning;
}

bool BisonWarnings::classify(Diagnostic &D, StringRef Category) const {
  std::optional<Severity> Level = levelOf(Category);
  if (!Level)
    return false;
  D.Level = *Level;
  D.Check = ((*Level == Severity::Error ? "-Werror=" : "-W") + Category).str();
  return true;
}

static bool isListed(StringRef Check, StringRef List) {
  return llvm::is_contained(llvm::split(List, ','), Check);
}

static void reportConflictCounts(Analyses &Facts, const BisonWarnings &Warnings,
                                 Diagnostics &Diags) {
  const Grammar &G = Facts.grammar();
  const ParserSettings &Settings = G.source().Settings;
  ConflictCounts Found = Facts.automaton().conflicts();
  std::optional<unsigned> ExpectedRR = G.source().hasDirective("%glr-parser")
                                           ? Settings.ExpectedReduceReduce
                                           : std::nullopt;
  bool Expects = Settings.ExpectedShiftReduce || ExpectedRR;
  bool HasUnexpected = false;
  auto Report = [&](const std::string &Kind, StringRef Category, unsigned Count,
                    unsigned Wanted) {
    // Other kinds of tables can have one conflict in more states than here.
    bool Fits = Settings.Tables == TableKind::LALR
                    ? Count == Wanted
                    : (Count > 0) == (Wanted > 0);
    Diagnostic Warning{
        Severity::Warning, {}, counted(Count, Kind + " conflict")};
    if (Expects && !Fits)
      Diags.error({}, "",
                  Kind + " conflicts: " + Twine(Count) + " found, " +
                      Twine(Wanted) + " expected");
    else if (!Expects && Count > 0 && Warnings.classify(Warning, Category))
      Diags.all().push_back(Warning);
    else
      return;
    HasUnexpected |= Count > 0;
  };
  Report("shift/reduce", "conflicts-sr", Found.ShiftReduce,
         Settings.ExpectedShiftReduce.value_or(0));
  Report("reduce/reduce", "conflicts-rr", Found.ReduceReduce,
         ExpectedRR.value_or(0));
  if (HasUnexpected && !Warnings.levelOf("counterexamples"))
    Diags.note({}, "",
               "rerun with option '-Wcounterexamples' to generate conflict "
               "counterexamples");
}

/// With api.value.automove, each `$n` moves from its value.
static void reportSecondMoves(const SourceGrammar &Source, Diagnostics &Diags) {
  std::set<std::pair<SourceRuleId, int>> Moved;
  for (const Reduction &Action : Source.Reductions)
    for (const Reference &Ref : Action.References)
      if (!Ref.IsResult && !Ref.IsLocation && Ref.Position > 0 &&
          !Moved.emplace(Action.Rule, Ref.Position).second)
        Diags.warning(Ref.Range, "automove",
                      "$" + Twine(Ref.Position) +
                          " is used again, after api.value.automove has moved "
                          "from it");
}

void gramfold::checkAsBison(const Grammar &G, const BisonWarnings &Warnings,
                            Diagnostics &Diags) {
  CheckRegistry Registry;
  CheckSelection Checks(Registry);
  // Some findings of 'redeclaration' are errors.
  llvm::cantFail(Checks.apply(("-*,redeclaration," + FatalChecks).str()));
  for (const WarningCategory &Each : WarningCategories)
    if (Warnings.levelOf(Each.Name))
      llvm::cantFail(Checks.apply(Each.Checks));
  lint(G, Checks, Diags);
  if (G.source().Settings.MovesAutomatically)
    reportSecondMoves(G.source(), Diags);

  for (Diagnostic &D : std::exchange(Diags.all(), {})) {
    const WarningCategory *Own =
        llvm::find_if(WarningCategories, [&](const WarningCategory &Each) {
          return isListed(D.Check, Each.Checks);
        });
    D.Level = D.LevelInBison.value_or(
        isListed(D.Check, FatalChecks) ? Severity::Error : D.Level);
    if (D.Level == Severity::Error ||
        Warnings.classify(D, Own == std::end(WarningCategories) ? "other"
                                                                : Own->Name))
      Diags.all().push_back(std::move(D));
  }
  Analyses Facts(G);
  for (SymbolId Start : G.starts())
    if (!Facts.usefulness().Productive.test(Start))
      Diags.error(G[Start].Origin, "",
                  "the start symbol " + quoted(G[Start].Name) +
                      " does not derive any sentence");
  reportConflictCounts(Facts, Warnings, Diags);
}
