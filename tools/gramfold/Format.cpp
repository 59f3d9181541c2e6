//===- Format.cpp - gramfold format ---------------------------------------===//

#include "Input.h"
#include "gramfold/Formatter/Formatter.h"
#include "gramfold/Support/FileOutput.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Support/UnifiedDiff.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/Program.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
class Format : public Command {
public:
  ExitCode run() override;

private:
  bool readLines();
  std::optional<formatter::Style> styleFor(StringRef Path) const;
  ExitCode format(StringRef Path, std::string &Text);
  ExitCode infer();

  cl::list<std::string> Paths{cl::Positional, cl::desc("GRAMMAR...")};
  OutputOption Output;
  Option<bool> InPlace{"i", "Change each file in place"};
  Option<bool> Check{"check", "Write nothing; exit 1 if a file would change"};
  Option<bool> Diff{"diff", "Write a patch; exit 1 if a file would change"};
  ListOption Lines{"lines",
                   "Format only these lines, counted from 1; may be repeated",
                   cl::value_desc("FIRST:LAST")};
  Option<std::string> StyleName{
      "style", "Use the style default or bison, whatever .gramfold.yaml says",
      cl::value_desc("NAME")};
  Option<std::string> ConfigPath{
      "config", "Use FILE instead of the nearest .gramfold.yaml",
      cl::value_desc("FILE")};
  Option<std::string> AssumedName{
      "assume-filename",
      "Take standard input to be FILE, in messages and to find the settings",
      cl::value_desc("FILE")};
  Option<bool> Infer{"infer",
                     "Write the settings that change the grammars least"};
  Option<std::string> ClangFormat{
      "clang-format",
      "Have clang-format, or PROGRAM, lay out the code in actions",
      cl::value_desc("PROGRAM"), cl::ValueOptional};

  formatter::Options Given;
};
} // namespace

static llvm::Expected<std::string> runClangFormat(StringRef Name,
                                                  StringRef Grammar,
                                                  StringRef Code,
                                                  StringRef Style) {
  auto Program = llvm::sys::findProgramByName(Name);
  if (!Program)
    return makeError("cannot find " + quoted(Name) +
                     "; name it with --clang-format=PROGRAM");
  std::array<llvm::SmallString<128>, 2> Files;
  std::array<llvm::FileRemover, 2> Removers;
  for (size_t I = 0; I < Files.size(); ++I) {
    if (std::error_code Failed =
            llvm::sys::fs::createTemporaryFile("gramfold", "cpp", Files[I]))
      return makeError("cannot make a temporary file: " + Failed.message());
    Removers[I].setFile(Files[I]);
  }
  if (llvm::Error Failed = writeFile(Files[0], Code))
    return Failed;
  // By that name, it finds the project's .clang-format.
  std::string Assumed = ("--assume-filename=" + Grammar + ".cpp").str();
  std::string Own = ("--style=" + Style).str();
  if (llvm::sys::ExecuteAndWait(
          *Program, {Name, Assumed, Own}, {},
          {StringRef(Files[0]), StringRef(Files[1]), {}}) != 0)
    return makeError(quoted(Name) +
                     " has failed; it must be clang-format 13 or later");
  auto Result = SourceFile::load(Files[1]);
  if (!Result)
    return Result.takeError();
  return (*Result)->text().str();
}

bool Format::readLines() {
  for (StringRef Each : Lines) {
    auto &[First, Last] = Given.Lines.emplace_back();
    if (Each.split(':').first.getAsInteger(10, First) ||
        Each.split(':').second.getAsInteger(10, Last) || First == 0 ||
        Last < First) {
      fail("--lines takes a first and a last line, as in 10:20, not " +
           quoted(Each));
      return false;
    }
  }
  return true;
}

std::optional<formatter::Style> Format::styleFor(StringRef Path) const {
  std::optional<BuildConfig> Stored(std::in_place);
  formatter::Style Result;
  if (!StyleName.empty()) {
    llvm::cantFail(Result.set("style", StyleName));
    return Result;
  }
  if (std::string File = ConfigPath.empty() ? LintConfig::findFor(Path)
                                            : ConfigPath.getValue();
      !File.empty())
    readSettings(Stored, File);
  return Stored
             ? std::optional(Stored->settingsFor(Path).Format.value_or(Result))
             : std::nullopt;
}

