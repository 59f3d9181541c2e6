//===- Layout.cpp - Finding the rules on a typed page ---------------------===//
//
// Grammars copied from books and web pages have titles, numbers and prose
// between their rules. This finds the arrow that the page uses, cuts the words
// into rules at each head, and reports each guess that drops text.
//
//===----------------------------------------------------------------------===//

#include "Words.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Regex.h"

using namespace gramfold;
using namespace gramfold::reader;

namespace {
class PageReader {
public:
  PageReader(std::vector<Word> Words, const Spelling &How, Diagnostics &Diags)
      : Words(std::move(Words)), How(How), Diags(Diags), Guessed(Diags) {}

  std::vector<TypedRule> run();

private:
  using Line = ArrayRef<Word>;

  StringRef text(Line Part) const {
    return Diags.file().text({Part.front().Range.Begin, Part.back().Range.End});
  }
  std::optional<size_t> startOfRule(size_t Arrow, size_t &Head) const;
  void chooseArrow();
  bool isProse(Line Part) const;
  Line withoutComment(Line Part);
  Line withoutNumbers(Line Part);
  bool isTitle(Line Part, const TypedRule *Open);
  void addLines(Line All, TypedRule *Open);
  void removeEndings(std::vector<TypedRule> &Rules) const;

  std::vector<Word> Words;
  const Spelling &How;
  Diagnostics &Diags;
  Guesses Guessed;
  /// `1.`, `(2)`, `[3a]`, `R4:`, or a bullet.
  llvm::Regex Number{
      "^([-*]|\u2022|[[(]?[A-Za-z]{0,2}[0-9]+[a-z]?(\\.[0-9]+)*[]).:]{0,2})$"};
  llvm::StringSet<> Heads;
  bool HasBars = false;
};
} // namespace

/// The first word that belongs to the rule of \p Arrow, if that has a head.
std::optional<size_t> PageReader::startOfRule(size_t Arrow,
                                              size_t &Head) const {
  if (Arrow == 0 || !Words[Arrow - 1].isName())
    return std::nullopt;
  Head = Arrow - 1;
  // ISO's names may have spaces.
  while (How.isEBNF() && Words[Arrow].Text == "=" && !Words[Head].StartsLine &&
         Words[Head - 1].What == Word::Kind::Name &&
         !llvm::isDigit(Words[Head - 1].Text[0]))
    --Head;
  // No number has more words.
  constexpr size_t MaxNumber = 4;
  size_t First = Head;
  while (!Words[First].StartsLine && Head - First < MaxNumber)
    --First;
  bool IsSure = Words[Arrow].What == Word::Kind::Arrow;
  if (Words[First].StartsLine &&
      (First == Head ||
       Number.match(text(Line(Words).slice(First, Head - First)))))
    return IsSure || First == 0 || !Words[First - 1].isSign("|")
               ? std::optional(First)
               : std::nullopt;
  bool FollowsRule = Words[Head - 1].isSign(";") || Words[Head - 1].isSign(".");
  return (How.isEBNF() ? IsSure || FollowsRule : IsSure && FollowsRule)
             ? std::optional(Head)
             : std::nullopt;
}

/// These signs can be tokens, so one is the arrow only if there is no other.
void PageReader::chooseArrow() {
  std::vector<size_t> Best;
  size_t Head = 0;
  for (size_t I = 0; I < Words.size(); ++I)
    if (Words[I].What == Word::Kind::Arrow && startOfRule(I, Head))
      return;
  for (StringRef Sign :
       {"=", ":=", "=>", "\u21D2", "==>", "\u2254", ":-", "::", ":"}) {
    std::vector<size_t> Found;
    for (size_t I = 0; I < Words.size(); ++I)
      if (Words[I].isSign(Sign) && startOfRule(I, Head))
        Found.push_back(I);
    if (Found.size() > Best.size())
      Best = std::move(Found);
  }
  for (size_t I : Best)
    Words[I].What = Word::Kind::Arrow;
}

