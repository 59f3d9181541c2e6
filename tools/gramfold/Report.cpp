//===- Report.cpp - gramfold report ---------------------------------------===//

#include "gramfold/Emit/Report.h"
#include "SelectionOptions.h"
#include "gramfold/Lint/Config.h"
#include "llvm/Support/FileSystem.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
class Report : public Command {
public:
  ExitCode run() override;

private:
  ExitCode writeOutput(const Grammar &G, const ReportContent &Content,
                       const EmitOptions &Settings) const;

  GrammarOperand Path;
  InputOptions From;
  RewriteOptions Rewrite;
  SelectionOptions Selection;
  Option<bool> LL{"ll", "Draw the grammar as 'gramfold ll' rewrites it, and "
                        "mark its LL(1) conflicts"};
  Option<std::string> Folder{
      Section::Output, "svg-dir",
      "Write an SVG file for each nonterminal, and index.md, into FOLDER",
      cl::value_desc("FOLDER")};
};
} // namespace

ExitCode Report::writeOutput(const Grammar &G, const ReportContent &Content,
                             const EmitOptions &Settings) const {
  if (!Folder.empty()) {
    if (std::error_code Failed = llvm::sys::fs::create_directories(Folder))
      return fail("cannot create '" + Folder + "': " + Failed.message());
    for (const auto &[Name, Text] : reportAsFiles(G, Content, Settings))
      if (write(Folder + "/" + Name, Text) != Success)
        return Failure;
    if (Rewrite.Output.getNumOccurrences() == 0)
      return Success;
  }
  return write(Rewrite.Output, reportAsPage(G, Content, Settings));
}

ExitCode Report::run() {
  Input In(Path, From, {.KeepGoing = true});
  std::optional<DocumentOptions> Options = Selection.read(In, Rewrite);
  if (!Options)
    return Failure;
  Options->ShowsLL = LL;
  // The checks are those of `gramfold lint`, without the baseline.
  CheckRegistry Registry;
  std::optional<LintConfig> Config(Registry);
  if (std::string File = LintConfig::findFor(Path); !File.empty())
    readSettings(Config, File);
  if (!Config)
    return Failure;
  PreparedReport Result =
      prepareReport(*Options, Config->Checks, In.grammar(), In.diags());
  return Result.Succeeded
             ? writeOutput(In.grammar(), Result.Content, Options->Emit)
             : stoppedBy(Result);
}

const CommandInfo tool::ReportCommand{
    "report",
    "Draw railroad diagrams",
    "GRAMMAR",
    "Writes one HTML page with a railroad diagram, the EBNF and the lint "
    "findings of each nonterminal.",
    "# One page.\n"
    "gramfold report parser.y -o parser.html\n"
    "# Pictures for your own documentation.\n"
    "gramfold report parser.y --svg-dir docs/syntax",
    create<Report>};
