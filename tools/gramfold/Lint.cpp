//===- Lint.cpp - gramfold lint -------------------------------------------===//

#include "Input.h"
#include "Progress.h"
#include "gramfold/Convert/LintJob.h"
#include "gramfold/Lint/Config.h"
#include "gramfold/Lint/Reports.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Transforms/Plugin.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/ThreadPool.h"

using namespace gramfold;
using namespace gramfold::tool;
namespace fs = llvm::sys::fs;

namespace {
class Lint : public Command {
public:
  ExitCode run() override;

private:
  std::string configPathFor(StringRef Path) const {
    return ConfigPath.empty() ? LintConfig::findFor(Path)
                              : ConfigPath.getValue();
  }
  const LintConfig *configFor(StringRef Path);
  Baseline *baselineAt(const std::string &Path, bool MayBeMissing);
  bool addFile(const std::string &Path);
  bool addFolder(StringRef Folder);
  void runJobs();
  ExitCode report();
  ExitCode listChecks();
  ExitCode writeSettings();

  cl::list<std::string> Paths{cl::Positional, cl::desc("GRAMMAR|FOLDER...")};
  InputOptions From;
  OutputOption Output;
  Option<std::string> Format{
      Section::Output, "format",
      "Write findings as text (default), json, sarif or github",
      cl::value_desc("FORMAT"), cl::init("text")};
  Option<bool> Fix{"fix",
                   "Apply the fixes that are safe, and report what remains"};
  ListOption Globs{"checks",
                   "Turn checks on, or off with '-', as in '-*,cycle,unused-*'",
                   cl::value_desc("GLOBS")};
  Option<std::string> ConfigPath{
      "config", "Use FILE instead of the nearest .gramfold.yaml",
      cl::value_desc("FILE")};
  Option<std::string> BaselinePath{"baseline",
                                   "Do not report the findings that FILE lists",
                                   cl::value_desc("FILE")};
  Option<std::string> NewBaseline{
      "write-baseline",
      "List today's findings in FILE, for --baseline, and exit 0",
      cl::value_desc("FILE")};
  Option<unsigned> NumThreads{
      "j", "Check N files at once (default: the number of cores)",
      cl::value_desc("N")};
  Option<bool> ListChecks{"list-checks", "List the checks and exit"};
  Option<std::string> Preset{
      "preset", "With 'bison', report only what Bison does by default",
      cl::value_desc("NAME")};
  Option<bool> Init{
      "init",
      "Write .gramfold.yaml and a baseline, so that the next run passes"};
  LexerOption Lexer;
  PluginOption Plugins;

  CheckRegistry Registry;
  /// By path; nothing for a file with errors, which have been reported.
  std::map<std::string, std::optional<LintConfig>> Configs;
  std::map<std::string, std::optional<Baseline>> Baselines;
  std::map<std::string, LintJob> Jobs;
};
} // namespace

const LintConfig *Lint::configFor(StringRef Path) {
  std::string File = configPathFor(Path);
  auto [Entry, IsNew] = Configs.try_emplace(File, std::in_place, Registry);
  std::optional<LintConfig> &Config = Entry->second;
  if (IsNew && !File.empty())
    readSettings(Config, File);
  if (IsNew && Config && !Preset.empty())
    llvm::cantFail(Config->Checks.apply(BisonPreset));
  // run() has tried these already.
  for (size_t I = 0; IsNew && Config && I < Globs.size(); ++I)
    llvm::cantFail(Config->Checks.apply(Globs[I]));
  return Config ? &*Config : nullptr;
}

Baseline *Lint::baselineAt(const std::string &Path, bool MayBeMissing) {
  auto [Entry, IsNew] = Baselines.try_emplace(Path, std::in_place, Path);
  if (IsNew && (!MayBeMissing || fs::is_regular_file(Path)))
    readSettings(Entry->second, Path);
  return Entry->second ? &*Entry->second : nullptr;
}

