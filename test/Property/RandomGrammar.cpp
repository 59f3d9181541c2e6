//===- RandomGrammar.cpp - Small grammars from a seed ---------------------===//

#include "RandomGrammar.h"
#include "gramfold/Reader/BisonReader.h"
#include <random>

using namespace gramfold;
using namespace gramfold::test;

std::string test::randomGrammar(unsigned Seed, bool WithActions) {
  std::mt19937 Random(Seed);
  auto Pick = [&](unsigned Count) { return Random() % Count; };
  unsigned NumNonterminals = 1 + Pick(4);
  std::string Text = "%token 'a' 'b' 'c'\n%%\n";
  for (unsigned Lhs = 0; Lhs < NumNonterminals; ++Lhs) {
    Text += "stuv"[Lhs];
    for (unsigned I = 0, NumRules = 1 + Pick(4); I < NumRules; ++I) {
      Text += I == 0 ? ":" : " |";
      for (unsigned Length = Pick(4); Length > 0; --Length) {
        if (Pick(2) == 0)
          Text += {' ', "stuv"[Pick(NumNonterminals)]};
        else
          Text += {' ', '\'', "abc"[Pick(3)], '\''};
        if (WithActions && Pick(12) == 0)
          Text += " {}";
      }
      Text += WithActions ? " { act(); }" : "";
    }
    Text += " ;\n";
  }
  return Text;
}

std::string test::randomOperatorTable(unsigned Seed) {
  std::mt19937 Random(Seed);
  auto Pick = [&](unsigned Count) { return Random() % Count; };
  static constexpr const char *Levels[] = {"%left", "%left", "%right",
                                           "%nonassoc"};
  static constexpr const char *Shapes[] = {
      "e @ e", "e @ e",       "e @ e",     "@ e",
      "e @",   "e @ e 'z' e", "@ e 'z' e", "e @ e 'z'"};
  std::string Text = "%token 'n' 'z'";
  std::string Rules = Pick(4) == 0 ? "e: o {} | 'n' {} ;\no:" : "e: 'n' {} |";
  for (char Token : {'a', 'b', 'c', 'd'}) {
    std::string Quoted{'\'', Token, '\''};
    if (Token == 'a' || Pick(4) != 0)
      Text += std::string("\n") + Levels[Pick(std::size(Levels))];
    Text += " " + Quoted;
    for (unsigned Count = Pick(4) == 0 ? 2 : 1; Count > 0; --Count) {
      std::string Shape = Shapes[Pick(std::size(Shapes))];
      Shape.replace(Shape.find('@'), 1, Quoted);
      Rules += " " + Shape + " %prec '" +
               (Pick(6) == 0 ? "abcd"[Pick(4)] : Token) + "' {} |";
    }
  }
  Rules.back() = ';';
  return Text + "\n%%\n" + Rules + "\n";
}

static Grammar readOrDie(Diagnostics &Diags) {
  std::optional<Grammar> G = readBison(Diags);
  if (!G) {
    Diags.print(llvm::errs());
    llvm::report_fatal_error("a test's grammar is invalid");
  }
  return std::move(*G);
}

Subject::Subject(const std::string &Text)
    : Diags(std::make_shared<SourceFile>("test.y", Text)), G(readOrDie(Diags)) {
}

bool Subject::run(StringRef Pipeline, const PipelineOptions &Options) {
  PassRegistry Registry;
  return PassManager(Registry, Options, G, Diags).run(Pipeline);
}

bool Subject::reported(StringRef Check) const {
  return llvm::any_of(Diags.all(),
                      [&](const Diagnostic &D) { return D.Check == Check; });
}

std::string Subject::messages() const {
  std::string Text = Diags.file().text().str();
  llvm::raw_string_ostream OS(Text);
  Diags.print(OS);
  printIR(G, OS);
  return Text;
}
