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

/// Bison's parser, one token at a time. It has no error recovery, and rejects
/// input on which a cyclic grammar would make it reduce for ever.
class TableParser {
public:
  /// For a parser that is to read many tokens; about what SQL's needs.
  static constexpr size_t LargeCache = size_t(1) << 15;

  /// It remembers up to \p CacheSize actions, which must be a power of two.
  explicit TableParser(const Automaton &A, size_t CacheSize = 1)
      : A(A), F(A.grammar()), Cache(CacheSize) {}

  /// Whether \p Token can be shifted, after the reductions that it causes.
  /// Adds those steps to \p Steps, and leaves the parser as it was.
  bool canShift(TokenId Token, std::vector<ParseStep> *Steps = nullptr);
  /// The same, but if it can, the parser takes those steps.
  bool shift(TokenId Token, std::vector<ParseStep> *Steps = nullptr);
  /// Makes the reductions for which Bison's parser reads no token.
  void reduceByDefault(std::vector<ParseStep> &Steps);
  /// Goes on with the parse that has the stack \p States, and changes that.
  TableParser &on(std::vector<StateId> &States) {
    Borrowed = &States;
    return *this;
  }
  bool hasAccepted() const { return A.accepts(stack().back()); }

  /// Starts over, and parses \p Words up to the first error.
  ParseRun run(ArrayRef<TokenId> Words);

private:
  /// An action or a goto, with what is needed of its rule.
  struct Move {
    StateId From;
    SymbolId Symbol;
    Action Step;
    SymbolId Lhs;
    unsigned Length;
  };

  const Move &move(StateId From, SymbolId Symbol);
  Move findMove(StateId From, SymbolId Symbol) const;
  const std::vector<StateId> &stack() const {
    return Borrowed ? *Borrowed : Own;
  }
  std::vector<StateId> &stack() { return Borrowed ? *Borrowed : Own; }
  StateId top() const {
    return Pushed.empty() ? stack()[Kept - 1] : Pushed.back();
  }

  const Automaton &A;
  const FlatGrammar &F;
  std::vector<Move> Cache;
  std::vector<StateId> Own{StateId(0)};
  std::vector<StateId> *Borrowed = nullptr;
  /// After canShift, the stack would be its first Kept states and then these.
  size_t Kept = 1;
  SmallVector<StateId> Pushed;
};

/// Parses one input.
ParseRun runParser(const Automaton &A, ArrayRef<TokenId> Words);

/// The tokens that the parser would shift after \p Words, which it shifts.
TokenSet expectedAfter(const Automaton &A, ArrayRef<TokenId> Words);

/// The tokens and markers of \p Run, as a sentence of the AsTokens view.
Sentence traceOf(const Automaton &A, const ParseRun &Run);

} // namespace gramfold

#endif // GRAMFOLD_LANGUAGE_TABLEPARSER_H
