//===- TypedReader.cpp - From the words of BNF or EBNF to rules -----------===//

#include "../Dialects.h"
#include "Notations.h"
#include "Words.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

using namespace gramfold;
using namespace gramfold::reader;

namespace {
class TypedReader {
public:
  TypedReader(const Spelling &How, Diagnostics &Diags)
      : How(How), Diags(Diags), Guessed(Diags), Build(Diags) {}

  std::optional<Grammar> read(std::vector<TypedRule> Rules);

private:
  using Kind = Word::Kind;

  void findEmptyWords(std::vector<TypedRule> &Rules);
  void fillRanges(std::vector<Word> &Body);
  SymbolId character(unsigned Code, SourceRange Place);
  Sequence readClass(const Word &W);
  Sequence readGroup(const Word &Open, unsigned Depth);
  Sequence readPrimary(unsigned Depth);
  Sequence readSequence(unsigned Depth);
  bool take(StringRef Mark);
  void fail(SourceRange Place, const Twine &Message);

  const Spelling &How;
  Diagnostics &Diags;
  Guesses Guessed;
  GrammarBuilder Build;
  /// What is left of the rule being read.
  ArrayRef<Word> Rest;
  bool RuleFailed = false;
};
} // namespace

void TypedReader::findEmptyWords(std::vector<TypedRule> &Rules) {
  auto IsOneOf = [](StringRef Text, ArrayRef<StringRef> List) {
    return llvm::is_contained(List, Text);
  };
  bool HasSign = llvm::any_of(Rules, [](const TypedRule &Each) {
    return llvm::any_of(Each.Body,
                        [](const Word &W) { return W.What == Kind::Empty; });
  });
  for (TypedRule &Rule : Rules)
    for (size_t I = 0; I < Rule.Body.size(); ++I) {
      Word &W = Rule.Body[I];
      bool IsAlone = (I == 0 || Rule.Body[I - 1].is("|")) &&
                     (I + 1 == Rule.Body.size() || Rule.Body[I + 1].is("|"));
      bool IsAngled = Diags.file().text(W.Range).size() > W.Text.size() &&
                      W.isName() && !W.IsSpecial;
      std::string Lower = StringRef(W.Text).lower();
      if (!(W.isName() || W.What == Kind::Sign) || How.Heads.contains(W.Text))
        continue;
      if ((IsAngled && IsOneOf(Lower, {"empty", "epsilon", "eps", "lambda",
                                       "null", "nothing", "empty string",
                                       "empty_string", "\u03B5", "\u03BB"})) ||
          (Lower == "epsilon" && W.Text != "EPSILON")) {
        W.What = Kind::Empty;
      } else if (IsAlone && !HasSign &&
                 (IsOneOf(Lower,
                          {"epsilon", "eps", "\u2208", "\u220A", "\u20AC"}) ||
                  IsOneOf(W.Text, {"empty", "Empty", "lambda", "Lambda"}))) {
        Guessed.report(W.Range, quoted(W.Text), "the empty string",
                       "for a token, put it in quotes", Severity::Note);
        W.What = Kind::Empty;
      }
    }
}

/// Whether both are digits, small letters or capitals, and in order.
static bool spanRange(const Word &Low, const Word &High) {
  auto Class = [](const Word &W) {
    char C =
        W.Text.size() == 1 && W.What <= Word::Kind::Quoted ? W.Text[0] : ' ';
    return llvm::isDigit(C)    ? '0'
           : !llvm::isAlpha(C) ? ' '
           : C >= 'a'          ? 'a'
                               : 'A';
  };
  return Class(Low) != ' ' && Class(Low) == Class(High) && Low.Text < High.Text;
}

/// Spells out `0 | 1 | ... | 9` and `"a".."z"`.
void TypedReader::fillRanges(std::vector<Word> &Body) {
  std::vector<Word> Old = std::exchange(Body, {});
  for (size_t I = 0; I < Old.size(); ++I) {
    const Word &Dots = Old[I];
    bool HasBars = I > 0 && Old[I - 1].is("|") &&
                   (I + 1 == Old.size() || Old[I + 1].is("|"));
    size_t Reach = HasBars ? 2 : 1;
    bool IsDots = Dots.isSign("...") || Dots.isSign("..");
    if (!IsDots || I < Reach || I + Reach >= Old.size() ||
        !spanRange(Old[I - Reach], Old[I + Reach])) {
      Body.push_back(Dots);
      if (IsDots && (HasBars || How.isEBNF()))
        Body.back() = {
            Kind::Broken,
            "these dots stand between no two digits or letters; write out what "
            "they stand for, or quote them if they are a token",
            Dots.Range};
      continue;
    }
    Word Each = Old[I - Reach];
    Each.What = Each.What == Kind::Angled ? Kind::Name : Each.What;
    Word Bar{Kind::Operator, "|", Dots.Range};
    if (!HasBars)
      Body.back() = {Kind::Operator, "(", Each.Range};
    else
      Body.resize(Body.size() - 2, Bar);
    for (char Last = Old[I + Reach].Text[0]; Each.Text[0] <= Last;
         ++Each.Text[0])
      Body.insert(Body.end(), {Each, Bar});
    I += Reach;
    Body.pop_back();
    if (!HasBars)
      Body.push_back({Kind::Operator, ")", Old[I].Range});
  }
}

