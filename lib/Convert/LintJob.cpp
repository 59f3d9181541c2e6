//===- LintJob.cpp - Linting and fixing one file --------------------------===//
//
// Fixes come in rounds, since one can bring the next to light. Useless rules
// are removed by `clean`, which keeps token codes; every other fix is a text
// edit that its finding carries.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Convert/LintJob.h"
#include "gramfold/Convert/Convert.h"
#include "gramfold/Convert/ScannerFiles.h"
#include "gramfold/Support/FileOutput.h"

using namespace gramfold;

static std::optional<Scanner> checkScanner(LintJob &Job, const Grammar &G) {
  if (Job.Build.LexerPath.empty())
    return std::nullopt;
  auto Lexer = readScannerFiles(Job.Build, G, Job.LexerDiags, Job.Load);
  if (!Lexer) {
    Job.Failure = llvm::toString(Lexer.takeError());
    return std::nullopt;
  }
  if (*Lexer)
    lintScanner(**Lexer, *Job.Checks, *Job.LexerDiags);
  if (Job.Accepted)
    Job.Accepted->filter(*Job.LexerDiags);
  return std::move(*Lexer);
}

/// Lints \p File. Returns the grammar if its useless rules may all be removed:
/// there are findings about them, and none that the user has accepted.
static std::optional<Grammar> check(LintJob &Job,
                                    std::shared_ptr<const SourceFile> File) {
  Diagnostics &Diags = Job.Diags.emplace(std::move(File));
  std::optional<Grammar> G =
      readGrammar(Diags, Job.Format, {.KeepGoing = true}, Job.Build.Bison);
  if (!G || !PassManager({}, *G, Diags).makePlain()) {
    Diags.pointAtWrittenFile();
    return std::nullopt;
  }
  bool IsValid = Diags.errorCount() == 0;
  std::optional<Scanner> Lexer = checkScanner(Job, *G);
  std::set<std::string> Hidden =
      lint(*G, *Job.Checks, Diags, Lexer ? &*Lexer : nullptr,
           {Job.Build.Ownership, Job.IsCancelled});
  if (Job.OnChecked)
    Job.OnChecked(*G);
  Diags.pointAtWrittenFile();
  Diags.sortByPlace();
  if (Job.Accepted)
    Hidden.merge(Job.Accepted->filter(Diags));

  bool HasUseless = false;
  for (const CheckInfo &Info : Job.Checks->registry().all()) {
    auto IsOwn = [&](const Diagnostic &D) { return D.Check == Info.Name; };
    if (Info.Useless == CheckInfo::UselessRules::Finds) {
      IsValid &= Job.Checks->isOn(Info.Name) && !Hidden.count(Info.Name);
      HasUseless |= llvm::any_of(Diags.all(), IsOwn);
    } else if (Info.Useless == CheckInfo::UselessRules::Explains) {
      IsValid &= llvm::none_of(Diags.all(), IsOwn);
    }
  }
  return IsValid && HasUseless && G->source().IsBison ? std::move(G)
                                                      : std::nullopt;
}

/// The bytes of the file after one round of fixes.
static std::string fixOnce(const Diagnostics &Diags,
                           std::optional<Grammar> &Cleanable) {
  if (Cleanable) {
    Diagnostics Unshown(Cleanable->source().File);
    if (Emitted Cleaned = clean({}, *Cleanable, Unshown).Text)
      return std::move(*Cleaned);
  }
  return Diags.file().encode(applyFixes(Diags));
}

void LintJob::run(bool Fix) {
  auto File = Load(Path);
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
