//===- Notations.h - The readers of other notations -------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_READER_NOTATIONS_NOTATIONS_H
#define GRAMFOLD_LIB_READER_NOTATIONS_NOTATIONS_H

#include "gramfold/IR/Grammar.h"
#include "gramfold/Support/Diagnostics.h"
#include "llvm/ADT/StringMap.h"

namespace gramfold::reader {

std::optional<Grammar> readBNF(Diagnostics &Diags, bool Letters);
std::optional<Grammar> readEBNF(Diagnostics &Diags);
std::optional<Grammar> readJFLAP(Diagnostics &Diags);

/// How deep groups may nest.
constexpr unsigned MaxNesting = 200;

/// Builds a grammar whose symbols all have names that Bison accepts.
class GrammarBuilder {
public:
  explicit GrammarBuilder(Diagnostics &Diags);

  SymbolId nonterminal(StringRef Name, SourceRange Place);
  /// A named token if \p Word is a name, and otherwise a literal.
  SymbolId bareToken(StringRef Word, SourceRange Place);
  /// A character token if \p Text is one byte and \p MayBeCharacter.
  SymbolId literal(StringRef Text, bool MayBeCharacter, SourceRange Place);
  /// \p Choices as terms of a sequence.
  Sequence group(Repeat Times, std::vector<Sequence> Choices);
  void addRule(SymbolId Lhs, Sequence Rhs, SourceRange Place);

  /// The start symbol is \p Start or, by default, the owner of the first rule.
  std::optional<Grammar> finish(SymbolId Start = {});

private:
  SymbolId add(llvm::StringMap<SymbolId> &Known, StringRef Key, Symbol New);
  void flatten(ArrayRef<Term> Terms, SmallVectorImpl<SymbolId> &Into) const;

  Diagnostics &Diags;
  size_t OldErrors;
  std::shared_ptr<SourceGrammar> Source;
  llvm::StringMap<SymbolId> Nonterminals, Tokens;
  std::vector<Group> Groups;
  std::vector<Sequence> RightSides;
};

} // namespace gramfold::reader

#endif // GRAMFOLD_LIB_READER_NOTATIONS_NOTATIONS_H
