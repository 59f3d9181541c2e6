//===- Words.cpp - Splitting typed text into words ------------------------===//

#include "Words.h"
#include "gramfold/IR/Symbol.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

using namespace gramfold;
using namespace gramfold::reader;

using Marks = std::initializer_list<StringRef>;
using MarkPairs = std::initializer_list<std::pair<StringRef, StringRef>>;

static bool consumeAny(StringRef &Rest, Marks Choices) {
  return llvm::any_of(Choices,
                      [&](StringRef Mark) { return Rest.consume_front(Mark); });
}

/// The code of the first character; 0 if it is not UTF-8.
static unsigned firstCharacter(StringRef Text) {
  const llvm::UTF8 *Next = Text.bytes_begin();
  llvm::UTF32 Code = 0;
  return !Text.empty() && llvm::convertUTF8Sequence(
                              &Next, Text.bytes_end(), &Code,
                              llvm::strictConversion) == llvm::conversionOK
             ? Code
             : 0;
}

static StringRef consumeOne(StringRef &Rest) {
  StringRef First = Rest.take_front(
      firstCharacter(Rest) == 0 ? 1 : llvm::getNumBytesForUTF8(Rest.front()));
  Rest = Rest.drop_front(First.size());
  return First;
}

static bool isAnySpace(unsigned Code) {
  return (Code < 0x80 && llvm::isSpace(static_cast<char>(Code))) ||
         Code == 0xA0 || Code == 0xAD || (Code >= 0x2000 && Code <= 0x200F) ||
         llvm::is_contained(ArrayRef<unsigned>{0x2028, 0x2029, 0x202F, 0x205F,
                                               0x2060, 0x3000, 0xFEFF},
                            Code);
}

/// Greek letters are symbols of their own, as in a textbook.
static bool isWordLetter(unsigned Code) {
  if (Code < 0x80)
    return llvm::isAlnum(static_cast<char>(Code)) || Code == '_';
  return (Code >= 0xC0 && Code < 0x250 && Code != 0xD7 && Code != 0xF7) ||
         (Code >= 0x400 && Code < 0x2000) || (Code >= 0x3040 && Code < 0xD800);
}

static bool consumeArrow(StringRef &Rest) {
  return consumeAny(Rest, {"-->", "->", "::=", "\u2192", "\u27F6", "\u2A74",
                           "\u2237=", "\u2013>", "\u2014>", "\u2212>",
                           "\\rightarrow", "\u2794", "\u21A6"});
}

/// With blanks for all that is outside its fenced blocks, if it has any.
static std::string fencedPart(StringRef Whole) {
  std::string Text = Whole.str();
  bool HasFence = false;
  bool IsInside = false;
  for (size_t At = 0; At < Whole.size();) {
    StringRef Line = Whole.substr(At).take_until(isLineBreak);
    bool IsFence =
        startsWith(Line.ltrim(), "```") || startsWith(Line.ltrim(), "~~~");
    if (IsFence || !IsInside)
      Text.replace(At, Line.size(), Line.size(), ' ');
    HasFence |= IsFence;
    IsInside ^= IsFence;
    At += Line.size() + 1;
  }
  return HasFence ? Text : Whole.str();
}

namespace {
class WordScanner {
public:
  WordScanner(const Spelling &How, Diagnostics &Diags)
      : How(How), Diags(Diags), Guessed(Diags),
        Text(fencedPart(Diags.file().text())), Rest(Text) {}

  std::vector<Word> run();

private:
  using Kind = Word::Kind;

  uint32_t offset() const { return Text.size() - Rest.size(); }
  /// Brackets and quotes that are open for longer are not closed at all.
  StringRef restOfLine() const {
    constexpr size_t MaxWord = 4000;
    return Rest.take_front(MaxWord).take_until(isLineBreak);
  }
  bool skipComment(bool StartsLine);
  bool readAngled(Word &New);
  bool readQuoted(Word &New);
  bool holdsSymbols(StringRef Inside) const;
  bool readBracketed(Word &New, bool Touches);
  void readBare(Word &New);

  const Spelling &How;
  Diagnostics &Diags;
  Guesses Guessed;
  std::string Text;
  StringRef Rest;
};
} // namespace

