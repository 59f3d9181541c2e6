//===- SourceFile.cpp - An input file's text ------------------------------===//

#include "gramfold/Support/SourceFile.h"
#include "gramfold/Support/Provenance.h"
#include "gramfold/Support/Text.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Process.h"

using namespace gramfold;
namespace fs = llvm::sys::fs;

static llvm::Error unreadable(StringRef Name, const Twine &Why) {
  return makeError("cannot read '" + Name + "': " + Why);
}

/// Reads in pieces, so that an endless stream meets the size limit too.
static llvm::Expected<std::string> readAll(fs::file_t File, StringRef Name) {
  auto TooLarge = [&] {
    return unreadable(Name, "it is larger than the limit of " +
                                Twine(SourceFile::MaxBytes >> 20) + " MiB");
  };
  fs::file_status Status;
  size_t Expected = fs::status(File, Status) ? 0 : Status.getSize();
  if (Expected > SourceFile::MaxBytes)
    return TooLarge();
  std::string Bytes(Expected + 4096, '\0');
  for (size_t Used = 0; Used <= SourceFile::MaxBytes;) {
    if (Used == Bytes.size())
      Bytes.resize(std::min(Used * 2, SourceFile::MaxBytes + 1));
    llvm::Expected<size_t> Count =
        fs::readNativeFile(File, {Bytes.data() + Used, Bytes.size() - Used});
    if (!Count)
      return unreadable(Name, llvm::toString(Count.takeError()));
    if (*Count == 0) {
      Bytes.resize(Used);
      return Bytes;
    }
    Used += *Count;
  }
  return TooLarge();
}

llvm::Expected<std::shared_ptr<const SourceFile>>
SourceFile::load(StringRef Path) {
  bool IsStdin = Path == "-";
  StringRef Name = IsStdin ? "<stdin>" : Path;
  llvm::Expected<fs::file_t> File =
      IsStdin ? fs::getStdinHandle() : fs::openNativeFileForRead(Path);
  if (!File)
    return unreadable(Name, llvm::toString(File.takeError()));
  llvm::Expected<std::string> Bytes = readAll(*File, Name);
  if (!IsStdin)
    (void)fs::closeFile(*File);
  if (!Bytes)
    return Bytes.takeError();
  return decode(Name, *Bytes);
}

static std::optional<std::string> fromUTF16(StringRef Bytes, bool BigEndian) {
  if (Bytes.size() % 2 != 0)
    return std::nullopt;
  std::vector<llvm::UTF16> Units(Bytes.size() / 2);
  const unsigned char *Pair = Bytes.bytes_begin();
  for (llvm::UTF16 &Unit : Units) {
    Unit = BigEndian ? Pair[0] << 8 | Pair[1] : Pair[1] << 8 | Pair[0];
    Pair += 2;
  }
  std::string Text;
  if (!llvm::convertUTF16ToUTF8String(Units, Text))
    return std::nullopt;
  return Text;
}

llvm::Expected<std::shared_ptr<const SourceFile>>
SourceFile::decode(StringRef Name, StringRef Bytes) {
  auto File = std::make_shared<SourceFile>(Name, "");
  if (startsWith(Bytes, StringRef("\xFF\xFE\0\0", 4)) ||
      startsWith(Bytes, StringRef("\0\0\xFE\xFF", 4)))
    return unreadable(Name, "it is UTF-32; save it as UTF-8");
  for (StringRef Mark : {"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"})
    if (File->ByteOrderMark.empty() && Bytes.consume_front(Mark))
      File->ByteOrderMark = Mark;

  // A grammar opens with ASCII, so a NUL in its first pair shows UTF-16.
  bool Unmarked = File->ByteOrderMark.empty() && Bytes.size() >= 2 &&
                  (Bytes[0] == 0) != (Bytes[1] == 0);
  if (File->ByteOrderMark == "\xFF\xFE" || (Unmarked && Bytes[1] == 0))
    File->SavedAs = Encoding::UTF16Little;
  else if (File->ByteOrderMark == "\xFE\xFF" || Unmarked)
    File->SavedAs = Encoding::UTF16Big;

  if (File->SavedAs == Encoding::Bytes)
    File->Text = Bytes.str();
  else if (auto Text = fromUTF16(Bytes, File->SavedAs == Encoding::UTF16Big))
    File->Text = std::move(*Text);
  else
    return unreadable(Name, "it starts as UTF-16 but is not valid UTF-16");
  return File;
}

/// A class of its own, since plug-ins have the size of a SourceFile built in.
struct SourceFile::Expanded : SourceFile {
  Expanded(Provenance From, std::string Text)
      : SourceFile(From.writtenFile()->name(), std::move(Text)),
        Origins(std::move(From)) {
    SavedAs = Encoding::AsWrittenFile;
  }

  Provenance Origins;
};

std::shared_ptr<const SourceFile> SourceFile::expanded(Provenance Origins,
                                                       std::string Text) {
  return std::make_shared<Expanded>(std::move(Origins), std::move(Text));
}

const Provenance *SourceFile::provenance() const {
  return SavedAs == Encoding::AsWrittenFile
             ? &static_cast<const Expanded *>(this)->Origins
             : nullptr;
}

std::string SourceFile::encode(StringRef NewText) const {
  if (const Provenance *Origins = provenance())
    return Origins->writtenFile()->encode(NewText);
  std::string Bytes = ByteOrderMark.str();
  if (SavedAs == Encoding::Bytes)
    return Bytes += NewText;
  SmallVector<llvm::UTF16> Units;
  llvm::convertUTF8ToUTF16String(toUTF8(NewText), Units);
  unsigned FirstShift = SavedAs == Encoding::UTF16Big ? 8 : 0;
  for (llvm::UTF16 Unit : Units) {
    Bytes += static_cast<char>(Unit >> FirstShift);
    Bytes += static_cast<char>(Unit >> (8 - FirstShift));
  }
  return Bytes;
}

StringRef SourceFile::newline() const {
  StringRef Rest = text().drop_until(isLineBreak);
  if (startsWith(Rest, "\r\n"))
    return "\r\n";
  return startsWith(Rest, "\r") ? "\r" : "\n";
}

LineColumn SourceFile::position(uint32_t Offset) const {
  if (const Provenance *Origins = provenance())
    return Origins->writtenFile()->position(
        Origins->written(SourceRange::at(Offset)).Begin);
  std::call_once(LinesFound, [&] {
    LineStarts.push_back(0);
    for (uint32_t I = 0; I < Text.size(); ++I)
      if (Text[I] == '\n' || (Text[I] == '\r' && Text[I + 1] != '\n'))
        LineStarts.push_back(I + 1);
  });
  unsigned Line = llvm::upper_bound(LineStarts, Offset) - LineStarts.begin();
  std::string Before = toUTF8(text({LineStarts[Line - 1], Offset}));
  unsigned Characters =
      llvm::count_if(Before, [](char C) { return (C & 0xC0) != 0x80; });
  return {Line, Characters + 1};
}

SourceRange SourceFile::lineAround(uint32_t Offset) const {
  SourceRange Line = SourceRange::at(Offset);
  while (Line.Begin > 0 && !isLineBreak(Text[Line.Begin - 1]))
    --Line.Begin;
  while (Line.End < Text.size() && !isLineBreak(Text[Line.End]))
    ++Line.End;
  return Line;
}

bool SourceFile::startsLine(uint32_t Offset) const {
  while (Offset > 0 && isBlank(Text[Offset - 1]))
    --Offset;
  return Offset == 0 || isLineBreak(Text[Offset - 1]);
}
