//===- Scanner.h - What a Flex file does ------------------------*- C++ -*-===//
//
// Note [Two views of a scanner]
// A Scanner has the file's code, and TokenStream runs that on real text. It
// also sums the code up in rules with one effect each, for all that has no
// text: ports, lint and diagrams. Most rules are summed up exactly, and then
// TokenStream takes their effect without running anything.
//
// docs/scanners.md says what is followed.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_SCANNER_SCANNER_H
#define GRAMFOLD_SCANNER_SCANNER_H

#include "gramfold/IR/TokenNames.h"
#include "gramfold/Scanner/Keywords.h"
#include "gramfold/Scanner/Machine.h"
#include "gramfold/Support/Diagnostics.h"
#include "llvm/ADT/BitVector.h"

namespace gramfold {

namespace flex {
class Program;
} // namespace flex

/// A step from one start condition to another.
struct ConditionChange {
  enum class Kind { Begin, Push, Pop };
  Kind What;
  unsigned Condition = 0;
  /// Whether the code has a variable for the old condition, and no stack.
  bool UsesVariable = false;

  bool operator==(const ConditionChange &) const = default;
};

/// The start condition, which is last, and those that were pushed.
using ConditionStack = SmallVector<unsigned, 4>;

/// A flag or a counter of the scanner.
struct ScanVariable {
  std::string Name;
  int64_t Initial = 0;
  /// Whether an action of the grammar assigns to it.
  bool IsSetByParser = false;
};

/// A comparison of such a variable, before the action, with a number.
struct ScanGuard {
  unsigned Variable;
  /// As in C.
  StringRef Sign;
  int64_t Number;

  bool operator==(const ScanGuard &) const = default;
};

struct ScanAssignment {
  unsigned Variable;
  /// Whether the number is added.
  bool IsRelative;
  int64_t Number;
  /// False if it is given something else than these say.
  bool IsKnown = true;
  /// Whether these hold for the plainest text of the rule, and not for all.
  bool IsOnlyUsual = false;

  bool operator==(const ScanAssignment &) const = default;
};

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
  /// How much of its end it gives back, as by `yyless(yyleng - 2)`.
  unsigned GivesBack = 0;

  bool operator==(const ScanEffect &) const = default;
  /// Returns false if it pops what was never pushed.
  bool apply(ConditionStack &Stack) const;
};

/// One way through an action.
struct ScanWay {
  ScanEffect Effect;
  std::vector<ScanGuard> Guards = {};
  std::vector<ScanAssignment> Assignments = {};
  /// Whether the code falls back to another, where it is undecided.
  bool IsChoice = false;
  /// Whether it reports an error.
  bool Complains = false;

  bool operator==(const ScanWay &) const = default;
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
  /// All the ways through its action, if Effect is not the whole story.
  std::vector<ScanWay> Ways = {};
  /// What its action is taken to read with input().
  std::optional<Pattern> ReadsOn = {};
  /// The index of its action in Scanner::Code, if it has to be run.
  std::optional<unsigned> Action = {};
  /// Whether Effect is all that the action does.
  bool IsExact = true;
  /// Whether that holds only if no yymore() came before.
  bool ReadsText = false;
  /// Whether the action may report an error.
  bool MayComplain = false;
  /// Whether it returns a byte above 127 as a `char`, which is negative.
  bool ReturnsNegativeByte = false;
  /// In a PortableScanner: more conditions, in which earlier rules hide it.
  llvm::BitVector HiddenIn = {};
  /// There too: whether it is for a string or comment that is not closed.
  bool IsUnclosed = false;

  /// Ways, or the one way that Effect is.
  std::vector<ScanWay> ways() const {
    return Ways.empty() ? std::vector{ScanWay{Effect}} : Ways;
  }
};

