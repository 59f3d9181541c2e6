//===- Provenance.cpp - Where made text was written -----------------------===//

#include "gramfold/Support/Provenance.h"

using namespace gramfold;

const Provenance::Piece &Provenance::pieceAt(uint32_t Offset) const {
  return *std::prev(llvm::partition_point(
      Pieces, [&](const Piece &Each) { return Each.Begin <= Offset; }));
}

SourceRange Provenance::written(SourceRange Made) const {
  if (!Made.isValid())
    return Made;
  const Piece &First = pieceAt(Made.Begin);
  uint32_t Begin =
      First.From.Begin + (First.IsCopy ? Made.Begin - First.Begin : 0);
  if (Made.empty())
    return SourceRange::at(Begin);
  const Piece &Last = pieceAt(Made.End - 1);
  uint32_t End =
      Last.IsCopy ? Last.From.Begin + (Made.End - Last.Begin) : Last.From.End;
  return {Begin, End > Begin ? End : First.From.End};
}

std::optional<uint32_t> Provenance::samePlace(uint32_t Offset,
                                              bool Erases) const {
  auto Next = llvm::partition_point(Replacements, [&](const Replacement &Each) {
    return Each.Made.Begin < Offset;
  });
  if (Next == Replacements.begin())
    return Offset;
  const Replacement &Before = *std::prev(Next);
  if (Offset >= Before.Made.End)
    return Before.From.End + (Offset - Before.Made.End);
  // Added text goes away by itself once nothing asks for it.
  if (Erases && Before.From.empty())
    return Before.From.End;
  return std::nullopt;
}

std::optional<TextEdit> Provenance::written(const TextEdit &Edit) const {
  std::optional<uint32_t> Begin =
      samePlace(Edit.Range.Begin, Edit.Text.empty());
  std::optional<uint32_t> End = samePlace(Edit.Range.End, Edit.Text.empty());
  if (!Begin || !End || (Begin == End && Edit.Text.empty()))
    return std::nullopt;
  return TextEdit{{*Begin, *End}, Edit.Text};
}
