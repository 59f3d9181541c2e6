//===- Effects.cpp - From written rules to their effects ------------------===//
//
// The interpreter gives the paths through each action. This picks the effect
// that the rule is taken to have (the token, the next start condition), and
// records a doubt wherever the C code leaves that open.
//
//===----------------------------------------------------------------------===//

#include "FlexFile.h"
#include "Interpreter.h"

using namespace gramfold;
using namespace gramfold::flex;

namespace {
/// The one effect that an action is taken to have.
struct Reading {
  ScanEffect Effect;
  std::vector<SymbolId> Alternatives = {};
  bool ReadsInput = false;
  bool ReturnsUnknown = false;
  /// The byte that a hand-read string starts and ends with.
  char Quote = 0;

  bool operator==(const Reading &) const = default;
};

class EffectFinder {
public:
  EffectFinder(FlexFile &File, const Grammar &G, Scanner &Result);
  void run();

private:
  llvm::StringMap<int64_t> findConstants();
  SymbolId tokenNamed(StringRef Word) const {
    Word.consume_front("make_");
    return ByName.lookup(Word);
  }
  bool isFailure(SymbolId Token) const {
    return Token.isValid() && !IsUsed.test(Token);
  }
  void doubt(SourceRange Place, const Twine &Why,
             ArrayRef<SymbolId> Tokens = {}, bool IsOnlyFailure = false);
  Reading decide(SourceRange Place, Words Action, Situation &Where);
  void addKeywords(const ScanRule &Rule);
  void readOn(ScanRule &Rule, Words Action, char Quote);
  void addRules(const WrittenRule &Written, Words Action);

  FlexFile &File;
  const Grammar &G;
  Scanner &Result;
  llvm::StringMap<SymbolId> ByName;
  std::map<int64_t, SymbolId> ByCode;
  /// The tokens that rules use, but for those that mean an error.
  llvm::BitVector IsUsed;
  Interpreter Follower;
  /// The rules whose token is a guess, and those that hand-read text needs.
  std::vector<size_t> Unknown;
  std::vector<ScanRule> Continuations;
};
} // namespace

EffectFinder::EffectFinder(FlexFile &File, const Grammar &G, Scanner &Result)
    : File(File), G(G), Result(Result), IsUsed(G.numSymbols()),
      Follower(File.Code, findConstants(), File.Conditions.size()) {
  for (const SourceRule &Rule : G.source().Rules)
    for (const SourceItem &Item : Rule.Items)
      if (Item.Symbol.isValid() && Item.Symbol >= NumBuiltinTokens)
        IsUsed.set(Item.Symbol);
}

llvm::StringMap<int64_t> EffectFinder::findConstants() {
  llvm::StringMap<int64_t> Constants{
      {"EOF", -1}, {"YY_NULL", 0}, {"true", 1}, {"false", 0}};
  std::string Prefix = G.source().definedValue("api.token.prefix").str();
  for (SymbolId Id : G.symbols()) {
    if (!G[Id].isToken())
      continue;
    ByCode[G[Id].Code] = Id;
    std::string Name = Id == ErrorToken ? "YYerror" : G[Id].Name;
    for (const std::string &Spelling : {Name, Prefix + Name}) {
      ByName[Spelling] = Id;
      if (!G[Id].isLiteral())
        Constants[Spelling] = Constants["make_" + Spelling] = G[Id].Code;
    }
  }
  for (size_t I = 0; I < File.Conditions.size(); ++I)
    Constants[File.Conditions[I]] = static_cast<int64_t>(I);
  return Constants;
}

void EffectFinder::doubt(SourceRange Place, const Twine &Why,
                         ArrayRef<SymbolId> Tokens, bool IsOnlyFailure) {
  if (Result.Doubts.empty() || Result.Doubts.back().Place != Place)
    Result.Doubts.push_back({Place, "", {}, true});
  ScanDoubt &Own = Result.Doubts.back();
  if (Own.IsOnlyFailure) {
    Own.Why = Why.str();
    Own.IsOnlyFailure = IsOnlyFailure;
  }
  for (SymbolId Token : Tokens)
    if (Token.isValid() && !llvm::is_contained(Own.Tokens, Token))
      Own.Tokens.push_back(Token);
}

