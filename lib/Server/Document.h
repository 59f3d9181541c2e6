//===- Document.h - A version of a file, with UTF-16 places -----*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SERVER_DOCUMENT_H
#define GRAMFOLD_LIB_SERVER_DOCUMENT_H

#include "gramfold/Support/JSONValue.h"
#include "gramfold/Support/JSONWriter.h"
#include "gramfold/Support/SourceEdits.h"

namespace gramfold::server {

/// Both count from 0.
struct Position {
  unsigned Line, Character;
};

/// It never changes, so threads may share it.
class Document {
public:
  Document(std::string URI, std::shared_ptr<const SourceFile> File,
           std::optional<int64_t> Version = {});

  StringRef path() const { return File->name(); }
  StringRef text() const { return File->text(); }
  bool isScanner() const;

  Position positionOf(uint32_t Offset) const;
  /// What lies past the end of a line or of the file is taken to be that end.
  uint32_t offsetOf(const JSONValue &Place) const;
  SourceRange rangeOf(const JSONValue &Range) const;

  void writePosition(JSONWriter &J, StringRef Key, uint32_t Offset) const;
  void writeRange(JSONWriter &J, StringRef Key, SourceRange Range) const;
  /// These write the members of an object.
  void writeLocation(JSONWriter &J, SourceRange Range) const;
  void writeEdit(JSONWriter &J, const TextEdit &Edit) const;
  /// One edit that makes the text \p New, of the lines that differ.
  TextEdit editTo(StringRef New) const;

  const std::string URI;
  const std::shared_ptr<const SourceFile> File;
  /// Nothing if the editor does not have it open.
  const std::optional<int64_t> Version;

private:
  std::vector<uint32_t> LineStarts{0};
};

using DocumentRef = std::shared_ptr<const Document>;

/// Empty unless \p URI is that of a file.
std::string pathOf(StringRef URI);
std::string uriOf(StringRef Path);
bool isGrammarPath(StringRef Path);
bool isScannerPath(StringRef Path);

} // namespace gramfold::server

#endif // GRAMFOLD_LIB_SERVER_DOCUMENT_H
