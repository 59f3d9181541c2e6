//===- Railroad.h - Railroad diagrams ---------------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_EMIT_REPORT_RAILROAD_H
#define GRAMFOLD_LIB_EMIT_REPORT_RAILROAD_H

#include "gramfold/IR/Grammar.h"

namespace gramfold::report {

/// What a box shows.
struct Label {
  enum class Kind {
    Nonterminal,
    /// A token with one fixed text.
    Spelling,
    /// A token that stands for many texts.
    Class,
  };
  Kind What = Kind::Nonterminal;
  std::string Text;
  /// Where it leads, if anywhere.
  std::string Link = {};
};

/// A piece of track. It is entered on the left at height 0, and left on the
/// right at height Drop; heights grow downward.
struct Track {
  enum class Kind {
    Box,
    /// The parts from left to right.
    Row,
    /// The parts on lines of their own, as text wraps.
    Lines,
    /// One of the parts, the first on the main line.
    Choice,
    /// One of many boxes. The parts are the columns, and theirs are the boxes.
    Grid,
    /// The first part, and the second on the way back.
    Loop,
  };

  Kind What = Kind::Row;
  Label Text = {};
  std::vector<Track> Parts = {};
  /// Whether a choice can be passed by.
  bool HasBypass = false;
  /// Whether it opens with a decision that is to be marked.
  bool IsMarked = false;

  int Width = 0, Up = 0, Drop = 0;
  /// The extent below the height of the entry.
  int Down = 0;
  /// Where its parent puts its entry, from the parent's own.
  int X = 0, Y = 0;
};

/// The radius of every curve.
constexpr int Radius = 10;
constexpr int BoxHeight = 24;

/// The rules of \p Lhs as track. \p IsMarked is asked about \p Lhs and each
/// group.
Track buildTrack(const Grammar &G, SymbolId Lhs,
                 function_ref<Label(SymbolId)> Describe,
                 function_ref<bool(Term)> IsMarked);

/// Sizes and places all the pieces, within \p MaxWidth where that is possible.
void layOut(Track &Root, int MaxWidth);

/// The heights of the rails that run back under a line, and over a first
/// choice.
int railUnder(const Track &Part);
int bypassOver(const Track &Part);

/// An `<svg>` element for \p Root, which is laid out. \p Extra goes inside it.
std::string drawSVG(const Track &Root, StringRef Name, StringRef Extra = "");

/// The CSS for the diagrams, in light and dark.
extern const char *const DiagramStyle;

} // namespace gramfold::report

#endif // GRAMFOLD_LIB_EMIT_REPORT_RAILROAD_H
