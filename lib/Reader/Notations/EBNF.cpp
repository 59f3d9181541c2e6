//===- EBNF.cpp - W3C EBNF ------------------------------------------------===//
//
// The notation of the XML specification, section 6. A name without a rule is a
// token.
//
//===----------------------------------------------------------------------===//

#include "Notations.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/ConvertUTF.h"

using namespace gramfold;
using namespace gramfold::reader;

namespace {
struct EBNFWord {
  enum class Kind { Name, Head, Literal, Code, Class, Mark };
  Kind What;
  StringRef Text;
  SourceRange Range;

  bool is(char Mark) const {
    return What == Kind::Mark && Text.front() == Mark;
  }
};

class EBNFReader {
public:
  explicit EBNFReader(Diagnostics &Diags) : Diags(Diags), Build(Diags) {}
  std::optional<Grammar> read();

private:
  bool scan();
  void markHead(SourceRange Arrow);
  SymbolId character(unsigned Code, SourceRange Place);
  Sequence readClass(const EBNFWord &W);
  Sequence readPrimary(unsigned Depth);
  Sequence readSequence(unsigned Depth);
  bool take(char Mark);
  void fail(SourceRange Place, const Twine &Message);

  Diagnostics &Diags;
  GrammarBuilder Build;
  std::vector<EBNFWord> Words;
  llvm::StringSet<> Heads;
  /// What is left of the rule being read.
  ArrayRef<EBNFWord> Rest;
  bool RuleFailed = false;
};
} // namespace

void EBNFReader::markHead(SourceRange Arrow) {
  if (Words.empty() || Words.back().What != EBNFWord::Kind::Name) {
    Diags.error(Arrow, "syntax", "expected a name before '::='");
    return;
  }
  Words.back().What = EBNFWord::Kind::Head;
  Heads.insert(Words.back().Text);
  // Specifications number their rules: `[12] name ::=`.
  if (Words.size() > 1) {
    const EBNFWord &Number = Words[Words.size() - 2];
    StringRef Digits = Number.Text.slice(1, Number.Text.size() - 1);
    if (Number.What == EBNFWord::Kind::Class &&
        Diags.file().startsLine(Number.Range.Begin) && !Digits.empty() &&
        llvm::isDigit(Digits.front()) && llvm::all_of(Digits, llvm::isAlnum))
      Words.erase(Words.end() - 2);
  }
}

bool EBNFReader::scan() {
  StringRef Text = Diags.file().text();
  for (StringRef Left = Text.ltrim(); !Left.empty();) {
    auto Begin = static_cast<uint32_t>(Left.data() - Text.data());
    if (startsWith(Left, "<?TOKENS?>")) {
      Diags.note({Begin, Begin + 1}, "tokens-section",
                 "the names that are defined from here on are read as tokens");
      break;
    }
    char First = Left.front();
    EBNFWord::Kind What = EBNFWord::Kind::Mark;
    size_t Length = 1;
    StringRef Closer;
    if (startsWith(Left, "/*"))
      Closer = "*/";
    else if (First == '[' || First == '\'' || First == '"')
      Closer = First == '[' ? "]" : Left.take_front();

    if (!Closer.empty()) {
      What = First == '[' ? EBNFWord::Kind::Class : EBNFWord::Kind::Literal;
      Length = Left.find(Closer, Closer.size());
      if (Length == StringRef::npos ||
          (Closer.size() == 1 &&
           llvm::any_of(Left.take_front(Length), isLineBreak))) {
        Diags.error({Begin, Begin + 1}, "syntax", "this is never closed");
        return false;
      }
      Length += Closer.size();
    } else if (startsWith(Left, "#x")) {
      What = EBNFWord::Kind::Code;
      Length = 2 + Left.drop_front(2).take_while(llvm::isHexDigit).size();
    } else if (isNameCharacter(First) && First != '-') {
      What = EBNFWord::Kind::Name;
      Length = Left.take_while(isNameCharacter).size();
    } else if (startsWith(Left, "::=")) {
      Length = 3;
    }

    StringRef Found = Left.take_front(Length);
    SourceRange Range{Begin, static_cast<uint32_t>(Begin + Length)};
    std::string Opening = Found.drop_front().ltrim().take_front(4).lower();
    if (startsWith(Found, "/* Precedence, from"))
      Diags.warning(
          Range, "precedence-lost",
          "this table is only a comment, so the rules are read without it");
    if (Found == "::=")
      markHead(Range);
    else if (Closer != "*/" &&
             !(What == EBNFWord::Kind::Class &&
               (Opening == "wfc:" || startsWith(Opening, "vc:"))))
      Words.push_back({What, Found, Range});
    Left = Left.drop_front(Length).ltrim();
  }
  return true;
}