/// Whether it is plain words, most of them long and in small letters.
bool PageReader::isProse(Line Part) const {
  size_t NumPlain = llvm::count_if(Part, [&](const Word &W) {
    return W.What == Word::Kind::Name && W.Text.size() > 1 &&
           W.Text != StringRef(W.Text).upper() && !Heads.contains(W.Text);
  });
  return 2 * NumPlain > Part.size() && llvm::none_of(Part, [](const Word &W) {
           return W.isSign("|") || W.What == Word::Kind::Angled ||
                  W.What == Word::Kind::Quoted;
         });
}

PageReader::Line PageReader::withoutComment(Line Part) {
  for (size_t I = 0; I + 1 < Part.size(); ++I) {
    const Word &Sign = Part[I];
    bool IsMark = Sign.isSign(";") || Sign.isSign("#") || Sign.isSign("--") ||
                  (Sign.StartsLine && Sign.isSign("%"));
    if (!IsMark || (I > 0 && Sign.touches(Part[I - 1])) || How.isEBNF() ||
        !isProse(Part.drop_front(I + 1)))
      continue;
    if (!Sign.StartsLine && I + 2 == Part.size()) {
      Guessed.report(Sign.Range, quoted(Sign.Text) + " before a word",
                     "a token", "for a comment, write // instead");
      continue;
    }
    if (!Sign.StartsLine)
      Guessed.report(Sign.Range, quoted(Sign.Text) + " before words",
                     "the start of a comment", "for a token, put it in quotes");
    return Part.take_front(I);
  }
  return Part;
}

PageReader::Line PageReader::withoutNumbers(Line Part) {
  const Word *Bar =
      llvm::find_if(Part, [](const Word &W) { return W.isSign("|"); });
  if (Part.front().StartsLine && Bar != Part.begin() && Bar != Part.end() &&
      !Part.front().isSign("*") && !Part.front().isSign("-") &&
      Number.match(text({Part.begin(), Bar})) &&
      (!Bar[-1].isName() || Bar->Range.Begin - Bar[-1].Range.End > 1))
    Part = {Bar, Part.end()};
  // `(1)` is three words.
  constexpr size_t Length = 3;
  if (Part.size() <= Length)
    return Part;
  Line Last = Part.take_back(Length);
  const Word &Before = Last.begin()[-1];
  if (!Last[0].isSign("(") || !Last[2].isSign(")") ||
      !Number.match(text(Last)) || Before.isSign("|") ||
      Last[0].touches(Before))
    return Part;
  if (Diags.file().text({Before.Range.End, Last[0].Range.Begin}) == " ")
    Guessed.report({Last[0].Range.Begin, Last[2].Range.End}, quoted(text(Last)),
                   "the number of the rule",
                   "for tokens, put spaces between them");
  return Part.drop_back(Length);
}

bool PageReader::isTitle(Line Part, const TypedRule *Open) {
  const Word &First = Part.front();
  StringRef Text = text(Part);
  if (!First.StartsLine || First.isSign("|"))
    return false;
  if (Text.size() > 3 && Text.find_first_not_of("=-_*~") == StringRef::npos)
    return true;
  if (llvm::any_of(Part, [](const Word &W) {
        return W.isSign("|") || W.What == Word::Kind::Angled ||
               W.What == Word::Kind::Quoted;
      }))
    return false;
  SourceRange Place{First.Range.Begin, Part.back().Range.End};
  if (!Open) {
    Guessed.report(Place, "what stands before the first rule", "its title",
                   "a rule has a name, and then an arrow", Severity::Note);
    return true;
  }
  if (Open->Body.empty() || Open->Body.back().isSign("|") ||
      Open->Body.back().isSign(","))
    return false;
  bool IsIndented =
      Place.Begin > 0 && isBlank(Diags.file().text()[Place.Begin - 1]);
  if (First.FollowsEmptyLine
          ? !IsIndented || isProse(Part)
          : !IsIndented && (Part.back().isSign(":") || isProse(Part))) {
    Guessed.report(
        Place, "this line", "a heading, and left out",
        "to go on with the rule above, indent it and leave no empty line");
    return true;
  }
  if (!IsIndented && !How.isEBNF() && First.isName())
    Guessed.report(Place, "this line", "more of the rule above",
                   "a new rule needs an arrow, and a new alternative a '|'");
  return false;
}

