//===- Analyzer.cpp - Linting open grammars on a thread of its own --------===//

#include "Analyzer.h"
#include "gramfold/Convert/LintJob.h"
#include "gramfold/Lint/Reports.h"

using namespace gramfold;
using namespace gramfold::server;

Analyzer::~Analyzer() {
  {
    std::lock_guard Guard(Lock);
    IsStale = IsStopping = true;
  }
  Changed.notify_all();
  Worker.join();
}

void Analyzer::schedule(const std::string &Path, const Files &Now) {
  std::lock_guard Guard(Lock);
  Pending[Path] = Now;
  if (Running == Path)
    IsStale = true;
  Changed.notify_all();
}

void Analyzer::forget(const std::string &Path) {
  std::lock_guard Guard(Lock);
  Pending.erase(Path);
  if (Running == Path)
    IsStale = true;
  if (std::shared_ptr<const Report> Old = Known[Path].Latest)
    for (const DocumentRef &Each : {Old->Of, Old->Lexer})
      if (Each)
        publish(*Each, {});
  Known.erase(Path);
}

std::shared_ptr<const Report> Analyzer::reportOf(const std::string &Path) {
  std::unique_lock Guard(Lock);
  Changed.wait(Guard, [&] { return !isBusyWith(Path); });
  return Known[Path].Latest;
}

std::shared_ptr<const Descriptions>
Analyzer::descriptionsOf(const std::string &Path) {
  std::unique_lock Guard(Lock);
  Changed.wait(Guard,
               [&] { return Known[Path].Described || !isBusyWith(Path); });
  return Known[Path].Described;
}

void server::writeDiagnostic(JSONWriter &J, const Document &Own,
                             const Diagnostic &D) {
  Own.writeRange(J, "range", D.Range);
  J.attribute("severity", D.Level == Severity::Error     ? 1
                          : D.Level == Severity::Warning ? 2
                                                         : 3);
  J.attribute("code", D.Check);
  J.attribute("source", "gramfold");
  J.attribute("message", fullMessage(*Own.File, D, /*WithAll=*/false));
  J.attributeObjects("relatedInformation",
                     llvm::make_filter_range(D.Notes,
                                             [](const Diagnostic::Note &Each) {
                                               return Each.Range.isValid();
                                             }),
                     [&](const Diagnostic::Note &Each) {
                       J.attributeObject("location", [&] {
                         Own.writeLocation(J, Each.Range);
                       });
                       J.attribute("message", Each.Message);
                     });
}

void Analyzer::publish(const Document &Own, ArrayRef<Diagnostic> Findings) {
  Client.notify("textDocument/publishDiagnostics", [&](JSONWriter &J) {
    J.attribute("uri", Own.URI);
    if (Own.Version)
      J.attribute("version", *Own.Version);
    J.attributeObjects("diagnostics", Findings, [&](const Diagnostic &D) {
      writeDiagnostic(J, Own, D);
    });
  });
}

/// Fills \p Into from the file at \p Path. Returns the first error, or nothing.
template <typename T>
static std::string readInto(T &Into, const Files &Now, StringRef Path) {
  llvm::Expected<DocumentRef> Own = Now.load(Path);
  if (!Own)
    return llvm::toString(Own.takeError());
  Diagnostics Diags((*Own)->File);
  if (Into.read(Diags))
    return "";
  const Diagnostic &First = Diags.all().front();
  return (Path + ":" +
          Twine(First.Range.isValid()
                    ? Diags.file().position(First.Range.Begin).Line
                    : 1) +
          ": " + First.Message)
      .str();
}

Report Analyzer::lint(const std::string &Path, const Files &Now) {
  Report Result{Now.Open.at(Path), nullptr, {}, {}, {}};
  LintConfig Config(Registry);
  BuildConfig Build;
  std::optional<Baseline> Accepted;
  std::string Problem;
  if (std::string Settings = Files::settingsPathFor(Path); !Settings.empty()) {
    Problem = readInto(Config, Now, Settings);
    Problem = Problem.empty() ? readInto(Build, Now, Settings) : Problem;
  }
  if (Problem.empty() && !Config.BaselinePath.empty())
    Problem = readInto(Accepted.emplace(Config.BaselinePath), Now,
                       Config.BaselinePath);

  LintJob Job{Path, InputFormat::Bison, Build.settingsFor(Path), &Config.Checks,
              Accepted ? &*Accepted : nullptr};
  Job.IsCancelled = [this] { return IsStale.load(); };
  Job.OnChecked = [&](const Grammar &G) { Result.G = G; };
  Job.Load =
      [&](StringRef Name) -> llvm::Expected<std::shared_ptr<const SourceFile>> {
    llvm::Expected<DocumentRef> Own = Now.load(Name);
    if (!Own)
      return Own.takeError();
    // The messages of the scanner are about the file that is read last.
    Result.Lexer = Name == Path ? nullptr : *Own;
    return (*Own)->File;
  };
  Job.run(/*Fix=*/false);
  if (Job.Diags && Job.Diags->errorCount() > 0)
    Result.G.reset();
  if (Config.excludes(Path))
    return Result;
  for (const std::string &Message : {Problem, Job.Failure})
    if (!Message.empty())
      Result.Findings.push_back(
          {Severity::Error, {}, Message, "config", {}, {}});
  if (Job.Diags)
    llvm::append_range(Result.Findings, Job.Diags->all());
  if (Job.LexerDiags && Result.Lexer &&
      Job.LexerDiags->sharedFile() == Result.Lexer->File)
    llvm::append_range(Result.LexerFindings, Job.LexerDiags->all());
  return Result;
}

void Analyzer::work() {
  for (std::unique_lock Guard(Lock);; Running.clear(), Changed.notify_all()) {
    Changed.wait(Guard, [&] { return IsStopping || !Pending.empty(); });
    if (IsStopping)
      return;
    auto Next = Pending.extract(Pending.begin());
    const std::string &Path = Next.key();
    Running = Path;
    IsStale = false;
    Guard.unlock();
    auto New = std::make_shared<const Report>(lint(Path, Next.mapped()));
    Guard.lock();
    if (IsStale)
      continue;
    std::shared_ptr<const Report> Old = std::exchange(Known[Path].Latest, New);
    if (Old && Old->Lexer &&
        (!New->Lexer || New->Lexer->URI != Old->Lexer->URI))
      publish(*Old->Lexer, {});
    if (New->Lexer)
      publish(*New->Lexer, New->LexerFindings);
    publish(*New->Of, New->Findings);
    if (!New->G)
      continue;
    Guard.unlock();
    auto Described =
        std::make_shared<const Descriptions>(describeNonterminals(*New->G));
    Guard.lock();
    if (Known.count(Path) != 0)
      Known[Path].Described = std::move(Described);
  }
}