void TypedReader::fail(SourceRange Place, const Twine &Message) {
  if (!std::exchange(RuleFailed, true))
    Diags.error(Place, "syntax", Message);
  Rest = Rest.take_back(0);
}

bool TypedReader::take(StringRef Mark) {
  if (Rest.empty() || !Rest.front().is(Mark))
    return false;
  Rest = Rest.drop_front();
  return true;
}

SymbolId TypedReader::character(unsigned Code, SourceRange Place) {
  char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT] = {static_cast<char>(Code)};
  char *End = Bytes;
  if (Code > 0 && Code < 256)
    ++End;
  else if (Code == 0 || !llvm::ConvertCodePointToUTF8(Code, End))
    fail(Place, "this is not a character that a token can be");
  return Build.literal(StringRef(Bytes, End - Bytes), /*MayBeCharacter=*/true,
                       Place);
}

/// 0 if \p Text does not start with a character in ASCII or `#xN`.
static unsigned consumeCharacter(StringRef &Text) {
  unsigned Code = static_cast<unsigned char>(Text.front());
  if (Text.consume_front("#x"))
    return Text.consumeInteger(16, Code) ? 0 : Code;
  Text = Text.drop_front();
  return Code < 0x80 ? Code : 0;
}

Sequence TypedReader::readClass(const Word &W) {
  StringRef Text = W.Text;
  std::vector<Sequence> Choices;
  bool IsValid = !Text.empty() && Text.front() != '^';
  while (IsValid && !Text.empty()) {
    unsigned Low = consumeCharacter(Text);
    unsigned High = Text.size() > 1 && Text.consume_front("-")
                        ? consumeCharacter(Text)
                        : Low;
    IsValid = Low > 0 && Low <= High && High < 256;
    for (unsigned Code = Low; IsValid && Code <= High; ++Code)
      Choices.push_back({character(Code, W.Range)});
  }
  if (IsValid)
    return Build.group(Repeat::Once, std::move(Choices));
  fail(W.Range,
       "only a class that lists characters up to #xFF can be a choice of "
       "tokens; leave this to the lexer, under a name without a rule");
  return {};
}

Sequence TypedReader::readGroup(const Word &Open, unsigned Depth) {
  if (Depth >= MaxNesting) {
    if (!std::exchange(RuleFailed, true))
      Diags.error(Open.Range, How.isEBNF() ? "syntax" : "limit",
                  "groups nest more than " + Twine(MaxNesting) + " deep");
    Rest = Rest.take_back(0);
    return {};
  }
  std::vector<Sequence> Choices;
  do
    Choices.push_back(readSequence(Depth + 1));
  while (take("|"));
  if (!take(Open.is("(") ? ")" : Open.is("[") ? "]" : "}"))
    fail(Open.Range, "this " + quoted(Open.Text) + " is never closed" +
                         (How.isEBNF() ? "" : "; quote it if it is a token"));
  // ISO's `{ x }-` is a repetition less the empty string.
  bool IsNonEmpty = Open.is("{") && take("-");
  return Build.group(Open.is("(")   ? Repeat::Once
                     : Open.is("[") ? Repeat::Optional
                     : IsNonEmpty   ? Repeat::Plus
                                    : Repeat::Star,
                     std::move(Choices));
}

Sequence TypedReader::readPrimary(unsigned Depth) {
  const Word &W = Rest.front();
  Rest = Rest.drop_front();
  StringRef Text = W.Text;
  if (unsigned Count = 0;
      How.Notation == Spelling::Style::ISO && W.What == Kind::Name &&
      !Text.getAsInteger(10, Count) && Rest.size() > 1 && take("*")) {
    constexpr unsigned MaxCopies = 1000;
    Sequence Once = Depth < MaxNesting ? readPrimary(Depth + 1) : Sequence();
    Sequence All;
    if (Depth >= MaxNesting ||
        uint64_t(Count) * std::max<size_t>(Once.size(), 1) > MaxCopies ||
        llvm::any_of(Once, [&](Term T) { return T.isGroup() && Depth > 1; }))
      fail(W.Range, "this count makes too many copies; give the part a name");
    while (!RuleFailed && Count-- > 0)
      All.append(Once);
    return All;
  }
  switch (W.What) {
  case Kind::Name:
  case Kind::Sign:
    return {Build.bareToken(Text, W.Range)};
  case Kind::Angled:
    return {Build.nonterminal(Text, W.Range)};
  case Kind::Quoted:
    return {Build.literal(Text, W.IsCharacter, W.Range)};
  case Kind::Code:
    return {character(consumeCharacter(Text), W.Range)};
  case Kind::Class:
    return readClass(W);
  case Kind::Empty:
    return {};
  case Kind::Broken:
    fail(W.Range, Text);
    return {};
  case Kind::Operator:
  case Kind::Arrow:
    break;
  }
  if (W.is("(") || W.is("[") || W.is("{"))
    return readGroup(W, Depth);
  fail(W.Range, W.is("-")
                    ? "a difference cannot be written as context-free rules"
                    : "unexpected " + quoted(Text));
  return {};
}

