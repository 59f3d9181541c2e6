//===- Document.cpp - One version of a file, with positions in UTF-16 -----===//

#include "Document.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Path.h"

using namespace gramfold;
using namespace gramfold::server;

Document::Document(std::string URI, std::shared_ptr<const SourceFile> Text,
                   std::optional<int64_t> Version)
    : URI(std::move(URI)), File(std::move(Text)), Version(Version) {
  const char *Bytes = text().data();
  for (uint32_t I = 0, Size = text().size(); I < Size; ++I)
    if (Bytes[I] == '\n' || (Bytes[I] == '\r' && Bytes[I + 1] != '\n'))
      LineStarts.push_back(I + 1);
}

/// The bytes and the UTF-16 units of the first character of \p Text. A byte
/// that is not UTF-8 counts as one.
static std::pair<unsigned, unsigned> measureCharacter(StringRef Text) {
  constexpr unsigned BeyondOneUnit = 4;
  if (llvm::isASCII(Text[0]) ||
      !llvm::isLegalUTF8Sequence(Text.bytes_begin(), Text.bytes_end()))
    return {1, 1};
  unsigned Bytes = llvm::getNumBytesForUTF8(Text[0]);
  return {Bytes, Bytes == BeyondOneUnit ? 2 : 1};
}

Position Document::positionOf(uint32_t Offset) const {
  Offset = std::min<uint32_t>(Offset, text().size());
  auto Line = std::prev(llvm::upper_bound(LineStarts, Offset));
  Position Result{static_cast<unsigned>(Line - LineStarts.begin()), 0};
  for (uint32_t At = *Line; At < Offset;) {
    auto [Bytes, Units] = measureCharacter(text().substr(At));
    At += Bytes;
    Result.Character += Units;
  }
  return Result;
}

uint32_t Document::offsetOf(const JSONValue &Place) const {
  auto Line = static_cast<size_t>(std::max<int64_t>(Place["line"].Number, 0));
  if (Line >= LineStarts.size())
    return text().size();
  uint32_t At = LineStarts[Line];
  for (int64_t Left = Place["character"].Number;
       Left > 0 && At < text().size() && !isLineBreak(text()[At]);) {
    auto [Bytes, Units] = measureCharacter(text().substr(At));
    At += Bytes;
    Left -= Units;
  }
  return At;
}

SourceRange Document::rangeOf(const JSONValue &Range) const {
  uint32_t Begin = offsetOf(Range["start"]);
  return {Begin, std::max(Begin, offsetOf(Range["end"]))};
}

void Document::writePosition(JSONWriter &J, StringRef Key,
                             uint32_t Offset) const {
  Position Place = positionOf(Offset);
  J.attributeObject(Key, [&] {
    J.attribute("line", Place.Line);
    J.attribute("character", Place.Character);
  });
}

void Document::writeRange(JSONWriter &J, StringRef Key,
                          SourceRange Range) const {
  J.attributeObject(Key, [&] {
    writePosition(J, "start", Range.isValid() ? Range.Begin : 0);
    writePosition(J, "end", Range.isValid() ? Range.End : 0);
  });
}

void Document::writeLocation(JSONWriter &J, SourceRange Range) const {
  J.attribute("uri", URI);
  writeRange(J, "range", Range);
}

void Document::writeEdit(JSONWriter &J, const TextEdit &Edit) const {
  writeRange(J, "range", Edit.Range);
  J.attribute("newText", Edit.Text);
}

TextEdit Document::editTo(StringRef New) const {
  StringRef Old = text();
  size_t Front =
      std::mismatch(Old.begin(), Old.end(), New.begin(), New.end()).first -
      Old.begin();
  Front = Old.take_front(Front).rfind('\n') + 1;
  size_t Back = 0;
  while (Front + Back < std::min(Old.size(), New.size()) &&
         Old[Old.size() - Back - 1] == New[New.size() - Back - 1])
    ++Back;
  Back = Old.take_back(Back).split('\n').second.size();
  return {
      {static_cast<uint32_t>(Front), static_cast<uint32_t>(Old.size() - Back)},
      New.slice(Front, New.size() - Back).str()};
}

bool Document::isScanner() const { return isScannerPath(path()); }

bool server::isScannerPath(StringRef Path) {
  return llvm::is_contained(
      llvm::split(".l .ll .lex .lpp .lxx .l++ .flex", ' '),
      llvm::sys::path::extension(Path));
}

bool server::isGrammarPath(StringRef Path) {
  return llvm::is_contained(llvm::split(".y .yy .ypp .yxx .y++", ' '),
                            llvm::sys::path::extension(Path));
}

std::string server::pathOf(StringRef URI) {
  if (!URI.consume_front("file://"))
    return "";
  std::string Path;
  for (URI = URI.substr(URI.find('/')); !URI.empty(); URI = URI.drop_front()) {
    bool IsEscape = URI[0] == '%' && URI.size() > 2 &&
                    llvm::isHexDigit(URI[1]) && llvm::isHexDigit(URI[2]);
    Path += IsEscape ? static_cast<char>(llvm::hexFromNibbles(URI[1], URI[2]))
                     : URI[0];
    URI = URI.drop_front(IsEscape ? 2 : 0);
  }
  return Path;
}

std::string server::uriOf(StringRef Path) {
  return "file://" + escapePath(Path);
}
