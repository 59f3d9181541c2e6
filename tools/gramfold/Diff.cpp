//===- Diff.cpp - gramfold diff -------------------------------------------===//

#include "gramfold/Language/Diff.h"
#include "Input.h"
#include "gramfold/Language/TokenLookup.h"
#include "gramfold/Scanner/Speller.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
class Diff : public Command {
public:
  ExitCode run() override;

private:
  void printText(GrammarDiff &Result, const std::optional<MeaningChange> &Found,
                 raw_ostream &OS) const;
  void writeJSON(GrammarDiff &Result, const std::optional<MeaningChange> &Found,
                 JSONWriter &J) const;
  ExitCode compare(StringRef First, StringRef Second);

  cl::list<std::string> Paths{cl::Positional, cl::desc("A B")};
  InputOptions From;
  OutputOption Output;
  Option<bool> Rules{"rules", "Also exit 1 if only the rules changed"};
  Option<bool> LanguageOnly{"language-only",
                            "Compare only which inputs are accepted, not the "
                            "rules or the parse trees"};
  Option<bool> JSON{Section::Output, "json", "Write JSON"};
  LexerOption Lexer;
  /// The witness as the scanner would read it.
  std::optional<std::string> WitnessText;
  std::string Names[2];
  std::shared_ptr<const SourceFile> Files[2];
};
} // namespace

void Diff::printText(GrammarDiff &Result,
                     const std::optional<MeaningChange> &Found,
                     raw_ostream &OS) const {
  std::string AsText = WitnessText ? "As text: " + *WitnessText + "\n" : "";
  if (!Result.changes().empty() && !LanguageOnly) {
    OS << "--- " << Names[0] << "\n+++ " << Names[1] << '\n';
    for (const Change &C : Result.changes())
      OS << (C.IsAdded ? "+ " : "- ") << C.Text << '\n';
    OS << '\n';
  }
  if (!Found && !Result.proof().empty()) {
    OS << "The languages are equal: " << Result.proof() << ".\n";
  } else if (!Found) {
    OS << "No change in meaning was found, but that is no proof. Tried: every "
          "string of up to "
       << counted(Result.effort().ExhaustiveLength, "token") << ", and "
       << counted(Result.effort().Sentences, "sentence")
       << " aimed at the changed rules and covering the others.\n";
  } else if (Found->What == MeaningChange::Kind::Regrouped) {
    OS << "Both accept this, but group it differently: " << Found->Input << '\n'
       << AsText;
    for (size_t I = 0; I < 2; ++I) {
      OS << '\n' << Names[I] << ": " << groupingOf(Found->Trees[I]) << '\n';
      printTree(Found->Trees[I], OS);
    }
  } else {
    StringRef Name =
        Names[Found->What == MeaningChange::Kind::OnlyInFirst ? 0 : 1];
    OS << "Only " << Name
       << (Found->IsBareRulesOnly ? " derives: " : " accepts: ") << Found->Input
       << '\n'
       << AsText;
    if (Found->IsBareRulesOnly)
      OS << "Bison's parser rejects it all the same, by how it settles "
            "conflicts.\n";
  }
}

void Diff::writeJSON(GrammarDiff &Result,
                     const std::optional<MeaningChange> &Found,
                     JSONWriter &J) const {
  static constexpr const char *Kinds[] = {"only_in_first", "only_in_second",
                                          "regrouped"};
  for (bool IsAdded : {false, true})
    J.attributeArray(IsAdded ? "added" : "removed", [&] {
      for (const Change &C : Result.changes())
        if (C.IsAdded == IsAdded)
          J.object([&] {
            J.attribute("text", C.Text);
            if (C.Place.isValid())
              J.attribute("line",
                          Files[IsAdded ? 1 : 0]->position(C.Place.Begin).Line);
          });
    });
  J.attribute("verdict", Found                    ? "different"
                         : Result.proof().empty() ? "unknown"
                                                  : "equal");
  if (Found) {
    J.attributeObject("witness", [&] {
      J.attribute("kind", Kinds[static_cast<unsigned>(Found->What)]);
      J.attribute("input", Found->Input);
      if (WitnessText)
        J.attribute("text", *WitnessText);
      J.attribute("bare_rules_only", Found->IsBareRulesOnly);
      J.attributeArray("trees", [&] {
        for (const ParseTree &Tree : Found->Trees)
          writeTree(Tree, J);
      });
    });
  } else if (!Result.proof().empty()) {
    J.attribute("proof", Result.proof());
  } else {
    J.attribute("exhaustive_length", Result.effort().ExhaustiveLength);
    J.attribute("sentences_tried", Result.effort().Sentences);
  }
}

