//===- Runtime.h - The helpers that a C parser carries ----------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_C_RUNTIME_H
#define GRAMFOLD_LIB_TARGET_DESCENT_C_RUNTIME_H

#include "Actions.h"

namespace gramfold::descent {

/// Words the expected tokens of each error as parse.error asks.
class Messages {
public:
  explicit Messages(const Interface &API) : API(API) {}

  /// The part of a message that lists \p Tokens; empty if none does.
  std::string wording(const TokenSet &Tokens) const;
  /// The call that reports them.
  std::string report(const TokenSet &Tokens);
  /// The arrays that those calls name.
  std::string lists() const { return Lists; }

private:
  const Interface &API;
  std::map<std::string, std::string> ListNames;
  std::string Lists;
};

/// \p Functions with the types, macros and helpers that they use before them,
/// and yyparse after them. \p Start is the call of the first, and \p Below the
/// number of slots that it looks at under its own.
std::string withRuntime(const Interface &API, CActions &Actions,
                        const Messages &Errors, StringRef Functions,
                        StringRef Start, int Below);

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_C_RUNTIME_H
