//===- TokenLookup.h - Tokens as people type them ---------------*- C++ -*-===//

#ifndef GRAMFOLD_LANGUAGE_TOKENLOOKUP_H
#define GRAMFOLD_LANGUAGE_TOKENLOOKUP_H

#include "gramfold/Analysis/FlatGrammar.h"
#include "gramfold/Support/Diagnostics.h"
#include "llvm/ADT/StringMap.h"

namespace gramfold {

/// Finds tokens by name, by alias or literal, or by those without their quotes.
class TokenLookup {
public:
  explicit TokenLookup(const FlatGrammar &F);

  /// Invalid if no token is spelt so.
  TokenId find(StringRef Word) const;
  /// The tokens in the file of \p Diags, with white space between them. A word
  /// that is no token may be a run of one-character tokens.
  std::optional<Sentence> read(Diagnostics &Diags) const;

private:
  llvm::StringMap<TokenId> Tokens;
};

} // namespace gramfold

#endif // GRAMFOLD_LANGUAGE_TOKENLOOKUP_H
