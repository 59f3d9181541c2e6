//===- Provenance.h - Where made text was written ---------------*- C++ -*-===//

#ifndef GRAMFOLD_SUPPORT_PROVENANCE_H
#define GRAMFOLD_SUPPORT_PROVENANCE_H

#include "gramfold/Support/SourceEdits.h"

namespace gramfold {

/// Leads from the text that expansion made back to the file that the user
/// wrote.
class Provenance {
public:
  explicit Provenance(std::shared_ptr<const SourceFile> Written)
      : Written(std::move(Written)) {}

  const std::shared_ptr<const SourceFile> &writtenFile() const {
    return Written;
  }

  /// Says that the text from \p Begin on is a copy of \p From, or stands for
  /// it. Calls come in the order of the text, here and below.
  void addPiece(uint32_t Begin, SourceRange From, bool IsCopy) {
    Pieces.push_back({Begin, From, IsCopy});
  }
  /// Says that the text \p Made has taken the place of \p From.
  void addReplacement(SourceRange Made, SourceRange From) {
    Replacements.push_back({Made, From});
  }

  /// Whether the user wrote the text at \p Offset as it is.
  bool isCopy(uint32_t Offset) const { return pieceAt(Offset).IsCopy; }
  /// What the user wrote for \p Made.
  SourceRange written(SourceRange Made) const;
  /// The same change to the written file; nothing if it changes made text.
  std::optional<TextEdit> written(const TextEdit &Edit) const;

private:
  struct Piece {
    uint32_t Begin;
    SourceRange From;
    bool IsCopy;
  };
  struct Replacement {
    SourceRange Made, From;
  };
  const Piece &pieceAt(uint32_t Offset) const;
  std::optional<uint32_t> samePlace(uint32_t Offset, bool Erases) const;

  std::shared_ptr<const SourceFile> Written;
  std::vector<Piece> Pieces;
  std::vector<Replacement> Replacements;
};

/// \p Range of \p File, in the file that the user wrote.
inline SourceRange writtenRange(const SourceFile &File, SourceRange Range) {
  return File.provenance() ? File.provenance()->written(Range) : Range;
}

} // namespace gramfold

#endif // GRAMFOLD_SUPPORT_PROVENANCE_H
