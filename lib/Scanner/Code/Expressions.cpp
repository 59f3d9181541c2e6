//===- Expressions.cpp - Operators and variables --------------------------===//

#include "Run.h"
#include "llvm/ADT/Hashing.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/xxhash.h"

using namespace gramfold;
using namespace gramfold::flex;
using ccode::applyBinary;
using ccode::isOneOf;

static bool isComparison(StringRef Sign) {
  return isOneOf(Sign, {"==", "!=", "<", "<=", ">", ">="});
}

static StringRef mirrored(StringRef Sign) {
  return llvm::StringSwitch<StringRef>(Sign)
      .Case("<", ">")
      .Case(">", "<")
      .Case("<=", ">=")
      .Case(">=", "<=")
      .Default(Sign);
}

/// What is left of two values when the result of an operation is not followed.
Value Run::blur(const Value &Given, const Value &Other) {
  Value New;
  for (const Value *Each : {&Other, &Given}) {
    New.FromText |= Each->FromText;
    Where.AskedText |=
        Each->What == Kind::AnyText || Each->What == Kind::AnyLength;
    if (Each->isUnknown() && !Each->Cause.empty())
      New.Cause = Each->Cause;
    else if (Each->What == Kind::AnyState && P.Variables[Each->Id].MayBeUnknown)
      New.Cause = P.Variables[Each->Id].Name;
  }
  // On real text, all that could be known is.
  if (New.Cause.empty() && !isSummingUp())
    New.Cause = Done.Cause.empty() ? "a value" : Done.Cause;
  return New;
}

Value Run::load(Cell From) {
  const Variable &Var = P.Variables[From.Variable];
  if (!Var.IsRelevant)
    return Value::unknown(Var.Name);
  const std::map<Cell, Value> &Home = Var.IsLocal ? Locals : Done.Variables;
  if (auto Found = Home.find(From); Found != Home.end())
    return Found->second;
  if (Var.IsLocal)
    return {.Cause = Var.Name, .FromText = Var.HoldsText};
  bool IsFixed = !Var.IsWritten && Var.Given.empty() && !Var.IsComputed;
  if (isSummingUp() && !IsFixed)
    return From.Index == Cell::Whole && !Var.HoldsText
               ? Value{.What = Kind::AnyState, .Id = From.Variable}
               : Value::unknown(Var.MayBeUnknown ? Var.Name : "");
  // The elements of a table are not read.
  if (Var.IsArray && Var.Initial.What != Kind::String &&
      (IsFixed || From.Index == Cell::Whole))
    return Value::unknown(Var.Name, From.Index == Cell::Whole ? 1 : 0);
  Value First = Var.Initial;
  if (First.isUnknown())
    First.Id = llvm::hash_combine(From.Variable, From.Index);
  return First;
}

void Run::store(Cell Into, Value New) {
  const Variable &Var = P.Variables[Into.Variable];
  if (!Var.IsRelevant)
    return;
  if (Var.IsLocal) {
    Locals[Into] = New;
    return;
  }
  // A value is cleared so that it can be filled.
  if (Var.IsSemantic && New == Value::number(0))
    New = Value::unknown(Var.Name, 1);
  if ((New.IsCondition || (Var.HoldsCondition && New.isNumber())) &&
      Into.Index == Cell::Whole)
    SavedCondition = New;
  if (New.What == Kind::String) {
    Where.AskedText |= New.FromText;
    New = string(New.text());
  } else if (New.isUnknown() && !New.IsConstant) {
    New.Id = 0;
  }
  if (!isSummingUp() && New == Var.Initial)
    Done.Variables.erase(Into);
  else
    Done.Variables[Into] = New;
}

std::optional<Cell> Run::cellOf(const Node &Own) {
  bool IsElement = Own.What == Node::Kind::Index;
  const Binding &Bound = P[IsElement ? *Own.Parts[0] : Own];
  if (Bound.What != Binding::Kind::Variable)
    return std::nullopt;
  Cell Found{static_cast<unsigned>(Bound.Index)};
  if (!IsElement)
    return Found;
  if (Value Index = evaluate(*Own.Parts[1]);
      Index.isNumber() && Index.Number >= 0)
    return Cell{Found.Variable, Index.Number};
  const Variable &Array = P.Variables[Found.Variable];
  Done.IsRough |= Array.IsRelevant && Array.IsWritten;
  return std::nullopt;
}

Value Run::element(const Value &Pointer, const Value &Index) {
  int64_t At = *applyBinary("+", Pointer.Number, Index.Number);
  std::optional<char> Byte;
  if (Index.isNumber() && Pointer.What == Kind::AnyText && At == 0)
    Byte = static_cast<char>(Where.FirstByte);
  else if (Index.isNumber() && Pointer.What == Kind::String && At >= 0 &&
           static_cast<size_t>(At) <= Pointer.Bytes.size())
    Byte = static_cast<size_t>(At) == Pointer.Bytes.size() ? '\0'
                                                           : Pointer.Bytes[At];
  if (!Byte)
    return blur(Pointer, Index);
  (Pointer.What == Kind::AnyText ? Where.AskedByte : Where.AskedText) |=
      Pointer.FromText;
  Value Found =
      Value::number(Pointer.IsUnsigned ? static_cast<unsigned char>(*Byte)
                                       : static_cast<signed char>(*Byte));
  Found.FromText = Pointer.FromText;
  return Found;
}