ExitCode Format::format(StringRef Path, std::string &Text) {
  StringRef Name =
      Path == "-" && !AssumedName.empty() ? StringRef(AssumedName) : Path;
  std::optional<formatter::Style> Layout = styleFor(Name);
  if (!Layout)
    return Failure;
  auto Loaded = SourceFile::load(Path);
  if (!Loaded)
    return fail(Loaded.takeError());
  std::string Original = (*Loaded)->encode((*Loaded)->text());
  Diagnostics Diags(Name == Path
                        ? *Loaded
                        : llvm::cantFail(SourceFile::decode(Name, Original)));
  Given.Layout = *Layout;
  if (ClangFormat.getNumOccurrences() > 0)
    Given.ClangFormat = [&](StringRef Code, StringRef Style) {
      return runClangFormat(ClangFormat.empty() ? "clang-format"
                                                : StringRef(ClangFormat),
                            Name, Code, Style);
    };
  std::optional<std::string> New = formatter::format(Diags, Given);
  StringRef Old = Diags.file().text();
  if (New && *New != Old && Check) {
    auto Offset =
        std::mismatch(Old.begin(), Old.end(), New->begin(), New->end()).first -
        Old.begin();
    Diags.warning(
        SourceRange::at(Offset), "format",
        "the layout differs from here on; 'gramfold format -i' mends it");
  }
  printMessages(Diags);
  if (!New)
    return Failure;
  std::string Bytes = Diags.file().encode(*New);
  if (!InPlace && !Check && !Diff) {
    Text = std::move(Bytes);
    return Success;
  }
  if (Bytes == Original)
    return Success;
  if (Diff)
    Text += unifiedDiff(Diags.file().name(), Original, Bytes);
  return InPlace ? write(Path, Bytes) : Findings;
}

ExitCode Format::infer() {
  std::deque<Diagnostics> Files;
  std::vector<Diagnostics *> All;
  for (const std::string &Path : Paths) {
    auto File = SourceFile::load(Path);
    if (!File)
      return fail(File.takeError());
    protectInput(Path);
    All.push_back(&Files.emplace_back(*File));
  }
  std::optional<formatter::Style> Nearest = formatter::inferStyle(All);
  llvm::for_each(Files, printMessages);
  return Nearest ? write(Output, Nearest->asSettings()) : Failure;
}

ExitCode Format::run() {
  if (Paths.empty())
    Paths.push_back("-");
  if (!readLines() ||
      (!StyleName.empty() && !isOneOf(StyleName, {"default", "bison"})))
    return Failure;
  if (InPlace && (Check || Diff || Output.getNumOccurrences() > 0))
    return fail("-i cannot be combined with --check, --diff or -o");
  if (Infer && (InPlace || Check || Diff || !Lines.empty()))
    return fail(
        "--infer cannot be combined with -i, --check, --diff or --lines");
  if (InPlace && llvm::is_contained(Paths, "-"))
    return fail("-i cannot replace standard input");
  if (Infer)
    return infer();
  if (Paths.size() > 1 && (!Lines.empty() || (!InPlace && !Check && !Diff)))
    return fail(Lines.empty() ? "several grammars need -i, --check or --diff"
                              : "--lines is for one grammar");

  std::string Text;
  ExitCode Result = Success;
  for (const std::string &Path : Paths)
    Result = std::max(Result, format(Path, Text));
  if (Result == Failure || InPlace || (Check && !Diff))
    return Result;
  return write(Output, Text, Result);
}

const CommandInfo tool::FormatCommand{
    "format",
    "Lay out a grammar, as clang-format does C",
    "[GRAMMAR...]",
    "Lays out declarations and rules. It changes only white space, and adds a "
    "missing ';'. Settings come from the nearest "
    ".gramfold.yaml. Without a grammar, it reads standard input.",
    "# Take on a file's own style, and then keep to it.\n"
    "gramfold format --infer parser.y -o .gramfold.yaml\n"
    "gramfold format -i parser.y\n"
    "# In CI: fail if a file is not formatted.\n"
    "gramfold format --diff src/*.y",
    create<Format>};
