//===- Calls.cpp - Calls, and what Flex gives its actions -----------------===//

#include "Run.h"
#include "llvm/ADT/Hashing.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace gramfold;
using namespace gramfold::flex;

void Run::stackCondition(Value Saved) {
  Saved.IsStacked = true;
  SavedCondition = Saved;
}

void Run::changeCondition(ConditionChange::Kind What, Value Target) {
  using Change = ConditionChange::Kind;
  auto NoteUnseen = [&] {
    if (!Target.Cause.empty())
      Done.Oddity = ("changes to a start condition that depends on '" +
                     Target.Cause + "', which gramfold cannot see")
                        .str();
  };
  // For any text, whatever remembers the condition is taken for Flex's stack.
  bool UsesVariable = false;
  if (isSummingUp() && What == Change::Begin) {
    if (SavedCondition && !Target.IsCondition) {
      Value Back = *std::exchange(SavedCondition, {});
      if (!Back.IsCondition)
        changeCondition(Change::Begin, Value::number(Back.Number));
      What = Change::Push;
      UsesVariable = !Back.IsStacked;
    } else if (Target.What == Kind::AnyState &&
               P.Variables[Target.Id].HoldsCondition) {
      What = Change::Pop;
      UsesVariable = true;
    } else if (Target.IsStacked || (Target.isUnknown() && P.HasUnseenStack)) {
      What = Change::Pop;
      NoteUnseen();
    }
    Done.IsRough |= What != Change::Begin;
  }
  if (What != Change::Pop && !(Target = settle(Target)).isNumber()) {
    Done.IsRough = true;
    NoteUnseen();
    if (Where.Text && !isSummingUp())
      Target = Value::number(choose(P.Conditions.size()));
    else if (isSummingUp() || !Where.HasMatch)
      return;
    Done.Cost += Target.Number == 0 ? 0 : 1;
  }
  if (What != Change::Pop &&
      static_cast<size_t>(Target.Number) >= P.Conditions.size()) {
    Done.Oddity = "changes to a start condition that the file does not declare";
    return;
  }
  ScanEffect Step{
      {},
      {{What, What == Change::Pop ? 0 : static_cast<unsigned>(Target.Number),
        UsesVariable}}};
  IsConditionGuessed = !Step.apply(Stack) && isSummingUp();
  if (IsConditionGuessed)
    Stack.back() = 0;
  Done.Way.Effect.Changes.push_back(Step.Changes.front());
}

/// yyless().
void Run::giveBack(const Value &Length) {
  ScanEffect &Effect = Done.Way.Effect;
  if (!Length.isNumber() &&
      !(Length.What == Kind::AnyLength && Length.Number <= 0)) {
    Value Lost = blur(Length);
    Done.MovesInput = true;
    if (!Lost.Cause.empty())
      Done.Oddity = ("gives back a part of its text that depends on '" +
                     Lost.Cause + "', which gramfold cannot see")
                        .str();
  } else if (Text) {
    Where.AskedText = true;
    Done.PutBack.insert(0, Text->substr(Length.Number).str());
    Text = Text->take_front(Length.Number);
  } else if (Length.isNumber()) {
    Effect.Takes = std::max<int64_t>(Length.Number, 0);
  } else {
    Effect.GivesBack += -Length.Number;
  }
}

Value Run::readInput() {
  Where.AskedMore = true;
  if (isSummingUp()) {
    Done.ReadsInput = Done.IsRough = true;
    return {};
  }
  char Byte = 0;
  if (!Done.PutBack.empty()) {
    Byte = Done.PutBack.front();
    Done.PutBack.erase(0, 1);
  } else if (size_t At = Done.NumRead;
             At < Where.PutBack.size() + Where.Rest.size()) {
    Byte = At < Where.PutBack.size() ? Where.PutBack[At]
                                     : Where.Rest[At - Where.PutBack.size()];
    ++Done.NumRead;
  } else {
    // Flex 2.6.4 gives 0 at the end, and earlier ones EOF. Code waits for
    // either.
    return Value::number(std::exchange(HasMetEnd, true) ? -1 : 0);
  }
  Done.AtLineStart = Byte == '\n';
  return Value::number(static_cast<unsigned char>(Byte));
}