Reading EffectFinder::decide(SourceRange Place, Words Action,
                             Situation &Where) {
  Reading Chosen;
  std::vector<ScanEffect> Good, Bad;
  std::vector<SymbolId> Tokens;
  for (Path &Each : Follower.run(Action, Where)) {
    if (!Each.Oddity.empty())
      doubt(Place, Each.Oddity);
    Result.Rejects |= Each.Oddity.contains("REJECT");
    Chosen.ReadsInput |= Each.ReadsInput;
    Chosen.ReturnsUnknown |= Each.ReturnsUnknown;
    if (Each.Returned && *Each.Returned <= 0)
      Each.Effect.Token = EndToken;
    else if (Each.Returned && ByCode.count(*Each.Returned))
      Each.Effect.Token = ByCode[*Each.Returned];
    else if (Each.Returned || Each.GivesUp || Each.ReturnsUnknown)
      Each.Effect.Token = UndefinedToken;
    auto &Into = isFailure(Each.Effect.Token) ? Bad : Good;
    if (!llvm::is_contained(Into, Each.Effect))
      Into.push_back(Each.Effect);
  }
  // A loop that reads a token's text ends by returning it.
  if (Chosen.ReadsInput &&
      llvm::any_of(Good, [](const ScanEffect &E) { return E.Token.isValid(); }))
    llvm::erase_if(Good,
                   [](const ScanEffect &E) { return !E.Token.isValid(); });
  // The last way out of an action is mostly its common case.
  for (const ScanEffect &Each : llvm::reverse(Good))
    if (Each.Token.isValid() && !llvm::is_contained(Tokens, Each.Token))
      Tokens.push_back(Each.Token);
  if (Chosen.ReturnsUnknown && Tokens.empty())
    for (StringRef Word : Follower.wordsReached(Action))
      if (SymbolId Token = tokenNamed(Word); Token.isValid() &&
                                             !isFailure(Token) &&
                                             !llvm::is_contained(Tokens, Token))
        Tokens.push_back(Token);

  Chosen.Effect = Good.empty() ? Bad.back() : Good.back();
  for (const ScanEffect &Each : Good)
    if (Tokens.empty() ? !Each.Changes.empty() : Each.Token == Tokens.front())
      Chosen.Effect = Each;
  if (!Tokens.empty()) {
    Chosen.Effect.Token = Tokens.front();
    Chosen.Alternatives.assign(Tokens.begin() + 1, Tokens.end());
  }
  if (Chosen.ReturnsUnknown)
    doubt(Place, "returns a token that it computes", Tokens);
  else if (Good.size() > 1)
    doubt(Place, "depends on what only the running scanner knows", Tokens);
  else if (!Good.empty() && !Bad.empty())
    doubt(Place, "can fail", Tokens, /*IsOnlyFailure=*/true);
  if (Chosen.ReadsInput &&
      StringRef("\"'`").contains(static_cast<char>(Where.FirstByte)))
    Chosen.Quote = static_cast<char>(Where.FirstByte);
  Where.AskedByte |= Chosen.ReadsInput;
  return Chosen;
}

