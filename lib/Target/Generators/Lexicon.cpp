//===- Lexicon.cpp - The lexer of a port ----------------------------------===//
//
// The rules of the Flex file get names, and neighbours that return the same
// token become one. What no generator's lexer can do is reported, and listed in
// a comment of the output.
//
//===----------------------------------------------------------------------===//

#include "Lexicon.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::generators;

static bool isWhiteSpace(const ScanRule &Rule) {
  return (Rule.Head.allBytes() & ~byteSet(" \t\r\n\f\v")).none();
}

bool Lexicon::Entry::isPlain() const {
  return Guards.empty() && Assignments.empty() && !IsOtherWay && !IsAtEnd &&
         !MaxLength && !Rule.Context && !Rule.AtLineStart &&
         !Rule.Effect.Takes && Rule.Effect.GivesBack == 0;
}

static ByteSet firstBytesOf(const ScanRule &Rule) {
  return Pattern::sequence({Rule.Head, Rule.Context.value_or(Pattern())})
      .firstBytes();
}

/// Adds \p Added to an earlier rule with its effect, if it can pass those
/// between.
static bool joinEarlier(std::vector<Lexicon::Entry> &Entries,
                        const Lexicon::Entry &Added) {
  const ScanRule &New = Added.Rule;
  if (!New.Place.isValid() || !Added.isPlain() || New.IsUnclosed)
    return false;
  ByteSet First = New.Head.firstBytes();
  for (Lexicon::Entry &Each : llvm::reverse(Entries)) {
    ScanRule &Old = Each.Rule;
    if (Each.isPlain() && !Old.IsUnclosed && Old.Effect == New.Effect &&
        Old.Conditions == New.Conditions &&
        (New.Effect.Token.isValid() || New.Effect.KeepsText ||
         (isWhiteSpace(Old) && isWhiteSpace(New)))) {
      Old.Head = Pattern::choice({Old.Head, New.Head});
      Old.HiddenIn &= New.HiddenIn;
      return true;
    }
    if (Old.Conditions.anyCommon(New.Conditions) &&
        (firstBytesOf(Old) & First).any())
      return false;
  }
  return false;
}

static std::string nameForSkipped(const ScanRule &Rule,
                                  ArrayRef<std::string> Modes) {
  StringRef Mode = Modes[Rule.Conditions.find_first()];
  if (!Rule.Place.isValid())
    return "UNMATCHED";
  if (const auto &Changes = Rule.Effect.Changes; !Changes.empty())
    return Changes.back().Condition != 0
               ? "ENTER_" + Modes[Changes.back().Condition]
           : Mode.empty() ? "BACK"
                          : "LEAVE_" + Mode.str();
  if (isWhiteSpace(Rule))
    return "WHITESPACE";
  if (!Mode.empty())
    return Mode.str() + "_TEXT";
  return (Rule.Head.firstBytes() & ~byteSet(" \t#/-;%({!")).none() &&
                 !Rule.Head.fixedLength()
             ? "COMMENT"
             : "SKIPPED";
}

/// Takes the upper bound off each repeat that would need many copies.
static Pattern withoutLongCounts(const Pattern &Whole) {
  constexpr unsigned MaxOptionalCopies = 8;
  std::vector<Pattern> Parts;
  for (const Pattern &Part : Whole.parts())
    Parts.push_back(withoutLongCounts(Part));
  if (Whole.kind() == Pattern::Kind::Bytes ||
      ArrayRef<Pattern>(Parts) == Whole.parts()) {
    if (Whole.kind() != Pattern::Kind::Repeat)
      return Whole;
  } else if (Whole.kind() != Pattern::Kind::Repeat) {
    return Whole.kind() == Pattern::Kind::Choice ? Pattern::choice(Parts)
                                                 : Pattern::sequence(Parts);
  }
  bool IsLong = Whole.max() != Pattern::Endless &&
                Whole.max() - Whole.min() > MaxOptionalCopies;
  return IsLong || !(Parts.front() == Whole.parts().front())
             ? Pattern::repeat(Parts.front(), Whole.min(),
                               IsLong ? Pattern::Endless : Whole.max())
             : Whole;
}

/// The length of the longest text, if just one repeat makes lengths differ.
static std::optional<size_t> findSoleBound(const Pattern &Whole) {
  size_t Length = 0;
  unsigned NumRepeats = 0;
  for (const Pattern &Part :
       Whole.kind() == Pattern::Kind::Sequence ? Whole.parts() : Whole) {
    std::optional<size_t> Own = Part.fixedLength();
    if (!Own && Part.kind() == Pattern::Kind::Repeat && ++NumRepeats == 1 &&
        (Own = Part.parts().front().fixedLength()))
      *Own *= Part.max();
    if (!Own)
      return std::nullopt;
    Length += *Own;
  }
  return Length;
}