Value Run::builtin(Builtin Meaning, const Value &Argument) {
  using Change = ConditionChange::Kind;
  switch (Meaning) {
  case Builtin::Text:
    return {.What = Text ? Kind::String : Kind::AnyText,
            .Bytes = Text.value_or(""),
            .FromText = true};
  case Builtin::Length:
    Where.AskedText |= Text.has_value();
    if (std::optional<unsigned> Taken = Done.Way.Effect.Takes; Text || Taken)
      return Value::number(static_cast<int64_t>(Text ? Text->size() : *Taken));
    return {Kind::AnyLength};
  case Builtin::Condition:
    Where.AskedCondition |= !IsConditionGuessed;
    Done.GuessesCondition |= IsConditionGuessed;
    Where.AskedMore |= !Done.Way.Effect.Changes.empty();
    return {.What = Kind::Number, .Number = Stack.back(), .IsCondition = true};
  case Builtin::TopCondition:
  case Builtin::AtLineStart:
    Where.AskedMore = true;
    if (isSummingUp())
      return {};
    return Value::number(Meaning == Builtin::AtLineStart
                             ? Done.AtLineStart.value_or(Where.AtLineStart)
                         : Stack.size() > 1 ? Stack.end()[-2]
                                            : 0);
  case Builtin::CurrentBuffer:
    return load({P.Buffers});
  case Builtin::OpenBuffer:
  case Builtin::CloseBuffer:
    store({P.Buffers}, binary(Meaning == Builtin::OpenBuffer ? "+" : "-",
                              load({P.Buffers}), Value::number(1)));
    break;
  case Builtin::Same:
    return Argument;
  case Builtin::Complain:
    Done.Complains = true;
    [[fallthrough]];
  case Builtin::Print:
    // To return what these do is a way of failing.
    return {.Number = P.Codes[UndefinedToken],
            .Cause = "a message",
            .IsToken = true};
  case Builtin::GiveUp:
    Done.Way.Effect.Token = UndefinedToken;
    HasStopped = true;
    break;
  case Builtin::Parse:
    Done.StartsParse = HasStopped = Action.Plays == Body::Role::Function;
    break;
  case Builtin::Accept:
    Done.Accepts = HasStopped = true;
    break;
  case Builtin::Reject:
    Done.Rejects = Done.IsRough = HasStopped = true;
    break;
  case Builtin::Begin:
  case Builtin::Push:
  case Builtin::Pop:
    changeCondition(Meaning == Builtin::Begin  ? Change::Begin
                    : Meaning == Builtin::Push ? Change::Push
                                               : Change::Pop,
                    Argument);
    break;
  case Builtin::StackCondition:
    stackCondition(builtin(Builtin::Condition, {}));
    break;
  case Builtin::Less:
    giveBack(Argument);
    break;
  case Builtin::More:
    Done.Way.Effect.KeepsText = true;
    break;
  case Builtin::Input:
    return readInput();
  case Builtin::Unput:
    if (Argument.isNumber())
      Done.PutBack.insert(0, 1, static_cast<char>(Argument.Number));
    else if (Value Lost = blur(Argument); !Lost.Cause.empty())
      Done.Oddity = ("puts text from '" + Lost.Cause +
                     "', which gramfold cannot see, back into the input")
                        .str();
    Done.MovesInput |= (!Text && !Where.IsOneByte) || !Argument.isNumber();
    Where.AskedByte |= Where.IsOneByte;
    break;
  case Builtin::SetLineStart:
    Done.AtLineStart = decide(Argument);
    Done.MovesInput = true;
    break;
  default:
    break;
  }
  return Value::unknown("a value");
}

Value Run::callFunction(const Node &Own) {
  // Deeper than this is recursion, which scanners do not use to scan.
  constexpr unsigned MaxCallDepth = 12;
  const Body &Callee = P.Bodies[P[Own].Index];
  std::vector<Value> Arguments;
  for (const Node *Each : llvm::drop_begin(Own.Parts))
    Arguments.push_back(evaluate(*Each));
  Done.Complains |= P[Own].Meaning == Builtin::Complain;
  Value Unknown{.Cause = Callee.Name, .FromText = P[Own].MentionsText};
  if (CallDepth >= MaxCallDepth)
    return Unknown;
  for (auto [Parameter, Argument] : llvm::zip(Callee.Parameters, Arguments))
    store({Parameter}, Argument);
  llvm::SaveAndRestore<unsigned> Nested(CallDepth, CallDepth + 1);
  Result = Unknown;
  Flow Last = runBody(*Callee.Code);
  Label = {};
  return Last == Flow::Return && Callee.ValueMatters ? Result : Unknown;
}

Value Run::callUnknown(const Node &Own) {
  const Node &Callee = *Own.Parts[0];
  Value New{.Cause = Callee.Text.empty() ? "a function" : Callee.Text,
            .Id = llvm::hash_combine(Own.Id, Steps),
            .FromText = P[Own].MentionsText};
  for (const Node *Each : Callee.Parts)
    if (P[*Each].Matters)
      evaluate(*Each);
  // A macro may paste a prefix onto the name of the token.
  bool IsMacro = Callee.Text == Callee.Text.upper();
  unsigned NumTokens = 0;
  for (const Node *Each : llvm::drop_begin(Own.Parts)) {
    evaluate(*Each);
    SymbolId Token = Each->What != Node::Kind::Name ? SymbolId()
                     : IsMacro ? P.Tokens.findByEnding(Each->Text)
                               : P.Tokens.find(Each->Text);
    if (Each->What == Node::Kind::Number && Own.Parts.size() == 2 &&
        P.tokenFor(Each->Number) >= NumBuiltinTokens)
      Token = P.tokenFor(Each->Number);
    if (Token.isValid() && NumTokens++ == 0)
      New.Number = P.Codes[Token];
  }
  New.IsToken =
      NumTokens > 0 &&
      !(New.FromText && P.Guesser.nameRank(P.tokenFor(New.Number)) > 0);
  New.Number = New.IsToken ? New.Number : 0;
  return New;
}

Value Run::call(const Node &Own) {
  const Binding &Bound = P[Own];
  if (Bound.What == Binding::Kind::Function)
    return callFunction(Own);
  if (Bound.What == Binding::Kind::Nothing && Bound.Meaning == Builtin::None)
    return callUnknown(Own);
  SmallVector<Value, 3> Arguments;
  for (const Node *Each : llvm::drop_begin(Own.Parts))
    Arguments.push_back(evaluate(*Each));
  StringRef Name = Own.Parts[0]->Text;
  if (Bound.What == Binding::Kind::Token)
    return {.What = Kind::Number, .Number = Bound.Index, .IsToken = true};
  if (Bound.What == Binding::Kind::Method)
    return method(Name, Bound.Index,
                  ArrayRef<Value>(Arguments).drop_front(
                      Own.Parts[0]->What == Node::Kind::Member ? 0 : 1));
  if (Bound.Meaning == Builtin::Library ||
      (Name == "string" && Arguments.size() == 2))
    return library(Name == "string" ? "strndup" : Name, Arguments);
  return builtin(Bound.Meaning,
                 Arguments.empty() ? Value::unknown(Name) : Arguments.front());
}
