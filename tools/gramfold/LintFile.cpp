//===- LintFile.cpp - Linting and fixing one file -------------------------===//

#include "LintFile.h"
#include "gramfold/Emit/Emit.h"
#include "gramfold/Scanner/Scanner.h"
#include "gramfold/Support/FileOutput.h"
#include "gramfold/Transforms/PassManager.h"

using namespace gramfold;
using namespace gramfold::tool;

static std::optional<Scanner> checkScanner(LintJob &Job, const Grammar &G) {
  if (Job.Build.LexerPath.empty())
    return std::nullopt;
  auto File = SourceFile::load(Job.Build.LexerPath);
  if (!File) {
    Job.Failure = llvm::toString(File.takeError());
    return std::nullopt;
  }
  Diagnostics &Diags = Job.LexerDiags.emplace(*File);
  std::optional<Scanner> Lexer = readScanner(Diags, G);
  if (Lexer)
    lintScanner(*Lexer, *Job.Checks, Diags);
  if (Job.Accepted)
    Job.Accepted->filter(Diags);
  return Lexer;
}

/// Lints \p File. Returns the grammar if its useless rules may all be removed:
/// there are findings about them, and none that the user has accepted.
static std::optional<Grammar> check(LintJob &Job,
                                    std::shared_ptr<const SourceFile> File) {
  Diagnostics &Diags = Job.Diags.emplace(std::move(File));
  std::optional<Grammar> G =
      readGrammar(Diags, Job.Format, {.KeepGoing = true}, Job.Build.Bison);
  PassRegistry Registry;
  if (!G || !PassManager(Registry, {}, *G, Diags).makePlain()) {
    Diags.pointAtWrittenFile();
    return std::nullopt;
  }
  bool IsValid = Diags.errorCount() == 0;
  std::optional<Scanner> Lexer = checkScanner(Job, *G);
  std::set<std::string> Hidden =
      lint(*G, *Job.Checks, Diags, Lexer ? &*Lexer : nullptr);
  Diags.pointAtWrittenFile();
  Diags.sortByPlace();
  if (Job.Accepted)
    Hidden.merge(Job.Accepted->filter(Diags));

  static constexpr const char *Useless[] = {"unproductive", "unreachable"};
  bool MayClean =
      IsValid && G->source().IsBison &&
      llvm::all_of(Useless,
                   [&](const char *Name) {
                     return Job.Checks->isOn(Name) && !Hidden.count(Name);
                   }) &&
      llvm::any_of(Diags.all(),
                   [](const Diagnostic &D) {
                     return llvm::is_contained(Useless, D.Check);
                   }) &&
      // A mistyped ':' is the likely cause of rules that look dead.
      llvm::none_of(Diags.all(), [](const Diagnostic &D) {
        return D.Check == "colon-for-bar";
      });
  return MayClean ? std::move(G) : std::nullopt;
}

/// The bytes of the file after one round of fixes.
static std::string fixOnce(const Diagnostics &Diags,
                           std::optional<Grammar> &Cleanable) {
  if (Cleanable) {
    PassRegistry Registry;
    Diagnostics Unshown(Cleanable->source().File);
    if (PassManager(Registry, {}, *Cleanable, Unshown).run("remove-useless"))
      if (Emitted Cleaned =
              emitBison(*Cleanable, Unshown, {.KeepsShorthand = true}))
        return std::move(*Cleaned);
  }
  return Diags.file().encode(applyFixes(Diags));
}

void LintJob::run(bool Fix) {
  auto File = SourceFile::load(Path);
  if (!File) {
    Failure = llvm::toString(File.takeError());
    return;
  }
  std::optional<Grammar> Cleanable = check(*this, *File);
  if (!Fix)
    return;
  // One fix can bring the next to light.
  constexpr unsigned MaxRounds = 10;
  std::string Bytes = (*File)->encode((*File)->text());
  for (unsigned Round = 0; Round < MaxRounds; ++Round) {
    std::string Fixed = fixOnce(*Diags, Cleanable);
    if (Fixed == Bytes)
      break;
    Bytes = std::move(Fixed);
    WasFixed = true;
    Cleanable = check(*this, llvm::cantFail(SourceFile::decode(Path, Bytes)));
  }
  if (!WasFixed)
    return;
  if (llvm::Error Failed = writeFile(Path, Bytes)) {
    Failure = llvm::toString(std::move(Failed));
    WasFixed = false;
    check(*this, *File);
  }
}
