//===- Printer.cpp - The IR as text, for messages and debugging -----------===//

#include "gramfold/IR/Grammar.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;

static std::string groupToString(const Grammar &G, const Group &Nested,
                                 bool ShowMarkers) {
  std::vector<std::string> Alternatives;
  for (const Sequence &Alternative : Nested.Alternatives)
    Alternatives.push_back(toString(G, Alternative, ShowMarkers));
  std::string Text = llvm::join(Alternatives, " | ");
  const Sequence &First = Nested.Alternatives.front();
  if (Alternatives.size() > 1 || First.size() != 1 || !First[0].isSymbol())
    Text = "( " + Text + " )";
  return Text + repeatSign(Nested.Times).str();
}

std::string gramfold::toString(const Grammar &G, ArrayRef<Term> Terms,
                               bool ShowMarkers) {
  std::vector<std::string> Words;
  for (Term T : Terms) {
    if (T.isSymbol()) {
      Words.push_back(G[T.symbol()].spelling().str());
    } else if (T.isGroup()) {
      Words.push_back(groupToString(G, G.group(T), ShowMarkers));
    } else if (ShowMarkers) {
      Words.push_back("#" + std::to_string(reductionNumber(T.marker())));
    }
  }
  return Words.empty() ? "%empty" : llvm::join(Words, " ");
}

void gramfold::printIR(const Grammar &G, raw_ostream &OS) {
  for (SymbolId Lhs : G.nonterminals()) {
    OS << G[Lhs].Name << ':';
    llvm::ListSeparator Bar(" |");
    for (const Rule &R : G.rules(Lhs)) {
      OS << Bar << ' ' << toString(G, R.Rhs, /*ShowMarkers=*/true);
      if (R.Prec.isValid())
        OS << " %prec " << G[R.Prec].spelling();
    }
    OS << " ;\n";
  }
}
