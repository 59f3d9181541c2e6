//===- Layout.cpp - Sizes and places of track -----------------------------===//
//
// Works from the boxes outward: each piece of a railroad diagram gets a width
// and an extent above and below its line, and a row that is too wide is
// wrapped.
//
//===----------------------------------------------------------------------===//

#include "Railroad.h"
#include "llvm/Support/Unicode.h"

using namespace gramfold;
using namespace gramfold::report;

/// Between things that stand above each other, and beside each other.
static constexpr int Gap = 8;
static constexpr int Spacing = 14;

static void layOutBox(Track &Box) {
  // Monospaced fonts are a little under this wide at the size in DiagramStyle.
  constexpr int CharacterWidth = 8;
  int Columns = llvm::sys::unicode::columnWidthUTF8(Box.Text.Text);
  Box.Width =
      CharacterWidth *
          (Columns < 0 ? static_cast<int>(Box.Text.Text.size()) : Columns) +
      20;
  Box.Up = Box.Down = BoxHeight / 2;
}

/// Takes the extent of \p Part, which is placed, into that of \p Whole.
static void include(Track &Whole, const Track &Part) {
  Whole.Width = std::max(Whole.Width, Part.X + Part.Width);
  Whole.Up = std::max(Whole.Up, Part.Up - Part.Y);
  Whole.Down = std::max(Whole.Down, Part.Y + Part.Down);
}

static void placeInRow(Track &Row, Track Part) {
  // A curve keeps its own distance.
  bool AreBoxes = !Row.Parts.empty() && Part.What == Track::Kind::Box &&
                  Row.Parts.back().What == Track::Kind::Box;
  Part.X = Row.Width + (Row.Parts.empty() ? 0 : AreBoxes ? Spacing : Gap);
  Part.Y = Row.Drop;
  Row.Drop += Part.Drop;
  include(Row, Part);
  Row.Parts.push_back(std::move(Part));
}

static void layOutRow(Track &Row, int MaxWidth) {
  int Total = 0;
  for (Track &Part : Row.Parts) {
    layOut(Part, MaxWidth - 4 * Radius);
    Total += Part.Width + Spacing;
  }
  int Room = Total - Spacing <= MaxWidth ? INT_MAX : MaxWidth - 4 * Radius;
  std::vector<Track> Lines(1);
  for (Track &Part : std::exchange(Row.Parts, {})) {
    // A line of one short word is more of a detour than a slightly wide line.
    if (Lines.back().Width > MaxWidth / 8 &&
        Lines.back().Width + Spacing + Part.Width > Room)
      Lines.emplace_back();
    placeInRow(Lines.back(), std::move(Part));
  }
  if (Lines.size() == 1) {
    Row = std::move(Lines.front());
    return;
  }

  // Each line hands over to a rail that runs back under it.
  Row.What = Track::Kind::Lines;
  for (Track &Line : Lines) {
    if (!Row.Parts.empty()) {
      Line.X = 2 * Radius;
      Line.Y =
          railUnder(Row.Parts.back()) + std::max(Gap + Line.Up, 2 * Radius);
    }
    include(Row, Line);
    Row.Drop = Line.Y + Line.Drop;
    if (&Line != &Lines.back())
      Row.Width = std::max(Row.Width, Line.X + Line.Width + 2 * Radius);
    Row.Parts.push_back(std::move(Line));
  }
}

int report::railUnder(const Track &Part) {
  return Part.Y + std::max(Part.Down + Gap, Part.Drop + 2 * Radius);
}

int report::bypassOver(const Track &Part) {
  return -std::max(Part.Up + Gap, 2 * Radius);
}

/// Turns a choice between many boxes into columns, if at least two fit.
static bool layOutGrid(Track &Choice, int MaxWidth) {
  constexpr size_t Many = 12;
  constexpr size_t MinRows = 6;
  if (Choice.Parts.size() <= Many ||
      llvm::any_of(Choice.Parts, [](const Track &Part) {
        return Part.What != Track::Kind::Box;
      }))
    return false;
  constexpr size_t MaxColumns = 8;
  for (size_t Count = std::min(Choice.Parts.size() / MinRows, MaxColumns);
       Count > 1; --Count) {
    size_t NumRows = (Choice.Parts.size() + Count - 1) / Count;
    Track Grid{.What = Track::Kind::Grid,
               .HasBypass = Choice.HasBypass,
               .IsMarked = Choice.IsMarked};
    for (ArrayRef<Track> Rest = Choice.Parts; !Rest.empty();
         Rest = Rest.drop_front(std::min(NumRows, Rest.size()))) {
      Track Column{.X = Grid.Parts.empty() ? 0 : Grid.Width + Gap};
      for (Track Box : Rest.take_front(NumRows)) {
        Box.X = 2 * Radius;
        Box.Y = 2 * Radius +
                static_cast<int>(Column.Parts.size()) * (BoxHeight + Gap);
        include(Column, Box);
        Column.Parts.push_back(std::move(Box));
      }
      Column.Width += Radius;
      include(Grid, Column);
      Grid.Parts.push_back(std::move(Column));
    }
    Grid.Width += Grid.HasBypass ? 2 * Radius : Radius;
    Grid.Drop = Grid.Down += Gap;
    if (Grid.Width <= MaxWidth) {
      Choice = std::move(Grid);
      return true;
    }
  }
  return false;
}

static void layOutChoice(Track &Choice, int MaxWidth) {
  for (Track &Part : Choice.Parts)
    layOut(Part, MaxWidth - 4 * Radius);
  if (layOutGrid(Choice, MaxWidth))
    return;
  const Track *Above = nullptr;
  for (Track &Part : Choice.Parts) {
    Part.X = 2 * Radius;
    if (Above)
      Part.Y = std::max(Above->Y + Above->Down + Gap + Part.Up,
                        Above->Y + Above->Drop + 2 * Radius);
    include(Choice, Part);
    Above = &Part;
  }
  Choice.Width += 2 * Radius;
  Choice.Drop = Choice.Parts.front().Drop;
  if (Choice.HasBypass)
    Choice.Up = -bypassOver(Choice.Parts.front());
}

static void layOutLoop(Track &Loop, int MaxWidth) {
  Track &Forward = Loop.Parts[0];
  Track &Back = Loop.Parts[1];
  layOut(Forward, MaxWidth - 4 * Radius);
  layOut(Back, INT_MAX / 2);
  int Inner = std::max(Forward.Width, Back.Width);
  Forward.X = 2 * Radius + (Inner - Forward.Width) / 2;
  Back.X = 2 * Radius + (Inner - Back.Width) / 2;
  Back.Y = std::max(Forward.Down + Gap + Back.Up, Forward.Drop + 2 * Radius);
  include(Loop, Forward);
  include(Loop, Back);
  Loop.Width = Inner + 4 * Radius;
  Loop.Drop = Forward.Drop;
}

void report::layOut(Track &Root, int MaxWidth) {
  // Deep nesting would otherwise leave room for one box a line.
  constexpr int MinWidth = 320;
  MaxWidth = std::max(MaxWidth, MinWidth);
  if (Root.What == Track::Kind::Box)
    layOutBox(Root);
  else if (Root.What == Track::Kind::Row)
    layOutRow(Root, MaxWidth);
  else if (Root.What == Track::Kind::Choice)
    layOutChoice(Root, MaxWidth);
  else
    layOutLoop(Root, MaxWidth);
}
