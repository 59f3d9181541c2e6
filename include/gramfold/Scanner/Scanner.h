//===- Scanner.h - What a Flex file does ------------------------*- C++ -*-===//
//
// docs/scanners.md says what is recognised.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_SCANNER_SCANNER_H
#define GRAMFOLD_SCANNER_SCANNER_H

#include "gramfold/IR/TokenNames.h"
#include "gramfold/Scanner/Machine.h"
#include "gramfold/Support/Diagnostics.h"
#include "llvm/ADT/BitVector.h"

namespace gramfold {

/// A step from one start condition to another.
struct ConditionChange {
  enum class Kind { Begin, Push, Pop };
  Kind What;
  unsigned Condition = 0;

  bool operator==(const ConditionChange &) const = default;
};

/// The start condition, which is last, and those that were pushed.
using ConditionStack = SmallVector<unsigned, 4>;

/// What an action does.
struct ScanEffect {
  /// The token returned; invalid to scan on. It is EndToken for a return of
  /// zero, and UndefinedToken for a code that the grammar lacks or for giving
  /// up.
  SymbolId Token = {};
  SmallVector<ConditionChange, 1> Changes = {};
  /// Whether the text becomes the start of the next match's, as by yymore().
  bool KeepsText = false;
  /// How much of the text it takes, as by yyless().
  std::optional<unsigned> Takes = {};

  bool operator==(const ScanEffect &) const = default;
  /// Returns false if it pops what was never pushed.
  bool apply(ConditionStack &Stack) const;
};

/// A written rule, or the part of one for which its action has one effect.
struct ScanRule {
  /// The written pattern; invalid for Flex's default rule.
  SourceRange Place;
  Pattern Head;
  /// What must follow, and is scanned again.
  std::optional<Pattern> Context = {};
  bool AtLineStart = false;
  /// The conditions in which it is active, and whether it names them itself.
  llvm::BitVector Conditions = {};
  bool NamesConditions = false;
  ScanEffect Effect = {};
  /// The other tokens that an undecided action may return.
  std::vector<SymbolId> Alternatives = {};
  /// The token's own text, where Head takes the white space after it too.
  std::optional<Pattern> Shown = {};
};

/// Something that is not certain about a rule.
struct ScanDoubt {
  SourceRange Place;
  std::string Why;
  std::vector<SymbolId> Tokens = {};
  /// Whether the rule is as read, unless its action finds fault with the text.
  bool IsOnlyFailure = false;
};

struct Scanner {
  std::shared_ptr<const SourceFile> File;
  /// The names of the start conditions. INITIAL is first.
  std::vector<std::string> Conditions;
  /// In the order of their priority.
  std::vector<ScanRule> Rules;
  /// By condition, what <<EOF>> does.
  std::vector<ScanEffect> AtEnd;
  std::vector<ScanDoubt> Doubts;
  /// By symbol: the tokens that the file names anywhere in its code.
  llvm::BitVector Mentioned;
  /// Whether some action may return any token at all.
  bool MayReturnAnything = false;
  /// Whether some action says REJECT, after which a later rule matches.
  bool Rejects = false;
  /// It has the start states 2c and, at the start of a line, 2c + 1.
  Machine Matcher;

  /// Builds Matcher. Returns false if it would be too large.
  [[nodiscard]] bool compile();
  /// By rule, the conditions in which it can be the one that matches.
  std::vector<llvm::BitVector> findWinners() const;
  /// By symbol, the tokens that some rule may return.
  llvm::BitVector findReturned(size_t NumSymbols) const;
};

/// Reads the Flex file of \p Diags, whose actions return the tokens of \p G.
/// Nothing after errors. Doubts are left to reportDoubts.
std::optional<Scanner> readScanner(Diagnostics &Diags, const Grammar &G);

/// Warns of each rule whose action could not be decided.
void reportDoubts(ArrayRef<ScanDoubt> Doubts, const Grammar &G,
                  Diagnostics &Diags);

/// By symbol, the tokens that the grammar's own code names outside its rules
/// and, with \p InActions, in them.
llvm::BitVector findTokensNamedInCode(const Grammar &G, bool InActions);

/// What a tool can say whose scanner only takes the longest, first match.
struct PortableScanner {
  /// Without anchors, trailing context and rules that never match. A token or
  /// comment that took several rules takes one, where that can be done.
  Scanner Simple;
  /// What that has changed.
  std::vector<ScanDoubt> Losses;
};
/// With \p OneCondition, the start conditions that remain are merged.
PortableScanner makePortable(const Scanner &Whole, bool OneCondition);

/// What each token looks like.
struct TokenShape {
  Pattern Matches;
  /// All its texts, if they are few.
  std::vector<std::string> Spellings = {};
  bool IgnoresCase = false;
};
std::map<SymbolId, TokenShape> findTokenShapes(const Scanner &Simple);
/// Those with just one text.
LexerSpellings soleSpellings(const std::map<SymbolId, TokenShape> &Shapes,
                             const Grammar &G);

} // namespace gramfold

#endif // GRAMFOLD_SCANNER_SCANNER_H
