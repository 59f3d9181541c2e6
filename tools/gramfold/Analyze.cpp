//===- Analyze.cpp - gramfold analyze -------------------------------------===//

#include "Input.h"
#include "gramfold/Language/Profile.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Transforms/PassManager.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
/// The answer to --ambiguity.
struct Ambiguity {
  /// Why no sentence has two trees, if that is certain.
  StringRef Proof;
  AmbiguitySearch Search;
  std::string Sentence;

  void print(raw_ostream &OS) const;
  void write(JSONWriter &J) const;
};

class Analyze : public Command {
public:
  ExitCode run() override;

private:
  GrammarOperand Path;
  InputOptions From;
  OutputOption Output;
  Option<bool> JSON{Section::Output, "json", "Write JSON"};
  Option<bool> FindAmbiguity{
      "ambiguity",
      "Search for an input with two parse trees, and exit 1 if there is one"};
  Option<unsigned> MaxLength{
      "max-length",
      "With --ambiguity, try all inputs of up to N tokens (default: 12)",
      cl::value_desc("N"), cl::init(12)};
  Option<bool> DropPrecedence{"drop-precedence",
                              "Ignore %left, %right, %nonassoc and %prec"};
};
} // namespace

void Ambiguity::print(raw_ostream &OS) const {
  OS << "\nAmbiguity\n";
  if (!Proof.empty()) {
    OS << "  unambiguous: " << Proof << '\n';
  } else if (Search.Trees.empty()) {
    OS << "  none found, but that is no proof; tried "
       << counted(Search.Sentences, "sentence") << ", among them all of up to "
       << counted(std::max(0, Search.ExhaustiveLength), "token") << '\n';
  } else {
    OS << "  ambiguous: " << Sentence << '\n';
    for (size_t I = 0; I < Search.Trees.size(); ++I) {
      OS << "\ntree " << I + 1 << ": " << groupingOf(Search.Trees[I]) << '\n';
      printTree(Search.Trees[I], OS);
    }
  }
}

void Ambiguity::write(JSONWriter &J) const {
  if (!Proof.empty()) {
    J.attribute("verdict", "unambiguous");
    J.attribute("proof", Proof);
  } else if (Search.Trees.empty()) {
    J.attribute("verdict", "unknown");
    J.attribute("exhaustive_length", Search.ExhaustiveLength);
    J.attribute("sentences_tried", Search.Sentences);
  } else {
    J.attribute("verdict", "ambiguous");
    J.attribute("sentence", Sentence);
    J.attributeArray("trees", [&] {
      for (const ParseTree &Tree : Search.Trees)
        writeTree(Tree, J);
    });
  }
}

ExitCode Analyze::run() {
  Input In(Path, From, {.ReadReferences = false});
  if (!In || !In.makePlain())
    return Failure;
  Diagnostics Unshown(In.diags().sharedFile());
  PassManager Passes({.DropPrecedence = DropPrecedence}, In.grammar(), Unshown);
  Analyses &Facts = Passes.analyses();
  if (!Facts.automaton().requireComplete(In.diags()))
    return Failure;
  Profile Result(Facts);

  Ambiguity Answer;
  if (FindAmbiguity && Result.Conflicts.total() == 0) {
    Answer.Proof = Result.NumSettled == 0
                       ? "the grammar is LALR(1)"
                       : "precedence settles every conflict; --drop-precedence "
                         "checks the rules without it";
  } else if (FindAmbiguity) {
    // Trees that precedence rules out are no ambiguity.
    if (!Passes.run(passes::lowerPrecedence({passes::Lowering::Everything}))) {
      In.diags().take(Unshown);
      return Failure;
    }
    Answer.Search = findAmbiguity(Facts, MaxLength);
    Answer.Sentence = Facts.flat().spell(Answer.Search.Words);
  }

  std::string Text;
  llvm::raw_string_ostream OS(Text);
  if (JSON) {
    OS << JSONWriter::document("gramfold-analysis", 1, [&](JSONWriter &J) {
      Result.write(J);
      if (FindAmbiguity)
        J.attributeObject("ambiguity", [&] { Answer.write(J); });
    });
  } else {
    Result.print(OS);
    if (FindAmbiguity)
      Answer.print(OS);
  }
  return write(Output, Text, Answer.Search.Trees.empty() ? Success : Findings);
}

const CommandInfo tool::AnalyzeCommand{
    "analyze",
    "Show FIRST and FOLLOW sets, the LL(1) table and more",
    "GRAMMAR",
    "Shows the nullable and useless symbols, FIRST and FOLLOW sets, the LL(1) "
    "table, recursion and LALR(1) counts of a grammar.",
    "# Is it LL(1)? What can start a statement?\n"
    "gramfold analyze parser.y\n"
    "# Look for an input that has two parse trees.\n"
    "gramfold analyze parser.y --ambiguity",
    create<Analyze>};
