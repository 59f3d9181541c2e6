//===- SourceEdits.h - Edits over a file's text -----------------*- C++ -*-===//

#ifndef GRAMFOLD_SUPPORT_SOURCEEDITS_H
#define GRAMFOLD_SUPPORT_SOURCEEDITS_H

#include "gramfold/Support/SourceFile.h"

namespace gramfold {

/// Replaces a range of the text. An empty range inserts.
struct TextEdit {
  SourceRange Range;
  std::string Text;
};

/// A rewrite as a list of edits, so that all other bytes stay as they are.
class SourceEdits {
public:
  explicit SourceEdits(const SourceFile &File) : File(&File) {}

  void replace(SourceRange Range, std::string Text);
  /// Insertions at one offset keep the order of the calls.
  void insert(uint32_t Offset, std::string Text) {
    replace(SourceRange::at(Offset), std::move(Text));
  }
  /// Removes \p Range with the blanks and lines that it would leave over.
  void erase(SourceRange Range) { Erasures.push_back(Range); }

  bool empty() const { return Edits.empty() && Erasures.empty(); }
  /// Everything as plain replacements, in order. Only erasures may overlap.
  std::vector<TextEdit> edits() const;
  /// The edited text of the whole file.
  std::string apply() const;
  /// The edited text of \p Window, which is meant to hold every edit.
  std::string apply(SourceRange Window) const;

private:
  const SourceFile *File;
  std::vector<TextEdit> Edits;
  std::vector<SourceRange> Erasures;
};

/// The edit that erases \p Range as SourceEdits::erase does.
std::vector<TextEdit> erasure(const SourceFile &File, SourceRange Range);

} // namespace gramfold

#endif // GRAMFOLD_SUPPORT_SOURCEEDITS_H