/// Lets a condition of its own stand for a loop that calls input(). What the
/// loop reads is guessed from what opens it.
void EffectFinder::readOn(ScanRule &Rule, Words Action, char Quote) {
  auto Texts = Rule.Head.strings(1);
  StringRef Opening = Texts && !Texts->empty() ? StringRef(Texts->front()) : "";
  auto AnyBut = [](StringRef Bytes) { return Pattern::bytes(~byteSet(Bytes)); };
  Pattern Rest;
  std::string Guess;
  if (startsWith(Opening, "/*") || startsWith(Opening, "(*")) {
    std::string Closer = Opening[0] == '/' ? "/" : ")";
    Pattern Stars = Pattern::repeat(Pattern::text("*"), 1);
    Pattern Inner = Pattern::choice(
        {AnyBut("*"), Pattern::sequence({Stars, AnyBut("*" + Closer)})});
    Rest = Pattern::sequence(
        {Pattern::repeat(Inner, 0), Stars, Pattern::text(Closer)});
    Guess = "up to '*" + Closer + "'";
  } else if (Quote != 0 && Opening.size() == 1) {
    bool Escapes = llvm::is_contained(Follower.wordsReached(Action), "'\\\\'");
    Pattern Inner =
        Escapes ? Pattern::choice(
                      {AnyBut((Opening + "\\").str()),
                       Pattern::sequence({Pattern::text("\\"), AnyBut("")})})
                : AnyBut(Opening);
    Rest =
        Pattern::sequence({Pattern::repeat(Inner, 0), Pattern::text(Opening)});
    Guess = "up to the closing quote";
  } else if (llvm::is_contained(ArrayRef<StringRef>{"//", "#", "--", "%", ";"},
                                Opening)) {
    Rule.Head =
        Pattern::sequence({Rule.Head, Pattern::repeat(AnyBut("\n"), 0)});
    Guess = "to the end of the line";
  }
  doubt(Rule.Place,
        Guess.empty()
            ? "reads more input by itself"
            : "reads more input by itself, which is taken to go " + Guess,
        Rule.Effect.Token);
  if (Rest.size() == 0)
    return;
  auto Own = static_cast<unsigned>(Result.Conditions.size());
  Result.Conditions.push_back("READING_" +
                              std::to_string(Continuations.size() + 1));
  ScanRule &Continuation =
      Continuations.emplace_back(ScanRule{Rule.Place, Rest});
  Continuation.Conditions.resize(Own + 1);
  Continuation.Conditions.set(Own);
  Continuation.NamesConditions = true;
  Continuation.Effect = std::exchange(
      Rule.Effect,
      {{}, {{ConditionChange::Kind::Push, Own}}, /*KeepsText=*/true});
  Continuation.Effect.Changes.insert(Continuation.Effect.Changes.begin(),
                                     {ConditionChange::Kind::Pop});
}

/// Adds a rule for each `"word", TOKEN` of the file's tables that \p Rule
/// matches.
void EffectFinder::addKeywords(const ScanRule &Rule) {
  std::vector<StringRef> AllWords = File.Code.allWords();
  Words All = AllWords;
  std::optional<Machine> Own = Machine::build(Rule.Head, {{0}});
  for (size_t At = 0; Own && At + 2 < All.size(); ++At) {
    if (All[At].size() < 3 || All[At].front() != '"' || All[At].back() != '"' ||
        All[At + 1] != ",")
      continue;
    size_t Last = At + 2;
    while (Last + 2 < All.size() && All[Last + 1] == "::")
      Last += 2;
    std::string Word = decodeLiteral(All[At]).value_or("");
    uint32_t State = Own->Starts[0];
    for (char C : Word)
      State = Own->step(State, C);
    if (SymbolId Token = tokenNamed(All[Last]);
        Token.isValid() && Own->Matches[State] == 0) {
      ScanRule &Keyword = Result.Rules.emplace_back(Rule);
      Keyword.Head = Pattern::text(Word);
      Keyword.Effect.Token = Token;
      Keyword.Alternatives.clear();
      doubt(Rule.Place, "returns a token that it computes", Token);
    }
  }
}

void EffectFinder::addRules(const WrittenRule &Written, Words Action) {
  const ScanRule &Whole = Written.Rule;
  ByteSet First = Whole.Head.firstBytes();
  if (Whole.Head.isNullable() && Whole.Context)
    First |= Whole.Context->firstBytes();
  // The bytes that give each reading, and the conditions that agree on all
  // that.
  using Split = std::vector<std::pair<Reading, ByteSet>>;
  std::vector<std::pair<Split, llvm::BitVector>> Splits;
  for (unsigned Condition : Whole.Conditions.set_bits()) {
    Split Own;
    Situation Where{Condition, 0};
    for (unsigned Byte = 0;
         Byte < First.size() && (Own.empty() || Where.AskedByte); ++Byte) {
      if (!First[Byte])
        continue;
      Where.FirstByte = Byte;
      Reading Next = decide(Whole.Place, Action, Where);
      auto Known = llvm::find_if(
          Own, [&](const auto &Part) { return Part.first == Next; });
      (Known == Own.end() ? Own.emplace_back(Next, ByteSet()) : *Known)
          .second |= Where.AskedByte ? ByteSet().set(Byte) : First;
    }
    if (!Where.AskedCondition) {
      Splits = {{Own, Whole.Conditions}};
      break;
    }
    auto Known = llvm::find_if(
        Splits, [&](const auto &Each) { return Each.first == Own; });
    (Known == Splits.end() ? Splits.emplace_back(Own, Whole.Conditions.size())
                           : *Known)
        .second.set(Condition);
  }

  for (const auto &[Parts, Conditions] : Splits)
    for (const auto &[Read, Bytes] : Parts) {
      ScanRule New = Whole;
      if (Parts.size() > 1 || !Whole.Context)
        New.Head = Whole.Head.startingWith(Bytes);
      New.Conditions = Conditions;
      New.Effect = Read.Effect;
      New.Alternatives = Read.Alternatives;
      if (Read.ReadsInput)
        readOn(New, Action, Read.Quote);
      if (Read.ReturnsUnknown) {
        addKeywords(New);
        Unknown.push_back(Result.Rules.size());
      }
      Result.Rules.push_back(std::move(New));
    }
}

