//===- Combine.cpp - gramfold combine -------------------------------------===//

#include "gramfold/Transforms/Combine.h"
#include "FormatOptions.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
class Combine : public Command {
public:
  ExitCode run() override;

private:
  cl::list<std::string> Operands{cl::Positional,
                                 cl::desc("union|concat|star GRAMMAR...")};
  InputOptions From;
  RewriteOptions Rewrite;
  FormatOptions Format;
};
} // namespace

/// The code of two files cannot be put into one, and nor can their precedence.
static bool leaveOnlyRules(Input &In, PassManager &Passes) {
  const Grammar &G = In.grammar();
  if (G.hasMarkers())
    reportLostActions(In.diags(), G.source().firstAction(),
                      "'combine' keeps only the rules, not this action");
  if (G.starts().size() > 1)
    In.diags().error(
        G[G.starts()[1]].Origin, "several-starts",
        "a combination needs one start symbol; leave one in %start");
  return In.diags().errorCount() == 0 && Passes.makePlain() &&
         Passes.compilePrecedence("a combination");
}

ExitCode Combine::run() {
  StringRef Name = Operands.empty() ? StringRef() : Operands.front();
  if (Name != "union" && Name != "concat" && Name != "star")
    return fail(
        "combine takes 'union', 'concat' or 'star', and then the grammars");
  if (Operands.size() < (Name == "star" ? 2 : 3))
    return fail(Name + " takes at least " +
                (Name == "star" ? "one grammar" : "two grammars"));
  std::optional<ConvertOptions> Options = Format.read(Rewrite);
  if (!Options)
    return Failure;

  PipelineOptions ForParts = Options->pipelineForFormat();
  ForParts.WritesBison = false;
  ForParts.MarkReductions = false;
  std::deque<Input> Inputs;
  std::vector<const Grammar *> Parts;
  for (const std::string &Path : llvm::drop_begin(Operands)) {
    Input &In =
        Inputs.emplace_back(Path, From, ReadOptions{.ReadReferences = false});
    if (!In)
      return Failure;
    PassManager Passes(ForParts, In.grammar(), In.diags());
    if (!leaveOnlyRules(In, Passes))
      return stoppedBy(Passes);
    Parts.push_back(&In.grammar());
  }

  Input &First = Inputs.front();
  First.grammar() = combine(Name == "union"    ? Combination::Union
                            : Name == "concat" ? Combination::Concatenation
                                               : Combination::Star,
                            Parts, First.diags());
  if (size_t Limit = ForParts.MaxRules.value_or(SIZE_MAX);
      First.grammar().numRules() > Limit)
    return fail("the combination has more than " + Twine(Limit) +
                " rules; --max-rules raises the limit");
  Converted Result;
  return Format.write(*Options, First, Result);
}

const CommandInfo tool::CombineCommand{
    "combine",
    "Build the union, concatenation or repetition of grammars",
    "union|concat|star GRAMMAR...",
    "Writes one grammar that accepts what any of the grammars does (union), "
    "one after the other (concat), or any number in a row (star).",
    "# Accept both languages.\n"
    "gramfold combine union a.y b.y -o both.y",
    create<Combine>};
