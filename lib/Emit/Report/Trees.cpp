//===- Trees.cpp - Drawing derivations ------------------------------------===//

#include "Trees.h"
#include "Railroad.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;

namespace {
struct TreePainter {
  /// In pixels, for a monospaced font of 13.
  static constexpr size_t LetterWidth = 8, Gap = 14, RowHeight = 34,
                          TextHeight = 13, Descent = 4;

  ArrayRef<Counterexample::Node> Left;
  std::string Shapes = {};
  size_t Width = 0, Height = 0;

  /// Draws the next node with its children, and returns its middle.
  size_t paint() {
    const Counterexample::Node &Own = Left.front();
    Left = Left.drop_front();
    size_t Begin = Width;
    std::vector<size_t> Children;
    while (!Left.empty() && Left.front().Depth > Own.Depth)
      Children.push_back(paint());
    Width = std::max(Width, Begin + Own.Label.size() * LetterWidth + Gap);
    size_t X = (Begin + Width) / 2;
    size_t Y = (Own.Depth + 1) * RowHeight + TextHeight;
    Height = std::max(Height, Y + Descent);
    llvm::raw_string_ostream OS(Shapes);
    for (size_t Child : Children)
      OS << "<line x1=\"" << X << "\" y1=\"" << Y + Descent << "\" x2=\""
         << Child << "\" y2=\"" << Y + RowHeight - TextHeight
         << "\" stroke=\"currentColor\"/>";
    OS << "<text x=\"" << X << "\" y=\"" << Y << "\" text-anchor=\"middle\">"
       << escapeMarkup(Own.Label) << "</text>";
    return X;
  }
};
} // namespace

std::string report::drawTree(ArrayRef<Counterexample::Node> Tree,
                             StringRef Title) {
  TreePainter Painter{Tree};
  while (!Painter.Left.empty())
    Painter.paint();
  std::string Text;
  llvm::raw_string_ostream(Text)
      << "<svg role=\"img\" aria-label=\"" << escapeMarkup(Title)
      << "\" width=\""
      << std::max(Painter.Width, Title.size() * TreePainter::LetterWidth)
      << "\" height=\"" << Painter.Height
      << "\" fill=\"currentColor\" font-family=\"monospace\" "
         "font-size=\"13\"><text y=\"13\">"
      << escapeMarkup(Title) << "</text>" << Painter.Shapes << "</svg>";
  return Text;
}
