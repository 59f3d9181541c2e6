//===- BNF.cpp - BNF as people type it ------------------------------------===//
//
// There is no standard, so the whole file is split into words first, and what a
// word means is decided once the heads of all rules are known.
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
struct BNFWord {
  enum class Kind { Bare, Angled, Quoted, Arrow, Empty, Punctuation };
  Kind What;
  StringRef Text;
  SourceRange Range;

  bool is(StringRef Mark) const {
    return What == Kind::Punctuation && Text == Mark;
  }
};

class BNFReader {
public:
  BNFReader(Diagnostics &Diags, bool Letters)
      : Diags(Diags), Text(Diags.file().text()), Letters(Letters),
        Build(Diags) {}

  std::optional<Grammar> read();

private:
  void scan();
  std::pair<BNFWord::Kind, size_t> match(StringRef Rest) const;
  size_t bareLength(StringRef Rest) const;
  void addSymbols(const BNFWord &W, Sequence &Into);
  Sequence readSequence(ArrayRef<BNFWord> &Rest, unsigned Depth);
  void readRule(const BNFWord &Head, ArrayRef<BNFWord> Body);

  Diagnostics &Diags;
  StringRef Text;
  bool Letters;
  GrammarBuilder Build;
  std::vector<BNFWord> Words;
  llvm::StringSet<> Heads;
  /// Whether some head is written without angle brackets.
  bool HasBareHeads = false;
};
} // namespace

static size_t lengthOfAny(StringRef Rest,
                          std::initializer_list<StringRef> Marks) {
  for (StringRef Mark : Marks)
    if (startsWith(Rest, Mark))
      return Mark.size();
  return 0;
}

static size_t arrowLength(StringRef Rest) {
  return lengthOfAny(Rest, {"-->", "->", "::=", "\u2192", "\u27F6"});
}

static bool isWordCharacter(char C) { return llvm::isAlnum(C) || C == '_'; }

size_t BNFReader::bareLength(StringRef Rest) const {
  size_t Length =
      std::min<size_t>(llvm::getNumBytesForUTF8(Rest.front()), Rest.size());
  auto At = [&](size_t Index) {
    return Index < Rest.size() ? Rest[Index] : ' ';
  };
  if (!Letters && isWordCharacter(Rest.front()))
    while (isWordCharacter(At(Length)) ||
           (StringRef("-.").contains(At(Length)) &&
            isWordCharacter(At(Length + 1))))
      ++Length;
  // Operators such as `:=` and `<=`.
  constexpr llvm::StringLiteral Joining = "=<>:!&+-*/%^~.";
  if (!Letters && Joining.contains(Rest.front()))
    while (Joining.contains(At(Length)) &&
           arrowLength(Rest.substr(Length)) == 0 &&
           !(At(Length) == '<' && llvm::isAlpha(At(Length + 1))))
      ++Length;
  if (llvm::isAlnum(Rest.front()) &&
      (!Letters || (Rest.front() >= 'A' && Rest.front() <= 'Z')))
    while (At(Length) == '\'')
      ++Length;
  return Length;
}

std::pair<BNFWord::Kind, size_t> BNFReader::match(StringRef Rest) const {
  if (size_t Length = arrowLength(Rest))
    return {BNFWord::Kind::Arrow, Length};
  if (size_t Length =
          lengthOfAny(Rest, {"%empty", "\u03BB", "\u03B5", "\u03F5", "\u039B"}))
    return {BNFWord::Kind::Empty, Length};
  if (StringRef("|{}[]").contains(Rest.front()))
    return {BNFWord::Kind::Punctuation, 1};
  if (Rest.front() == '<') {
    StringRef Name = Rest.drop_front().take_until(
        [](char C) { return isLineBreak(C) || StringRef("<>|").contains(C); });
    if (!Name.empty() && startsWith(Rest.substr(Name.size() + 1), ">") &&
        (isNameCharacter(Name.front()) || Name.front() < 0) &&
        Name.front() != '-' && Name.back() != ' ')
      return {BNFWord::Kind::Angled, Name.size() + 2};
  }
  if (char Quote = Rest.front(); Quote == '\'' || Quote == '"') {
    for (size_t End = 1; End < Rest.size() && !isLineBreak(Rest[End]); ++End) {
      if (Rest[End] == Quote)
        return {End == 1 ? BNFWord::Kind::Empty : BNFWord::Kind::Quoted,
                End + 1};
      End += Rest[End] == '\\' ? 1 : 0;
    }
  }
  return {BNFWord::Kind::Bare, bareLength(Rest)};
}

