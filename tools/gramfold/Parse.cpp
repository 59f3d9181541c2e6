//===- Parse.cpp - gramfold parse -----------------------------------------===//

#include "Input.h"
#include "gramfold/Language/Forest.h"
#include "gramfold/Language/TextParser.h"
#include "gramfold/Language/TokenLookup.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
struct Verdict {
  bool IsAccepted = false;
  Forest Found;
  /// For a rejection, the tokens that were fine and what could have followed.
  size_t Position = 0;
  TokenSet Expected;
  /// For a rejection of text, where that is.
  std::optional<LineColumn> Place;
  /// Whether an undecided action of the scanner had a part in it.
  bool RestsOnChoice = false;
  std::vector<std::vector<std::string>> Derivations;
};

class Parse : public Command {
public:
  ExitCode run() override;

private:
  std::optional<Sentence> readTokens(const FlatGrammar &F);
  std::optional<Verdict> parseFile(Analyses &Facts, Input &In, Sentence &Words);
  Verdict parse(Analyses &Facts, const Sentence &Words,
                Diagnostics &Diags) const;
  std::string format(const FlatGrammar &F, const Sentence &Words,
                     const Verdict &V) const;

  GrammarOperand Path;
  cl::list<std::string> Arguments{cl::Positional, cl::desc("TOKEN...")};
  InputOptions From;
  OutputOption Output;
  StartOption Start;
  Option<std::string> TokenFile{
      "tokens", "Read the tokens from FILE ('-': standard input)",
      cl::value_desc("FILE")};
  Option<std::string> TextFile{"text",
                               "Scan and parse the text in FILE; needs --lexer",
                               cl::value_desc("FILE")};
  LexerOption Lexer;
  Option<bool> All{"all", "Ignore precedence and conflicts, and show every "
                          "parse tree that the rules allow"};
  Option<unsigned> Limit{"limit", "With --all, stop at N trees (default: 20)",
                         cl::value_desc("N"), cl::init(20)};
  Option<std::string> TreeForm{
      Section::Output, "tree",
      "Show the parse tree as text (default), dot, json or none",
      cl::value_desc("FORM"), cl::init("text")};
  Option<std::string> Derivation{
      Section::Output, "derivation",
      "Also show the 'leftmost' or 'rightmost' derivation",
      cl::value_desc("SIDE")};
  Option<bool> JSON{Section::Output, "json", "Write JSON"};
};
} // namespace

std::optional<Sentence> Parse::readTokens(const FlatGrammar &F) {
  TokenLookup Lookup(F);
  std::shared_ptr<const SourceFile> File;
  Sentence Words;
  if (TokenFile.empty()) {
    // An alias may hold a space, so a whole argument has the first try.
    std::string Text;
    for (const std::string &Argument : Arguments) {
      TokenId Whole = Lookup.find(Argument);
      Text += (Whole.isValid() ? F.name(F.symbol(Whole)) : Argument) + " ";
    }
    File = std::make_shared<SourceFile>("<arguments>", Text);
  } else if (auto Loaded = SourceFile::load(TokenFile)) {
    File = *Loaded;
  } else {
    fail(Loaded.takeError());
    return std::nullopt;
  }
  Diagnostics Diags(File);
  std::optional<Sentence> Result = Lookup.read(Diags);
  printMessages(Diags);
  return Result;
}

Verdict Parse::parse(Analyses &Facts, const Sentence &Words,
                     Diagnostics &Diags) const {
  const SourceGrammar &Source = Facts.grammar().source();
  Verdict V;
  // Other notations say nothing of how conflicts are settled.
  if (!All && (Source.IsBison || Facts.automaton().lostActions().empty())) {
    const Automaton &A = Facts.automaton();
    ParseRun Run = runParser(A, Words);
    if (Source.Settings.IsGLR && !A.lostActions().empty())
      Diags.note(
          {}, "lalr-only",
          "gramfold parses deterministically; the GLR parser that the file "
          "asks for may accept more, and --all shows all that the rules allow");
    V.IsAccepted = Run.IsAccepted;
    V.Position = Run.Position;
    if (V.IsAccepted)
      V.Found.Trees.push_back(buildTree(A, Run));
    else
      V.Expected =
          expectedAfter(A, ArrayRef<TokenId>(Words).take_front(V.Position));
    return V;
  }
  Earley Chart(Facts.flat(), Facts.first());
  V.IsAccepted = Chart.accepts(Words);
  V.Position = Chart.size();
  if (V.IsAccepted) {
    V.Found = findTrees(Facts, Chart, Words, All ? Limit : 1);
    return V;
  }
  V.Expected = Chart.expected();
  if (Chart.isComplete())
    V.Expected.set(EndOfInput);
  return V;
}

