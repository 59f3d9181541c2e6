//===- TextParser.cpp - Scanning and parsing real text --------------------===//
//
// Where the scanner is undecided, a parse splits, much as a GLR parser's does.
// The parses go through the text side by side, and two that come to the same
// state become one. Most splits end within a token or two, so the time stays
// linear.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Language/TextParser.h"
#include "gramfold/Language/TableParser.h"

using namespace gramfold;

/// Of more parses at one place, the least likely are given up.
static constexpr size_t MaxParses = 48;
/// So are those past this many that differ only in the scanner's variables.
static constexpr size_t MaxVariants = 4;

namespace {
struct Parse {
  ScanState Scan;
  std::vector<StateId> States{StateId(0)};
  /// Its last token in the history, plus one.
  uint32_t Last = 0;
  unsigned Cost = 0;
  uint32_t NumTokens = 0;
  /// How often it has met the end of the input.
  unsigned Ends = 0;
  /// Its first choice or, once it has one, its first that cost something.
  Lexeme Choice = {};
};

/// The tokens of all parses. Most follow the one before them, so that only the
/// exceptions need a link.
class History {
public:
  /// Room that is not used costs nothing, and growing costs much.
  explicit History(size_t TextSize) {
    Words.reserve(TextSize / 2);
    Places.reserve(TextSize / 2);
  }

  /// Puts a token after \p Last, and returns what stands for it there.
  uint32_t add(uint32_t Last, TokenId Token, SourceRange Place) {
    if (Last != Words.size())
      Links.emplace_back(Words.size(), Last);
    Words.push_back(Token);
    Places.push_back(Place);
    return Words.size();
  }
  /// Gives \p Run the tokens up to \p Last.
  void moveInto(TextRun &Run, uint32_t Last);

private:
  Sentence Words;
  std::vector<SourceRange> Places;
  /// The index of a token, and what it was put after.
  std::vector<std::pair<uint32_t, uint32_t>> Links;
};

class TextParser {
public:
  TextParser(const Automaton &A, const Scanner &Lexer, StringRef Text)
      : F(A.grammar()), Lexer(Lexer), Text(Text),
        Parser(A, TableParser::LargeCache), Runner(Lexer),
        HasFeedback(Runner.hasFeedback()) {
    Runner.setText(Text);
  }

  TextRun run();

private:
  TokenId tokenOf(const Lexeme &Found) const {
    // To return the error token is to give up.
    return F.token(Found.Token == ErrorToken ? UndefinedToken : Found.Token);
  }
  /// These return whether \p Own goes on, and has not been put aside.
  bool step(Parse &Own);
  bool take(Parse &Own, const Lexeme &Found);
  bool react(Parse &Own);
  void split(Parse &Own, const Lexeme &Found);
  void fail(Parse &Own, const Lexeme &Found);
  void putAside(Parse Own) { Waiting[Own.Scan.At].push_back(std::move(Own)); }
  std::vector<Parse> takeFirst();

  const FlatGrammar &F;
  const Scanner &Lexer;
  StringRef Text;
  TableParser Parser;
  ScanRunner Runner;
  bool HasFeedback;
  History Tokens{Text.size()};
  /// By their place in the text.
  std::map<uint32_t, std::vector<Parse>> Waiting;
  std::vector<ScanBranch> Others;
  std::vector<ParseStep> Steps;
  /// The first to accept the whole input, to say YYACCEPT, and to fail
  /// furthest.
  std::optional<Parse> Accepted, CutShort, Failed;
  uint32_t FailedAt = 0;
  SourceRange GivenUpAt, EarlyEnd;
};
} // namespace

void History::moveInto(TextRun &Run, uint32_t Last) {
  std::vector<std::pair<uint32_t, uint32_t>> Stretches;
  for (auto [Index, Before] : llvm::reverse(Links))
    if (Index < Last)
      Stretches.emplace_back(Index, std::exchange(Last, Before));
  size_t Count = Last;
  for (auto [Begin, End] : llvm::reverse(Stretches))
    for (uint32_t At = Begin; At < End; ++At, ++Count) {
      Words[Count] = Words[At];
      Places[Count] = Places[At];
    }
  Words.resize(Count);
  Places.resize(Count);
  Run.Words = std::move(Words);
  Run.Places = std::move(Places);
}