bool Lint::addFile(const std::string &Path) {
  const LintConfig *Config = configFor(Path);
  std::optional<InputFormat> Notation = From.formatOf(Path);
  if (!Config || !Notation)
    return false;
  if (Config->excludes(Path))
    return true;
  auto Settings = From.settingsFor(Path, configPathFor(Path));
  if (!Settings)
    return false;
  Lexer.applyTo(*Settings);
  LintJob Job{Path, *Notation, std::move(*Settings), &Config->Checks};
  const std::string &Accepted =
      BaselinePath.empty() ? Config->BaselinePath : BaselinePath;
  if (!Accepted.empty() && NewBaseline.empty()) {
    Job.Accepted = baselineAt(Accepted, /*MayBeMissing=*/false);
    if (!Job.Accepted)
      return false;
  }
  Jobs.try_emplace(relativePath(Path, "."), std::move(Job));
  return true;
}

bool Lint::addFolder(StringRef Folder) {
  static constexpr llvm::StringLiteral Endings[] = {".y", ".yy", ".ypp", ".yxx",
                                                    ".y++"};
  std::error_code Failed;
  std::vector<std::string> Found;
  for (fs::recursive_directory_iterator
           Entry(Folder, Failed, /*follow_symlinks=*/false),
       End;
       Entry != End && !Failed; Entry.increment(Failed)) {
    StringRef Path = Entry->path();
    if (startsWith(llvm::sys::path::filename(Path), "."))
      Entry.no_push();
    else if (llvm::is_contained(Endings, llvm::sys::path::extension(Path)) &&
             fs::is_regular_file(Path))
      Found.push_back(llvm::sys::path::remove_leading_dotslash(Path).str());
  }
  if (Failed)
    fail("cannot search " + quoted(Folder) + ": " + Failed.message());
  else if (Found.empty())
    fail("there is no grammar in " + quoted(Folder));
  llvm::sort(Found);
  return !Failed && !Found.empty() &&
         llvm::all_of(Found,
                      [&](const std::string &Path) { return addFile(Path); });
}

void Lint::runJobs() {
  auto Run = [this](LintJob &Job) {
    setProgress("checking " + Job.Path);
    Job.run(Fix);
  };
  if (Jobs.size() == 1) {
    Run(Jobs.begin()->second);
    return;
  }
#if LLVM_VERSION_MAJOR < 19
  llvm::ThreadPool Pool(llvm::hardware_concurrency(NumThreads));
#else
  llvm::DefaultThreadPool Pool(llvm::hardware_concurrency(NumThreads));
#endif
  for (auto &Entry : Jobs)
    Pool.async([&] { Run(Entry.second); });
  Pool.wait();
}

ExitCode Lint::report() {
  Baseline *Written = NewBaseline.empty()
                          ? nullptr
                          : baselineAt(NewBaseline, /*MayBeMissing=*/true);
  ExitCode Result = NewBaseline.empty() || Written ? Success : Failure;
  std::vector<Diagnostics *> Files;
  for (auto &[Key, Job] : Jobs) {
    if (!Job.Failure.empty())
      Result = fail(Job.Failure);
    if (Job.WasFixed)
      printToTerminal([&, &Path = Job.Path](raw_ostream &OS) {
        OS << Path << ": fixed\n";
      });
    for (std::optional<Diagnostics> *Diags : {&Job.Diags, &Job.LexerDiags})
      if (*Diags)
        Files.push_back(&**Diags);
  }
  for (Diagnostics *Diags : Files) {
    if (Written) {
      Written->accept(Registry, *Diags);
      Written->filter(*Diags);
    }
    for (const Diagnostic &D : Diags->all()) {
      if (isFinding(Registry, D))
        Result = std::max(Result, Findings);
      else if (D.Level == Severity::Error)
        Result = Failure;
    }
  }
  if (Written && Result != Failure)
    Result = write(NewBaseline, Written->text());

  if (Format != "text")
    return write(Output,
                 Format == "json" ? findingsAsJSON(Files)
                 : Format == "sarif"
                     ? findingsAsSARIF(Files, Registry, GRAMFOLD_VERSION)
                     : findingsAsAnnotations(Files),
                 Result);
  for (Diagnostics *Diags : Files)
    shortenForReading(*Diags);
  auto Print = [&](raw_ostream &OS) {
    for (const Diagnostics *Diags : Files)
      Diags->print(OS);
  };
  if (Output.getNumOccurrences() == 0) {
    printToTerminal(Print);
    return Result;
  }
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  Print(OS);
  return write(Output, Text, Result);
}

