//===- Sources.h - The code of a scanner and its grammar --------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SCANNER_CODE_SOURCES_H
#define GRAMFOLD_LIB_SCANNER_CODE_SOURCES_H

#include "../Flex/FlexFile.h"
#include "gramfold/CCode/Declarations.h"
#include "gramfold/CCode/Preprocessor.h"
#include "llvm/ADT/StringSet.h"

namespace gramfold::flex {

using ccode::Words;

/// Whether \p Word points into \p Text.
inline bool liesIn(StringRef Word, StringRef Text) {
  return !std::less<>()(Word.data(), Text.begin()) &&
         std::less<>()(Word.data(), Text.end());
}

/// All the code, preprocessed in the order in which a compiler would meet it.
class Sources {
public:
  Sources(const FlexFile &File, std::shared_ptr<const SourceFile> Text,
          const Grammar &G, const TokenNamesInCode &Tokens);
  Sources(const Sources &) = delete;
  Sources &operator=(const Sources &) = delete;

  /// Preprocesses code that the user has put in place of an action.
  Words stated(std::string Code);
  /// Whether \p Word stands in the Flex file or the grammar, not in a header.
  bool isInMainFiles(StringRef Word) const;

  ccode::Syntax Tree;
  ccode::Declarations Defined{Tree};
  /// By written rule, each after YY_USER_ACTION.
  std::vector<Words> Actions;
  /// What Flex does where the file has no rule.
  Words DefaultAction, DefaultEnd;
  Words Prologue, UserInit;
  bool HasOwnEcho = false;
  /// By marker.
  std::vector<Words> GrammarActions;
  /// The code outside actions: the scanner's, and then the grammar's.
  std::vector<StringRef> ScannerWords, GrammarWords, HeaderWords;

private:
  Words keep(std::vector<StringRef> Code) {
    return Kept.emplace_back(std::move(Code));
  }
  void readScanner(const FlexFile &File);
  void readGrammar();
  void prepare(ccode::Preprocessor &Reader, StringRef Path, bool IsCxx);
  bool include(ccode::Preprocessor &Reader, StringRef Name);
  std::string findHeader(StringRef Name) const;

  std::shared_ptr<const SourceFile> Text;
  std::shared_ptr<const SourceGrammar> Source;
  ccode::Preprocessor ForScanner, ForGrammar;
  std::deque<std::vector<StringRef>> Kept;
  std::vector<std::shared_ptr<const SourceFile>> Headers;
  /// The files being read, the outermost first.
  std::vector<std::string> Open;
  llvm::StringSet<> Included;
  size_t HeaderBytes = 0;
};

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_CODE_SOURCES_H
