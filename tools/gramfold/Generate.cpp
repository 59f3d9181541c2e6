//===- Generate.cpp - gramfold generate -----------------------------------===//

#include "Input.h"
#include "gramfold/Analysis/ShortestYields.h"
#include "gramfold/Convert/Generation.h"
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
  Option<std::string> Dictionary{Section::Output, "dictionary",
                                 "Also write the keywords and operators to "
                                 "FILE, as a dictionary for libFuzzer and AFL",
                                 cl::value_desc("FILE")};
};
} // namespace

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
  using Kind = GenerationOptions::Kind;
  std::optional<Generated> Result =
      generateInputs({Cover      ? Kind::Covering
                      : IsRandom ? Kind::Random
                                 : Kind::Shortest,
                      Count, Length, Seed},
                     In.grammar(), In.scanner(), In.diags());
  if (!Result || (!Dictionary.empty() &&
                  write(Dictionary, fuzzerDictionary(In.grammar(),
                                                     In.scanner())) != Success))
    return Failure;
  const std::vector<std::string> &Texts = Result->Texts;
  if (Texts.empty() && Count > 0)
    return fail("found no sentence of up to " +
                Twine(ShortestYields::MaxLength) + " tokens");

  if (!Folder.empty())
    return writeFiles(Texts);
  if (JSON)
    return write(
        Output,
        JSONWriter::document("gramfold-sentences", 1, [&](JSONWriter &J) {
          J.attributeArray("sentences", [&] {
            for (const std::vector<std::string> &Names : Result->Sentences)
              J.array([&] {
                for (const std::string &Name : Names)
                  J.value(Name);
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