Sequence TypedReader::readSequence(unsigned Depth) {
  Sequence Terms;
  while (!Rest.empty() && !Rest[0].is("|") && !Rest[0].is(")") &&
         !Rest[0].is("]") && !Rest[0].is("}")) {
    Sequence Part = readPrimary(Depth);
    bool MayBeSkipped = false;
    bool Repeats = false;
    for (; !Rest.empty() &&
           (Rest[0].is("?") || Rest[0].is("*") || Rest[0].is("+"));
         Rest = Rest.drop_front()) {
      MayBeSkipped |= !Rest[0].is("+");
      Repeats |= !Rest[0].is("?");
    }
    if (MayBeSkipped || Repeats)
      Part = Build.group(!Repeats       ? Repeat::Optional
                         : MayBeSkipped ? Repeat::Star
                                        : Repeat::Plus,
                         {Part});
    Terms.append(Part);
  }
  return Terms;
}

std::optional<Grammar> TypedReader::read(std::vector<TypedRule> Rules) {
  findEmptyWords(Rules);
  for (TypedRule &Rule : Rules) {
    fillRanges(Rule.Body);
    Rest = Rule.Body;
    RuleFailed = false;
    SymbolId Lhs = Build.nonterminal(Rule.Head.Text, Rule.Head.Range);
    do {
      const Word *First = Rest.begin();
      Sequence Terms = readSequence(0);
      SourceRange Before = First == Rule.Body.data() || How.isEBNF()
                               ? Rule.Head.Range
                               : First[-1].Range;
      Build.addRule(
          Lhs, std::move(Terms),
          First == Rest.begin()
              ? Before
              : SourceRange{First->Range.Begin, Rest.begin()[-1].Range.End});
    } while (take("|"));
    if (!Rest.empty())
      fail(Rest.front().Range,
           How.isEBNF()
               ? "this " + quoted(Rest.front().Text) + " closes nothing"
               : "this closes nothing; quote it if it is a token");
  }
  return Build.finish();
}

/// A first reading, for the heads and to tell ISO's notation from the others.
static Spelling survey(Spelling::Style Given, const Diagnostics &Diags) {
  using Style = Spelling::Style;
  auto RulesAs = [&](const Spelling &How) {
    Diagnostics Unshown(Diags.sharedFile());
    return splitIntoRules(scanWords(How, Unshown), How, Unshown);
  };
  Spelling Result{Given};
  std::vector<TypedRule> Rules = RulesAs(Result);
  auto IsISO = [&](const TypedRule &Each) {
    return Each.Arrow.Text == "=" && (Given == Style::W3C || Each.HasEnding);
  };
  auto IsQuoted = [](const TypedRule &Each) {
    return llvm::any_of(Each.Body, [](const Word &W) {
      return W.What == Word::Kind::Quoted || W.isSign("?");
    });
  };
  if (Given != Style::Letters && (Rules.empty() || IsISO(Rules.front()))) {
    std::vector<TypedRule> AsISO = RulesAs({Style::ISO});
    if (!AsISO.empty() && llvm::all_of(AsISO, IsISO) &&
        (Given == Style::W3C || llvm::any_of(AsISO, IsQuoted))) {
      Result.Notation = Style::ISO;
      Rules = std::move(AsISO);
    }
  }
  for (const TypedRule &Each : Rules)
    Result.Heads.insert(Each.Head.Text);
  return Result;
}

static std::optional<Grammar> readTyped(Spelling::Style Given,
                                        Diagnostics &Diags) {
  if (std::string Cause = explainForeignNotation(Diags.file().text());
      !Cause.empty()) {
    Diags.error(SourceRange::at(0), "not-bison", Cause);
    return std::nullopt;
  }
  size_t FirstMessage = Diags.all().size();
  Spelling How = survey(Given, Diags);
  TypedReader Reader(How, Diags);
  std::vector<TypedRule> Rules =
      splitIntoRules(scanWords(How, Diags), How, Diags);
  if (How.isEBNF())
    interpretEBNF(Rules, How);
  else
    interpretBNF(Rules, How, Diags);
  std::optional<Grammar> Result = Reader.read(std::move(Rules));
  Diags.sortByPlace(FirstMessage);
  return Result;
}

std::optional<Grammar> reader::readBNF(Diagnostics &Diags, bool Letters) {
  return readTyped(Letters ? Spelling::Style::Letters : Spelling::Style::BNF,
                   Diags);
}

std::optional<Grammar> reader::readEBNF(Diagnostics &Diags) {
  return readTyped(Spelling::Style::W3C, Diags);
}