bool WordScanner::skipComment(bool StartsLine) {
  SourceRange Opening{offset(), offset() + 2};
  if (startsWith(Rest, "//") || (StartsLine && Rest.front() == '#' &&
                                 !(How.isEBNF() && startsWith(Rest, "#x")))) {
    Rest = Rest.drop_until(isLineBreak);
    return true;
  }
  bool IsISO = startsWith(Rest, How.isEBNF() ? "(*" : "(* ");
  if (!IsISO && !startsWith(Rest, "/*"))
    return false;
  size_t End = Rest.find(IsISO ? "*)" : "*/", 2);
  // ISO's comments nest.
  for (size_t Inner = 0;
       IsISO && End != StringRef::npos &&
       (Inner = Rest.take_front(End).find("(*", Inner + 2)) != StringRef::npos;)
    End = Rest.find("*)", End + 2);
  if (End == StringRef::npos && IsISO && !How.isEBNF())
    return false;
  if (End == StringRef::npos)
    Diags.error(Opening, "syntax", "this comment is never closed");
  else if (How.isEBNF() && startsWith(Rest.drop_front(2), " Precedence, from"))
    Diags.warning(
        {Opening.Begin, static_cast<uint32_t>(Opening.End + End)},
        "precedence-lost",
        "this table is only a comment, so the rules are read without it");
  Rest = Rest.substr(End).substr(2);
  return true;
}

bool WordScanner::readAngled(Word &New) {
  for (auto [Open, Close] : MarkPairs{{"<", ">"},
                                      {"\u27E8", "\u27E9"},
                                      {"\u2329", "\u232A"},
                                      {"\u3008", "\u3009"},
                                      {"\u2039", "\u203A"}}) {
    if (!startsWith(Rest, Open))
      continue;
    StringRef Line = restOfLine().drop_front(Open.size());
    StringRef Name = Line.substr(0, Line.find(Close));
    if (Name.size() == Line.size() || Name.trim().empty() ||
        (Open == "<" &&
         (Name.find_first_of("<|") != StringRef::npos ||
          !(isNameCharacter(Name.front()) || !llvm::isASCII(Name.front())) ||
          Name.front() == '-' || Name.back() == ' ')))
      return false;
    Rest = Rest.drop_front(Open.size() + Name.size() + Close.size());
    New.What = Kind::Angled;
    New.Text = Name.trim().str();
    return true;
  }
  return false;
}

bool WordScanner::readQuoted(Word &New) {
  // Word processors curl a quote either way.
  for (auto [Open, Close] : MarkPairs{{"'", "'"},
                                      {"\"", "\""},
                                      {"\u201C", "\u201D"},
                                      {"\u2018", "\u2019"},
                                      {"\u201D", "\u201D"},
                                      {"\u2019", "\u2019"},
                                      {"\u201E", "\u201C"},
                                      {"\u201C", "\u201C"},
                                      {"\u2018", "\u2018"},
                                      {"\u00AB", "\u00BB"},
                                      {"`", "`"},
                                      {"`", "'"}}) {
    if (!startsWith(Rest, Open))
      continue;
    bool HasEscapes = !How.isEBNF() && (Open == "'" || Open == "\"");
    StringRef Line = restOfLine();
    size_t End = Open.size();
    while (End < Line.size() && !startsWith(Line.substr(End), Close))
      End += HasEscapes && Line[End] == '\\' ? 2 : 1;
    if (End >= Line.size())
      continue;
    Rest = Rest.drop_front(End + Close.size());
    std::optional<std::string> Bytes =
        HasEscapes ? decodeLiteral(Line.take_front(End + 1))
                   : Line.slice(Open.size(), End).str();
    New.What = !Bytes           ? Kind::Broken
               : Bytes->empty() ? Kind::Empty
                                : Kind::Quoted;
    New.Text =
        Bytes.value_or("this literal has an invalid escape or a null byte");
    New.IsCharacter = Close == "'" || Close == "\u2019" || Close == "\u2018" ||
                      (How.isEBNF() && New.Text == "'");
    return true;
  }
  if (!How.isEBNF() || (Rest.front() != '\'' && Rest.front() != '"'))
    return false;
  Rest = Rest.drop_front();
  New.What = Kind::Broken;
  New.Text = "this is never closed";
  return true;
}

