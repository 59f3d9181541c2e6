//===- Decisions.cpp - Tests, and the choices that they leave -------------===//
//
// See Note [Running a scanner's code].
//
//===----------------------------------------------------------------------===//

#include "Run.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace gramfold;
using namespace gramfold::flex;
using ccode::applyBinary;
using ccode::isOneOf;

static StringRef opposite(StringRef Sign) {
  return llvm::StringSwitch<StringRef>(Sign)
      .Case("==", "!=")
      .Case("!=", "==")
      .Case("<", ">=")
      .Case(">=", "<")
      .Case(">", "<=")
      .Default(">");
}

/// Whether `State Sign Number` holds, on the path that this run is to take.
bool Run::guard(const Value &State, StringRef Sign, int64_t Number) {
  auto Index = static_cast<unsigned>(State.Id);
  const Variable &Var = P.Variables[Index];
  Number = *applyBinary("-", Number, State.Number);
  // If the guards so far leave both ways open, a value near a bound shows it.
  bool CanBe[2] = {false, false};
  std::vector<ScanGuard> &Guards = Done.Way.Guards;
  Guards.push_back({Index, Sign, Number});
  for (const ScanGuard &Near : Guards)
    for (int64_t Step : {-1, 0, 1})
      if (int64_t Tried = *applyBinary("+", Near.Number, Step);
          llvm::all_of(ArrayRef<ScanGuard>(Guards).drop_back(),
                       [&](const ScanGuard &Each) {
                         return Each.Variable != Index ||
                                applyBinary(Each.Sign, Tried, Each.Number) == 1;
                       }))
        CanBe[*applyBinary(Sign, Tried, Number)] = true;
  Guards.pop_back();
  if (!CanBe[0] || !CanBe[1])
    return CanBe[1];
  if (IsChecking) {
    Done.IsRough = IsUnsure = true;
    return false;
  }
  unsigned Taken = choose(2);
  bool Holds =
      (applyBinary(Sign, Var.AtStart.Number, Number) == 1) == (Taken == 0);
  Guards.push_back({Index, Holds ? Sign : opposite(Sign), Number});
  Done.Cost += Taken;
  if (Var.MayBeUnknown && Done.Cause.empty())
    Done.Cause = Var.Name;
  return Holds;
}

bool Run::decide(const Value &Given) {
  if (Given.What == Kind::AnyState)
    return guard(Given, "!=", 0);
  if (!Given.isUnknown())
    return !Given.isNumber() || Given.Number != 0;
  if (auto Found = Decided.find(Given.Id); Found != Decided.end())
    return decide(Found->second);
  if (auto Found = Truths.find(Given.Id); Found != Truths.end())
    return Found->second;
  Done.IsRough |= Given.Cause.empty();
  if (IsChecking) {
    IsUnsure = true;
    return false;
  }
  unsigned Taken = choose(2);
  Done.Cost += Taken;
  Done.Cause = Done.Cause.empty() ? Given.Cause : Done.Cause;
  bool Holds = (Given.Number != 0) == (Taken == 0);
  if (Given.Id != 0)
    Truths[Given.Id] = Holds;
  return Holds;
}

bool Run::test(const Node &Own) {
  if (Own.What == Node::Kind::Prefix && Own.Text == "!")
    return !test(*Own.Parts[0]);
  if (Own.What == Node::Kind::Binary && isOneOf(Own.Text, {"&&", "||"}))
    return Own.Text == "&&" ? test(*Own.Parts[0]) && test(*Own.Parts[1])
                            : test(*Own.Parts[0]) || test(*Own.Parts[1]);
  return decide(evaluate(Own));
}

/// Makes a number of a variable that only ever holds constants.
Value Run::settle(Value Given) {
  if (Given.What == Kind::AnyState) {
    const Variable &Var = P.Variables[Given.Id];
    std::vector<int64_t> Values = Var.Given;
    if (Var.AtStart.isNumber()) {
      std::erase(Values, Var.AtStart.Number);
      Values.insert(Values.begin(), Var.AtStart.Number);
    }
    for (const int64_t &Each : Values)
      if ((&Each == &Values.back() && !Var.IsComputed && !Var.MayBeUnknown) ||
          guard({Kind::AnyState, 0, {}, {}, Given.Id}, "==", Each))
        return Value::number(Each + Given.Number);
    return blur(Given);
  }
  auto Found = Given.isUnknown() ? Decided.find(Given.Id) : Decided.end();
  return Found == Decided.end() ? Given : Found->second;
}

/// One of the tokens that \p Given may be; unknown for any orphan.
Value Run::guessToken(const Value &Given) {
  if (Given.IsOrphan)
    return Given;
  std::optional<StringRef> Word = Where.HasMatch ? Text : std::nullopt;
  Where.AskedText |= Word.has_value();
  Where.AskedByte |= Where.HasMatch;
  Where.Guessed = true;
  char First = Word ? (Word->empty() ? ' ' : Word->front())
                    : static_cast<char>(Where.FirstByte);
  bool LooksLikeName =
      Where.HasMatch && (llvm::isAlpha(First) || First == '_' ||
                         First == '\\' || !llvm::isASCII(First));
  std::vector<Guess> Guesses =
      P.Guesser.guess(Word, LooksLikeName, Action.Clues);
  const Guess &Taken = Guesses[choose(Guesses.size())];
  Done.Cost += Taken.Cost;
  Done.Guessed = Taken.Why;
  Done.Cause = Given.Cause.empty() ? Done.Cause : Given.Cause;
  Value Found = Taken.Token.isValid()
                    ? Value::number(P.Codes[Taken.Token])
                    : Value{.Cause = Given.Cause, .IsOrphan = true};
  if (Given.Id != 0)
    Decided[Given.Id] = Found;
  return Found;
}
