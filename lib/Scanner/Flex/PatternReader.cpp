//===- PatternReader.cpp - Flex's pattern language ------------------------===//

#include "PatternReader.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace gramfold;
using namespace gramfold::flex;

namespace {
class PatternReader {
public:
  PatternReader(StringRef Text, const PatternSettings &Settings)
      : Settings(Settings), Inputs{Text}, Now{Settings.IgnoresCase} {}

  RulePattern run(StringRef &Rest);

private:
  struct Flags {
    bool IgnoresCase, DotTakesNewline = false, SkipsSpace = false;
  };

  /// The text at hand, with definitions put in. Empty at the pattern's end.
  StringRef peek();
  bool take(StringRef Sign) {
    return !peek().empty() && Inputs.back().consume_front(Sign);
  }
  Pattern fail(const Twine &Why) {
    if (Error.empty())
      Error = Why.str();
    return {};
  }
  bool expandDefinition();
  bool isAtDollar();
  ByteSet folded(ByteSet Set) const;
  unsigned char readCharacter();
  ByteSet readClass();
  Pattern readString();
  Pattern readGroup();
  Pattern readAtom();
  Pattern readCount(const Pattern &Body);
  Pattern readSequence();
  Pattern readChoice();

  const PatternSettings &Settings;
  /// The rule's text, and above it what is left of each open definition.
  std::vector<StringRef> Inputs;
  Flags Now;
  unsigned Depth = 0;
  size_t Expansions = 0;
  bool IsInContext = false;
  llvm::SetVector<StringRef> Names;
  std::string Error;
};
} // namespace

/// Deeper nesting is a definition that uses itself.
static constexpr unsigned MaxNesting = 200;

bool PatternReader::expandDefinition() {
  constexpr size_t MaxExpansions = 100000;
  StringRef &Text = Inputs.back();
  if (Text.size() < 2 || Text[0] != '{' ||
      !(llvm::isAlpha(Text[1]) || Text[1] == '_'))
    return false;
  StringRef Name = Text.drop_front().take_while(
      [](char C) { return llvm::isAlnum(C) || C == '_' || C == '-'; });
  auto Found = Settings.Definitions.find(Name);
  Text = Text.drop_front(Name.size() + 1);
  if (!Text.consume_front("}") || Found == Settings.Definitions.end()) {
    fail("there is no definition of " + quoted(Name));
    return false;
  }
  if (Inputs.size() > MaxNesting || ++Expansions > MaxExpansions) {
    fail("the definition of " + quoted(Name) + " expands without end");
    return false;
  }
  Names.insert(Name);
  StringRef Body = Found->second;
  bool EndsContext =
      IsInContext && !Now.SkipsSpace &&
      (Text.empty() ? Inputs.size() == 1 : llvm::isSpace(Text.front()));
  if (Settings.IsLex || startsWith(Body, "^") || endsWith(Body, "$") ||
      EndsContext)
    Inputs.push_back(Body);
  else
    Inputs.insert(Inputs.end(), {")", Body, "("});
  return true;
}

StringRef PatternReader::peek() {
  while (Error.empty()) {
    StringRef &Text = Inputs.back();
    if (Text.empty() && Inputs.size() > 1)
      Inputs.pop_back();
    else if (Now.SkipsSpace && !Text.empty() && llvm::isSpace(Text.front()))
      Text = Text.ltrim();
    else if (Now.SkipsSpace && startsWith(Text, "/*"))
      Text = Text.split("*/").second;
    else if (startsWith(Text, "(?#"))
      Text = Text.split(')').second;
    else if (!expandDefinition())
      return Error.empty() && !Text.empty() && !llvm::isSpace(Text.front())
                 ? Text
                 : "";
  }
  return "";
}

/// A dollar is an anchor only at the very end.
bool PatternReader::isAtDollar() {
  if (!startsWith(peek(), "$"))
    return false;
  StringRef After = Inputs.back().drop_front();
  for (size_t I = Inputs.size() - 1; After.empty() && I > 0;)
    After = Inputs[--I];
  return After.empty() || llvm::isSpace(After.front());
}

ByteSet PatternReader::folded(ByteSet Set) const {
  for (char C = 'a'; Now.IgnoresCase && C <= 'z'; ++C)
    Set[C] = Set[llvm::toUpper(C)] = Set[C] || Set[llvm::toUpper(C)];
  return Set;
}