Value Run::indexed(const Node &Own) {
  const Binding &Bound = P[*Own.Parts[0]];
  const Variable *Array = Bound.What == Binding::Kind::Variable
                              ? &P.Variables[Bound.Index]
                              : nullptr;
  if (!Array || !Array->IsArray || Array->HoldsText ||
      Array->Initial.What == Kind::String) {
    Value Pointer = evaluate(*Own.Parts[0]);
    return element(Pointer, evaluate(*Own.Parts[1]));
  }
  std::optional<Cell> From = cellOf(Own);
  if (isSummingUp() && Array->HoldsCondition)
    return {.IsStacked = true};
  return From ? load(*From)
              : blur(Value::unknown(Array->IsWritten ? "" : Array->Name));
}

Value Run::convert(StringRef Type, Value Given) {
  if (Type == "bool")
    return Value::number(decide(Given) ? 1 : 0);
  Given.IsUnsigned = Type == "unsigned char" && !Given.isNumber();
  if (Given.isNumber() && !Type.empty())
    Given.Number = Type == "char" ? static_cast<signed char>(Given.Number)
                                  : static_cast<unsigned char>(Given.Number);
  return Given;
}

static bool isPointer(const Value &Given) {
  return Given.What == Value::Kind::String ||
         Given.What == Value::Kind::AnyText;
}

Value Run::binary(StringRef Sign, Value Left, Value Right) {
  for (Value *Each : {&Left, &Right})
    if (Each->isUnknown())
      *Each = settle(*Each);
  if (Left.isNumber() && !Right.isNumber() &&
      (isComparison(Sign) || Sign == "+"))
    return binary(mirrored(Sign), Right, Left);
  bool IsEquality = Sign == "==" || Sign == "!=";
  if (IsEquality && Left.isUnknown() && Left.FromText && Right.IsToken &&
      !IsChecking)
    Left = guessToken(Left);
  // An orphan is taken for none of the tokens that the action names.
  if (IsEquality && Left.IsOrphan)
    return Value::number(Sign == "!=" ? 1 : 0);
  if (Right.isNumber() && !Left.isNumber() && !Left.isUnknown()) {
    if (Sign == "+" || Sign == "-") {
      Left.Number = *applyBinary(Sign, Left.Number, Right.Number);
      return Left;
    }
    if (isComparison(Sign) && Left.What == Kind::AnyState)
      return Value::number(guard(Left, Sign, Right.Number) ? 1 : 0);
    if (IsEquality && isPointer(Left))
      return Value::number(Sign == "!=" ? 1 : 0);
  }
  bool ShareBytes = Left.What == Kind::String && Right.What == Kind::String &&
                    Left.Bytes.data() == Right.Bytes.data();
  if (isPointer(Left) && isPointer(Right) && !ShareBytes) {
    // These are strings of C++.
    if (IsEquality)
      return binary(Sign, compareStrings(Left, Right, false, std::nullopt),
                    Value::number(0));
    if (Sign == "+" && Left.What == Kind::String && Right.What == Kind::String)
      return string((Left.text() + Right.text()).str());
  }
  std::optional<int64_t> Number = applyBinary(Sign, Left.Number, Right.Number);
  if (Number && ((Left.isNumber() && Right.isNumber()) || ShareBytes ||
                 (IsEquality && Left.IsConstant && Right.IsConstant)))
    return Value::number(*Number);
  Value New = blur(Left, Right);
  // A lookup that finds nothing gives a negative index.
  if (Left.FromText && Left.Number == 0 && Right.isNumber() &&
      (Right.Number == -1 || (Right.Number == 0 && isOneOf(Sign, {"<", ">="}))))
    Number = applyBinary(Sign, -1, Right.Number);
  New.Number = Number.value_or(0);
  if (Left.Id != 0 && Right.isNumber())
    New.Id = llvm::hash_combine(Left.Id, Sign, Right.Number);
  return New;
}

