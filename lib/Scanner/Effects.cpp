//===- Effects.cpp - From written rules to their effects ------------------===//
//
// See Note [Two views of a scanner]. Each action is run for any text. Where it
// looks at the start condition, at its first byte, or for a keyword, the rule
// is split, so that as many parts as can be have just one effect.
//
//===----------------------------------------------------------------------===//

#include "Effects.h"
#include "Doubts.h"
#include "UsualCase.h"
#include "gramfold/Scanner/Samples.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"
#include <set>

using namespace gramfold;
using namespace gramfold::flex;

namespace {
/// What an action does with some of its texts.
struct Reading {
  ScanEffect Effect;
  std::vector<ScanWay> Ways = {};
  std::vector<SymbolId> Alternatives = {};
  bool IsExact = true, MayComplain = false, ReturnsNegativeByte = false,
       ReadsInput = false;

  bool operator==(const Reading &) const = default;
};

struct RulePart {
  Reading Does;
  /// The first bytes of its texts or, if there are none, the texts themselves.
  ByteSet First = {};
  Pattern Head = {};

  bool operator==(const RulePart &) const = default;
};

/// The signs around the word in a pattern such as `%[a-z]+` or `[a-z]+" "*"("`.
struct Signs {
  Pattern Before = {}, After = {};

  static Signs of(const Pattern &Whole) {
    auto HasLetter = [](const Pattern &Part) {
      return Part.allBytes()['a'] || Part.allBytes()['A'];
    };
    if (Whole.kind() != Pattern::Kind::Sequence)
      return {};
    ArrayRef<Pattern> Parts = Whole.parts();
    auto Last = llvm::find_if(llvm::reverse(Parts), HasLetter);
    return {Pattern::sequence(Parts.take_until(HasLetter)),
            Pattern::sequence(Parts.take_back(Last - Parts.rbegin()))};
  }
  std::string textAround(StringRef Word) const {
    return plainestText(Before) + Word.str() + plainestText(After);
  }
  Pattern around(const Pattern &Word) const {
    return Pattern::sequence({Before, Word, After});
  }
};

class EffectFinder {
public:
  EffectFinder(const FlexFile &File, const Program &P, const Grammar &G,
               Scanner &Result)
      : File(File), P(P), G(G), Result(Result), Runner(P), Doubts(P, G, Result),
        Certain(G.numSymbols()) {}

  void run(ArrayRef<unsigned> Unseen);
  /// By symbol, the tokens that known code returns.
  const llvm::BitVector &certainTokens() const { return Certain; }

private:
  Reading read(SourceRange Place, unsigned Body, Situation &Where,
               bool IsRule = true);
  std::vector<RulePart> splitByByte(const ScanRule &Whole, unsigned Body,
                                    Situation &Where);
  void splitOffWords(const ScanRule &Whole, unsigned Body, Situation &Where,
                     std::vector<RulePart> &Parts);
  void addRules(const ScanRule &Whole, unsigned Body);
  void addOutside(ArrayRef<unsigned> Unseen);
  SourceRange placeOf(Words Code) const;

  const FlexFile &File;
  const Program &P;
  const Grammar &G;
  Scanner &Result;
  Interpreter Runner;
  DoubtFinder Doubts;
  llvm::BitVector Certain;
  /// The pattern of the rule at hand.
  const Pattern *Matched = nullptr;
};
} // namespace

