//===- Sources.h - The code of a scanner and its grammar --------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SCANNER_CODE_SOURCES_H
#define GRAMFOLD_LIB_SCANNER_CODE_SOURCES_H

#include "../Flex/FlexFile.h"
#include "gramfold/CCode/Headers.h"
#include "gramfold/Support/Text.h"

namespace gramfold::flex {

using ccode::Words;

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
  std::vector<StringRef> ScannerWords, GrammarWords;
  Words headerWords() const { return Headers.AllWords; }

private:
  Words keep(std::vector<StringRef> Code) {
    return Kept.emplace_back(std::move(Code));
  }
  void readScanner(const FlexFile &File);
  void readGrammar();

  std::shared_ptr<const SourceFile> Text;
  std::shared_ptr<const SourceGrammar> Source;
  ccode::Preprocessor ForScanner, ForGrammar;
  ccode::HeaderReader Headers;
  std::deque<std::vector<StringRef>> Kept;
};

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_CODE_SOURCES_H
