//===- TokenStream.h - Scanning text as Flex would --------------*- C++ -*-===//

#ifndef GRAMFOLD_SCANNER_TOKENSTREAM_H
#define GRAMFOLD_SCANNER_TOKENSTREAM_H

#include "gramfold/Scanner/Matcher.h"

namespace gramfold {

namespace flex {
struct Memory;
class Outcomes;
struct Outcome;
} // namespace flex

struct Lexeme {
  /// EndToken at the end, and UndefinedToken for what is no token.
  SymbolId Token;
  SourceRange Range;
  /// The rule that returned it; null at the end of the text, and if none
  /// matches.
  const ScanRule *Rule = nullptr;
};

/// Where a scanner is in its text, and all that it remembers.
struct ScanState {
  uint32_t At = 0;
  ConditionStack Stack{0};
  std::shared_ptr<const flex::Memory> Variables = {};
  /// What unput() has put in front of the text at At.
  std::string PutBack = {};
  /// Where the text that yymore() has kept begins.
  uint32_t Kept = SourceRange::Nowhere;
  /// How many matches at this place have said REJECT.
  unsigned Rejected = 0;
  bool AtLineStart = true;
  /// Whether a call of yylex is under way.
  bool IsInCall = false;
  bool HasEnded = false;

  // The rest has no bearing on the tokens to come.

  /// Where the token began, and the condition at the start of the call.
  uint32_t Begin = 0;
  unsigned Home = 0;
  /// The furthest place so far, and the matches since it got there.
  uint32_t Furthest = 0;
  unsigned Idle = 0;
  /// Whether an action of the grammar has said YYACCEPT.
  bool HasAccepted = false;
  bool HasComplained = false;
  /// The first text that only Flex's default rule matched, in INITIAL.
  SourceRange Echoed = {};

  bool scansAlike(const ScanState &Other) const;
};

/// One outcome of an action that is undecided.
struct ScanBranch {
  ScanState State;
  /// Without a token if the action returns none.
  Lexeme Found = {};
  /// Higher is less likely.
  unsigned Cost = 0;
  /// Whether it is worth trying only if no other outcome gets anywhere.
  bool IsLastResort = false;
};

/// Moves states through a text.
class ScanRunner {
public:
  /// With \p RunsChecks, it finds out which actions complain, but is slower.
  explicit ScanRunner(const Scanner &Lexer, bool RunsChecks = false);
  ~ScanRunner();
  ScanRunner(const ScanRunner &) = delete;
  ScanRunner &operator=(const ScanRunner &) = delete;

  void setText(StringRef New);
  /// The states in which scanning may begin, the likeliest first.
  std::vector<ScanBranch> starts() const;
  /// Scans up to the next token. An undecided action stops it earlier: it takes
  /// the likeliest outcome, and adds the others to \p Others.
  Lexeme advance(ScanState &State, std::vector<ScanBranch> &Others);
  /// Whether any action of the grammar has a bearing on scanning.
  bool hasFeedback() const;
  bool reactsTo(MarkerId Action) const;
  /// Runs such an action on each of \p Branches, which may become more.
  void react(MarkerId Action, std::vector<ScanBranch> &Branches);

private:
  Lexeme finish(ScanState &State, std::vector<ScanBranch> &Others);
  /// \p Matched is the text of the action, of which \p Length bytes are new.
  Lexeme run(unsigned Body, const ScanRule *Rule, StringRef Matched,
             uint32_t Length, ScanState &State,
             std::vector<ScanBranch> &Others);
  Lexeme apply(const flex::Outcome &Taken, const ScanRule *Rule,
               uint32_t Length, ScanState &State) const;
  Lexeme conclude(const ScanEffect &Effect, const ScanRule *Rule, uint32_t From,
                  ScanState &State) const;
  Lexeme matchSlowly(ScanState &State, std::vector<ScanBranch> &Others);

  const Scanner &Lexer;
  bool RunsChecks;
  StringRef Text;
  Matcher Longest;
  std::unique_ptr<flex::Outcomes> Known;
};

/// The tokens of a text, where each undecided action does what is likeliest.
/// It takes time linear in the text, but for what the scanner reads again.
class TokenStream {
public:
  TokenStream(const Scanner &Lexer, StringRef Text);

  Lexeme next();
  /// The first text that only Flex's default rule matched, in INITIAL.
  SourceRange firstEchoed() const { return State.Echoed; }
  const ConditionStack &conditions() const { return State.Stack; }

private:
  std::shared_ptr<ScanRunner> Runner;
  ScanState State;
};

} // namespace gramfold

#endif // GRAMFOLD_SCANNER_TOKENSTREAM_H