static void remarkOn(const TextRun &Run, const FlatGrammar &F,
                     Diagnostics &Diags) {
  if (Run.FirstEchoed.isValid())
    Diags.warning(
        Run.FirstEchoed, "unmatched-text",
        "no rule of the scanner matches this, so Flex prints it and goes on");
  if (Run.EarlyEnd.isValid())
    Diags.warning(
        Run.EarlyEnd, "unread-text",
        Run.IsCutShort
            ? "the parser says YYACCEPT here, and does not read the rest"
            : "the scanner ends the input here, and does not read the rest");
  if (Run.Choice.isValid())
    Diags.note(
        Run.Choice, "undecided-action",
        "the verdict rests on a choice: " +
            (!Run.IsAccepted
                 ? "there were too many ways to scan this to try them all"
                 : "gramfold cannot tell what the scanner does here" +
                       (Run.Chosen.isValid()
                            ? ", and took " + F.name(Run.Chosen)
                            : "")));
}

std::optional<Verdict> Parse::parseFile(Analyses &Facts, Input &In,
                                        Sentence &Words) {
  // Nobody reads a larger tree that they did not ask for.
  constexpr size_t MaxShown = 2000;
  if (!In.readScanner(Lexer))
    return std::nullopt;
  In.flush();
  protectInput(TextFile);
  auto File = SourceFile::load(TextFile);
  if (!File || !In.scanner()) {
    File ? fail("--text needs --lexer FILE") : fail(File.takeError());
    return std::nullopt;
  }
  const FlatGrammar &F = Facts.flat();
  // A scanner gets the bytes as they are, with any byte-order mark.
  auto Bytes = std::make_shared<SourceFile>((*File)->name(),
                                            (*File)->encode((*File)->text()));
  StringRef Text = Bytes->text();
  bool UsesTables = !All && Facts.grammar().source().IsBison;
  TextRun Run = parseText(Facts.automaton(), *In.scanner(), Text, !UsesTables);
  Words = std::move(Run.Words);
  Diagnostics Diags(Bytes);
  remarkOn(Run, F, Diags);
  if (Words.size() > MaxShown && TreeForm.getNumOccurrences() == 0)
    TreeForm.setValue("none");
  Verdict V{/*IsAccepted=*/true};
  if (!Run.IsCutShort && (!UsesTables || !Run.IsAccepted ||
                          TreeForm != "none" || !Derivation.empty()))
    V = parse(Facts, Words, In.diags());
  V.RestsOnChoice = Run.Choice.isValid();
  if (!V.IsAccepted) {
    bool IsAtEnd = V.Position >= Words.size();
    SourceRange Place =
        IsAtEnd ? SourceRange::at(Text.rtrim().size()) : Run.Places[V.Position];
    SymbolId Found = IsAtEnd ? EndToken : F.symbol(Words[V.Position]);
    V.Place = Bytes->position(Place.Begin);
    Diags.error(
        Place, "syntax",
        (IsAtEnd                   ? "unexpected end of input"
         : Found == UndefinedToken ? "the scanner has no token for this"
                                   : "unexpected " + F.name(Found)) +
            (V.Expected.count() > 1 ? "; expected one of " : "; expected ") +
            listed(F.names(V.Expected)));
  }
  printMessages(Diags);
  return V;
}

static void writeVerdict(const FlatGrammar &F, const Verdict &V,
                         StringRef Unexpected, bool WithTrees, JSONWriter &J) {
  J.attribute("accepted", V.IsAccepted);
  if (V.RestsOnChoice)
    J.attribute("rests_on_choice", true);
  if (!V.IsAccepted) {
    J.attribute("position", V.Position + 1);
    if (V.Place) {
      J.attribute("line", V.Place->Line);
      J.attribute("column", V.Place->Column);
    }
    J.attribute("found", Unexpected);
    J.attributeStrings("expected", F.names(V.Expected));
    return;
  }
  J.attribute("more_trees", V.Found.HasMore || V.Found.HasCycle);
  J.attributeArray("trees", [&] {
    for (size_t I = 0; WithTrees && I < V.Found.Trees.size(); ++I)
      writeTree(V.Found.Trees[I], J);
  });
  J.attributeArray("derivations", [&] {
    for (const std::vector<std::string> &Forms : V.Derivations)
      J.array([&] {
        for (const std::string &Form : Forms)
          J.value(Form);
      });
  });
}

