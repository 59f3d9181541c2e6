//===- Counterexample.cpp - What a conflict comes from --------------------===//

#include "gramfold/Support/Counterexample.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Unicode.h"
#include <algorithm>

using namespace gramfold;

const char *Counterexample::kindName() const {
  static constexpr const char *Names[] = {"ambiguous", "lookahead", "lalr-only",
                                          "unknown"};
  return Names[static_cast<unsigned>(What)];
}

std::string Counterexample::sideBySide() const {
  if (Trees.size() != 2)
    return "";
  auto Line = [&](size_t Side, size_t Row) -> std::string {
    if (Row == 0)
      return Side == 0 ? "alternative:" : "Bison's choice:";
    const std::vector<Node> &Tree = Trees[Side];
    return Row > Tree.size()
               ? ""
               : std::string(size_t(2) * Tree[Row - 1].Depth, ' ') +
                     Tree[Row - 1].Label;
  };
  auto WidthOf = [](const std::string &Text) {
    int Columns = llvm::sys::unicode::columnWidthUTF8(Text);
    return Columns < 0 ? Text.size() : static_cast<size_t>(Columns);
  };
  size_t Rows = std::max(Trees[0].size(), Trees[1].size()) + 1;
  size_t Width = 0;
  for (size_t Row = 0; Row < Rows; ++Row)
    Width = std::max(Width, WidthOf(Line(0, Row)));
  std::string Text;
  for (size_t Row = 0; Row < Rows; ++Row) {
    Text += "    " + Line(0, Row);
    if (std::string Right = Line(1, Row); !Right.empty())
      Text += std::string(Width - WidthOf(Line(0, Row)), ' ') + "    " + Right;
    Text += '\n';
  }
  return Text;
}
