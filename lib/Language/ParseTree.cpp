//===- ParseTree.cpp - Trees, and ways to show them -----------------------===//

#include "gramfold/Language/ParseTree.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;

using Node = ParseTree::Node;

void ParseTree::walk(function_ref<void(const Node &, size_t)> Enter,
                     function_ref<void(const Node &)> Leave) const {
  std::vector<std::pair<const Node *, size_t>> Path{{&Nodes[Root], 0}};
  Enter(Nodes[Root], 0);
  while (!Path.empty()) {
    auto &[Current, Next] = Path.back();
    if (Next == Current->Children.size()) {
      if (Leave)
        Leave(*Current);
      Path.pop_back();
      continue;
    }
    const Node &Child = Nodes[Current->Children[Next++]];
    Enter(Child, Path.size());
    Path.emplace_back(&Child, 0);
  }
}

ParseTree gramfold::buildTree(const Automaton &A, const ParseRun &Run) {
  const FlatGrammar &F = A.grammar();
  ParseTree Tree{&F, {}};
  Tree.Nodes.reserve(Run.Steps.size());
  std::vector<uint32_t> Stack;
  uint32_t Position = 0;
  for (ParseStep Step : Run.Steps) {
    Node New{{}, Step.Rule, Position, Position};
    if (Step.Token.isValid()) {
      New.Symbol = F.symbol(Step.Token);
      New.End = ++Position;
    } else {
      New.Symbol = F[Step.Rule].Lhs;
      size_t Length = F.rhs(Step.Rule).size();
      for (uint32_t Child : ArrayRef<uint32_t>(Stack).take_back(Length)) {
        const Node &Below = Tree.Nodes[Child];
        New.Begin = std::min(New.Begin, Below.Begin);
        if (F.isShared(Below.Symbol) || !F[Below.Rule].Marker.isValid())
          New.Children.push_back(Child);
      }
      Stack.resize(Stack.size() - Length);
    }
    Stack.push_back(Tree.Nodes.size());
    Tree.Nodes.push_back(std::move(New));
  }
  Tree.Root = Stack.back();
  return Tree;
}

void gramfold::printTree(const ParseTree &Tree, raw_ostream &OS) {
  constexpr size_t MaxIndent = 32;
  Tree.walk([&](const Node &N, size_t Depth) {
    if (Depth <= MaxIndent)
      OS.indent(2 * Depth);
    else
      OS << '[' << Depth << "] ";
    OS << Tree.F->name(N.Symbol)
       << (N.Rule.isValid() && N.Children.empty() ? " (empty)\n" : "\n");
  });
}

std::string gramfold::groupingOf(const ParseTree &Tree) {
  const Node &Root = Tree.Nodes[Tree.Root];
  auto IsGroup = [&](const Node &N) {
    return N.End - N.Begin < Root.End - Root.Begin &&
           llvm::count_if(N.Children, [&](uint32_t Child) {
             return Tree.Nodes[Child].End > Tree.Nodes[Child].Begin;
           }) > 1;
  };
  std::string Text;
  bool IsOpening = true;
  Tree.walk(
      [&](const Node &N, size_t) {
        if (N.Rule.isValid() && !IsGroup(N))
          return;
        Text += IsOpening ? "" : " ";
        IsOpening = N.Rule.isValid();
        Text += IsOpening ? "(" : Tree.F->name(N.Symbol);
      },
      [&](const Node &N) { Text += IsGroup(N) ? ")" : ""; });
  return Text;
}

void gramfold::printTreeAsDOT(const ParseTree &Tree, StringRef Prefix,
                              raw_ostream &OS) {
  Tree.walk([&](const Node &N, size_t) {
    size_t Index = &N - Tree.Nodes.data();
    OS << "  " << Prefix << Index
       << " [label=" << dotString(Tree.F->name(N.Symbol))
       << (N.Rule.isValid() ? "];\n" : ", shape=box];\n");
    for (uint32_t Child : N.Children)
      OS << "  " << Prefix << Index << " -> " << Prefix << Child << ";\n";
  });
}

void gramfold::writeTree(const ParseTree &Tree, JSONWriter &J) {
  std::vector<int64_t> Ancestors;
  int64_t Count = 0;
  J.array([&] {
    Tree.walk([&](const Node &N, size_t Depth) {
      Ancestors.resize(Depth);
      J.object([&] {
        J.attribute(N.Rule.isValid() ? "nonterminal" : "token",
                    Tree.F->name(N.Symbol));
        if (Depth > 0)
          J.attribute("parent", Ancestors.back());
      });
      Ancestors.push_back(Count++);
    });
  });
}

std::optional<std::vector<std::string>>
gramfold::derivationOf(const ParseTree &Tree, bool Leftmost,
                       size_t MaxSymbols) {
  std::vector<std::string> Forms;
  auto IsNonterminal = [&](uint32_t Index) {
    return Tree.Nodes[Index].Rule.isValid();
  };
  for (std::vector<uint32_t> Form{Tree.Root}; Form.size() < MaxSymbols;) {
    MaxSymbols -= Form.size();
    std::vector<std::string> Names;
    Names.reserve(Form.size());
    for (uint32_t Index : Form)
      Names.push_back(Tree.F->name(Tree.Nodes[Index].Symbol));
    Forms.push_back(Names.empty() ? "%empty" : llvm::join(Names, " "));

    auto Next = llvm::find_if(Form, IsNonterminal);
    if (Next == Form.end())
      return Forms;
    if (!Leftmost)
      Next = std::find_if(Form.rbegin(), Form.rend(), IsNonterminal).base() - 1;
    const auto &Children = Tree.Nodes[*Next].Children;
    Form.insert(Form.erase(Next), Children.begin(), Children.end());
  }
  return std::nullopt;
}
