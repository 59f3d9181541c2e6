//===- Bison.cpp - gramfold bison -----------------------------------------===//

#include "../Input.h"
#include "InstalledBison.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Transforms/Plugin.h"
#include "llvm/Support/FileSystem.h"

using namespace gramfold;
using namespace gramfold::tool;

/// Bison's exit code where %require asks for a newer one.
static constexpr int VersionMismatch = 63;

namespace {
class Bison : public Command {
public:
  bool readArguments(const char *Program, ArrayRef<char *> Arguments) override;
  ExitCode run() override { return static_cast<ExitCode>(generate()); }

private:
  /// These return one of Bison's exit codes.
  int generate();
  int showVersion();
  int handOver(StringRef Path) const;
  int withBison();
  /// Nothing if it has left the job to Bison.
  std::optional<int> withDescent();

  bool loadSettings();
  llvm::Error chooseMakerAndPasses();
  std::vector<std::string> optionsForBison() const;

  // For --help only.
  Option<std::string> ParserHelp{
      "parser",
      "Who writes the parser: 'bison' (default), the installed Bison; "
      "'descent', gramfold, as recursive descent; 'auto', gramfold where it "
      "can, else Bison",
      cl::value_desc("WHO")};
  Option<std::string> PassesHelp{
      "passes", "The passes to run first, as for 'gramfold opt -p'",
      cl::value_desc("PASSES")};
  Option<std::string> PluginHelp{
      "pass-plugin", "Load the passes of a plug-in, which is a shared library",
      cl::value_desc("FILE")};
  Option<bool> ExplainHelp{"explain-errors",
                           "In a recursive-descent parser, let syntax errors "
                           "name the open bracket and the rule"};

  BisonCommandLine Line;
  bool IsUsageRight = false;
  BuildConfig::Settings Stored;
  BisonOptions Given;
  ParserMaker Maker = ParserMaker::Bison;
  PassRegistry Registry;
  std::vector<PassCall> Passes;
  std::shared_ptr<const SourceFile> File;
  std::optional<InstalledBison> Installed;
};
} // namespace

static int failAsBison(const Twine &Message) {
  fail(Message);
  return EXIT_FAILURE;
}

static int reportNoBison() {
  return failAsBison("found no Bison on the PATH; install it, set "
                     "GRAMFOLD_BISON to it, or use --parser=descent");
}

bool Bison::readArguments(const char *Program, ArrayRef<char *> Arguments) {
  // Bad usage has Bison's exit code too.
  IsUsageRight = Line.read(
      Program, std::vector<std::string>(Arguments.begin(), Arguments.end()));
  return true;
}

bool Bison::loadSettings() {
  std::optional<BuildConfig> Config(std::in_place);
  std::string Place = Line.GrammarPath.empty() ? "any.y" : Line.GrammarPath;
  if (std::string Path = LintConfig::findFor(Place); !Path.empty())
    readSettings(Config, Path);
  if (!Config)
    return false;
  Stored = Config->settingsFor(Place);
  Given = Stored.Bison;
  Given.add(Line.Given);
  return true;
}

llvm::Error Bison::chooseMakerAndPasses() {
  auto Chosen = Line.Parser ? parseParserMaker(*Line.Parser)
                            : Stored.Maker.value_or(ParserMaker::Bison);
  if (!Chosen)
    return Chosen.takeError();
  Maker = *Chosen;
  CheckRegistry Checks;
  if (llvm::Error Failed = loadPlugins(Line.Plugins, {Registry, Checks}))
    return Failed;
  auto Pipeline =
      parsePipeline(Registry, Line.Passes.value_or(Stored.Passes.value_or("")));
  if (!Pipeline)
    return Pipeline.takeError();
  Passes = std::move(*Pipeline);
  return llvm::Error::success();
}

/// Those of the command line, after what only the settings say.
std::vector<std::string> Bison::optionsForBison() const {
  std::vector<std::string> Options;
  for (const BisonOptions::Define &Each : Stored.Bison.Defines)
    if (!Line.Given.find(Each.Name))
      Options.push_back("-D" + Each.Name +
                        (Each.Value.empty() ? "" : "=" + Each.Value));
  if (!Stored.Bison.Language.empty() && Line.Given.Language.empty())
    Options.push_back("--language=" + Stored.Bison.Language);
  if (!Stored.Bison.Skeleton.empty() && Line.Given.Skeleton.empty())
    Options.push_back("--skeleton=" + Stored.Bison.Skeleton);
  llvm::append_range(Options, Line.Forwarded);
  return Options;
}