Reading EffectFinder::read(SourceRange Place, unsigned Body, Situation &Where,
                           bool IsRule) {
  Where.MayFail = Where.AskedText = false;
  std::vector<Path> Paths = Runner.run(Body, Where);
  Doubts.review(Place, Paths, Where, IsRule);
  UsualCase Usual(P, Runner, Body, Where, Matched);
  const Path *Main = &Usual.choose(Paths);

  Reading Found{Main->Way.Effect};
  Found.MayComplain = Where.MayFail;
  auto AddToken = [&](SymbolId Token) {
    if (Token.isValid() && Token >= NumBuiltinTokens &&
        Token != Found.Effect.Token &&
        !llvm::is_contained(Found.Alternatives, Token))
      Found.Alternatives.push_back(Token);
  };
  for (const Path &Each : Paths) {
    ScanWay Way = Each.Way;
    Usual.fillIn(Way);
    Way.Complains = Each.Complains;
    Way.IsChoice =
        &Each != Main &&
        (Each.ReturnsAny ||
         (!Each.Cause.empty() && Each.Cost > 0 &&
          Each.Guessed != Guess::Reason::Listed) ||
         (Each.Guessed && llvm::any_of(Found.Ways, [&](const ScanWay &Old) {
            return Old.Guards == Way.Guards;
          })));
    // No port should take such a byte for the end of its input.
    if (Each.ReturnsNegativeByte)
      Way.Effect.Token = UndefinedToken;
    Found.Ways.push_back(Way);
    AddToken(Way.Effect.Token);
    if (Each.ReturnsAny)
      llvm::for_each(P.Guesser.orphans(), AddToken);
    if (Way.Effect.Token.isValid() && !Each.Guessed)
      Certain.set(Way.Effect.Token);
    Found.IsExact &= !Each.IsRough && !Each.ReturnsAny &&
                     !Each.ReturnsNegativeByte && Way.Guards.empty() &&
                     Way.Assignments.empty();
    Found.MayComplain |= Each.Complains;
    Found.ReturnsNegativeByte |= Each.ReturnsNegativeByte;
    Found.ReadsInput |= Each.ReadsInput;
    Result.Rejects |= Each.Rejects;
    Result.MayReturnAnything |=
        Each.Guessed.has_value() || !Each.Oddity.empty();
  }
  Found.IsExact &= Paths.size() == 1 && (Where.Text || !Where.AskedText);
  std::swap(Found.Ways.front(), Found.Ways[Main - Paths.data()]);
  if (Found.IsExact && !Main->Complains)
    Found.Ways.clear();
  if (Main->ReturnsNegativeByte)
    Found.Effect.Token = UndefinedToken;
  return Found;
}

std::vector<RulePart> EffectFinder::splitByByte(const ScanRule &Whole,
                                                unsigned Body,
                                                Situation &Where) {
  ByteSet First = Whole.Head.firstBytes();
  if (Whole.Head.isNullable() && Whole.Context)
    First |= Whole.Context->firstBytes();
  std::vector<RulePart> Parts;
  for (unsigned Byte = 0;
       Byte < First.size() && (Parts.empty() || Where.AskedByte); ++Byte) {
    if (!First[Byte])
      continue;
    // Such an action is run on real text anyway.
    if (Where.IsTangled && !Parts.empty() && !Parts.back().Does.IsExact) {
      Parts.back().First.set(Byte);
      continue;
    }
    Where.FirstByte = Byte;
    Reading Next = read(Whole.Place, Body, Where);
    auto Known = llvm::find_if(
        Parts, [&](const RulePart &Part) { return Part.Does == Next; });
    (Known == Parts.end() ? Parts.emplace_back(RulePart{Next}) : *Known)
        .First |= Where.AskedByte ? ByteSet().set(Byte) : First;
  }
  return Parts;
}

static char flipped(char C) {
  return C == llvm::toLower(C) ? llvm::toUpper(C) : llvm::toLower(C);
}