void BNFReader::scan() {
  for (StringRef Rest = Text.ltrim(); !Rest.empty(); Rest = Rest.ltrim()) {
    auto Begin = static_cast<uint32_t>(Rest.data() - Text.data());
    if (Rest.consume_front("\u00A0"))
      continue;
    if (startsWith(Rest, "//") ||
        (Rest.front() == '#' && Diags.file().startsLine(Begin))) {
      Rest = Rest.drop_until(isLineBreak);
    } else if (startsWith(Rest, "/*")) {
      size_t End = Rest.find("*/", 2);
      if (End == StringRef::npos) {
        Diags.error({Begin, Begin + 2}, "syntax",
                    "this comment is never closed");
        return;
      }
      Rest = Rest.drop_front(End + 2);
    } else {
      auto [What, Length] = match(Rest);
      StringRef Found = Rest.take_front(Length);
      // It may be an arrow or a lambda, which must not pass for a token.
      if (toUTF8(Found) != Found)
        Diags.error(
            SourceRange::at(Begin), "syntax",
            "this word is not in UTF-8; save the file as UTF-8 or UTF-16");
      Words.push_back({What,
                       What == BNFWord::Kind::Angled
                           ? Found.drop_front().drop_back()
                           : Found,
                       {Begin, static_cast<uint32_t>(Begin + Length)}});
      Rest = Rest.drop_front(Length);
    }
  }
}

void BNFReader::addSymbols(const BNFWord &W, Sequence &Into) {
  if (W.What == BNFWord::Kind::Quoted) {
    std::optional<std::string> Bytes = decodeLiteral(W.Text);
    if (!Bytes)
      Diags.error(W.Range, "syntax",
                  "this literal has an invalid escape or a null byte");
    Into.push_back(
        Build.literal(Bytes.value_or("?"), W.Text.front() == '\'', W.Range));
    return;
  }
  auto IsHead = [&](StringRef Name) {
    return HasBareHeads && Heads.contains(Name);
  };
  if (W.What == BNFWord::Kind::Angled || IsHead(W.Text) ||
      (Letters && W.Text.front() >= 'A' && W.Text.front() <= 'Z')) {
    Into.push_back(Build.nonterminal(W.Text, W.Range));
    return;
  }
  // `E-T` is one name only if neither half has rules.
  SmallVector<StringRef> Parts;
  llvm::SplitString(W.Text, Parts, "-.");
  if (Parts.size() < 2 || !isWordCharacter(W.Text.front()) ||
      llvm::none_of(Parts, IsHead)) {
    Into.push_back(Build.bareToken(W.Text, W.Range));
    return;
  }
  for (StringRef Part : Parts) {
    if (Part.begin() != W.Text.begin())
      Into.push_back(Build.bareToken(StringRef(Part.begin() - 1, 1), W.Range));
    addSymbols({BNFWord::Kind::Bare, Part, W.Range}, Into);
  }
}

