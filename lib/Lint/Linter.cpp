//===- Linter.cpp - Running checks on a file ------------------------------===//

#include "gramfold/Lint/Linter.h"
#include "Checks/Checks.h"
#include "Suppressions.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;

const char *const gramfold::BisonPreset =
    "-*,undefined-*,unproductive,unreachable,*-reduce-conflict,never-reduced,"
    "default-action-type,invalid-*,"
    "untyped-reference,rule-expect,redeclaration,useless-destructor,merge-type,"
    "unset-value,unused-value,"
    "deprecated-directive";

CheckSelection::CheckSelection(const CheckRegistry &Registry)
    : Registry(&Registry) {
  for (const CheckInfo &Info : Registry.all())
    if (Info.IsOnByDefault)
      On.insert(Info.Name);
}

llvm::Expected<std::vector<StringRef>>
gramfold::matchChecks(const CheckRegistry &Registry, StringRef Glob) {
  std::vector<StringRef> Names;
  std::vector<StringRef> Matches;
  for (const CheckInfo &Info : Registry.all()) {
    Names.emplace_back(Info.Name);
    if (matchesGlob(Glob, Info.Name))
      Matches.emplace_back(Info.Name);
  }
  if (!Matches.empty())
    return Matches;
  std::string Hint = didYouMean(Glob, Names);
  return makeError(Twine("unknown check ") + quoted(Glob) +
                   (Hint.empty() ? "; --list-checks shows them all" : Hint));
}

llvm::Error CheckSelection::apply(StringRef Globs) {
  SmallVector<StringRef> List;
  llvm::SplitString(Globs, List, ", \t\r\n");
  for (StringRef Glob : List) {
    bool TurnsOff = Glob.consume_front("-");
    auto Matches = matchChecks(*Registry, Glob);
    if (!Matches)
      return Matches.takeError();
    for (StringRef Name : *Matches) {
      if (TurnsOff)
        On.erase(Name);
      else
        On.insert(*Asked.insert(Name).first);
    }
  }
  return llvm::Error::success();
}

bool gramfold::isFinding(const CheckRegistry &Registry, const Diagnostic &D) {
  return Registry.find(D.Check) != nullptr;
}

/// What a finding is about, in words that moving or indenting it does not
/// change.
static std::string subjectOf(const SourceGrammar &Source, SourceRange Place) {
  auto Next = llvm::partition_point(Source.Rules, [&](const SourceRule &R) {
    return R.Separator.Begin <= Place.Begin;
  });
  std::string Text = Source.text(Place).take_until(llvm::isSpace).str();
  if (Next == Source.Rules.begin() || std::prev(Next)->Range.End < Place.End)
    return Text;
  std::string Rule =
      Source.describe(SourceRuleId(Next - Source.Rules.begin() - 1));
  return Place == std::prev(Next)->place() || startsWith(Text, "{")
             ? Rule
             : Text + " in " + Rule;
}

std::set<std::string> gramfold::lint(const Grammar &G,
                                     const CheckSelection &Checks,
                                     Diagnostics &Diags) {
  return lint(G, Checks, Diags, nullptr);
}

std::set<std::string> gramfold::lint(const Grammar &G,
                                     const CheckSelection &Checks,
                                     Diagnostics &Diags, const Scanner *Lexer) {
  return lint(G, Checks, Diags, Lexer, {});
}

std::set<std::string> gramfold::lint(const Grammar &G,
                                     const CheckSelection &Checks,
                                     Diagnostics &Diags, const Scanner *Lexer,
                                     const LintOptions &Options) {
  auto IsWanted = [&](StringRef Name) {
    return Checks.isOn(Name) && !(Options.IsCancelled && Options.IsCancelled());
  };
  // Rules with an undefined name are missing from the automaton, which would
  // make all the precedence in them look useless.
  bool HasUndefined =
      llvm::any_of(G.symbols(), [&](SymbolId Id) { return G[Id].IsUndefined; });
  Analyses Facts(G);
  bool IsWhole = !HasUndefined;
  for (const CheckInfo &Info : Checks.registry().all()) {
    if (!Info.Run || !IsWanted(Info.Name))
      continue;
    if (Info.NeedsAutomaton)
      IsWhole = IsWhole && Facts.automaton().requireComplete(Diags);
    CheckContext Context(Facts, Diags, Info.Name);
    Context.Lexer = Lexer;
    if (IsWhole || !Info.NeedsAutomaton)
      Info.Run(Context);
  }

  // These two share their work.
  if (IsWhole && (IsWanted("value-leak") || IsWanted("double-release"))) {
    CheckContext Context(Facts, Diags, "");
    Context.Lexer = Lexer;
    checks::ownership(Context, Options.Ownership);
  }

  Suppressions Comments(G.source(), Checks.registry(), Diags);
  std::set<std::string> Suppressed;
  llvm::erase_if(Diags.all(), [&](const Diagnostic &D) {
    bool IsHidden = isFinding(Checks.registry(), D) &&
                    (!Checks.isOn(D.Check) || Comments.cover(D, Diags.file()));
    if (IsHidden)
      Suppressed.insert(D.Check);
    return IsHidden;
  });
  for (Diagnostic &D : Diags.all())
    D.Subject = subjectOf(G.source(), D.Range);
  Diags.sortByPlace();
  return Suppressed;
}

std::string gramfold::applyFixes(const Diagnostics &Found) {
  Diagnostics Diags = Found;
  Diags.pointAtWrittenFile();
  SourceEdits Edits(Diags.file());
  uint32_t Done = 0;
  for (const Diagnostic &D : Diags.all()) {
    if (D.Fix.empty() || D.Fix.front().Range.Begin < Done)
      continue;
    for (const TextEdit &Edit : D.Fix)
      Edits.replace(Edit.Range, Edit.Text);
    Done = D.Fix.back().Range.End;
  }
  return Edits.apply();
}
