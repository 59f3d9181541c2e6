//===- Opt.cpp - gramfold opt ---------------------------------------------===//

#include "FormatOptions.h"
#include "gramfold/Lint/Check.h"
#include "gramfold/Transforms/Plugin.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
class Opt : public Command {
public:
  ExitCode run() override;

private:
  GrammarOperand Path;
  InputOptions From;
  RewriteOptions Rewrite;
  ListOption Pipelines{"p",
                       "The passes to run, separated by commas; a pass's "
                       "options stand in <>, as in 'remove-useless<tokens>'",
                       cl::value_desc("PASSES")};
  PluginOption Plugins;
  Option<bool> Explain{"explain",
                       "Show the steps of each pass, as a textbook would"};
  FormatOptions Format;
  Option<bool> ListPasses{"list-passes", "List the passes and exit"};
  Option<bool> PrintAfterAll{"print-after-all",
                             "Show the grammar after each pass"};
  Option<bool> Stats{"stats",
                     "Show how many rules each pass added and removed"};
  Option<bool> TimePasses{"time-passes", "Show how long each pass took"};
};
} // namespace

static std::string listPasses(const PassRegistry &Registry) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  for (const PassInfo &Info : Registry.all()) {
    OS << llvm::left_justify(Info.Name, 23) << "keeps "
       << llvm::left_justify(keepsName(Info.Promise), 10) << Info.Summary
       << '\n';
    if (!Info.Options.empty())
      OS.indent(39) << "options: " << llvm::join(Info.Options, ", ") << '\n';
  }
  return Text;
}

static void printStatistics(ArrayRef<PassRecord> Records) {
  for (const PassRecord &R : Records) {
    llvm::errs() << R.Name << ": rules " << R.RulesBefore << " -> "
                 << R.RulesAfter << ", size " << R.SizeBefore << " -> "
                 << R.SizeAfter << '\n';
    for (const auto &[What, Count] : R.Statistics)
      llvm::errs() << llvm::format_decimal(static_cast<int64_t>(Count), 8)
                   << ' ' << What << '\n';
  }
}

static void printTimes(ArrayRef<PassRecord> Records) {
  double Total = 0;
  for (const PassRecord &R : Records) {
    llvm::errs() << llvm::format("%10.3f ms  ", R.Seconds * 1000) << R.Name
                 << '\n';
    Total += R.Seconds;
  }
  llvm::errs() << llvm::format("%10.3f ms  total\n", Total * 1000);
}

ExitCode Opt::run() {
  PassRegistry Registry;
  CheckRegistry Checks;
  if (llvm::Error Failed = loadPlugins(Plugins, {Registry, Checks}))
    return fail(std::move(Failed));
  if (ListPasses)
    return write("-", listPasses(Registry));
  auto Pipeline = parsePipeline(Registry, llvm::join(Pipelines, ","));
  if (!Pipeline)
    return fail(Pipeline.takeError());
  std::optional<ConvertOptions> Options = Format.read(Rewrite);
  if (!Options)
    return Failure;
  Options->Passes = std::move(*Pipeline);
  if (PrintAfterAll)
    Options->Pipeline.PrintAfterAll = &llvm::errs();
  if (Explain)
    Options->Pipeline.Explanation = &llvm::errs();

  Input In(Path, From, {.ReadReferences = Options->needsReferences()});
  if (!In)
    return Failure;
  Converted Result;
  ExitCode Code = Format.write(*Options, In, Result);
  In.flush();
  if (Stats)
    printStatistics(Result.Records);
  if (TimePasses)
    printTimes(Result.Records);
  return Code;
}

const CommandInfo tool::OptCommand{
    "opt",
    "Rewrite a grammar with the passes that you name",
    "GRAMMAR",
    "Runs the rewriting passes that you name, in order. Actions and precedence "
    "are carried along; where that cannot be done, it stops and says why.",
    "# Which passes are there?\n"
    "gramfold opt --list-passes\n"
    "# Run two of them.\n"
    "gramfold opt parser.y -p remove-left-recursion,left-factor -o new.y",
    create<Opt>};