/// Configure scripts, CMake and Meson read the first line.
int Bison::showVersion() {
  std::string First =
      Installed && Maker == ParserMaker::Bison ? Installed->versionLine() : "";
  if (First.empty())
    First = "bison (GNU Bison) " + followedBison().getAsString();
  return write("-", First + "\nby way of gramfold " GRAMFOLD_VERSION "\n") ==
                 Success
             ? EXIT_SUCCESS
             : EXIT_FAILURE;
}

/// Runs Bison on the user's own file, if \p Path is not empty.
int Bison::handOver(StringRef Path) const {
  std::vector<std::string> Arguments = optionsForBison();
  if (!Path.empty())
    Arguments.insert(Arguments.end(), {"--", Path.str()});
  return Installed ? Installed->run(Arguments) : reportNoBison();
}

int Bison::withBison() {
  if (!Installed)
    return reportNoBison();
  // A pipe cannot be read again.
  if (Passes.empty() && !usesShorthand(File) &&
      llvm::sys::fs::is_regular_file(Line.GrammarPath))
    return handOver(Line.GrammarPath);
  Diagnostics Diags(File);
  std::optional<Grammar> G = readBison(Diags, {}, Given);
  // Bison will give the reader's warnings too.
  if (G)
    Diags.all().clear();
  Emitted Text =
      G ? preprocess(*G, Passes, Line.StandIn.Warnings, Diags) : std::nullopt;
  printMessages(Diags);
  return Text
             ? Installed->runOnText(*Text, G->source(), Line, optionsForBison())
             : EXIT_FAILURE;
}

std::optional<int> Bison::withDescent() {
  bool MayLeave = Maker == ParserMaker::Auto && Installed;
  if (!Line.AutomatonFiles.empty())
    return MayLeave ? std::nullopt
                    : std::optional(
                          failAsBison(Line.AutomatonFiles[0].Option +
                                      " shows the states of Bison's parser, "
                                      "which a recursive-descent one does not "
                                      "have; -v writes a report"));
  Diagnostics Diags(File);
  StandInResult Result = standInForBison(Diags, Given, Passes, Line.StandIn);
  if (!Result.Succeeded && MayLeave)
    return std::nullopt;
  printMessages(Diags);
  protectInput(Line.GrammarPath);
  for (const auto &[Path, Text] : Result.Files)
    if (write(Path, Text) != Success)
      return EXIT_FAILURE;
  return Result.Succeeded         ? EXIT_SUCCESS
         : Result.NeedsNewerBison ? VersionMismatch
                                  : EXIT_FAILURE;
}

int Bison::generate() {
  using Request = BisonCommandLine::Request;
  if (!IsUsageRight)
    return EXIT_FAILURE;
  if (Line.Asks == Request::Help)
    return write("-", helpFor(BisonCommand));
  bool IsRelay = InstalledBison::ledBackHere();
  Installed = InstalledBison::find();
  if (IsRelay || Line.Asks == Request::Query)
    return handOver(Line.GrammarPath);
  if (!loadSettings())
    return EXIT_FAILURE;
  if (llvm::Error Failed = chooseMakerAndPasses())
    return failAsBison(llvm::toString(std::move(Failed)));
  if (Line.Asks == Request::Version)
    return showVersion();

  auto Loaded = SourceFile::load(Line.GrammarPath);
  if (!Loaded)
    return failAsBison(llvm::toString(Loaded.takeError()));
  File = *Loaded;
  if (Line.Asks == Request::Update)
    return usesShorthand(File)
               ? failAsBison("Bison cannot update a file with shorthand; "
                             "'gramfold lint --fix' can")
               : handOver(Line.GrammarPath);
  std::optional<int> Code =
      Maker == ParserMaker::Bison ? std::nullopt : withDescent();
  return Code ? *Code : withBison();
}

const CommandInfo tool::BisonCommand{
    "bison",
    "Take Bison's place in a build",
    "GRAMMAR",
    "Takes all the options of Bison 3.8, and writes the files that Bison "
    "would. It first expands shorthand and runs the passes, which "
    ".gramfold.yaml may name too. The programs gramfold-bison and "
    "gramfold-yacc are this command, the second with -y.",
    "# In place of bison or yacc.\n"
    "make YACC=gramfold-yacc\n"
    "# A parser and its header, without Bison.\n"
    "gramfold bison --parser=descent -d -o parser.c parser.y",
    create<Bison>};