/// A copy of \p Own that goes on as \p Taken says.
static Parse branchOf(const Parse &Own, const ScanBranch &Taken,
                      const Lexeme &Choice) {
  Parse New{Taken.State,           Own.States, Own.Last,  Own.NumTokens,
            Own.Cost + Taken.Cost, Own.Ends,   Own.Choice};
  if (!Own.Choice.Range.isValid() || (Own.Cost == 0 && Taken.Cost > 0))
    New.Choice = Choice;
  return New;
}

void TextParser::fail(Parse &Own, const Lexeme &Found) {
  if (Failed && Found.Range.Begin <= FailedAt)
    return;
  FailedAt = Found.Range.Begin;
  Failed = Own;
  if (Found.Token == EndToken)
    return;
  Failed->Last = Tokens.add(Own.Last, tokenOf(Found), Found.Range);
  ++Failed->NumTokens;
}

/// Runs the actions of Steps, and of the reductions that need no token.
bool TextParser::react(Parse &Own) {
  Parser.on(Own.States).reduceByDefault(Steps);
  std::vector<ScanBranch> Branches;
  for (ParseStep Each : Steps)
    if (Each.Rule.isValid() && Runner.reactsTo(F[Each.Rule].Marker)) {
      if (Branches.empty())
        Branches.push_back({Own.Scan});
      Runner.react(F[Each.Rule].Marker, Branches);
    }
  Steps.clear();
  if (Branches.size() == 1 && !Branches[0].State.HasAccepted)
    Own.Scan = std::move(Branches[0].State);
  else if (!Branches.empty()) {
    for (const ScanBranch &Each : Branches) {
      Parse New = branchOf(Own, Each,
                           Branches.size() > 1
                               ? Lexeme{{}, SourceRange::at(Own.Scan.At)}
                               : Own.Choice);
      if (!Each.State.HasAccepted)
        putAside(std::move(New));
      else if (!CutShort || New.Cost <= CutShort->Cost)
        CutShort = std::move(New);
    }
    return false;
  }
  return true;
}

bool TextParser::take(Parse &Own, const Lexeme &Found) {
  bool Shifts = Parser.on(Own.States)
                    .shift(tokenOf(Found), HasFeedback ? &Steps : nullptr);
  bool Accepts = Shifts && Found.Token == EndToken && Parser.hasAccepted();
  if (Found.Token == EndToken && Found.Rule)
    EarlyEnd = Found.Range;
  if (Accepts && !Accepted)
    Accepted = Own;
  if (!Shifts || Accepts || (Found.Token == EndToken && ++Own.Ends > MaxEnds)) {
    Steps.clear();
    fail(Own, Found);
    return false;
  }
  if (Found.Token != EndToken) {
    Own.Last = Tokens.add(Own.Last, tokenOf(Found), Found.Range);
    ++Own.NumTokens;
  }
  return !HasFeedback || react(Own);
}

void TextParser::split(Parse &Own, const Lexeme &Found) {
  std::vector<ScanBranch> Branches = std::exchange(Others, {});
  Branches.insert(Branches.begin(), {Own.Scan, Found});
  bool GoesOn = false;
  for (bool AsLastResort : {false, true}) {
    if (GoesOn)
      break;
    for (const ScanBranch &Each : Branches) {
      if (Each.IsLastResort != AsLastResort)
        continue;
      bool Fits = !Each.Found.Token.isValid() ||
                  Parser.on(Own.States).canShift(tokenOf(Each.Found));
      GoesOn |= Fits;
      if (!Fits)
        continue;
      // Whether another file would follow is no choice about this text.
      bool IsEnd = Each.Found.Token == EndToken && !Each.Found.Rule;
      if (Parse New = branchOf(Own, Each, IsEnd ? Own.Choice : Each.Found);
          !Each.Found.Token.isValid() || take(New, Each.Found))
        putAside(std::move(New));
    }
  }
  if (!GoesOn)
    fail(Own, Found);
}

bool TextParser::step(Parse &Own) {
  Lexeme Found = Runner.advance(Own.Scan, Others);
  if (Others.empty())
    return take(Own, Found);
  split(Own, Found);
  return false;
}

/// The distinct parses that are least far, the likeliest first.
std::vector<Parse> TextParser::takeFirst() {
  std::vector<Parse> All = std::move(Waiting.extract(Waiting.begin()).mapped());
  if (All.size() == 1)
    return All;
  llvm::stable_sort(
      All, [](const Parse &A, const Parse &B) { return A.Cost < B.Cost; });
  std::vector<Parse> Kept;
  for (Parse &Each : All) {
    size_t Variants = 0;
    bool IsKnown = false;
    for (const Parse &Old : Kept)
      if (Old.Scan.Stack == Each.Scan.Stack &&
          std::equal(Old.States.rbegin(), Old.States.rend(),
                     Each.States.rbegin(), Each.States.rend())) {
        ++Variants;
        IsKnown |= Old.Scan.scansAlike(Each.Scan);
      }
    if (!IsKnown && (Kept.size() == MaxParses || Variants >= MaxVariants))
      GivenUpAt = SourceRange::at(Each.Scan.At);
    else if (!IsKnown)
      Kept.push_back(std::move(Each));
  }
  return Kept;
}

