//===- Headers.h - The project's own headers --------------------*- C++ -*-===//

#ifndef GRAMFOLD_CCODE_HEADERS_H
#define GRAMFOLD_CCODE_HEADERS_H

#include "gramfold/CCode/Declarations.h"
#include "gramfold/CCode/Preprocessor.h"
#include "gramfold/Support/SourceFile.h"
#include "llvm/ADT/StringSet.h"

namespace gramfold::ccode {

/// Finds and reads the headers that a grammar or a scanner includes.
class HeaderReader {
public:
  /// Headers are sought near \p MainFiles, of which the grammar is last. What
  /// they define goes to \p Defined.
  HeaderReader(std::vector<std::string> MainFiles, Declarations &Defined)
      : MainFiles(std::move(MainFiles)), Defined(Defined) {}

  /// Follows the #includes that \p Reader meets from now on, in the file at \p
  /// Path.
  void serve(Preprocessor &Reader, StringRef Path, bool IsCxx);

  /// The code of all the headers so far.
  std::vector<StringRef> AllWords;

private:
  bool include(Preprocessor &Reader, StringRef Name);
  std::string findHeader(StringRef Name) const;

  std::vector<std::string> MainFiles;
  Declarations &Defined;
  std::deque<std::vector<StringRef>> Kept;
  std::vector<std::shared_ptr<const SourceFile>> Headers;
  /// The files being read, the outermost first.
  std::vector<std::string> Open;
  llvm::StringSet<> Included;
  size_t HeaderBytes = 0;
};

} // namespace gramfold::ccode

#endif // GRAMFOLD_CCODE_HEADERS_H
