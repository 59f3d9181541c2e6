//===- SVG.cpp - Drawing track --------------------------------------------===//
//
// Each way through a piece is one stroke, drawn in the direction of travel, and
// strokes meet only in curves that face that way. So a train that never turns
// sharply can take no way that the rules do not have.
//
//===----------------------------------------------------------------------===//

#include "Railroad.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::report;

const char *const report::DiagramStyle = "\n"
#include "diagram.css.inc"
    ;

namespace {
class Painter {
public:
  /// Draws \p Piece with its entry at (\p X, \p Y), where the pen is, and
  /// leaves the pen at its exit.
  void draw(const Track &Piece, int X, int Y);

  void moveTo(int X, int Y) {
    if (X != PenX || Y != PenY)
      Rails << 'M' << X << ' ' << Y;
    PenX = X, PenY = Y;
  }
  void across(int X) {
    if (X != PenX)
      Rails << 'H' << (PenX = X);
  }
  void along(int Y) {
    if (Y != PenY)
      Rails << 'V' << (PenY = Y);
  }

  std::string RailText, BoxText;

private:
  /// From moving across in the direction \p From, to moving across at height
  /// \p Y in the direction \p To; each is 1 for right and -1 for left.
  void bend(int From, int Y, int To);
  void curve(int DX, int DY, bool IsClockwise);
  void arrowLeft(int X, int Y);
  void drawPart(const Track &Part, int X, int Y) {
    across(X + Part.X);
    draw(Part, X + Part.X, Y + Part.Y);
  }
  void drawBox(const Track &Box, int X, int Y);
  void drawLines(const Track &Lines, int X, int Y);
  void drawChoice(const Track &Choice, int X, int Y);
  void drawGrid(const Track &Grid, int X, int Y);
  void drawLoop(const Track &Loop, int X, int Y);

  llvm::raw_string_ostream Rails{RailText}, Boxes{BoxText};
  int PenX = -1, PenY = -1;
};
} // namespace

void Painter::curve(int DX, int DY, bool IsClockwise) {
  Rails << 'a' << Radius << ' ' << Radius << " 0 0 "
        << (IsClockwise ? "1 " : "0 ") << DX * Radius << ' ' << DY * Radius;
  PenX += DX * Radius;
  PenY += DY * Radius;
}

void Painter::bend(int From, int Y, int To) {
  int Down = Y > PenY ? 1 : -1;
  curve(From, Down, From == Down);
  along(Y - Down * Radius);
  curve(To, Down, To != Down);
}

void Painter::arrowLeft(int X, int Y) {
  Rails << 'M' << X + 3 << ' ' << Y - 4 << "l-6 4 6 4";
  PenX = PenY = -1;
}

void Painter::drawBox(const Track &Box, int X, int Y) {
  const Label &Text = Box.Text;
  if (!Text.Link.empty())
    Boxes << "<a href=\"" << escapeMarkup(Text.Link) << "\">";
  Boxes << "<rect x=\"" << X << "\" y=\"" << Y - BoxHeight / 2 << "\" width=\""
        << Box.Width << "\" height=\"" << BoxHeight << '"';
  if (Text.What != Label::Kind::Nonterminal)
    Boxes << " rx=\"" << BoxHeight / 2 << "\" class=\""
          << (Text.What == Label::Kind::Class ? 'c' : 't') << '"';
  Boxes << "/><text x=\"" << X + Box.Width / 2 << "\" y=\"" << Y + 4 << "\">"
        << escapeMarkup(Text.Text) << "</text>"
        << (Text.Link.empty() ? "\n" : "</a>\n");
  moveTo(X + Box.Width, Y);
}

void Painter::drawLines(const Track &Lines, int X, int Y) {
  for (const Track &Line : Lines.Parts) {
    if (&Line != Lines.Parts.data()) {
      across(PenX + Radius);
      int Rail = Y + railUnder(*std::prev(&Line));
      bend(1, Rail, -1);
      int Middle = (PenX + X + Line.X) / 2;
      across(X + Line.X - Radius / 2);
      bend(-1, Y + Line.Y, 1);
      arrowLeft(Middle, Rail);
      moveTo(X + Line.X - Radius / 2, Y + Line.Y);
    }
    drawPart(Line, X, Y);
  }
}