/// Puts a part in front for each keyword, and for each text of a rule that has
/// only a few.
void EffectFinder::splitOffWords(const ScanRule &Whole, unsigned Body,
                                 Situation &Where,
                                 std::vector<RulePart> &Parts) {
  constexpr size_t MaxTexts = 16;
  bool ReturnsName = llvm::any_of(Parts, [&](const RulePart &Part) {
    return Part.Does.Effect.Token.isValid() &&
           P.Guesser.nameRank(Part.Does.Effect.Token) > 1;
  });
  std::vector<std::string> Words = std::exchange(Where.Compared, {});
  size_t NumCompared = Words.size();
  if (Where.Guessed || ReturnsName)
    llvm::append_range(Words, P.Guesser.words());
  std::optional<std::vector<std::string>> All = Whole.Head.strings(MaxTexts);
  bool IsListed =
      All &&
      llvm::any_of(Parts,
                   [](const RulePart &Part) {
                     return !Part.Does.IsExact && !Part.Does.ReadsInput;
                   }) &&
      !Whole.Head.isNullable();
  if (IsListed)
    Words = *All;
  std::optional<Machine> Matcher =
      Words.empty() ? std::nullopt : Machine::build(Whole.Head, {{0}});
  if (!Matcher)
    return;
  auto Matches = [&](StringRef Word) {
    uint32_t State = Matcher->Starts[0];
    for (char C : Word)
      State = Matcher->step(State, C);
    return !Word.empty() && Matcher->Matches[State] == 0;
  };
  auto Usual = [&](StringRef Word) -> const Reading & {
    return llvm::find_if(
               Parts,
               [&](const RulePart &Part) {
                 return Part.First[static_cast<unsigned char>(Word[0])];
               })
        ->Does;
  };
  auto ReadWord = [&](const std::string &Word) {
    Situation Given{.Stack = Where.Stack, .Text = Word};
    Reading Does = read(Whole.Place, Body, Given);
    Where.AskedCondition |= Given.AskedCondition;
    // Then it is code after the scanner that knows the keywords.
    if (SymbolId Token = P.Guesser.findUnreturnedKeyword(Word);
        Token.isValid() && !Given.Guessed && Does.IsExact &&
        Does == Usual(Word))
      Does.Effect.Token = Token;
    return Does;
  };

  std::vector<RulePart> Front;
  std::set<std::string> Seen;
  const Signs None,
      Written = Where.Guessed && !IsListed ? Signs::of(Whole.Head) : None;
  for (size_t Index = 0; Index < Words.size(); ++Index) {
    std::string &Word = Words[Index];
    const Signs &Own = Index < NumCompared || Matches(Word) ? None : Written;
    auto Fits = [&](StringRef Each) { return Matches(Own.textAround(Each)); };
    if (!Fits(Word))
      Word = Fits(StringRef(Word).lower()) ? StringRef(Word).lower()
                                           : StringRef(Word).upper();
    std::string Text = Own.textAround(Word);
    if (!Matches(Text) || !Seen.insert(Text).second)
      continue;
    std::vector<Pattern> AnyCase;
    std::string Other;
    for (size_t I = 0; I < Word.size(); ++I) {
      std::string Variant = Word;
      Variant[I] = flipped(Word[I]);
      bool Differs = !IsListed && Variant != Word && Fits(Variant);
      AnyCase.push_back(Pattern::bytes(
          byteSet(std::string{Word[I], Differs ? Variant[I] : Word[I]})));
      Other = Other.empty() && Differs ? Own.textAround(Variant) : Other;
    }
    Reading Exact = ReadWord(Text);
    Reading Loose = Other.empty() ? Usual(Text) : ReadWord(Other);
    if (Exact != Loose)
      Front.push_back({Exact, {}, Own.around(Pattern::text(Word))});
    if (!Other.empty() && Loose != Usual(Other))
      Front.push_back({Loose, {}, Own.around(Pattern::sequence(AnyCase))});
  }
  // An exact spelling comes before any other word in either case.
  std::stable_partition(Front.begin(), Front.end(), [](const RulePart &Part) {
    return Part.Head.strings(1).has_value();
  });
  if (IsListed && Front.size() == Words.size())
    Parts.clear();
  Parts.insert(Parts.begin(), Front.begin(), Front.end());
}