Value Run::assign(const Node &Own) {
  if (Own.What == Node::Kind::Declare) {
    Value New = Own.Parts.empty() ? blur(Value::unknown(Own.Text))
                                  : evaluate(*Own.Parts[0]);
    // The variables of yylex have no value either, but it must be the same one.
    if (auto Into = cellOf(Own); Into && !Own.IsStatic)
      store(*Into, Own.Parts.empty() && !P.Variables[Into->Variable].IsLocal
                       ? Value::number(0)
                       : New);
    return New;
  }
  bool IsStep = Own.What != Node::Kind::Assign;
  Value New = IsStep ? Value::number(1) : evaluate(*Own.Parts[1]);
  if (P[*Own.Parts[0]].Meaning == Builtin::Begin) {
    changeCondition(ConditionChange::Kind::Begin, New);
    return New;
  }
  std::optional<Cell> Into = cellOf(*Own.Parts[0]);
  if (New.IsCondition && Own.Parts[0]->What == Node::Kind::Index)
    stackCondition(New);
  if (!Into)
    return Own.Text == "=" ? New : blur(evaluate(*Own.Parts[0]));
  Value Old = Own.Text == "=" ? Value() : load(*Into);
  if (Own.Text != "=" && !(Old == Value::number(0) && isPointer(New)))
    New = binary(Own.Text.drop_back(), Old, New);
  store(*Into, New);
  return Own.What == Node::Kind::Postfix ? Old : New;
}

Value Run::prefix(const Node &Own) {
  const Node &Operand = *Own.Parts[0];
  if (Own.Text == "++" || Own.Text == "--")
    return assign(Own);
  if (Own.Text == "!")
    return Value::number(test(Own) ? 1 : 0);
  if (Own.Text == "&") {
    if (Operand.What == Node::Kind::Index &&
        P[*Operand.Parts[0]].MentionsText) {
      Value Pointer = evaluate(*Operand.Parts[0]);
      return binary("+", Pointer, evaluate(*Operand.Parts[1]));
    }
    // Whatever gets the address may write there.
    if (std::optional<Cell> Target = cellOf(Operand))
      store(*Target, Value::unknown(P.Variables[Target->Variable].Name));
    return Value::unknown(Operand.Text, 1);
  }
  Value Inner = evaluate(Operand);
  if (Own.Text == "*")
    return element(Inner, Value::number(0));
  std::optional<int64_t> Number = ccode::applyPrefix(Own.Text, Inner.Number);
  return Inner.isNumber() && Number
             ? Value::number(*Number)
             : blur(Inner.isNumber() ? Value::unknown(Own.Text) : Inner);
}

Value Run::named(const Node &Own) {
  const Binding &Bound = P[Own];
  if (Bound.Meaning != Builtin::None)
    return builtin(Bound.Meaning, {});
  if (Bound.What == Binding::Kind::Variable)
    return load({static_cast<unsigned>(Bound.Index)});
  if (Bound.What != Binding::Kind::Nothing)
    return {.What = Kind::Number,
            .Number = Bound.Index,
            .IsToken = Bound.What == Binding::Kind::Token};
  if (Own.What == Node::Kind::Member) {
    Value Object = evaluate(*Own.Parts[0]);
    Value Field = blur(Object.isUnknown() ? Object : Value::unknown(Own.Text));
    Field.Id =
        Object.Id == 0
            ? 0
            : static_cast<uint64_t>(llvm::hash_combine(Object.Id, Own.Text));
    return Field;
  }
  // Two constants with different names are taken to differ. `npos` is what a
  // search gives that finds nothing.
  uint64_t Hash = llvm::xxHash64(Own.Text) >> 2;
  return {.Number = Own.Text == "npos" ? 0 : static_cast<int64_t>(Hash),
          .Cause = Own.Text,
          .Id = Hash,
          .IsConstant = true};
}

Value Run::evaluate(const Node &Own) {
  const Binding &Bound = P[Own];
  if (!Bound.isRun() || HasStopped)
    return {.Cause = "a value", .FromText = Bound.MentionsText};
  ArrayRef<Node *> Parts = Own.Parts;
  switch (Own.What) {
  case Node::Kind::Number:
    return Value::number(Own.Number);
  case Node::Kind::String:
    return {Kind::String, 0, Own.Text};
  case Node::Kind::Name:
  case Node::Kind::Member:
    return named(Own);
  case Node::Kind::Index:
    return indexed(Own);
  case Node::Kind::Call:
    return call(Own);
  case Node::Kind::Prefix:
    return prefix(Own);
  case Node::Kind::Postfix:
  case Node::Kind::Assign:
  case Node::Kind::Declare:
    return assign(Own);
  case Node::Kind::Binary: {
    if (Bound.Meaning == Builtin::Either) {
      unsigned Taken = choose(2);
      Done.Cost += Taken;
      return evaluate(*Parts[Taken]);
    }
    if (isOneOf(Own.Text, {"&&", "||"}))
      return Value::number(test(Own) ? 1 : 0);
    Value Left = evaluate(*Parts[0]);
    Value Right = evaluate(*Parts[1]);
    return Own.Text == "," ? Right : binary(Own.Text, Left, Right);
  }
  case Node::Kind::Conditional:
    return evaluate(*Parts[test(*Parts[0]) ? 1 : 2]);
  case Node::Kind::Cast:
    return convert(Own.Text, evaluate(*Parts[0]));
  default:
    if (Bound.Matters && Own.What == Node::Kind::Opaque)
      Done.Oddity = "has code that gramfold cannot read";
    return Value::unknown(Own.Unread.empty() ? "a value" : Own.Unread.front());
  }
}