void Painter::drawChoice(const Track &Choice, int X, int Y) {
  int Join = X + Choice.Width - 2 * Radius;
  if (Choice.HasBypass) {
    bend(1, Y + bypassOver(Choice.Parts.front()), 1);
    across(Join);
    bend(1, Y + Choice.Drop, 1);
  }
  for (const Track &Part : llvm::reverse(Choice.Parts)) {
    moveTo(X, Y);
    if (Part.Y != 0)
      bend(1, Y + Part.Y, 1);
    drawPart(Part, X, Y);
    across(Join);
    if (Part.Y != 0)
      bend(1, Y + Choice.Drop, 1);
  }
}

// A rail along the top feeds each column, and one along the bottom collects.
void Painter::drawGrid(const Track &Grid, int X, int Y) {
  if (Grid.HasBypass) {
    across(X + Grid.Width - 2 * Radius);
    bend(1, Y + Grid.Drop, 1);
  }
  for (const Track &Column : Grid.Parts) {
    moveTo(X, Y);
    across(X + Column.X);
    for (const Track &Box : Column.Parts) {
      moveTo(X + Column.X, Y);
      bend(1, Y + Box.Y, 1);
      drawPart(Box, X + Column.X, Y);
      across(X + Column.X + Column.Width - Radius);
      bend(1, Y + Grid.Drop, 1);
    }
    across(X + Grid.Width);
  }
}

void Painter::drawLoop(const Track &Loop, int X, int Y) {
  const Track &Back = Loop.Parts[1];
  int Left = X + Radius + Radius / 2;
  int Right = X + Loop.Width - Radius - Radius / 2;
  drawPart(Loop.Parts[0], X, Y);
  across(Right);
  bend(1, Y + Back.Y, -1);
  across(X + Back.X + Back.Width);
  moveTo(X + Back.X, Y + Back.Y);
  draw(Back, X + Back.X, Y + Back.Y);
  moveTo(X + Back.X, Y + Back.Y);
  across(Left);
  bend(-1, Y, 1);
  if (Back.Width == 0)
    arrowLeft(X + Back.X, Y + Back.Y);
  else if (X + Back.X - Left >= Radius)
    arrowLeft((Left + X + Back.X) / 2, Y + Back.Y);
  moveTo(Right, Y + Loop.Drop);
}

void Painter::draw(const Track &Piece, int X, int Y) {
  switch (Piece.What) {
  case Track::Kind::Box:
    drawBox(Piece, X, Y);
    break;
  case Track::Kind::Row:
    for (const Track &Part : Piece.Parts)
      drawPart(Part, X, Y);
    break;
  case Track::Kind::Lines:
    drawLines(Piece, X, Y);
    break;
  case Track::Kind::Choice:
    drawChoice(Piece, X, Y);
    break;
  case Track::Kind::Grid:
    drawGrid(Piece, X, Y);
    break;
  case Track::Kind::Loop:
    drawLoop(Piece, X, Y);
    break;
  }
  across(X + Piece.Width);
  // A loop decides at its end.
  bool AtEnd = Piece.What == Track::Kind::Loop;
  if (Piece.IsMarked)
    Boxes << "<circle cx=\"" << (AtEnd ? X + Piece.Width - Radius : X + 2)
          << "\" cy=\"" << (AtEnd ? Y + Piece.Drop : Y)
          << "\" r=\"5\"><title>LL(1) conflict</title></circle>\n";
}

std::string report::drawSVG(const Track &Root, StringRef Name,
                            StringRef Extra) {
  constexpr int Margin = 4;
  constexpr int Lead = 14;
  constexpr int Stop = 7;
  int Y = Margin + std::max(Root.Up, Stop);
  int Width = Root.Width + 2 * (Margin + Lead);
  int Height = Y + std::max(Root.Down, Root.Drop + Stop) + Margin;

  Painter Pen;
  Pen.moveTo(Margin, Y - Stop);
  Pen.along(Y + Stop);
  Pen.moveTo(Margin, Y);
  Pen.across(Margin + Lead);
  Pen.draw(Root, Margin + Lead, Y);
  Pen.across(Width - Margin);
  Pen.moveTo(Width - Margin, Y + Root.Drop - Stop);
  Pen.along(Y + Root.Drop + Stop);
  return ("<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"railroad\" "
          "width=\"" +
          Twine(Width) + "\" height=\"" + Twine(Height) + "\" viewBox=\"0 0 " +
          Twine(Width) + " " + Twine(Height) +
          "\" role=\"group\" aria-label=\"Syntax of " + escapeMarkup(Name) +
          "\">\n" + Extra + "<path d=\"" + Pen.RailText + "\"/>\n" +
          Pen.BoxText + "</svg>\n")
      .str();
}