void EffectFinder::addRules(const ScanRule &Whole, unsigned Body) {
  // The conditions that agree on all the parts.
  std::vector<std::pair<std::vector<RulePart>, llvm::BitVector>> Splits;
  llvm::SaveAndRestore<const Pattern *> AtHand(Matched, &Whole.Head);
  bool ReadsText = false;
  for (unsigned Condition : Whole.Conditions.set_bits()) {
    Situation Where{.Stack = {Condition},
                    .IsOneByte = Whole.Head.fixedLength() == 1U};
    std::vector<RulePart> Parts = splitByByte(Whole, Body, Where);
    ReadsText |= Where.AskedByte || Where.AskedText || !Where.Compared.empty();
    splitOffWords(Whole, Body, Where, Parts);
    if (Where.IsTangled)
      for (RulePart &Part : Parts)
        Part.Does.IsExact = false;
    if (!Where.AskedCondition || (Where.IsTangled && Splits.empty())) {
      Splits = {{Parts, Whole.Conditions}};
      break;
    }
    auto Known = llvm::find_if(
        Splits, [&](const auto &Each) { return Each.first == Parts; });
    (Known == Splits.end() ? Splits.emplace_back(Parts, Whole.Conditions.size())
                           : *Known)
        .second.set(Condition);
  }
  if (P.Bodies[Body].Clues.OpensInput)
    Doubts.add(
        {Whole.Place,
         "goes on with another file or string, which gramfold does not read"});

  for (const auto &[Parts, Conditions] : Splits)
    for (const auto &[Does, First, Head] : Parts) {
      ScanRule New = Whole;
      if (First.none())
        New.Head = Head;
      else if (Parts.size() > 1 || !Whole.Context)
        New.Head = Whole.Head.startingWith(First);
      New.Conditions = Conditions;
      New.Effect = Does.Effect;
      New.Ways = Does.Ways;
      New.Alternatives = Does.Alternatives;
      New.Action = Body;
      New.IsExact = Does.IsExact;
      New.ReadsText = ReadsText || Does.Effect.Takes;
      New.MayComplain = Does.MayComplain;
      New.ReturnsNegativeByte = Does.ReturnsNegativeByte;
      if (!Does.ReadsInput) {
        Result.Rules.push_back(std::move(New));
        continue;
      }
      for (ScanRule &Part : splitByOpening(New)) {
        Doubts.simplify(Part.Place, guessWhatIsRead(Part, P, P.Bodies[Body]),
                        {});
        Result.Rules.push_back(std::move(Part));
      }
    }
}

/// The first word of \p Code that stands in the Flex file, or else its `%%`.
SourceRange EffectFinder::placeOf(Words Code) const {
  const StringRef *Word = llvm::find_if(Code, [&](StringRef Each) {
    return Each != ";" && liesIn(Each, Result.File->text());
  });
  return Word == Code.end() ? File.RulesMark : Result.File->rangeOf(*Word);
}