void PageReader::addLines(Line All, TypedRule *Open) {
  while (!All.empty()) {
    Line Whole = All.take_front(
        1 + All.drop_front()
                .take_until([](const Word &W) { return W.StartsLine; })
                .size());
    All = All.drop_front(Whole.size());
    Line Part = withoutComment(Whole);
    if (Part.empty() || isTitle(Part, Open))
      continue;
    if (!Open) {
      Diags.error(
          Part.front().Range, "syntax",
          How.isEBNF()
              ? "expected a rule: a name, and then '::='"
              : "expected a rule: a name, and then '->', '\u2192' or '::='");
      return;
    }
    Part = withoutNumbers(Part);
    // Language standards put each alternative on a line of its own.
    if (Open->Arrow.Text == ":" && !HasBars && !Open->Body.empty() &&
        Open->Body.front().StartsLine && !Part.front().isSign(";")) {
      Guessed.report(Part.front().Range, "each line", "an alternative",
                     "to go on with one, write '|' between all the others");
      Open->Body.push_back(
          {Word::Kind::Sign, "|", SourceRange::at(Part.front().Range.Begin)});
    }
    llvm::append_range(Open->Body, Part);
  }
}

/// In BNF, a final ';' or '.' is a token unless it ends all rules.
void PageReader::removeEndings(std::vector<TypedRule> &Rules) const {
  auto Ends = [](const TypedRule &Each) {
    return !Each.Body.empty() &&
           (Each.Body.back().isSign(";") || Each.Body.back().isSign("."));
  };
  if (!How.isEBNF() && !llvm::all_of(Rules, Ends))
    return;
  for (TypedRule &Each : Rules)
    if ((Each.HasEnding = Ends(Each)))
      Each.Body.pop_back();
}

std::vector<TypedRule> PageReader::run() {
  chooseArrow();
  HasBars = llvm::any_of(Words, [](const Word &W) { return W.isSign("|"); });
  std::vector<TypedRule> Rules;
  // For each rule, its first word and the first of its body.
  std::vector<std::pair<size_t, size_t>> Starts;
  for (size_t I = 0, Head = 0; I < Words.size(); ++I) {
    if (Words[I].What != Word::Kind::Arrow)
      continue;
    std::optional<size_t> First = startOfRule(I, Head);
    if (!First || (!Starts.empty() && *First < Starts.back().second)) {
      Diags.error(
          Words[I].Range, "syntax",
          How.isEBNF()
              ? "expected a name before " + quoted(Words[I].Text)
              : "a rule starts its line with one nonterminal and the arrow");
      return {};
    }
    TypedRule &New = Rules.emplace_back(TypedRule{Words[Head], Words[I]});
    while (++Head < I) {
      New.Head.Text += "_" + Words[Head].Text;
      New.Head.Range.End = Words[Head].Range.End;
    }
    Heads.insert(New.Head.Text);
    Starts.emplace_back(*First, I + 1);
  }
  Starts.emplace_back(Words.size(), 0);
  if (Rules.empty() && !Words.empty())
    Words.front().StartsLine = false;
  addLines(Line(Words).take_front(Starts[0].first), nullptr);
  for (size_t I = 0; I < Rules.size(); ++I)
    addLines(Line(Words)
                 .take_front(Starts[I + 1].first)
                 .drop_front(Starts[I].second),
             &Rules[I]);
  removeEndings(Rules);
  return Rules;
}

std::vector<TypedRule> reader::splitIntoRules(std::vector<Word> Words,
                                              const Spelling &How,
                                              Diagnostics &Diags) {
  return PageReader(std::move(Words), How, Diags).run();
}