void EffectFinder::run() {
  Result.Conditions = File.Conditions;
  Result.Mentioned.resize(G.numSymbols());
  std::vector<std::vector<StringRef>> Actions;
  for (const WrittenRule &Written : File.Rules)
    Follower.findSavedConditions(
        Actions.emplace_back(Follower.expand(Written.Action)));
  Actions.push_back(File.Code.allWords());
  for (Words Action : Actions)
    for (StringRef Word : Action)
      if (SymbolId Token = tokenNamed(Word); Token.isValid())
        Result.Mentioned.set(Token);

  std::map<unsigned, ScanEffect> AtEnd;
  for (auto [Written, Action] : llvm::zip(File.Rules, Actions)) {
    if (!Written.IsAtEnd) {
      addRules(Written, Action);
      continue;
    }
    // Going on with another file is beyond what one text can show.
    size_t Known = Result.Doubts.size();
    for (unsigned Condition : Written.Rule.Conditions.set_bits())
      if (Situation Where{Condition, 0};
          Written.Rule.NamesConditions || !AtEnd.count(Condition))
        AtEnd[Condition] = decide(Written.Rule.Place, Action, Where).Effect;
    if (Result.Doubts.size() > Known && Result.Doubts.back().Tokens.empty())
      Result.Doubts.pop_back();
  }
  size_t NumWritten = File.Conditions.size();
  llvm::append_range(Result.Rules, Continuations);
  ScanRule &Default =
      Result.Rules.emplace_back(ScanRule{{}, Pattern::bytes(~ByteSet())});
  Default.Conditions.resize(NumWritten, true);
  if (!File.HasDefaultRule)
    Default.Effect.Token = UndefinedToken;
  for (ScanRule &Rule : Result.Rules)
    Rule.Conditions.resize(Result.Conditions.size());
  for (unsigned Condition = 0; Condition < Result.Conditions.size();
       ++Condition)
    Result.AtEnd.push_back(
        AtEnd.count(Condition)
            ? AtEnd[Condition]
            : ScanEffect{Condition < NumWritten ? EndToken : UndefinedToken});

  // What no other rule returns may come from those.
  llvm::BitVector Orphans = IsUsed;
  Orphans.reset(Result.findReturned(G.numSymbols()));
  Result.MayReturnAnything = !Unknown.empty();
  for (size_t Index : Unknown) {
    ScanRule &Rule = Result.Rules[Index];
    auto Own = llvm::find_if(Result.Doubts, [&](const ScanDoubt &D) {
      return D.Place == Rule.Place;
    });
    for (unsigned Id : Orphans.set_bits())
      if (G[SymbolId(Id)].isToken() && !G[SymbolId(Id)].isCharacter()) {
        Rule.Alternatives.emplace_back(Id);
        if (!llvm::is_contained(Own->Tokens, SymbolId(Id)))
          Own->Tokens.emplace_back(Id);
      }
  }
}

std::optional<Scanner> gramfold::readScanner(Diagnostics &Diags,
                                             const Grammar &G) {
  FlexFile File;
  if (!readFlexFile(Diags, File))
    return std::nullopt;
  Scanner Result{Diags.sharedFile()};
  EffectFinder(File, G, Result).run();
  if (Result.compile())
    return Result;
  auto Largest = std::max_element(Result.Rules.begin(), Result.Rules.end(),
                                  [](const ScanRule &X, const ScanRule &Y) {
                                    return X.Head.size() < Y.Head.size();
                                  });
  Diags.error(Largest->Place, "limit",
              "the automaton of this scanner is too large to build; this is "
              "its largest pattern");
  return std::nullopt;
}