void EffectFinder::addOutside(ArrayRef<unsigned> Unseen) {
  Result.FirstCondition = P.Starts.front().Stack.back();
  Result.EnteredFromOutside.resize(File.Conditions.size());
  for (const Start &Each : P.Starts)
    Result.EnteredFromOutside.set(Each.Stack.back());
  auto NoteEntered = [&](ArrayRef<ScanWay> Ways) {
    for (const ScanWay &Way : Ways)
      for (ConditionChange Change : Way.Effect.Changes)
        Result.EnteredFromOutside.set(Change.Condition);
  };
  auto WaysOf = [](const Reading &Does) {
    return Does.Ways.empty() ? std::vector{ScanWay{Does.Effect}} : Does.Ways;
  };
  if (P.Bodies[P.Prologue].Matters) {
    size_t Known = Result.Doubts.size();
    Situation Where{.Stack = {Result.FirstCondition}, .HasMatch = false};
    Reading Does =
        read(placeOf(P.Code.Prologue), P.Prologue, Where, /*IsRule=*/false);
    NoteEntered(Result.AtEntry = WaysOf(Does));
    for (SymbolId Token : Does.Alternatives)
      if (llvm::none_of(Result.AtEntry, [&](const ScanWay &Way) {
            return Way.Effect.Token == Token;
          }))
        Result.AtEntry.push_back({.Effect = {Token}, .IsChoice = true});
    for (ScanDoubt &Each : llvm::drop_begin(Result.Doubts, Known))
      Each.Why.insert(0, "the code before the first rule ");
  }
  for (std::optional<unsigned> Body : P.Feedback) {
    Situation Where{.HasMatch = false};
    for (const Path &Each :
         Body ? Runner.run(*Body, Where) : std::vector<Path>()) {
      NoteEntered(Each.Way);
      for (const ScanAssignment &Step : Each.Way.Assignments)
        Result.Variables[Step.Variable].IsSetByParser = true;
      Result.ParserSetsCondition |= !Each.Way.Effect.Changes.empty();
    }
  }
  for (unsigned Body : Unseen)
    Doubts.add({.Place = placeOf(P.Bodies[Body].Name),
                .Why = "'" + P.Bodies[Body].Name.str() +
                       "' changes the start condition, and gramfold sees no "
                       "call of it; it is tried only before the first token",
                .IsRule = false});

  for (unsigned Condition = 0; Condition < File.Conditions.size();
       ++Condition) {
    unsigned Body = P.AtEnd[Condition];
    size_t Known = Result.Doubts.size();
    size_t KnownLosses = Result.Simplified.size();
    Situation Where{.Stack = {Condition}, .HasMatch = false};
    Result.PlacesAtEnd.push_back(Body < File.Rules.size()
                                     ? File.Rules[Body].Rule.Place
                                     : File.RulesMark);
    Reading Does = read(Result.PlacesAtEnd.back(), Body, Where);
    Result.AtEnd.push_back(Does.Effect);
    Result.WaysAtEnd.push_back(WaysOf(Does));
    // Going on with another file is beyond what one text can show.
    if (Result.Doubts.size() > Known &&
        (Result.Doubts.back().Tokens.empty() ||
         llvm::is_contained(ArrayRef<unsigned>(P.AtEnd).take_front(Condition),
                            Body)))
      Result.Doubts.pop_back();
    Result.Simplified.resize(KnownLosses);
  }
}

void EffectFinder::run(ArrayRef<unsigned> Unseen) {
  Result.Conditions = File.Conditions;
  Result.RulesMark = File.RulesMark;
  Result.Definitions = File.Patterns;
  Result.HasDefaultRule = File.HasDefaultRule;
  Result.HasOwnEcho = P.Code.HasOwnEcho;
  Result.StartTokens = P.Guesser.startTokens();
  for (const Variable &Var : P.Variables)
    Result.Variables.push_back({Var.Name.str(), Var.AtStart.Number});
  Result.Mentioned.resize(G.numSymbols());
  std::vector<Words> AllCode = P.Code.Actions;
  AllCode.insert(AllCode.end(),
                 {P.Code.ScannerWords, P.Code.Prologue, P.Code.DefaultEnd});
  for (Words Code : AllCode)
    for (StringRef Word : Code)
      if (SymbolId Token = P.Tokens.find(Word); Token.isValid())
        Result.Mentioned.set(Token);

  for (unsigned Index = 0; Index < File.Rules.size(); ++Index)
    if (!File.Rules[Index].IsAtEnd)
      addRules(File.Rules[Index].Rule, Index);
  ScanRule Default{{}, Pattern::bytes(~ByteSet())};
  Default.Conditions.resize(File.Conditions.size(), true);
  addRules(Default, P.DefaultAction);
  addOutside(Unseen);
}

llvm::BitVector flex::findEffects(const FlexFile &File, const Program &P,
                                  const Grammar &G, ArrayRef<unsigned> Unseen,
                                  Scanner &Result) {
  EffectFinder Finder(File, P, G, Result);
  Finder.run(Unseen);
  return Finder.certainTokens();
}