TextRun TextParser::run() {
  std::vector<ScanBranch> Starts = Runner.starts();
  Lexeme AtStart{{}, Starts.size() > 1 ? SourceRange::at(0) : SourceRange()};
  // A token that only a caller can supply is tried if nothing else gets going.
  for (bool PutsFirst : {false, true}) {
    for (const ScanBranch &Each : Starts) {
      Parse New = branchOf({}, Each, Each.Cost > 0 ? AtStart : Lexeme());
      if (HasFeedback && !react(New))
        continue;
      for (SymbolId Token : PutsFirst ? ArrayRef<SymbolId>(Lexer.StartTokens)
                                      : ArrayRef<SymbolId>()) {
        Lexeme First{Token, SourceRange::at(0)};
        if (Parse Own = branchOf(New, {Each.State, {}, 1}, First);
            take(Own, First))
          putAside(std::move(Own));
      }
      if (!PutsFirst)
        putAside(std::move(New));
    }
    while (!Waiting.empty() && !Accepted) {
      std::vector<Parse> Front = takeFirst();
      for (Parse &Own : Front) {
        bool GoesOn = step(Own);
        while (GoesOn && Front.size() == 1 &&
               (Waiting.empty() || Own.Scan.At < Waiting.begin()->first))
          GoesOn = step(Own);
        if (GoesOn)
          putAside(std::move(Own));
      }
    }
    if (Accepted || CutShort || (Failed && Failed->NumTokens > 1))
      break;
  }

  Parse Final = Accepted   ? *Accepted
                : CutShort ? *CutShort
                           : Failed.value_or(Parse());
  TextRun Run{Accepted || CutShort};
  Tokens.moveInto(Run, Final.Last);
  Run.FirstEchoed = Final.Scan.Echoed;
  // A rejection stands whatever the actions do, if all outcomes were tried.
  Run.Choice = Run.IsAccepted ? Final.Choice.Range : GivenUpAt;
  Run.Chosen = Run.IsAccepted ? Final.Choice.Token : SymbolId();
  Run.IsCutShort = CutShort && !Accepted;
  if (!Text.substr(Final.Scan.At).trim().empty() &&
      (Run.IsCutShort || Final.Scan.HasEnded))
    Run.EarlyEnd = Run.IsCutShort ? SourceRange::at(Final.Scan.At) : EarlyEnd;
  return Run;
}

TextRun gramfold::parseText(const Automaton &A, const Scanner &Lexer,
                            StringRef Text, bool ScansAll) {
  TextRun Run = TextParser(A, Lexer, Text).run();
  if (Run.IsAccepted || !ScansAll)
    return Run;
  Run = {};
  TokenStream Stream(Lexer, Text);
  // The action at the end of the text may return tokens for ever.
  for (unsigned Ends = 0; Ends < MaxEnds;) {
    Lexeme Next = Stream.next();
    if (Next.Token == EndToken)
      break;
    Ends += !Next.Rule && Next.Range.empty() ? 1 : 0;
    Run.Words.push_back(A.grammar().token(
        Next.Token == ErrorToken ? UndefinedToken : Next.Token));
    Run.Places.push_back(Next.Range);
  }
  Run.FirstEchoed = Stream.firstEchoed();
  return Run;
}

std::vector<std::vector<MarkerId>>
gramfold::actionsBeforeTokens(const Automaton &A, ArrayRef<TokenId> Words) {
  TableParser Parser(A);
  std::vector<std::vector<MarkerId>> All(Words.size() + 1);
  for (size_t I = 0; I < All.size(); ++I) {
    std::vector<ParseStep> Steps;
    if (I > 0 && !Parser.shift(Words[I - 1], &Steps))
      break;
    Parser.reduceByDefault(Steps);
    for (ParseStep Each : Steps)
      if (Each.Rule.isValid() && A.grammar()[Each.Rule].Marker.isValid())
        All[I].push_back(A.grammar()[Each.Rule].Marker);
  }
  return All;
}