unsigned char PatternReader::readCharacter() {
  StringRef &Text = Inputs.back();
  bool IsEscaped = Text.size() > 1 && Text.consume_front("\\");
  unsigned Value = static_cast<unsigned char>(Text.front());
  size_t Length = 1;
  if (IsEscaped) {
    StringRef Octal = Text.take_front(3).take_while(
        [](char C) { return C >= '0' && C <= '7'; });
    StringRef Hex = Text.substr(1, 2).take_while(llvm::isHexDigit);
    if (!Octal.getAsInteger(8, Value))
      Length = Octal.size();
    else if (Text.front() == 'x' && !Hex.getAsInteger(16, Value))
      Length = 1 + Hex.size();
    else if (size_t Index = StringRef("abfnrtv").find(Text.front());
             Index != StringRef::npos)
      Value = static_cast<unsigned char>("\a\b\f\n\r\t\v"[Index]);
  }
  Text = Text.drop_front(Length);
  return Value;
}

static std::optional<ByteSet> namedClass(StringRef Name) {
  static const std::pair<StringRef, int (*)(int)> Classes[] = {
      {"alnum", isalnum}, {"alpha", isalpha}, {"blank", isblank},
      {"cntrl", iscntrl}, {"digit", isdigit}, {"graph", isgraph},
      {"lower", islower}, {"print", isprint}, {"punct", ispunct},
      {"space", isspace}, {"upper", isupper}, {"xdigit", isxdigit}};
  constexpr int NumASCII = 128;
  bool IsNegated = Name.consume_front("^");
  for (auto [Known, Has] : Classes) {
    if (!Name.equals_insensitive(Known))
      continue;
    ByteSet Set;
    for (int C = 0; C < NumASCII; ++C)
      Set[C] = Has(C) != 0;
    return IsNegated ? ~Set : Set;
  }
  return std::nullopt;
}

/// After its bracket.
ByteSet PatternReader::readClass() {
  StringRef &Text = Inputs.back();
  bool IsNegated = Text.consume_front("^");
  ByteSet Set;
  for (bool IsFirst = true; IsFirst || !Text.consume_front("]");
       IsFirst = false) {
    if (Text.empty() || Text.front() == '\n') {
      fail("this character class is not closed");
      return {};
    }
    if (startsWith(Text, "[:"))
      if (auto [Name, Rest] = Text.drop_front(2).split(':');
          startsWith(Rest, "]"))
        if (std::optional<ByteSet> Named = namedClass(Name)) {
          // Without case, Flex finds [:^lower:] unclear, and adds nothing.
          if (!Now.IgnoresCase || !(Name.equals_insensitive("^lower") ||
                                    Name.equals_insensitive("^upper")))
            Set |= folded(*Named);
          Text = Rest.drop_front();
          continue;
        }
    unsigned char Low = readCharacter();
    unsigned char High = Low;
    if (Text.size() > 1 && Text[1] != ']' && Text.consume_front("-"))
      High = readCharacter();
    if (High < Low)
      fail("a range in this character class runs backwards");
    auto Add = [&](unsigned First, unsigned Last) {
      for (; First <= Last; ++First)
        Set.set(First);
    };
    Add(Low, High);
    // Flex takes the other case only if both ends are letters.
    auto Flipped = [](char C) {
      return C == llvm::toLower(C) ? llvm::toUpper(C) : llvm::toLower(C);
    };
    auto First = static_cast<char>(Low);
    auto Last = static_cast<char>(High);
    if (Now.IgnoresCase && llvm::isAlpha(First) && llvm::isAlpha(Last))
      Add(Flipped(First), Flipped(Last));
  }
  return IsNegated ? ~Set : Set;
}

/// After its quote.
Pattern PatternReader::readString() {
  std::vector<Pattern> Parts;
  while (!Inputs.back().consume_front("\"")) {
    if (Inputs.back().empty() || Inputs.back().front() == '\n')
      return fail("this string is not closed");
    Parts.push_back(Pattern::bytes(folded(ByteSet().set(readCharacter()))));
  }
  return Pattern::sequence(Parts);
}

