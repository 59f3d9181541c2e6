//===- Generate.cpp - gramfold generate -----------------------------------===//

#include "gramfold/Language/Generate.h"
#include "Input.h"
#include "gramfold/Support/JSONWriter.h"
#include "gramfold/Transforms/LLPipeline.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
class Generate : public Command {
public:
  ExitCode run() override;

private:
  GrammarOperand Path;
  InputOptions From;
  OutputOption Output;
  StartOption Start;
  Option<unsigned> Count{"count", "Write N sentences (default: 10)",
                         cl::value_desc("N"), cl::init(10)};
  Option<bool> Random{"random",
                      "Write random sentences instead of the shortest"};
  Option<unsigned> Seed{"seed", "The seed for --random (default: 1)",
                        cl::value_desc("N"), cl::init(1)};
  Option<unsigned> Length{"length",
                          "With --random, aim at up to N tokens (default: 30)",
                          cl::value_desc("N"), cl::init(30)};
  Option<bool> Cover{"cover", "Write a small set that uses every rule"};
  Option<bool> JSON{"json", "Write JSON"};
};
} // namespace

ExitCode Generate::run() {
  constexpr uint64_t MaxCount = 1000000;
  constexpr uint64_t MaxTokens = 100000000;
  bool IsRandom = Random || Seed.getNumOccurrences() > 0;
  if (IsRandom && Cover)
    return fail("--cover cannot be combined with --random or --seed");
  if (Count > MaxCount || (IsRandom && uint64_t(Count) * Length > MaxTokens))
    return fail("the limits are " + Twine(MaxCount) + " sentences and " +
                Twine(MaxTokens) + " tokens");
  Input In(Path, From, {.ReadReferences = false});
  if (!In || !In.makePlain() || !In.chooseStart(Start))
    return Failure;
  removeErrorRules(In.grammar());
  PassRegistry Registry;
  PassManager Passes(Registry, {}, In.grammar(), In.diags());
  if (!Passes.run("remove-useless"))
    return Failure;

  Analyses &Facts = Passes.analyses();
  const FlatGrammar &F = Facts.flat();
  Coverage Result;
  if (Cover)
    Result = coverRules(Facts);
  else if (IsRandom)
    Result.Sentences = randomSentences(Facts, Count, Length, Seed);
  else if (Count > 0)
    Result.Sentences = shortestSentences(Facts, Count);
  for (RuleId R : Result.Missed)
    In.diags().warning(
        F.place(R), "not-covered",
        "found no sentence in which Bison's parser uses this rule");
  if (Result.Sentences.empty() && Count > 0)
    return fail("found no sentence of up to " +
                Twine(ShortestYields::MaxLength) + " tokens");

  if (JSON)
    return write(Output, JSONWriter::document(
                             "gramfold-sentences", 1, [&](JSONWriter &J) {
                               J.attributeArray("sentences", [&] {
                                 for (const Sentence &Words : Result.Sentences)
                                   J.array([&] {
                                     for (TokenId Word : Words)
                                       J.value(F.name(F.symbol(Word)));
                                   });
                               });
                             }));
  std::string Text;
  for (const Sentence &Words : Result.Sentences)
    Text += (Words.empty() ? "" : F.spell(Words)) + "\n";
  return write(Output, Text);
}

const CommandInfo tool::GenerateCommand{
    "generate", "Write sentences: the shortest, random ones, or a covering set",
    "gramfold generate parser.y --random --count=5", create<Generate>};
