//===- SourceFile.h - An input file's text ----------------------*- C++ -*-===//

#ifndef GRAMFOLD_SUPPORT_SOURCEFILE_H
#define GRAMFOLD_SUPPORT_SOURCEFILE_H

#include "gramfold/Support/LLVM.h"
#include "llvm/Support/Error.h"
#include <memory>
#include <mutex>

namespace gramfold {

class Provenance;

/// The bytes [Begin, End) of a file's text. By default, no place at all.
struct SourceRange {
  static constexpr uint32_t Nowhere = ~uint32_t(0);
  uint32_t Begin = Nowhere;
  uint32_t End = Nowhere;

  static SourceRange at(uint32_t Offset) { return {Offset, Offset}; }
  bool isValid() const { return Begin != Nowhere; }
  bool empty() const { return Begin == End; }
  bool contains(SourceRange Other) const {
    return Begin <= Other.Begin && Other.End <= End;
  }
  bool operator==(const SourceRange &) const = default;
};

/// Both count from 1. A column is a character, not a byte.
struct LineColumn {
  unsigned Line;
  unsigned Column;
};

/// The text of a file, and what it takes to write it back as it was saved.
/// UTF-16 is held as UTF-8; every other encoding stays the bytes it was.
class SourceFile {
public:
  static constexpr size_t MaxBytes = size_t(64) << 20;

  /// Reads \p Path, or standard input for "-".
  static llvm::Expected<std::shared_ptr<const SourceFile>> load(StringRef Path);
  static llvm::Expected<std::shared_ptr<const SourceFile>>
  decode(StringRef Name, StringRef Bytes);

  /// A file whose text needs no decoding.
  SourceFile(StringRef Name, std::string Text)
      : Name(Name), Text(std::move(Text)) {}

  /// The plain Bison \p Text that shorthand has been expanded to.
  static std::shared_ptr<const SourceFile> expanded(Provenance Origins,
                                                    std::string Text);
  /// Null unless it is such a file.
  const Provenance *provenance() const;

  StringRef name() const { return Name; }
  /// The text without a byte-order mark. A NUL follows it.
  StringRef text() const { return Text; }
  StringRef text(SourceRange Range) const {
    return text().slice(Range.Begin, Range.End);
  }

  /// Where \p Part, which points into the text, lies.
  SourceRange rangeOf(StringRef Part) const {
    auto Begin = static_cast<uint32_t>(Part.data() - Text.data());
    return {Begin, static_cast<uint32_t>(Begin + Part.size())};
  }

  /// \p NewText in this file's encoding, with its byte-order mark.
  std::string encode(StringRef NewText) const;
  /// The line end that the file's first line uses.
  StringRef newline() const;

  /// In the file that the user wrote.
  LineColumn position(uint32_t Offset) const;
  /// The line around \p Offset, without its line end.
  SourceRange lineAround(uint32_t Offset) const;
  /// Whether only blanks stand between the start of the line and \p Offset.
  bool startsLine(uint32_t Offset) const;

private:
  enum class Encoding { Bytes, UTF16Little, UTF16Big, AsWrittenFile };
  struct Expanded;

  std::string Name;
  std::string Text;
  Encoding SavedAs = Encoding::Bytes;
  StringRef ByteOrderMark;
  mutable std::once_flag LinesFound;
  mutable std::vector<uint32_t> LineStarts;
};

} // namespace gramfold

#endif // GRAMFOLD_SUPPORT_SOURCEFILE_H