/// After its parenthesis.
Pattern PatternReader::readGroup() {
  llvm::SaveAndRestore<Flags> Outer(Now);
  llvm::SaveAndRestore<unsigned> Nested(Depth, Depth + 1);
  if (Depth > MaxNesting)
    return fail("this pattern is nested too deeply");
  // The parenthesis may be the one that Flex puts around a definition.
  if (Inputs.back().empty() && Inputs.size() > 1)
    Inputs.pop_back();
  if (StringRef &Text = Inputs.back(); Text.consume_front("?")) {
    StringRef Letters =
        Text.take_while([](char C) { return StringRef("isx-").contains(C); });
    Text = Text.drop_front(Letters.size());
    if (!Text.consume_front(":"))
      return fail("the options after '(?' are i, s and x, and end in ':'");
    for (size_t I = 0; I < Letters.size(); ++I)
      if (Letters[I] != '-')
        (Letters[I] == 'i'   ? Now.IgnoresCase
         : Letters[I] == 's' ? Now.DotTakesNewline
                             : Now.SkipsSpace) =
            !Letters.take_front(I).contains('-');
  }
  Pattern Inner = readChoice();
  return take(")") ? Inner
                   : fail("a parenthesis of this pattern is not closed");
}

Pattern PatternReader::readAtom() {
  if (take("("))
    return readGroup();
  if (take("\""))
    return readString();
  if (take("."))
    return Pattern::bytes(Now.DotTakesNewline ? ~ByteSet() : ~byteSet("\n"));
  if (!take("[")) {
    if (StringRef Text = peek();
        Text.empty() || StringRef("*+?{").contains(Text.front()))
      return fail("there is nothing to repeat before " +
                  quoted(Text.take_front()));
    return Pattern::bytes(folded(ByteSet().set(readCharacter())));
  }
  ByteSet Set = readClass();
  for (bool Adds; (Adds = take("{+}")) || take("{-}");) {
    if (!take("["))
      return fail("a character class must follow {+} and {-}");
    Set = Adds ? Set | readClass() : Set & ~readClass();
  }
  return Pattern::bytes(Set);
}

/// After its brace.
Pattern PatternReader::readCount(const Pattern &Body) {
  StringRef &Text = Inputs.back();
  unsigned Min = 0;
  bool IsBad = Text.consumeInteger(10, Min);
  unsigned Max = Min;
  if (Text.consume_front(",") && Text.consumeInteger(10, Max))
    Max = Pattern::Endless;
  if (IsBad || !Text.consume_front("}") || Max < Min || Max == 0)
    return fail("a count is {n}, {n,} or {n,m}, with m at least n and 1");
  return Pattern::repeat(Body, Min, Max);
}

Pattern PatternReader::readSequence() {
  std::vector<Pattern> Parts;
  for (StringRef Next; !(Next = peek()).empty() &&
                       !StringRef("|)/").contains(Next.front()) &&
                       !isAtDollar();) {
    Parts.push_back(readAtom());
    for (unsigned Stacked = 0;; ++Stacked) {
      if (Stacked > MaxNesting)
        return fail("this pattern is nested too deeply");
      if (take("*"))
        Parts.back() = Pattern::repeat(Parts.back(), 0);
      else if (take("+"))
        Parts.back() = Pattern::repeat(Parts.back(), 1);
      else if (take("?"))
        Parts.back() = Pattern::repeat(Parts.back(), 0, 1);
      else if (!take("{"))
        break;
      else if (Settings.IsPOSIX)
        Parts = {readCount(Pattern::sequence(Parts))};
      else
        Parts.back() = readCount(Parts.back());
    }
  }
  return Parts.empty() ? fail("a part of this pattern is empty")
                       : Pattern::sequence(Parts);
}

Pattern PatternReader::readChoice() {
  std::vector<Pattern> Ways{readSequence()};
  while (take("|"))
    Ways.push_back(readSequence());
  return Pattern::choice(Ways);
}

RulePattern PatternReader::run(StringRef &Rest) {
  RulePattern Result;
  Result.AtLineStart = take("^");
  Result.Head = readChoice();
  if ((IsInContext = take("/")))
    Result.Context = readChoice();
  if (!Result.Context && take("$"))
    Result.Context = Pattern::text("\n");
  if (StringRef Next = peek(); !Next.empty())
    fail(quoted(Next.take_front()) + " cannot stand here in a pattern");
  Rest = Inputs.front();
  Result.Names = {Names.begin(), Names.end()};
  Result.Error = std::move(Error);
  return Result;
}

RulePattern flex::readPattern(StringRef &Text,
                              const PatternSettings &Settings) {
  return PatternReader(Text, Settings).run(Text);
}
