//===- Interpreter.h - The paths through an action --------------*- C++ -*-===//
//
// See Note [Running a scanner's code].
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_SCANNER_CODE_INTERPRETER_H
#define GRAMFOLD_LIB_SCANNER_CODE_INTERPRETER_H

#include "Program.h"
#include "llvm/Support/StringSaver.h"

namespace gramfold::flex {

/// What an action can find out.
struct Situation {
  ConditionStack Stack{0};
  /// Null to sum the action up for any values.
  const Memory *Variables = nullptr;
  /// Nothing to sum it up for any text that starts with FirstByte.
  std::optional<StringRef> Text = {};
  unsigned char FirstByte = 0;
  /// Whether that is all of the text.
  bool IsOneByte = false;
  /// What input() reads: what was put back, and then the rest of the file.
  StringRef PutBack = {}, Rest = {};
  bool AtLineStart = false;
  /// Whether a rule has matched, as none has at the end of the input.
  bool HasMatch = true;

  /// What the action looked at. The last is for all that is not named here.
  bool AskedCondition = false, AskedByte = false, AskedText = false,
       AskedMore = false;
  /// The words that an unknown text was taken to differ from.
  std::vector<std::string> Compared = {};
  /// Whether a path may give up or complain that is taken not to.
  bool MayFail = false;
  /// Whether a token that it computes was guessed.
  bool Guessed = false;
  /// Whether there were too many paths to follow them all.
  bool IsTangled = false;
};

/// What one way through an action does.
struct Path {
  /// Guards and assignments are only for any values of the variables.
  ScanWay Way;
  /// For given values, those after the action.
  Memory Variables = {};
  /// For a given text: the bytes that input() has read, and those put back.
  size_t NumRead = 0;
  std::string PutBack = {};
  std::optional<bool> AtLineStart = {};
  bool Rejects = false, Accepts = false, StartsParse = false;
  bool Complains = false;
  /// Whether the token may be any orphan; see TokenGuesser.
  bool ReturnsAny = false;
  bool ReturnsNegativeByte = false;
  bool ReadsInput = false;

  // The rest does not tell two paths apart.

  /// Whether Way leaves something out that a run on real text would get.
  bool IsRough = false;
  /// Whether that is unput(), yyless() or yy_set_bol().
  bool MovesInput = false;
  /// Whether it reads YY_START after a pop, and takes that to be INITIAL.
  bool GuessesCondition = false;
  unsigned Cost = 0;
  std::optional<Guess::Reason> Guessed = {};
  /// The first unknown name that it depends on.
  StringRef Cause = {};
  /// Something that it does which is not followed, or nothing.
  std::string Oddity = {};

  bool hasSameOutcome(const Path &Other) const;
};

class Interpreter {
public:
  explicit Interpreter(const Program &P) : P(P) {}

  /// The distinct paths through the body \p Index, the likeliest first. There
  /// is at least one.
  std::vector<Path> run(unsigned Index, Situation &Where);

private:
  bool fails(const Path &Each, const Situation &Where) const;
  void weighGuesses(std::vector<Path> &Paths, const Situation &Where) const;

  const Program &P;
  /// The strings that variables hold.
  llvm::BumpPtrAllocator Storage;
  llvm::UniqueStringSaver Strings{Storage};
};

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_CODE_INTERPRETER_H
