//===- Library.cpp - The functions of strings, and C++'s containers -------===//

#include "Run.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace gramfold;
using namespace gramfold::flex;
using ccode::isOneOf;

using CharacterFunction = int (*)(int);

static CharacterFunction findCharacterFunction(StringRef Name) {
  return llvm::StringSwitch<CharacterFunction>(Name)
      .Case("isalnum", isalnum)
      .Case("isalpha", isalpha)
      .Case("isblank", isblank)
      .Case("iscntrl", iscntrl)
      .Case("isdigit", isdigit)
      .Case("isgraph", isgraph)
      .Case("islower", islower)
      .Case("isprint", isprint)
      .Case("ispunct", ispunct)
      .Case("isspace", isspace)
      .Case("isupper", isupper)
      .Case("isxdigit", isxdigit)
      .Case("tolower", tolower)
      .Case("toupper", toupper)
      .Default(nullptr);
}

/// Projects have their own prefixes for these, as in `pg_strcasecmp`.
static bool comparesStrings(StringRef Name) {
  return llvm::any_of(ArrayRef<StringRef>{"strcmp", "strncmp", "memcmp",
                                          "strcasecmp", "strncasecmp",
                                          "stricmp", "strnicmp"},
                      [&](StringRef Ending) { return endsWith(Name, Ending); });
}

bool flex::isLibraryFunction(StringRef Name) {
  return findCharacterFunction(Name) || comparesStrings(Name) ||
         endsWith(Name, "strndup") ||
         isOneOf(Name, {"strlen", "strchr", "strrchr", "strstr", "strspn",
                        "strcspn", "strpbrk", "atoi", "atol"});
}

bool flex::changesObject(StringRef Method) {
  return isOneOf(Method, {"push", "push_back", "emplace", "emplace_back", "pop",
                          "pop_back", "clear", "assign", "append", "insert",
                          "erase", "strcpy", "strncpy", "strlcpy", "strcat"});
}

Value Run::compareStrings(Value Left, Value Right, bool IgnoresCase,
                          std::optional<Value> Length) {
  if (Right.FromText && !Left.FromText &&
      (Left.What == Kind::String || Right.What == Kind::AnyText)) {
    Value Order = compareStrings(Right, Left, IgnoresCase, Length);
    Order.Number = -Order.Number;
    return Order;
  }
  // A copy that code has made is the text itself if the code only changed its
  // case. Otherwise it is likely to be.
  bool IsCopy = Left.isUnknown() && Left.FromText && Right.What == Kind::String;
  Value Unsure =
      IsCopy && !Action.Clues.ChangesCase ? blur(Left) : Value::number(0);
  IgnoresCase |= Left.FromText && Action.Clues.ChangesCase;
  if (IsCopy)
    Left = builtin(Builtin::Text, {});
  if (Left.What == Kind::AnyText && Left.Number == 0 &&
      Right.What == Kind::String && !Length) {
    Where.Compared.push_back(Right.text().str());
    Unsure.Number = 1;
    return Unsure;
  }
  if (Left.What != Kind::String || Right.What != Kind::String ||
      (Length && !Length->isNumber())) {
    // An entry of a table is not read, whatever the text.
    Unsure = Right.isUnknown() && !Right.Cause.empty()
                 ? blur(Right)
                 : blur(blur(Left, Right), Length.value_or(Unsure));
    if (Left.What == Kind::AnyText && Right.What == Kind::String)
      Where.Compared.push_back(Right.text().str());
    Unsure.Number = 1;
    Unsure.FromText = false;
    return Unsure;
  }
  Where.AskedText |= Left.FromText || Right.FromText;
  size_t Count = Length ? Length->Number : StringRef::npos;
  StringRef First = Left.text().take_front(Count);
  StringRef Second = Right.text().take_front(Count);
  Unsure.Number =
      IgnoresCase ? First.compare_insensitive(Second) : First.compare(Second);
  Unsure.FromText = false;
  return Unsure;
}