/// Whether it has something like `a-z`, and nothing that is not in a class.
static bool listsRanges(StringRef Inside) {
  bool HasRange = false;
  for (size_t At = 0; At < Inside.size(); ++At) {
    StringRef Next = Inside.substr(At, 3);
    if (Next.size() == 3 && Next[1] == '-' && Next[0] < Next[2] &&
        llvm::isAlnum(Next[0]) && llvm::isAlnum(Next[2])) {
      HasRange = true;
      At += 2;
    } else if (llvm::isAlpha(Next[0]) || StringRef(" <\"'").contains(Next[0])) {
      return false;
    }
  }
  return HasRange;
}

/// Whether brackets around \p Inside make an option, and not a class.
bool WordScanner::holdsSymbols(StringRef Inside) const {
  if (listsRanges(Inside) || startsWith(Inside, "^") ||
      startsWith(Inside.ltrim(), "#x"))
    return false;
  for (StringRef Quote : {"'", "\""})
    if (size_t First = Inside.find(Quote);
        First != StringRef::npos &&
        Inside.find(Quote, First + 2) != StringRef::npos)
      return true;
  SmallVector<StringRef> Names;
  llvm::SplitString(Inside, Names, " \t|(){}[<>*+?,");
  return Inside.contains("\u201D") || Inside.contains("\u2019") ||
         llvm::any_of(Names, [&](StringRef Name) {
           return How.Heads.contains(Name) ||
                  (Inside.contains(' ') && Name.size() > 1 &&
                   llvm::all_of(Name, [](char C) {
                     return llvm::isAlpha(C) || C == '_';
                   }));
         });
}

/// A class, or one of ISO's special sequences.
bool WordScanner::readBracketed(Word &New, bool Touches) {
  bool IsISO = How.Notation == Spelling::Style::ISO;
  bool IsSpecial = IsISO && Rest.front() == '?' && !Touches;
  if (Rest.front() != '[' && !IsSpecial)
    return false;
  StringRef Line = restOfLine().drop_front();
  StringRef Inside = Line.substr(0, Line.find(IsSpecial ? '?' : ']'));
  if (Inside.size() == Line.size() || How.Notation == Spelling::Style::Letters)
    return false;
  SourceRange Place{offset(),
                    static_cast<uint32_t>(offset() + Inside.size() + 2)};
  std::string Opening = Inside.ltrim().take_front(4).lower();
  bool IsConstraint = Opening == "wfc:" || startsWith(Opening, "vc:");
  if (!IsSpecial && How.Notation != Spelling::Style::W3C) {
    if (!listsRanges(Inside) || How.Heads.contains(Inside))
      return false;
  } else if (!IsSpecial && !IsConstraint && holdsSymbols(Inside)) {
    Guessed.report(Place, "'[ ]' around symbols", "an optional part",
                   "for a class of characters, write them as #xN",
                   Severity::Note);
    return false;
  } else if (!IsSpecial && Inside.size() > 3 &&
             llvm::all_of(Inside, llvm::isAlpha) &&
             (Inside == Inside.upper() || Inside == Inside.lower())) {
    Guessed.report(Place, "'[" + Inside + "]'", "a class of characters",
                   "for an optional symbol, write " + Inside + "?");
  }
  Rest = Rest.drop_front(Inside.size() + 2);
  New.What = IsSpecial ? Kind::Name : IsConstraint ? Kind::Empty : Kind::Class;
  New.Text = (IsSpecial ? Inside.trim() : Inside).str();
  if (IsSpecial) {
    std::replace_if(
        New.Text.begin(), New.Text.end(),
        [](char C) { return !isNameCharacter(C); }, '_');
    New.IsSpecial = true;
  }
  return true;
}

