//===- Workspace.h - The open files, and their partners ---------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SERVER_WORKSPACE_H
#define GRAMFOLD_LIB_SERVER_WORKSPACE_H

#include "Document.h"
#include "Index.h"
#include "gramfold/Lint/Config.h"

namespace gramfold::server {

/// The open documents by path. It is cheap to copy.
struct Files {
  /// The editor's text, or else that on the disk.
  llvm::Expected<DocumentRef> load(StringRef Path) const;
  /// Passes over errors in the settings.
  BuildConfig::Settings settingsFor(StringRef Path) const;
  /// The nearest .gramfold.yaml, or nothing.
  static std::string settingsPathFor(StringRef Path);

  std::map<std::string, DocumentRef, std::less<>> Open;
};

/// The name of a token in C code.
struct Mention {
  const Document *In;
  SourceRange Range;
  StringRef Token;
  /// That of the scanner's rule, if it is in one.
  StringRef Pattern = {};
};

/// A grammar with its scanner. Either may be null.
struct Project {
  /// Those in the scanner and, with \p InGrammar, in the grammar's own code.
  std::vector<Mention> mentions(bool InGrammar) const;

  DocumentRef Rules, Lexer;
  std::shared_ptr<const Index> Names;
};

class Workspace : public Files {
public:
  Project projectOf(const DocumentRef &Own);

private:
  /// That of the settings or, without one, the Flex file that lies beside it.
  std::string scannerOf(StringRef Grammar) const;
  std::string grammarOf(StringRef Scanner) const;

  /// That of the last grammar that was asked about.
  std::shared_ptr<const Index> Recent;
};

} // namespace gramfold::server

#endif // GRAMFOLD_LIB_SERVER_WORKSPACE_H