void EBNFReader::fail(SourceRange Place, const Twine &Message) {
  if (!std::exchange(RuleFailed, true))
    Diags.error(Place, "syntax", Message);
  Rest = Rest.take_back(0);
}

bool EBNFReader::take(char Mark) {
  if (Rest.empty() || !Rest.front().is(Mark))
    return false;
  Rest = Rest.drop_front();
  return true;
}

SymbolId EBNFReader::character(unsigned Code, SourceRange Place) {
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

Sequence EBNFReader::readClass(const EBNFWord &W) {
  StringRef Text = W.Text.drop_front().drop_back();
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

Sequence EBNFReader::readPrimary(unsigned Depth) {
  const EBNFWord &W = Rest.front();
  Rest = Rest.drop_front();
  if (W.What == EBNFWord::Kind::Name)
    return {Heads.contains(W.Text) ? Build.nonterminal(W.Text, W.Range)
                                   : Build.bareToken(W.Text, W.Range)};
  if (StringRef Text = W.Text.drop_front().drop_back(W.Text.size() > 1);
      W.What == EBNFWord::Kind::Literal)
    return Text.empty()
               ? Sequence()
               : Sequence{Build.literal(
                     Text, W.Text.front() == '\'' || Text == "'", W.Range)};
  if (StringRef Text = W.Text; W.What == EBNFWord::Kind::Code)
    return {character(consumeCharacter(Text), W.Range)};
  if (W.What == EBNFWord::Kind::Class)
    return readClass(W);
  if (!W.is('(') || Depth >= MaxNesting) {
    fail(W.Range,
         W.is('(')
             ? "groups nest more than " + std::to_string(MaxNesting) + " deep"
         : W.is('-') ? "a difference cannot be written as context-free rules"
                     : "unexpected " + quoted(W.Text));
    return {};
  }
  std::vector<Sequence> Choices;
  do
    Choices.push_back(readSequence(Depth + 1));
  while (take('|'));
  if (!take(')'))
    fail(W.Range, "this '(' is never closed");
  return Build.group(Repeat::Once, std::move(Choices));
}

Sequence EBNFReader::readSequence(unsigned Depth) {
  Sequence Terms;
  while (!Rest.empty() && !Rest.front().is('|') && !Rest.front().is(')')) {
    Sequence Part = readPrimary(Depth);
    bool MayBeSkipped = false;
    bool Repeats = false;
    for (; !Rest.empty() &&
           (Rest[0].is('?') || Rest[0].is('*') || Rest[0].is('+'));
         Rest = Rest.drop_front()) {
      MayBeSkipped |= !Rest[0].is('+');
      Repeats |= !Rest[0].is('?');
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

std::optional<Grammar> EBNFReader::read() {
  if (!scan())
    return std::nullopt;
  auto IsHead = [](const EBNFWord &W) {
    return W.What == EBNFWord::Kind::Head;
  };
  if (!Words.empty() && !IsHead(Words.front()))
    Diags.error(Words.front().Range, "syntax",
                "expected a rule: a name, and then '::='");
  for (ArrayRef<EBNFWord> Left = ArrayRef<EBNFWord>(Words).drop_until(IsHead);
       !Left.empty();) {
    const EBNFWord &Head = Left.front();
    Rest = Left.drop_front().take_until(IsHead);
    Left = Left.drop_front(1 + Rest.size());
    RuleFailed = false;
    SymbolId Lhs = Build.nonterminal(Head.Text, Head.Range);
    do {
      const EBNFWord *First = Rest.begin();
      Sequence Terms = readSequence(0);
      Build.addRule(
          Lhs, std::move(Terms),
          First == Rest.begin()
              ? Head.Range
              : SourceRange{First->Range.Begin, Rest.begin()[-1].Range.End});
    } while (take('|'));
    if (!Rest.empty())
      fail(Rest.front().Range, "this ')' closes nothing");
  }
  return Build.finish();
}

std::optional<Grammar> reader::readEBNF(Diagnostics &Diags) {
  return EBNFReader(Diags).read();
}