std::string Parse::format(const FlatGrammar &F, const Sentence &Words,
                          const Verdict &V) const {
  std::string Unexpected = F.name(
      V.Position < Words.size() ? F.symbol(Words[V.Position]) : EndToken);
  if (JSON || TreeForm == "json")
    return JSONWriter::document("gramfold-parse", 1, [&](JSONWriter &J) {
      writeVerdict(F, V, Unexpected, TreeForm != "none", J);
    });
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  const std::vector<ParseTree> &Trees = V.Found.Trees;
  if (!V.IsAccepted) {
    if (V.Place)
      OS << "rejected at line " << V.Place->Line << ", column "
         << V.Place->Column;
    else
      OS << "rejected at token " << V.Position + 1;
    OS << ": unexpected " << Unexpected
       << "\nexpected: " << llvm::join(F.names(V.Expected), " ") << '\n';
    return Text;
  }
  if (TreeForm == "dot") {
    OS << "digraph trees {\n  ordering=out;\n";
    for (size_t I = 0; I < Trees.size(); ++I)
      printTreeAsDOT(Trees[I], "t" + std::to_string(I) + "_", OS);
    return Text + "}\n";
  }
  OS << "accepted";
  if (All)
    OS << ": " << (V.Found.HasMore ? "more than " : "")
       << counted(Trees.size(), "tree")
       << (V.Found.HasCycle ? ", and endlessly more through a cycle" : "");
  OS << '\n';
  for (size_t I = 0; I < Trees.size(); ++I) {
    if (All)
      OS << "\ntree " << I + 1 << ": " << groupingOf(Trees[I]) << '\n';
    if (TreeForm == "text")
      printTree(Trees[I], OS);
    if (!V.Derivations.empty())
      OS << '\n' << llvm::join(V.Derivations[I], "\n=> ") << '\n';
  }
  return Text;
}

ExitCode Parse::run() {
  if (!isOneOf(TreeForm, {"text", "dot", "json", "none"}) ||
      (!Derivation.empty() && !isOneOf(Derivation, {"leftmost", "rightmost"})))
    return Failure;
  if (!TokenFile.empty() &&
      (!Arguments.empty() || (TokenFile == "-" && Path == "-")))
    return fail(
        "give the tokens either as arguments or in a file of their own");
  if (!TextFile.empty() && (!TokenFile.empty() || !Arguments.empty() ||
                            (TextFile == "-" && Path == "-")))
    return fail("give either tokens or --text, with a file of its own");
  Input In(Path, From, {.ReadReferences = false});
  if (!In || !In.makePlain() || !In.chooseStart(Start))
    return Failure;
  Analyses Facts(In.grammar());
  std::optional<Sentence> Words =
      TextFile.empty() ? readTokens(Facts.flat()) : Sentence();
  if (!Words || (!All && !Facts.automaton().requireComplete(In.diags())))
    return Failure;

  std::optional<Verdict> Result = TextFile.empty()
                                      ? parse(Facts, *Words, In.diags())
                                      : parseFile(Facts, In, *Words);
  if (!Result)
    return Failure;
  Verdict &V = *Result;
  constexpr size_t MaxDerivation = 10000000;
  for (size_t I = 0; !Derivation.empty() && I < V.Found.Trees.size(); ++I) {
    auto Forms =
        derivationOf(V.Found.Trees[I], Derivation == "leftmost", MaxDerivation);
    if (!Forms)
      return fail("the derivation has more than " + Twine(MaxDerivation) +
                  " symbols");
    V.Derivations.push_back(std::move(*Forms));
  }
  return write(Output, format(Facts.flat(), *Words, V),
               V.IsAccepted ? Success : Findings);
}

const CommandInfo tool::ParseCommand{
    "parse",
    "Parse tokens or text, and show the parse tree",
    "GRAMMAR [TOKEN...]",
    "Parses an input as Bison's parser would, without building that parser. "
    "Exits 1 if the input is rejected.",
    "# Tokens by name or character.\n"
    "gramfold parse calc.y NUMBER + NUMBER\n"
    "# A file, through the scanner.\n"
    "gramfold parse calc.y --lexer calc.l --text sums.txt",
    create<Parse>};
