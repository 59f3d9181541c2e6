//===- TableParser.h - Parsing as Bison's parser would ----------*- C++ -*-===//

#ifndef GRAMFOLD_LANGUAGE_TABLEPARSER_H
#define GRAMFOLD_LANGUAGE_TABLEPARSER_H

#include "gramfold/Analysis/Automaton.h"

namespace gramfold {

/// Rules may name the end of input, which a lexer returns again and again.
constexpr unsigned MaxEnds = 8;

/// One thing that the parser did.
struct ParseStep {
  /// The token shifted, or invalid.
  TokenId Token;
  /// The rule reduced, or invalid.
  RuleId Rule;
};

struct ParseRun {
  bool IsAccepted = false;
  /// Whether the error was one that %nonassoc makes.
  bool IsRefusedByPrecedence = false;
  std::vector<ParseStep> Steps;
  /// The number of input tokens shifted.
  size_t Position = 0;
};

/// Runs \p A on \p Words. It stops at the first error, without recovery, and
/// rejects input on which the parser would never stop.
ParseRun runParser(const Automaton &A, ArrayRef<TokenId> Words);

/// The tokens that the parser would shift after \p Words, which it shifts.
TokenSet expectedAfter(const Automaton &A, ArrayRef<TokenId> Words);

/// The tokens and markers of \p Run, as a sentence of the AsTokens view.
Sentence traceOf(const Automaton &A, const ParseRun &Run);

} // namespace gramfold

#endif // GRAMFOLD_LANGUAGE_TABLEPARSER_H