/// Adds a rule for each token that has none, where the grammar spells it and
/// the scanner leaves room for it.
static std::vector<SymbolId> addSpeltTokens(const Grammar &G,
                                            ArrayRef<SymbolId> Used,
                                            const Scanner &Whole,
                                            PortableScanner &Port) {
  Scanner &S = Port.Simple;
  llvm::BitVector Returned = Port.findReturned(G.numSymbols());
  std::vector<SymbolId> Tokens;
  std::vector<ScanRule> Added;
  for (SymbolId Token : Used) {
    std::optional<std::string> Text = tokenSpelling(G, Token, {});
    if (!Text || Returned.test(Token))
      continue;
    int Taker = Whole.Matcher.Matches[Whole.Matcher.step(
        Whole.Matcher.Starts[0], Text->front())];
    bool IsUnmatched =
        G[Token].isCharacter() &&
        (Taker == Machine::NoMatch || !Whole.Rules[Taker].Place.isValid());
    if (!IsUnmatched && !Whole.MayReturnAnything &&
        llvm::none_of(Whole.Doubts, [&](const ScanDoubt &Doubt) {
          return llvm::is_contained(Doubt.Tokens, Token);
        }))
      continue;
    ScanRule &New =
        Added.emplace_back(ScanRule{SourceRange::at(0), Pattern::text(*Text)});
    New.Conditions.resize(S.Conditions.size());
    New.Conditions.set(0);
    New.Effect.Token = Token;
    Tokens.push_back(Token);
  }
  S.Rules.insert(S.Rules.begin(), Added.begin(), Added.end());
  return Tokens;
}

void Lexicon::addEntries(ScanRule Rule, bool IsAtEnd, NameTable &Names,
                         LexerPowers Powers) {
  auto NameMode = [&](unsigned Condition) {
    if (Condition > 0 && Modes[Condition].empty())
      Modes[Condition] = Names.claim(
          toIdentifier(StringRef(Conditions[Condition]).upper(), "MODE_"));
  };
  for (unsigned Condition : Rule.Conditions.set_bits())
    NameMode(Condition);
  std::optional<size_t> MaxLength;
  if (Pattern Open = withoutLongCounts(Rule.Head);
      !Powers.HasCounts && !(Open == Rule.Head)) {
    if (Powers.HasPredicates && !Rule.Context && Rule.Conditions.count() == 1 &&
        Rule.Conditions.test(0))
      MaxLength = findSoleBound(Rule.Head);
    if (!MaxLength)
      Losses.push_back(
          {Rule.Place, "has no upper bound on its count in the port"});
    Rule.Head = Open;
  }
  std::vector<ScanWay> Ways = Rule.ways();
  for (const ScanWay &Way : Ways) {
    for (ConditionChange Change : Way.Effect.Changes)
      NameMode(Change.Condition);
    Rule.Effect = Way.Effect;
    Entry New{"",
              "",
              Rule,
              Way.Guards,
              Way.Assignments,
              &Way != Ways.data(),
              IsAtEnd,
              MaxLength};
    if (joinEarlier(Entries, New))
      continue;
    SymbolId Token = Way.Effect.Token;
    // No rule returns the error token, so its place is free for another kind.
    std::vector<size_t> &Siblings =
        EntriesOf[Rule.IsUnclosed && Token.isValid() ? ErrorToken : Token];
    New.Kind = !Token.isValid()    ? ""
               : !Siblings.empty() ? Entries[Siblings.front()].Kind
               : Token == EndToken ? "EOF"
               : Token == UndefinedToken
                   ? Names.claim(Rule.IsUnclosed ? "UNCLOSED" : "UNEXPECTED")
                   : Names[Token];
    New.Name =
        Token.isValid() && Token != EndToken && Siblings.empty()
            ? New.Kind
            : Names.claim(IsAtEnd || Token == EndToken ? "END_OF_TEXT"
                          : Rule.IsUnclosed            ? "UNCLOSED"
                          : Token == UndefinedToken    ? "UNEXPECTED"
                          : Token.isValid()            ? New.Kind
                                            : nameForSkipped(Rule, Modes));
    Siblings.push_back(Entries.size());
    Entries.push_back(std::move(New));
  }
}

/// A literal in a parser rule must be the whole pattern of one lexer rule, and
/// of no other.
void Lexicon::findSpellings(ArrayRef<SymbolId> Used) {
  auto TextOf = [](const Entry &Own) {
    auto Texts = Own.Rule.Head.strings(1);
    return Texts && Texts->size() == 1 ? Texts->front() : "";
  };
  llvm::StringMap<unsigned> Counts;
  for (const Entry &Own : Entries)
    ++Counts[TextOf(Own)];
  for (SymbolId Token : Used) {
    if (EntriesOf[Token].size() != 1 || Token == ErrorToken)
      continue;
    const Entry &Own = Entries[EntriesOf[Token].front()];
    if (std::string Text = TextOf(Own); !Text.empty() && llvm::isASCII(Text) &&
                                        Counts[Text] == 1 && Own.isPlain() &&
                                        Own.Rule.Conditions.test(0) &&
                                        Own.Rule.Effect.Changes.empty())
      Spellings[Token] = Text;
  }
}