static std::optional<std::string> spellWitness(Input &In, StringRef Tokens) {
  Analyses Facts(In.grammar());
  Diagnostics Unshown(std::make_shared<SourceFile>("", Tokens.str()));
  std::optional<Sentence> Words = TokenLookup(Facts.flat()).read(Unshown);
  return Words ? Speller(*In.scanner()).spell(Facts.flat().symbols(*Words))
               : std::nullopt;
}

ExitCode Diff::compare(StringRef First, StringRef Second) {
  // Git's name for the side on which the file does not exist.
  if ((First == "/dev/null") != (Second == "/dev/null"))
    return write(Output,
                 First == "/dev/null" ? Names[1] + " is new.\n"
                                      : Names[0] + " is removed.\n",
                 Findings);
  Input A(First, From, {.ReadReferences = false});
  Input B(Second, From, {.ReadReferences = false});
  if (!A || !B || !A.makePlain() || !B.makePlain())
    return Failure;
  Files[0] = A.diags().sharedFile();
  Files[1] = B.diags().sharedFile();
  Input &Scanned = A.grammar().source().IsBison ? A : B;
  if (!Scanned.readScanner(Lexer))
    return Failure;
  DiffOptions Options{LanguageOnly};
  if (const Scanner *Scan = Scanned.scanner())
    Options.Lexer = soleSpellings(
        findTokenShapes(makePortable(*Scan, /*OneCondition=*/false).Simple),
        Scanned.grammar());
  GrammarDiff Result(A.grammar(), B.grammar(), Options);
  std::optional<MeaningChange> Found = Result.findMeaningChange();
  if (Found && Scanned.scanner()) {
    // The witness may have a token that only the second grammar knows.
    Input &Own = Found->What == MeaningChange::Kind::OnlyInSecond &&
                         B.grammar().source().IsBison
                     ? B
                     : Scanned;
    if ((&Own == &Scanned || Own.readScanner(Lexer)) && Own.scanner())
      WitnessText = spellWitness(Own, Found->Input);
  }

  std::string Text;
  llvm::raw_string_ostream OS(Text);
  if (JSON)
    OS << JSONWriter::document("gramfold-diff", 1, [&](JSONWriter &J) {
      writeJSON(Result, Found, J);
    });
  else
    printText(Result, Found, OS);
  return write(Output, Text,
               Found || (Rules && !Result.changes().empty()) ? Findings
                                                             : Success);
}

ExitCode Diff::run() {
  if (Rules && LanguageOnly)
    return fail("--rules cannot be combined with --language-only");
  // As an external diff, git passes the path and then each side's file, hash
  // and mode, and stops at the first exit code that is not 0.
  if (Paths.size() == 7 || Paths.size() == 9) {
    Names[0] = "a/" + Paths[0];
    Names[1] = "b/" + Paths[Paths.size() == 9 ? 7 : 0];
    return compare(Paths[1], Paths[4]) == Failure ? Failure : Success;
  }
  if (Paths.size() != 2 || (Paths[0] == "-" && Paths[1] == "-"))
    return fail("diff takes two grammars");
  Names[0] = Paths[0];
  Names[1] = Paths[1];
  return compare(Paths[0], Paths[1]);
}

const CommandInfo tool::DiffCommand{
    "diff",
    "Show what changed in the rules and in the accepted input",
    "OLD NEW",
    "Lists the rules that differ, and searches for an input that only one "
    "grammar accepts or that the two parse differently. Exits 1 if it finds "
    "one.",
    "# Did my edit change the language?\n"
    "gramfold diff old.y new.y\n"
    "# The same for uncommitted changes.\n"
    "git difftool -y -x 'gramfold diff' parser.y",
    create<Diff>};
