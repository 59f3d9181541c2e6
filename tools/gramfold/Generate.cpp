//===- Generate.cpp - gramfold generate -----------------------------------===//

#include "gramfold/Language/Generate.h"
#include "Input.h"
#include "gramfold/Convert/LLPipeline.h"
#include "gramfold/Scanner/Speller.h"
#include "gramfold/Support/JSONWriter.h"
#include "gramfold/Support/Text.h"
#include "llvm/Support/FileSystem.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
class Generate : public Command {
public:
  ExitCode run() override;

private:
  std::vector<std::string> spell(const FlatGrammar &F,
                                 std::vector<Sentence> &Sentences,
                                 Input &In) const;
  ExitCode writeFiles(ArrayRef<std::string> Texts) const;

  GrammarOperand Path;
  InputOptions From;
  OutputOption Output;
  StartOption Start;
  Option<unsigned> Count{"count", "Write N inputs (default: 10)",
                         cl::value_desc("N"), cl::init(10)};
  Option<bool> Random{"random", "Write random inputs instead of the shortest"};
  Option<unsigned> Seed{"seed", "The seed for --random (default: 1)",
                        cl::value_desc("N"), cl::init(1)};
  Option<unsigned> Length{"length",
                          "With --random, aim at up to N tokens (default: 30)",
                          cl::value_desc("N"), cl::init(30)};
  Option<bool> Cover{"cover",
                     "Write a few inputs that together use every rule"};
  Option<bool> JSON{Section::Output, "json", "Write JSON"};
  LexerOption Lexer;
  Option<std::string> Folder{Section::Output, "out-dir",
                             "Write each input to a file of its own in FOLDER",
                             cl::value_desc("FOLDER")};
};
} // namespace

/// With a scanner, this drops the sentences that no text scans to.
std::vector<std::string> Generate::spell(const FlatGrammar &F,
                                         std::vector<Sentence> &Sentences,
                                         Input &In) const {
  std::vector<std::string> Texts;
  if (!In.scanner()) {
    for (const Sentence &Words : Sentences)
      Texts.push_back(Words.empty() ? "" : F.spell(Words));
    return Texts;
  }
  bool IsRandom = Random || Seed.getNumOccurrences() > 0;
  Speller Writer(*In.scanner(),
                 IsRandom ? std::optional<uint64_t>(Seed) : std::nullopt);
  std::string Example;
  size_t Lost = std::erase_if(Sentences, [&](const Sentence &Words) {
    std::optional<std::string> Text = Writer.spell(F.symbols(Words));
    if (Text)
      Texts.push_back(std::move(*Text));
    else if (Example.empty())
      Example = F.spell(Words);
    return !Text;
  });
  if (Lost > 0)
    In.diags().warning({}, "no-text",
                       "left out " + counted(Lost, "sentence") +
                           " for which no text was found, such as: " + Example);
  return Texts;
}

ExitCode Generate::writeFiles(ArrayRef<std::string> Texts) const {
  if (std::error_code Failed = llvm::sys::fs::create_directories(Folder))
    return fail("cannot create '" + Folder + "': " + Failed.message());
  for (size_t I = 0; I < Texts.size(); ++I) {
    std::string Name = std::to_string(I + 1);
    Name.insert(0, std::to_string(Texts.size()).size() - Name.size(), '0');
    if (write(Folder + "/" + Name + ".txt", Texts[I]) != Success)
      return Failure;
  }
  return Success;
}

/// Removes the rules with a token that the scanner never returns.
static void removeUnscannedRules(Grammar &G, const Scanner &Lexer) {
  llvm::BitVector Returned(G.numSymbols());
  Returned.set(EndToken);
  for (const ScanRule &Rule :
       makePortable(Lexer, /*OneCondition=*/false).Simple.Rules)
    if (Rule.Effect.Token.isValid())
      Returned.set(Rule.Effect.Token);
  for (SymbolId Lhs : G.nonterminals())
    G.eraseRules(Lhs, [&](const Rule &R) {
      return llvm::any_of(R.Rhs, [&](Term T) {
        return G.isToken(T) && !Returned.test(T.symbol());
      });
    });
}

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
  if (!In || !In.makePlain() || !In.chooseStart(Start) ||
      !In.readScanner(Lexer))
    return Failure;
  if (In.scanner())
    removeUnscannedRules(In.grammar(), *In.scanner());
  removeErrorRules(In.grammar());
  PassManager Passes({}, In.grammar(), In.diags());
  if (!Passes.run(passes::removeUseless()))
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
  std::vector<std::string> Texts = spell(F, Result.Sentences, In);
  if (Result.Sentences.empty() && Count > 0)
    return fail("found no sentence of up to " +
                Twine(ShortestYields::MaxLength) + " tokens");

  if (!Folder.empty())
    return writeFiles(Texts);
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
                               if (In.scanner())
                                 J.attributeStrings("texts", Texts);
                             }));
  std::string Text;
  for (const std::string &Own : Texts)
    Text += Own + (In.scanner() && endsWith(Own, "\n") ? "" : "\n");
  return write(Output, Text);
}

const CommandInfo tool::GenerateCommand{
    "generate",
    "Write valid inputs, for tests and fuzzers",
    "GRAMMAR",
    "Writes inputs that the grammar accepts: the shortest, random ones, or a "
    "set that uses every rule. They are lists of tokens or, with --lexer, "
    "text.",
    "# Five random inputs.\n"
    "gramfold generate parser.y --random --count=5\n"
    "# Seed files for a fuzzer.\n"
    "gramfold generate parser.y --lexer scan.l --cover --out-dir seeds",
    create<Generate>};
