//===- ParseTree.h - Trees, and ways to show them ---------------*- C++ -*-===//

#ifndef GRAMFOLD_LANGUAGE_PARSETREE_H
#define GRAMFOLD_LANGUAGE_PARSETREE_H

#include "gramfold/Language/TableParser.h"
#include "gramfold/Support/JSONWriter.h"

namespace gramfold {

/// Nodes refer to each other by index, so that nothing here recurses: a list of
/// many items is a very deep tree.
struct ParseTree {
  struct Node {
    SymbolId Symbol;
    /// Invalid for a token.
    RuleId Rule;
    /// The tokens [Begin, End) that it covers.
    uint32_t Begin = 0, End = 0;
    SmallVector<uint32_t, 3> Children = {};
  };

  const FlatGrammar *F;
  std::vector<Node> Nodes;
  uint32_t Root = 0;

  /// Visits the nodes in preorder. \p Leave follows each node's children.
  void walk(function_ref<void(const Node &, size_t Depth)> Enter,
            function_ref<void(const Node &)> Leave = nullptr) const;
};

/// The tree of an accepted run, without the nodes of mid-rule actions.
ParseTree buildTree(const Automaton &A, const ParseRun &Run);

/// One node a line, indented. Past some depth a number stands for the indent.
void printTree(const ParseTree &Tree, raw_ostream &OS);
/// The tokens, with brackets around those of each inner rule that has several.
std::string groupingOf(const ParseTree &Tree);
/// The nodes and edges of a DOT graph, with \p Prefix before each node's name.
void printTreeAsDOT(const ParseTree &Tree, StringRef Prefix, raw_ostream &OS);
/// An array of the nodes in preorder.
void writeTree(const ParseTree &Tree, JSONWriter &J);

/// The sentential forms of the leftmost or rightmost derivation. Nothing if
/// they would take more than about \p MaxSymbols.
std::optional<std::vector<std::string>>
derivationOf(const ParseTree &Tree, bool Leftmost, size_t MaxSymbols);

} // namespace gramfold

#endif // GRAMFOLD_LANGUAGE_PARSETREE_H
