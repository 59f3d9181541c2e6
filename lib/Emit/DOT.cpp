//===- DOT.cpp - Graphviz drawings ----------------------------------------===//
//
// The automaton of a left- or right-linear grammar, and for any other the graph
// of which nonterminal uses which.
//
//===----------------------------------------------------------------------===//

#include "Documentation.h"
#include "gramfold/Emit/Emit.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include <set>

using namespace gramfold;

static void drawAutomaton(const Grammar &G, const FiniteAutomaton &Machine,
                          raw_ostream &OS) {
  std::vector<std::string> Names = stateNames(G, Machine);
  OS << "digraph automaton {\n  rankdir=LR;\n  node [shape=circle];\n";
  for (size_t I = 0; I < Machine.NumStarts; ++I)
    OS << "  \"$start" << I << "\" [shape=point];\n  \"$start" << I << "\" -> "
       << dotString(Names[I]) << ";\n";
  for (auto [Name, State] : llvm::zip(Names, Machine.States)) {
    if (State.IsFinal)
      OS << "  " << dotString(Name) << " [shape=doublecircle];\n";
    std::map<unsigned, std::vector<StringRef>> Labels;
    for (auto [Token, Target] : State.Edges)
      Labels[Target].push_back(G[Token].spelling());
    for (const auto &[Target, Tokens] : Labels)
      OS << "  " << dotString(Name) << " -> " << dotString(Names[Target])
         << " [label=" << dotString(llvm::join(Tokens, ", ")) << "];\n";
  }
}

static void drawDependencies(const Grammar &G, raw_ostream &OS) {
  OS << "digraph dependencies {\n  node [shape=box];\n";
  for (SymbolId Lhs : G.nonterminals()) {
    OS << "  " << dotString(G[Lhs].Name)
       << (G.isStart(Lhs) ? " [style=bold];\n" : ";\n");
    std::set<SymbolId> Seen;
    for (const Rule &R : G.rules(Lhs))
      G.forEachSymbol(R.Rhs, [&](SymbolId Used) {
        if (!G[Used].isToken() && Seen.insert(Used).second)
          OS << "  " << dotString(G[Lhs].Name) << " -> "
             << dotString(G[Used].Name) << ";\n";
      });
  }
}

Emitted gramfold::emitDOT(const Grammar &G, Diagnostics &,
                          const EmitOptions &) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  if (std::optional<FiniteAutomaton> Machine = linearAutomaton(G))
    drawAutomaton(G, *Machine, OS);
  else
    drawDependencies(G, OS);
  return Text + "}\n";
}