Lexicon::Lexicon(const Grammar &G, ArrayRef<SymbolId> Used, NameTable &Names,
                 const Scanner &Whole, LexerPowers Powers) {
  llvm::BitVector Unused(G.numSymbols(), true);
  for (SymbolId Token : Used)
    Unused.reset(Token);
  PortableScanner Portable = makePortable(Whole, Powers, Unused);
  Scanner &Simple = Portable.Simple;
  // The other generators' choices are fixed before there is a lexer.
  if (Powers.HasPredicates)
    StandIns = findStandIns(G, Used, Whole, Portable);
  FirstToken = Portable.FirstToken;
  std::vector<SymbolId> Wanted = Used;
  llvm::erase_if(Wanted,
                 [&](SymbolId Token) { return StandIns.count(Token) != 0; });
  Guessed = addSpeltTokens(G, Wanted, Whole, Portable);
  Losses = std::move(Portable.Losses);
  Conditions = Simple.Conditions;
  Variables = Simple.Variables;
  Definitions = Simple.Definitions;
  Modes.resize(Conditions.size());
  for (const ScanRule &Rule : Simple.Rules)
    addEntries(Rule, /*IsAtEnd=*/false, Names, Powers);
  for (const ScanRule &Rule : Portable.AtEnd)
    addEntries(Rule, /*IsAtEnd=*/true, Names, Powers);
  llvm::copy_if(Used, std::back_inserter(Missing), [&](SymbolId Token) {
    return EntriesOf[Token].empty() && Token != ErrorToken;
  });
  findSpellings(Used);
}

std::set<unsigned> Lexicon::usedVariables() const {
  std::set<unsigned> Indices;
  for (const Entry &Own : Entries) {
    for (const ScanGuard &Guard : Own.Guards)
      Indices.insert(Guard.Variable);
    for (const ScanAssignment &Step : Own.Assignments)
      Indices.insert(Step.Variable);
  }
  return Indices;
}

bool Lexicon::hasModes() const {
  return llvm::any_of(Modes,
                      [](const std::string &Name) { return !Name.empty(); });
}

std::string Lexicon::reportUnfinished(const Grammar &G, const NameTable &Names,
                                      Diagnostics &Diags,
                                      const WriterOptions &Options) const {
  const SourceFile &File = *Options.Scan->File;
  std::string Lines;
  auto Add = [&](const ScanDoubt &Doubt) {
    std::vector<std::string> Tokens;
    for (SymbolId Token : Doubt.Tokens)
      Tokens.push_back(Names[Token].empty() ? G[Token].Name : Names[Token]);
    Lines += "//   line " +
             std::to_string(File.position(Doubt.Place.Begin).Line) + " " +
             Doubt.Why +
             (Tokens.empty() ? "" : ": " + llvm::join(Tokens, ", ")) + "\n";
  };
  for (const ScanDoubt &Doubt : Options.Scan->Doubts)
    if (!Doubt.IsOnlyFailure && Doubt.Place.isValid())
      Add(Doubt);
  for (const ScanDoubt &Loss : Losses)
    if (Loss.Place.isValid())
      Add(Loss);
  if (Options.ScanDiags)
    reportDoubts(Losses, G, *Options.ScanDiags, "needs-hand");
  std::vector<std::string> Tokens, Replaced;
  SourceRange FirstMissing, FirstReplaced;
  std::vector<SymbolId> Lacking = Missing;
  llvm::append_range(Lacking, llvm::make_first_range(StandIns));
  sortUnique(Lacking);
  for (SymbolId Token : llvm::reverse(Lacking)) {
    bool HasStandIn = StandIns.count(Token) != 0;
    if (HasStandIn && Token == FirstToken)
      continue;
    std::vector<std::string> &List = HasStandIn ? Replaced : Tokens;
    List.insert(List.begin(), Names[Token]);
    (HasStandIn ? FirstReplaced : FirstMissing) = G[Token].Origin;
  }
  if (!Replaced.empty()) {
    Diags.warning(FirstReplaced, "needs-hand",
                  "the ported lexer cannot tell when to return " +
                      listed(Replaced, Replaced.size()) +
                      ", so the ported parser also takes what the same text is "
                      "otherwise, and accepts more");
    Lines +=
        "//   the parser does without " + llvm::join(Replaced, ", ") + "\n";
  }
  if (!Tokens.empty()) {
    Diags.warning(
        FirstMissing, "needs-hand",
        "write a lexer rule for these tokens, which the ported lexer lacks: " +
            listed(Tokens, Tokens.size()));
    Lines += "//   no rule returns " + llvm::join(Tokens, ", ") + "\n";
  }
  Tokens.clear();
  for (SymbolId Token : Guessed)
    Tokens.push_back(G[Token].spelling().str());
  if (!Guessed.empty())
    Diags.warning(G[Guessed.front()].Origin, "guessed-spelling",
                  "no rule of the scanner is known to return " +
                      listed(Tokens, Tokens.size()) +
                      ", so the port takes the grammar's spelling");
  return Lines.empty() ? ""
                       : "\n// To finish by hand, from the Flex file:\n" +
                             breakUp(toUTF8(Lines), {"\\u"});
}
