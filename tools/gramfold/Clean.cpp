//===- Clean.cpp - gramfold clean -----------------------------------------===//

#include "RewriteOptions.h"
#include "gramfold/Convert/Convert.h"
#include "gramfold/Support/UnifiedDiff.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
class Clean : public Command {
public:
  ExitCode run() override;

private:
  ExitCode clean(StringRef Path, std::string &Output);

  cl::list<std::string> Paths{cl::Positional, cl::desc("GRAMMAR...")};
  InputOptions From;
  RewriteOptions Rewrite;
  Option<bool> InPlace{"i", "Change each file in place"};
  Option<bool> Check{"check", "Write nothing; exit 1 if a file would change"};
  Option<bool> Diff{"diff", "Write a patch; exit 1 if a file would change"};
  Option<bool> RemoveTokens{
      "remove-unused-tokens",
      "Also remove unused tokens, which may change the codes of others"};
  Option<bool> Expand{"expand",
                      "Also turn x?, x*, groups and %rule into plain Bison"};
  LineDirectivesOption LineDirectives;
};
} // namespace

ExitCode Clean::clean(StringRef Path, std::string &Output) {
  Input In(Path, From, {.ReadReferences = !Rewrite.DropActions});
  if (!In)
    return Failure;
  if (!In.grammar().source().IsBison && (InPlace || Check || Diff))
    return fail("-i, --check and --diff are for Bison files");
  Converted Result = gramfold::clean(
      {Rewrite.pipeline(), RemoveTokens, Expand, LineDirectives}, In.grammar(),
      In.diags());
  Emitted &Cleaned = Result.Text;
  if (!Cleaned)
    return stoppedBy(Result);
  if (!InPlace && !Check && !Diff) {
    Output = std::move(*Cleaned);
    return Success;
  }

  In.diags().pointAtWrittenFile();
  const SourceFile &File = In.diags().file();
  std::string Original = File.encode(File.text());
  if (*Cleaned == Original)
    return Success;
  if (InPlace)
    return write(Path, *Cleaned);
  for (Diagnostic &D : In.diags().all())
    D.Level = std::max(D.Level, Severity::Warning);
  if (Diff)
    Output += unifiedDiff(File.name(), Original, *Cleaned);
  return Findings;
}

ExitCode Clean::run() {
  bool HasOutput = Rewrite.Output.getNumOccurrences() > 0;
  if (InPlace && (Check || Diff || HasOutput))
    return fail("-i cannot be combined with --check, --diff or -o");
  if ((LineDirectives || Expand) && (InPlace || Check || Diff))
    return fail(Twine(Expand ? "--expand" : "--line-directives") +
                " cannot be combined with -i, --check or --diff");
  if (InPlace && llvm::is_contained(Paths, "-"))
    return fail("-i cannot replace standard input");
  if (Paths.size() > 1 && !InPlace && !Check && !Diff)
    return fail("several grammars need -i, --check or --diff");

  std::string Output;
  ExitCode Result = Paths.empty() ? clean("", Output) : Success;
  for (const std::string &Path : Paths)
    Result = std::max(Result, clean(Path, Output));
  if (Result == Failure || InPlace || (!Diff && (Check || Result != Success)))
    return Result;
  return write(Rewrite.Output, Output, Result);
}

const CommandInfo tool::CleanCommand{
    "clean",
    "Remove useless rules, and change nothing else",
    "GRAMMAR...",
    "Removes the rules that Bison calls useless. All other text stays byte for "
    "byte, and no token code changes.",
    "# Change the file itself.\n"
    "gramfold clean -i parser.y\n"
    "# In CI: fail if there is something to remove.\n"
    "gramfold clean --check src/*.y",
    create<Clean>};
