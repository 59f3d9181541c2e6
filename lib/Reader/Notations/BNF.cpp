//===- BNF.cpp - What the signs and words of BNF mean ---------------------===//

#include "Words.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::reader;

/// Tokens that textbooks write whole even where all else is single letters.
static constexpr StringRef WholeWords[] = {
    "id",    "num",    "int",     "if",  "then",   "else",  "while",
    "do",    "and",    "or",      "not", "true",   "false", "const",
    "digit", "number", "epsilon", "eps", "lambda", "empty"};

namespace {
class BNFInterpreter {
public:
  BNFInterpreter(std::vector<TypedRule> &Rules, const Spelling &How,
                 Diagnostics &Diags)
      : Rules(Rules), How(How), Guessed(Diags) {}

  void run();

private:
  using Kind = Word::Kind;

  bool any(function_ref<bool(const Word &)> Test) const {
    return llvm::any_of(Rules, [&](const TypedRule &Each) {
      return llvm::any_of(Each.Body, Test);
    });
  }
  bool isHead(StringRef Name) const {
    return HasBareHeads && How.Heads.contains(Name);
  }
  size_t headAt(StringRef Text) const;
  void split(function_ref<std::vector<StringRef>(StringRef)> PartsOf);
  void splitLetters();
  void splitAtHyphens();
  void readBars(std::vector<Word> &Body);
  void readSuffixes(TypedRule &Rule);
  void readParentheses(std::vector<Word> &Body, bool AreAllGroups);
  void readBrackets(StringRef Open, StringRef Close, StringRef Meaning);

  std::vector<TypedRule> &Rules;
  const Spelling &How;
  Guesses Guessed;
  bool HasBareHeads = false;
  /// Whether the file puts its punctuation in quotes, so that a bare sign is
  /// surely an operator.
  bool QuotesTokens = false;
};
} // namespace

static bool isCapital(char C) { return C >= 'A' && C <= 'Z'; }

/// The length of the longest head that \p Text starts with; all are short.
size_t BNFInterpreter::headAt(StringRef Text) const {
  constexpr size_t MaxLength = 4;
  size_t Length = std::min(Text.size(), MaxLength);
  while (Length > 0 && !isHead(Text.take_front(Length)))
    --Length;
  return Length;
}

void BNFInterpreter::split(
    function_ref<std::vector<StringRef>(StringRef)> PartsOf) {
  for (TypedRule &Rule : Rules)
    for (const Word &Whole : std::exchange(Rule.Body, {})) {
      if (Whole.What != Kind::Name || isHead(Whole.Text))
        Rule.Body.push_back(Whole);
      else
        for (StringRef Part : PartsOf(Whole.Text))
          Rule.Body.push_back({Kind::Name, Part.str(), Whole.Range});
    }
}

/// Reads `aSb` as three symbols, where all heads are capital letters.
void BNFInterpreter::splitLetters() {
  if (!llvm::all_of(Rules, [](const TypedRule &Each) {
        return Each.Head.What == Kind::Name && isCapital(Each.Head.Text[0]) &&
               Each.Head.Text.find_first_not_of("'0123456789", 1) ==
                   std::string::npos;
      }))
    return;
  bool IsGlued = any([&](const Word &W) {
    StringRef Text = W.Text;
    if (W.What != Kind::Name || isHead(Text) ||
        llvm::none_of(Text, isCapital) || !llvm::isASCII(Text) ||
        Text.find_first_of("-._") != StringRef::npos)
      return false;
    for (size_t At = 0; At < Text.size(); ++At)
      if (isCapital(Text[At]) && headAt(Text.substr(At)) == 0)
        return false;
    Guessed.report(
        W.Range, quoted(Text),
        "several symbols, and so are the other words but for those like 'id'",
        "--letters splits them all; to keep one whole, put it in quotes");
    return true;
  });
  if (!IsGlued)
    return;
  split([&](StringRef Text) {
    std::vector<StringRef> Parts;
    while (!Text.empty()) {
      StringRef Run = Text.take_until(isCapital);
      size_t Length = llvm::is_contained(WholeWords, Run) || !llvm::isASCII(Run)
                          ? Run.size()
                          : std::max<size_t>(headAt(Text), 1);
      Parts.push_back(Text.take_front(Length));
      Text = Text.drop_front(Length);
    }
    return Parts;
  });
}

/// `E-T` is one name only if neither half has rules.
void BNFInterpreter::splitAtHyphens() {
  split([&](StringRef Text) {
    SmallVector<StringRef> Halves;
    llvm::SplitString(Text, Halves, "-.");
    if (llvm::none_of(Halves, [&](StringRef Half) { return isHead(Half); }))
      return std::vector{Text};
    std::vector<StringRef> Parts;
    for (StringRef Half : Halves) {
      if (Half.begin() != Text.begin())
        Parts.emplace_back(Half.begin() - 1, 1);
      Parts.push_back(Half);
    }
    return Parts;
  });
}

void BNFInterpreter::readBars(std::vector<Word> &Body) {
  for (Word &W : Body) {
    if (W.isSign("|"))
      W.What = Kind::Operator;
    else if (W.isSign("||"))
      Guessed.report(W.Range, "'||'", "a token",
                     "for an empty alternative write '| \u03B5 |', and between "
                     "alternatives one '|'");
  }
}