ExitCode Lint::listChecks() {
  const LintConfig *Config = configFor(Paths.empty() ? "-" : Paths.front());
  if (!Config)
    return Failure;
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  for (const CheckInfo &Info : Registry.all())
    OS << llvm::left_justify(Info.Name + " ", 24)
       << (Config->Checks.isOn(Info.Name) ? "on   " : "off  ") << Info.Summary
       << '\n';
  return write(Output, Text);
}

static constexpr llvm::StringLiteral SettingsName = ".gramfold.yaml";

ExitCode Lint::writeSettings() {
  std::vector<std::string> Lists(Globs.begin(), Globs.end());
  if (!Preset.empty())
    Lists.insert(Lists.begin(), BisonPreset);
  std::string Text = "version: 1\nbaseline: \"" + NewBaseline + "\"\n";
  if (!Lists.empty())
    Text += "checks: \"" + llvm::join(Lists, ",") + "\"\n";
  if (write(SettingsName, Text) != Success)
    return Failure;
  printToTerminal([&](raw_ostream &OS) {
    OS << "wrote " << SettingsName << " and " << NewBaseline << '\n';
  });
  return Success;
}

ExitCode Lint::run() {
  if (!Preset.empty() && !isOneOf(Preset, {"bison"}))
    return Failure;
  if (Init && !configPathFor(SettingsName).empty())
    return fail(quoted(configPathFor(SettingsName)) +
                " holds settings already; use --write-baseline, and name that "
                "file in it");
  if (Init && NewBaseline.empty())
    NewBaseline.setValue(".gramfold-baseline.json");
  if (Init && Paths.empty())
    Paths.push_back(".");
  PassRegistry Passes;
  if (llvm::Error Failed = loadPlugins(Plugins, {Passes, Registry}))
    return fail(std::move(Failed));
  for (const std::string &List : Globs)
    if (llvm::Error Failed = CheckSelection(Registry).apply(List))
      return fail(std::move(Failed));
  if (ListChecks)
    return listChecks();
  if (!isOneOf(Format, {"text", "json", "sarif", "github"}))
    return Failure;
  if (Paths.empty())
    return fail(
        "no grammar given; name files or folders, or '-' for standard input");
  if (Fix && llvm::is_contained(Paths, "-"))
    return fail("--fix cannot replace standard input");
  for (const std::string &Path : Paths)
    if (!(fs::is_directory(Path) ? addFolder(Path) : addFile(Path)))
      return Failure;
  if (!Lexer.empty() && Jobs.size() > 1)
    return fail("--lexer is for one grammar; .gramfold.yaml can pair several");
  for (const auto &[Key, Job] : Jobs) {
    protectInput(Job.Path);
    protectInput(Job.Build.LexerPath);
  }
  runJobs();
  ExitCode Result = report();
  return Init && Result == Success ? writeSettings() : Result;
}

const CommandInfo tool::LintCommand{
    "lint",
    "Check grammars for mistakes, and explain conflicts",
    "GRAMMAR|FOLDER...",
    "Reports mistakes in grammars, and shows an example for each conflict. "
    "Exits 1 if there are findings. Settings come from the nearest "
    ".gramfold.yaml.",
    "# In CI, with annotations on the pull request.\n"
    "gramfold lint src --format=github\n"
    "# Accept today's findings, so that only new ones fail.\n"
    "gramfold lint --init",
    create<Lint>};