void WordScanner::readBare(Word &New) {
  bool IsLetter = How.Notation == Spelling::Style::Letters;
  char First = Rest.front();
  if (isWordLetter(firstCharacter(Rest))) {
    New.What = Kind::Name;
    auto GoesOn = [&] {
      bool Joins = startsWith(Rest, "-") || startsWith(Rest, ".");
      return isWordLetter(firstCharacter(Rest.substr(Joins ? 1 : 0)));
    };
    do
      New.Text += consumeOne(Rest);
    while (!IsLetter && GoesOn());
    for (unsigned Code;
         (Code = firstCharacter(Rest)) >= 0x2080 && Code <= 0x2089;
         consumeOne(Rest))
      New.Text += static_cast<char>('0' + Code - 0x2080);
    // In EBNF, a quote after a name may open a literal.
    while ((!IsLetter || (First >= 'A' && First <= 'Z')) &&
           (consumeAny(Rest, {"\u2032", "\u2019", "\u02B9", "\u00B4"}) ||
            ((!How.isEBNF() || restOfLine().substr(1).count('\'') % 2 == 0 ||
              How.Heads.contains(New.Text + "'")) &&
             Rest.consume_front("'"))))
      New.Text += '\'';
    if (Rest.consume_front("\u2033"))
      New.Text += "''";
    return;
  }
  New.What = Kind::Sign;
  for (auto [Typed, Plain] : MarkPairs{{"\u2223", "|"},
                                       {"\u2502", "|"},
                                       {"\uFF5C", "|"},
                                       {"\u00A6", "|"},
                                       {"\\mid", "|"},
                                       {"\u2026", "..."},
                                       {"\u22EF", "..."},
                                       {"\u2217", "*"},
                                       {"...", "..."},
                                       {"..", ".."},
                                       {"||", "||"}})
    if (!(IsLetter && Typed == "||") && Rest.consume_front(Typed)) {
      New.Text = Plain.str();
      return;
    }
  New.Text = consumeOne(Rest).str();
  // Operators such as `:=` and `<=`.
  StringRef Joining = IsLetter ? "" : How.isEBNF() ? "=>:" : "=<>:!&+-*/%^~.";
  for (StringRef Ahead = Rest;
       Joining.contains(First) && !Rest.empty() &&
       Joining.contains(Rest.front()) && !consumeArrow(Ahead) &&
       !(Rest.front() == '<' &&
         llvm::isAlpha(Rest.substr(1).empty() ? ' ' : Rest[1]));
       Ahead = Rest)
    New.Text += consumeOne(Rest);
}

std::vector<Word> WordScanner::run() {
  std::vector<Word> Words;
  for (unsigned Breaks = 1; !Rest.empty();) {
    if (isAnySpace(firstCharacter(Rest))) {
      Breaks += isLineBreak(Rest.front()) && !startsWith(Rest, "\r\n") ? 1 : 0;
      consumeOne(Rest);
      continue;
    }
    uint32_t Begin = offset();
    if (skipComment(Breaks > 0)) {
      // A line of comment is not an empty one.
      Breaks =
          Breaks > 0 && !Rest.empty() && isLineBreak(Rest.front())
              ? Breaks - 1
              : Breaks + (llvm::any_of(StringRef(Text).slice(Begin, offset()),
                                       isLineBreak) &&
                                  Breaks == 0
                              ? 1
                              : 0);
      continue;
    }
    if (How.isEBNF() && startsWith(Rest, "<?TOKENS?>")) {
      Diags.note({Begin, Begin + 1}, "tokens-section",
                 "the names that are defined from here on are read as tokens");
      break;
    }
    Word New{Kind::Arrow, "", {}, Breaks > 0, Breaks > 1};
    Breaks = 0;
    if (consumeArrow(Rest)) {
      New.Text = Text.substr(Begin, offset() - Begin);
    } else if (consumeAny(Rest,
                          {"%empty", "\u03BB", "\u03B5", "\u03F5", "\u039B",
                           "\u025B", "\U0001D700", "\U0001D716", "\U0001D706",
                           "\\epsilon", "\\varepsilon", "\\lambda"})) {
      New.What = Kind::Empty;
    } else if (How.isEBNF() && Rest.consume_front("#x")) {
      New.What = Kind::Code;
      New.Text = "#x" + Rest.take_while(llvm::isHexDigit).str();
      Rest = Rest.drop_while(llvm::isHexDigit);
    } else if (!readAngled(New) && !readQuoted(New) &&
               !readBracketed(New, !Words.empty() &&
                                       Words.back().Range.End == Begin &&
                                       Words.back().What != Kind::Sign)) {
      readBare(New);
    }
    New.Range = {Begin, offset()};
    // It may be an arrow or a lambda, which must not pass for a token.
    if (StringRef Typed = StringRef(Text).slice(Begin, offset());
        toUTF8(Typed) != Typed && !(How.isEBNF() && New.What == Kind::Quoted))
      Diags.error(
          SourceRange::at(Begin), "syntax",
          "this word is not in UTF-8; save the file as UTF-8 or UTF-16");
    Words.push_back(std::move(New));
  }
  return Words;
}

std::vector<Word> reader::scanWords(const Spelling &How, Diagnostics &Diags) {
  return WordScanner(How, Diags).run();
}