/// `*`, `+` and `?` repeat what they touch, unless more follows at once.
void BNFInterpreter::readSuffixes(TypedRule &Rule) {
  std::vector<Word> &Body = Rule.Body;
  for (size_t I = 1; I < Body.size(); ++I) {
    Word &Sign = Body[I];
    const Word &Operand = Body[I - 1];
    const Word *Next = I + 1 < Body.size() ? &Body[I + 1] : nullptr;
    if (!Sign.isSign("*") && !Sign.isSign("+") && !Sign.isSign("?"))
      continue;
    auto Closes = [](const Word &W) {
      return W.isSign(")") || W.isSign("]") || W.isSign("}");
    };
    bool EndsChoice = !Next || Next->is("|") || Closes(*Next);
    bool IsOwnOperator = Operand.isName() && Operand.Text == Rule.Head.Text &&
                         (I == 1 || Body[I - 2].is("|"));
    if (!Sign.touches(Operand) ||
        (Operand.What >= Kind::Sign && !Closes(Operand)) ||
        (!EndsChoice && Next->touches(Sign)) || IsOwnOperator)
      continue;
    Sign.What = Kind::Operator;
    if (!QuotesTokens)
      Guessed.report(Sign.Range, quoted(Sign.Text) + " right behind a symbol",
                     "EBNF's repetition or option",
                     "for a token, put a space before it");
  }
}

void BNFInterpreter::readParentheses(std::vector<Word> &Body,
                                     bool AreAllGroups) {
  // Each open one, and whether a bar has been seen inside it.
  std::vector<std::pair<size_t, bool>> Open;
  for (size_t I = 0; I < Body.size(); ++I) {
    if (Body[I].isSign("("))
      Open.emplace_back(I, false);
    if (Open.empty())
      continue;
    Open.back().second |= Body[I].is("|");
    if (!Body[I].isSign(")"))
      continue;
    auto [First, HasBar] = Open.back();
    Open.pop_back();
    bool HasSuffix = I + 1 < Body.size() &&
                     Body[I + 1].What == Kind::Operator && !Body[I + 1].is("|");
    bool IsChoice = HasBar && !Body[First + 1].is("|") && !Body[I - 1].is("|");
    if (!AreAllGroups && !HasSuffix && !IsChoice)
      continue;
    Body[First].What = Body[I].What = Kind::Operator;
    if (!QuotesTokens && !HasSuffix)
      Guessed.report(Body[First].Range, "'( )' around alternatives", "a group",
                     "for tokens, put them in quotes");
  }
}

void BNFInterpreter::readBrackets(StringRef Open, StringRef Close,
                                  StringRef Meaning) {
  std::string Pair = ("'" + Open + " " + Close + "'").str();
  // As groups, `S -> [ S ]` and `[ ]` would say nothing.
  for (const TypedRule &Rule : Rules)
    for (size_t I = 0; I < Rule.Body.size(); ++I) {
      ArrayRef<Word> Rest = ArrayRef<Word>(Rule.Body).drop_front(I);
      bool IsEmpty = Rest.size() > 1 && Rest[1].isSign(Close);
      bool IsSelf = Rest.size() > 2 && Rest[1].Text == Rule.Head.Text &&
                    Rest[2].isSign(Close) &&
                    (I == 0 || Rule.Body[I - 1].is("|"));
      if (Rest[0].isSign(Open) && !QuotesTokens && (IsEmpty || IsSelf))
        return Guessed.report(Rest[0].Range, Pair,
                              Open == "[" ? "two tokens" : "a pair of tokens",
                              "for " + Meaning +
                                  ", quote all tokens that are signs");
    }
  bool HasBareParentheses = any([](const Word &W) { return W.isSign("("); });
  for (TypedRule &Rule : Rules)
    for (Word &W : Rule.Body) {
      if (!W.isSign(Open) && !W.isSign(Close))
        continue;
      W.What = Kind::Operator;
      if (!QuotesTokens)
        Guessed.report(W.Range, Pair, Meaning, "for tokens, put them in quotes",
                       HasBareParentheses ? Severity::Warning : Severity::Note);
    }
}

void BNFInterpreter::run() {
  HasBareHeads = llvm::any_of(Rules, [](const TypedRule &Each) {
    return Each.Head.What == Kind::Name;
  });
  QuotesTokens =
      any([](const Word &W) {
        return W.What == Kind::Quoted || W.What == Kind::Class;
      }) &&
      !any([](const Word &W) {
        return W.What == Kind::Sign && W.Text != "..." && W.Text != ".." &&
               (W.Text.size() > 1 || !StringRef("|()[]{}*+?").contains(W.Text));
      });
  for (TypedRule &Rule : Rules)
    readBars(Rule.Body);
  if (How.Notation != Spelling::Style::Letters) {
    for (TypedRule &Rule : Rules) {
      readSuffixes(Rule);
      readParentheses(Rule.Body, /*AreAllGroups=*/false);
    }
    if (QuotesTokens && any([](const Word &W) {
          return W.is("(") || (W.What == Kind::Quoted && W.Text == "(");
        }))
      for (TypedRule &Rule : Rules)
        readParentheses(Rule.Body, /*AreAllGroups=*/true);
    splitAtHyphens();
    splitLetters();
  }
  readBrackets("[", "]", "an optional part");
  readBrackets("{", "}", "a repetition");
  for (TypedRule &Rule : Rules)
    for (Word &W : Rule.Body)
      if (W.What == Kind::Name &&
          (isHead(W.Text) ||
           (How.Notation == Spelling::Style::Letters && isCapital(W.Text[0]))))
        W.What = Kind::Angled;
}

void reader::interpretBNF(std::vector<TypedRule> &Rules, const Spelling &How,
                          Diagnostics &Diags) {
  BNFInterpreter(Rules, How, Diags).run();
}