/// Something that is not certain about a rule.
struct ScanDoubt {
  SourceRange Place;
  std::string Why;
  std::vector<SymbolId> Tokens = {};
  /// Whether the rule is as read, unless its action finds fault with the text.
  bool IsOnlyFailure = false;
  /// What the user can do about it.
  std::string Advice = {};
  /// Whether Place is a rule, and not other code.
  bool IsRule = true;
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
  /// What Rules leave out, though running the code gets it right.
  std::vector<ScanDoubt> Simplified = {};
  /// What yylex may do before it scans.
  std::vector<ScanWay> AtEntry = {};
  /// By condition, all the ways through <<EOF>>, and where it stands.
  std::vector<std::vector<ScanWay>> WaysAtEnd = {};
  std::vector<SourceRange> PlacesAtEnd = {};
  std::vector<ScanVariable> Variables = {};
  /// The condition in which scanning starts.
  unsigned FirstCondition = 0;
  /// The conditions that code outside the rules enters.
  llvm::BitVector EnteredFromOutside = {};
  /// The tokens that nothing returns, and that a caller may put first.
  std::vector<SymbolId> StartTokens = {};
  /// The first `%%`.
  SourceRange RulesMark = {};
  /// Whether there is no `%option nodefault`, and whether ECHO is redefined.
  bool HasDefaultRule = true, HasOwnEcho = false;
  /// Whether an action of the grammar changes the start condition.
  bool ParserSetsCondition = false;
  /// The named patterns that rules use.
  std::vector<PatternDefinition> Definitions = {};
  /// The code before and after the rules, and that of their actions.
  std::vector<StringRef> OwnCode = {}, ActionCode = {};
  /// Null if Rules and AtEnd are all there is.
  std::shared_ptr<const flex::Program> Code = {};

  /// Builds Matcher. Returns false if it would be too large.
  [[nodiscard]] bool compile();
  /// By rule, the conditions in which it can be the one that matches.
  std::vector<llvm::BitVector> findWinners() const;
  /// By symbol, the tokens that some rule may return.
  llvm::BitVector findReturned(size_t NumSymbols) const;
  /// Only those that it returns where each undecided action falls back.
  llvm::BitVector findUsuallyReturned(size_t NumSymbols) const;
  /// The conditions that scanning can get to.
  llvm::BitVector findReachedConditions() const;
};

/// What the user says a rule does.
struct StatedRule {
  /// The pattern as it is written, with or without its start conditions.
  std::string Pattern;
  /// C statements, in which `return A or B` leaves a choice.
  std::string Action;
};

/// What the Flex file does not say itself.
struct ScannerHints {
  std::vector<KeywordTable> Keywords = {};
  std::vector<StatedRule> Rules = {};
};

/// Reads the Flex file of \p Diags, whose actions return the tokens of \p G.
/// Nothing after errors. Doubts are left to reportDoubts.
std::optional<Scanner> readScanner(Diagnostics &Diags, const Grammar &G);
std::optional<Scanner> readScanner(Diagnostics &Diags, const Grammar &G,
                                   const ScannerHints &Hints);

/// An action with the pattern of its rule, or other code without one.
struct ScannerCode {
  StringRef Pattern, Code;
};
/// All the code in the Flex file of \p Diags, or what there is before an error.
std::vector<ScannerCode> findScannerCode(Diagnostics &Diags);

/// Warns of the actions that could not be decided, once for each cause.
void reportDoubts(ArrayRef<ScanDoubt> Doubts, const Grammar &G,
                  Diagnostics &Diags, StringRef Check = "undecided-action");

/// By symbol, the tokens that the grammar's own code names outside its rules
/// and, with \p InActions, in them.
llvm::BitVector findTokensNamedInCode(const Grammar &G, bool InActions);

/// What another tool's lexer can do, besides taking the longest, first match.
struct LexerPowers {
  bool HasConditions = false;
  /// Code after a match, which can set variables and give text back.
  bool HasActions = false;
  /// Tests that keep a rule from matching, and actions in the middle of one.
  bool HasPredicates = false;
  /// As in `x{1,64}`.
  bool HasCounts = false;
};

/// What such a tool can say.
struct PortableScanner {
  /// Without what the tool cannot do, and rules that never match. A token or
  /// comment that took several rules takes one, where that can be done. Of the
  /// Ways of a rule, the first whose guards hold is taken.
  Scanner Simple;
  /// What that has changed.
  std::vector<ScanDoubt> Losses;
  /// The <<EOF>> rules that do more than end the input.
  std::vector<ScanRule> AtEnd = {};
  /// The token that is returned before any text is read, if any.
  SymbolId FirstToken = {};

  /// By symbol, the tokens that its rules return.
  llvm::BitVector findReturned(size_t NumSymbols) const;
};
/// The tokens in \p Unused become UndefinedToken.
PortableScanner makePortable(const Scanner &Whole, LexerPowers Powers,
                             const llvm::BitVector &Unused);
/// For a tool without actions. With \p OneCondition, the start conditions that
/// remain are merged.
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
