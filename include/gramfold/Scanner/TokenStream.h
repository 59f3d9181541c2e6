//===- TokenStream.h - Scanning text as Flex would --------------*- C++ -*-===//

#ifndef GRAMFOLD_SCANNER_TOKENSTREAM_H
#define GRAMFOLD_SCANNER_TOKENSTREAM_H

#include "gramfold/Scanner/Scanner.h"
#include "llvm/ADT/DenseSet.h"

namespace gramfold {

struct Lexeme {
  /// EndToken at the end, and UndefinedToken for what is no token.
  SymbolId Token;
  SourceRange Range;
  /// The rule that returned it; null at the end of the text, and if none
  /// matches.
  const ScanRule *Rule = nullptr;
};

/// Takes time linear in the text, but for trailing context, which is read
/// again.
class TokenStream {
public:
  TokenStream(const Scanner &Lexer, StringRef Text)
      : Lexer(Lexer), Text(Text) {}

  Lexeme next();
  /// The first text that only Flex's default rule matched, in INITIAL.
  SourceRange firstEchoed() const { return Echoed; }
  const ConditionStack &conditions() const { return Stack; }

private:
  /// The rule and the end of the longest match.
  std::pair<int, uint32_t> match();
  uint32_t lengthOfHead(int Index, uint32_t Length);
  Lexeme finish();

  const Scanner &Lexer;
  StringRef Text;
  uint32_t At = 0;
  ConditionStack Stack{0};
  bool AtLineStart = true;
  bool HasEnded = false;
  /// The matches in a row that took nothing.
  unsigned Idle = 0;
  SourceRange Echoed;
  /// The states and places from which nothing matches, all before Explored.
  llvm::DenseSet<IdPair> Hopeless;
  uint32_t Explored = 0;
  std::map<int, std::optional<Machine>> Heads;
};

} // namespace gramfold

#endif // GRAMFOLD_SCANNER_TOKENSTREAM_H