Sequence BNFReader::readSequence(ArrayRef<BNFWord> &Rest, unsigned Depth) {
  Sequence Terms;
  while (!Rest.empty() && !Rest[0].is("|") && !Rest[0].is("}") &&
         !Rest[0].is("]")) {
    const BNFWord &W = Rest.front();
    Rest = Rest.drop_front();
    if (W.What != BNFWord::Kind::Punctuation) {
      if (W.What != BNFWord::Kind::Empty)
        addSymbols(W, Terms);
      continue;
    }
    if (Depth == MaxNesting) {
      Diags.error(W.Range, "limit",
                  "groups nest more than " + Twine(MaxNesting) + " deep");
      Rest = {};
      break;
    }
    size_t OldMessages = Diags.all().size();
    std::vector<Sequence> Choices{readSequence(Rest, Depth + 1)};
    while (!Rest.empty() && Rest[0].is("|"))
      Choices.push_back(readSequence(Rest = Rest.drop_front(), Depth + 1));
    if (!Rest.empty() && Rest[0].is(W.is("{") ? "}" : "]"))
      Rest = Rest.drop_front();
    else if (Diags.all().size() == OldMessages)
      Diags.error(W.Range, "syntax",
                  "this " + quoted(W.Text) +
                      " is never closed; quote it if it is a token");
    Terms.append(Build.group(W.is("{") ? Repeat::Star : Repeat::Optional,
                             std::move(Choices)));
  }
  return Terms;
}

void BNFReader::readRule(const BNFWord &Head, ArrayRef<BNFWord> Body) {
  SymbolId Lhs = Build.nonterminal(Head.Text, Head.Range);
  for (SourceRange Before = Head.Range;; Body = Body.drop_front()) {
    const BNFWord *First = Body.begin();
    Sequence Terms = readSequence(Body, 0);
    bool IsEmpty = First == Body.begin() || !Body.begin();
    Build.addRule(
        Lhs, std::move(Terms),
        IsEmpty ? Before
                : SourceRange{First->Range.Begin, Body.begin()[-1].Range.End});
    if (Body.empty())
      return;
    Before = Body.front().Range;
    if (!Body.front().is("|")) {
      Diags.error(Before, "syntax",
                  "this closes nothing; quote it if it is a token");
      return;
    }
  }
}

std::optional<Grammar> BNFReader::read() {
  scan();
  std::vector<size_t> Starts;
  for (size_t I = 0; I < Words.size(); ++I) {
    if (Words[I].What != BNFWord::Kind::Arrow)
      continue;
    const BNFWord *Head = I > 0 ? &Words[I - 1] : nullptr;
    bool FollowsRule =
        I > 1 && (Words[I - 2].Text == ";" || Words[I - 2].Text == ".");
    if (!Head ||
        (Head->What != BNFWord::Kind::Bare &&
         Head->What != BNFWord::Kind::Angled) ||
        (!Diags.file().startsLine(Head->Range.Begin) && !FollowsRule &&
         (I == 1 || Diags.file().lineAround(Head->Range.Begin).Begin <
                        Words[I - 2].Range.End))) {
      Diags.error(Words[I].Range, "syntax",
                  "a rule starts its line with one nonterminal and the arrow");
      return std::nullopt;
    }
    Starts.push_back(I - 1);
    Heads.insert(Head->Text);
    HasBareHeads |= Head->What == BNFWord::Kind::Bare;
  }
  if (!Words.empty() && (Starts.empty() || Starts.front() > 0))
    Diags.error(Words.front().Range, "syntax",
                "expected a rule: a name, and then '->', '\u2192' or '::='");
  Starts.push_back(Words.size());

  // A final ';' or '.' ends rules if it ends them all; otherwise it is a token.
  bool HasEndings = llvm::all_of(llvm::drop_begin(Starts), [&](size_t Next) {
    const BNFWord &Last = Words[Next - 1];
    return Last.What == BNFWord::Kind::Bare &&
           (Last.Text == ";" || Last.Text == ".");
  });
  for (size_t I = 0; I + 1 < Starts.size(); ++I)
    readRule(Words[Starts[I]],
             ArrayRef<BNFWord>(Words)
                 .take_front(Starts[I + 1] - (HasEndings ? 1 : 0))
                 .drop_front(Starts[I] + 2));
  return Build.finish();
}

std::optional<Grammar> reader::readBNF(Diagnostics &Diags, bool Letters) {
  return BNFReader(Diags, Letters).read();
}
