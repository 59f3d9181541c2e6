//===- TextReport.cpp - What -v writes without Bison ----------------------===//
//
// A recursive-descent parser has no states to list. People read Bison's report
// for its conflicts, so those come first, each with an input that shows it.
//
//===----------------------------------------------------------------------===//

#include "TextReport.h"
#include "gramfold/Lint/Linter.h"
#include "gramfold/Support/Text.h"
#include "llvm/Support/Format.h"

using namespace gramfold;

static void printList(raw_ostream &OS, StringRef Title,
                      ArrayRef<std::string> Words) {
  constexpr size_t Width = 79;
  if (!Words.empty())
    OS << wrapWords("        " + Title + ": ", Words, Width, "\n            ")
       << '\n';
}

static void printFindings(raw_ostream &OS, StringRef Title, const Grammar &G,
                          StringRef Globs) {
  CheckRegistry Registry;
  CheckSelection Checks(Registry);
  llvm::cantFail(Checks.apply(Globs));
  Diagnostics Found(G.source().File);
  lint(G, Checks, Found);
  if (Found.all().empty())
    return;
  OS << Title << "\n\n";
  Found.print(OS);
  OS << "\n\n";
}

static void printConflicts(raw_ostream &OS, const Automaton &A) {
  OS << counted(A.conflicts().ShiftReduce, "shift/reduce conflict") << ", "
     << counted(A.conflicts().ReduceReduce, "reduce/reduce conflict")
     << "\n\n\n";
  // Those that %expect covers are shown too.
  auto Unexpecting =
      std::make_shared<SourceGrammar>(A.grammar().grammar().source());
  Unexpecting->Settings.ExpectedShiftReduce.reset();
  printFindings(OS, "Conflicts", Grammar(Unexpecting), "-*,*-reduce-conflict");
}

static void printNumberedRules(raw_ostream &OS, const Automaton &A,
                               std::vector<std::string> &Numbers) {
  const FlatGrammar &F = A.grammar();
  OS << "Grammar\n";
  SymbolId Previous;
  unsigned Count = 0;
  for (RuleId R : F.rules()) {
    if (!A.isUseful(R))
      continue;
    std::string Lhs = F.name(F[R].Lhs);
    bool IsFirst = std::exchange(Previous, F[R].Lhs) != F[R].Lhs;
    Numbers[R] = std::to_string(Count);
    OS << (IsFirst ? "\n" : "") << llvm::format_decimal(Count++, 5) << ' '
       << (IsFirst ? Lhs + ":" : std::string(Lhs.size(), ' ') + "|");
    for (SymbolId Id : F.rhs(R))
      OS << ' ' << F.name(Id);
    OS << (F.rhs(R).empty() ? " %empty\n" : "\n");
  }
}

std::string gramfold::textReport(const Grammar &G) {
  Analyses Facts(G);
  const Automaton &A = Facts.automaton();
  const FlatGrammar &F = A.grammar();
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  printConflicts(OS, A);
  printFindings(OS, "Useless rules", G,
                "-*,unproductive,unreachable,never-reduced");
  std::vector<std::string> Numbers(F.numRules());
  printNumberedRules(OS, A, Numbers);

  UseIndex Uses = indexUses(F, [&](RuleId R) { return A.isUseful(R); });
  auto Describe = [&](SymbolId Id, const std::string &Remark) {
    OS << "    " << F.name(Id)
       << (G[Id].Tag.empty() ? "" : " <" + G[Id].Tag + ">") << Remark << '\n';
    std::vector<std::string> Rules;
    for (ItemId Item : Uses[Id])
      Rules.push_back(Numbers[F.ruleOf(Item)]);
    Rules.erase(std::unique(Rules.begin(), Rules.end()), Rules.end());
    printList(OS, "in rules", Rules);
  };
  OS << "\n\nTerminals, with their codes\n\n";
  for (SymbolId Id : G.source().TokenOrder)
    if (Id != UndefinedToken)
      Describe(Id, " (" + std::to_string(G[Id].Code) + ")");
  OS << "\n\nNonterminals\n\n";
  for (SymbolId Id : G.nonterminals()) {
    Describe(Id, Facts.nullable().test(Id) ? ", which may be empty" : "");
    printList(OS, "starts with", Facts.flat().names(Facts.first()[Id]));
    printList(OS, "followed by", Facts.flat().names(Facts.follow()[Id]));
  }
  return Text;
}