Value Run::library(StringRef Name, ArrayRef<Value> Arguments) {
  if (Arguments.empty())
    return Value::unknown(Name);
  const Value &First = Arguments.front();
  const Value &Last = Arguments.back();
  if (comparesStrings(Name) && Arguments.size() > 1)
    return compareStrings(
        First, Arguments[1], Name.contains("case") || Name.contains("icmp"),
        Arguments.size() > 2 ? std::optional(Last) : std::nullopt);
  if (CharacterFunction Function = findCharacterFunction(Name);
      Function && First.isNumber()) {
    bool IsASCII = First.Number >= 0 &&
                   llvm::isASCII(static_cast<char>(First.Number)) &&
                   First.Number <= UCHAR_MAX;
    return Value::number(IsASCII ? Function(static_cast<int>(First.Number))
                         : startsWith(Name, "to") ? First.Number
                                                  : 0);
  }
  if (First.What == Kind::AnyText && Name == "strlen")
    return binary("-", builtin(Builtin::Length, {}),
                  Value::number(First.Number));
  if (First.What == Kind::AnyText && Last.What == Kind::AnyLength &&
      Last.Number == 0 && endsWith(Name, "strndup"))
    return First;
  if (First.What != Kind::String ||
      (!Last.isNumber() && Last.What != Kind::String))
    return blur(First, Last);

  Where.AskedText |= First.FromText || Last.FromText;
  StringRef Subject = First.text();
  std::string Sought = Last.isNumber()
                           ? std::string(1, static_cast<char>(Last.Number))
                           : Last.text().str();
  auto Count = [](size_t Number) {
    return Value::number(static_cast<int64_t>(Number));
  };
  if (Name == "strlen")
    return Count(Subject.size());
  if (Name == "strspn" || Name == "strcspn")
    return Count(std::min(Name == "strspn" ? Subject.find_first_not_of(Sought)
                                           : Subject.find_first_of(Sought),
                          Subject.size()));
  if (int64_t Number = 0; startsWith(Name, "ato"))
    return Value::number(
        (Subject = Subject.ltrim(" \t+")).consumeInteger(10, Number) ? 0
                                                                     : Number);
  if (endsWith(Name, "strndup")) {
    Value Copy = string(Subject.take_front(Last.Number));
    Copy.FromText = First.FromText;
    return Copy;
  }
  size_t At = Name == "strrchr"   ? Subject.rfind(Sought)
              : Name == "strpbrk" ? Subject.find_first_of(Sought)
                                  : Subject.find(Sought);
  if (Last.isNumber() && Last.Number == 0)
    At = Subject.size();
  return At == StringRef::npos ? Value::number(0)
                               : binary("+", First, Count(At));
}

/// A container holds its size, and has its elements as an array would.
Value Run::method(StringRef Name, unsigned Object, ArrayRef<Value> Arguments) {
  Cell Whole{Object};
  Value Own = load(Whole);
  bool IsText = Own.What == Kind::String || Own.What == Kind::AnyText;
  Value Size = IsText ? library("strlen", Own) : Own;
  Value Given = Arguments.empty() ? Value::unknown(Name) : Arguments.front();
  if (isOneOf(Name, {"c_str", "data"}))
    return Own;
  if (isOneOf(Name, {"size", "length"}))
    return Size;
  if (Name == "empty")
    return binary("==", Size, Value::number(0));
  if (isOneOf(Name, {"top", "back"})) {
    if (IsText)
      return element(Own, binary("-", Size, Value::number(1)));
    if (isSummingUp() && P.Variables[Object].HoldsCondition)
      return {.IsStacked = true};
    return Size.isNumber() && Size.Number > 0
               ? load({Object, Size.Number - 1})
               : blur(Size.isNumber() ? Value::unknown(P.Variables[Object].Name)
                                      : Size);
  }
  Value New = blur(Value::unknown(P.Variables[Object].Name));
  if (Name == "clear") {
    New = Value::number(0);
  } else if (Name == "assign" || endsWith(Name, "cpy")) {
    New = Arguments.size() > 1 ? library("strndup", Arguments.take_front(2))
                               : Given;
  } else if (Name == "append" || Name == "strcat") {
    New = Own == Value::number(0) ? Given : binary("+", Own, Given);
  } else if (!IsText &&
             (startsWith(Name, "push") || startsWith(Name, "emplace"))) {
    if (Size.isNumber())
      store({Object, Size.Number}, Given);
    if (P.Variables[Object].HoldsCondition && Given.isNumber())
      stackCondition(Given);
    Done.IsRough = true;
    New = binary("+", Size, Value::number(1));
  } else if (!IsText && startsWith(Name, "pop")) {
    New = binary("-", Size, Value::number(1));
    if (New.isNumber())
      Done.Variables.erase({Object, New.Number});
  }
  store(Whole, New);
  return Value::unknown(Name);
}
