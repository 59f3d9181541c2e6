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

/// Adds \p New to an earlier rule with its effect, if it can pass those
/// between.
static bool joinEarlier(std::vector<Lexicon::Entry> &Entries,
                        const ScanRule &New) {
  if (!New.Place.isValid())
    return false;
  ByteSet First = New.Head.firstBytes();
  for (Lexicon::Entry &Each : llvm::reverse(Entries)) {
    ScanRule &Old = Each.Rule;
    if (Old.Effect == New.Effect && Old.Conditions == New.Conditions &&
        (New.Effect.Token.isValid() ||
         (isWhiteSpace(Old) && isWhiteSpace(New)))) {
      Old.Head = Pattern::choice({Old.Head, New.Head});
      return true;
    }
    if (Old.Conditions.anyCommon(New.Conditions) &&
        (Old.Head.firstBytes() & First).any())
      return false;
  }
  return false;
}

static StringRef nameForSkipped(const ScanRule &Rule) {
  if (!Rule.Place.isValid())
    return "UNMATCHED";
  if (isWhiteSpace(Rule))
    return "WHITESPACE";
  return (Rule.Head.firstBytes() & ~byteSet(" \t#/-;%({!")).none() &&
                 !Rule.Head.fixedLength()
             ? "COMMENT"
             : "SKIPPED";
}

/// Adds a rule for each token that has none, where the grammar spells it and
/// the scanner leaves room for it.
static std::vector<SymbolId> addSpeltTokens(const Grammar &G,
                                            ArrayRef<SymbolId> Used,
                                            const Scanner &Whole, Scanner &S) {
  std::vector<SymbolId> Tokens;
  std::vector<ScanRule> Added;
  for (SymbolId Token : Used) {
    std::optional<std::string> Text = tokenSpelling(G, Token, {});
    if (!Text || llvm::any_of(S.Rules, [&](const ScanRule &Rule) {
          return Rule.Effect.Token == Token;
        }))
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

Lexicon::Lexicon(const Grammar &G, ArrayRef<SymbolId> Used, NameTable &Names,
                 const Scanner &Whole, bool OneCondition) {
  PortableScanner Portable = makePortable(Whole, OneCondition);
  Guessed = addSpeltTokens(G, Used, Whole, Portable.Simple);
  Losses = std::move(Portable.Losses);
  Modes.resize(Whole.Conditions.size());
  std::map<SymbolId, std::vector<size_t>> EntriesOf;
  for (ScanRule &Rule : Portable.Simple.Rules) {
    SymbolId &Token = Rule.Effect.Token;
    if (Token.isValid() && Token != EndToken &&
        !llvm::is_contained(Used, Token))
      Token = UndefinedToken;
    auto NameMode = [&](unsigned Condition) {
      if (Condition > 0 && Modes[Condition].empty())
        Modes[Condition] = Names.claim(toIdentifier(
            StringRef(Whole.Conditions[Condition]).upper(), "MODE_"));
    };
    for (unsigned Condition : Rule.Conditions.set_bits())
      NameMode(Condition);
    for (ConditionChange Change : Rule.Effect.Changes)
      NameMode(Change.Condition);
    if (joinEarlier(Entries, Rule))
      continue;

    std::vector<size_t> &Siblings = EntriesOf[Token];
    std::string Kind = !Token.isValid()    ? ""
                       : !Siblings.empty() ? Entries[Siblings.front()].Kind
                       : Token == EndToken ? "EOF"
                       : Token == UndefinedToken ? Names.claim("UNEXPECTED")
                                                 : Names[Token];
    std::string Name = !Token.isValid()    ? Names.claim(nameForSkipped(Rule))
                       : Token == EndToken ? Names.claim("END_OF_TEXT")
                       : Siblings.empty()  ? Kind
                                           : Names.claim(Kind);
    Siblings.push_back(Entries.size());
    Entries.push_back({std::move(Name), std::move(Kind), std::move(Rule)});
  }

  for (SymbolId Token : Used) {
    const std::vector<size_t> &Own = EntriesOf[Token];
    if (Own.empty() && Token != ErrorToken)
      Missing.push_back(Token);
    if (Own.size() != 1)
      continue;
    const ScanRule &Rule = Entries[Own.front()].Rule;
    auto Texts = Rule.Head.strings(1);
    if (Texts && Texts->size() == 1 && llvm::isASCII(Texts->front()) &&
        Rule.Conditions.test(0) && Rule.Effect.Changes.empty())
      Spellings[Token] = Texts->front();
  }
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
  for (const ScanDoubt &Loss : Losses) {
    if (Loss.Place.isValid())
      Add(Loss);
    if (Options.ScanDiags)
      Options.ScanDiags->warning(Loss.Place, "needs-hand",
                                 "this rule " + Loss.Why);
  }
  std::vector<std::string> Tokens;
  for (SymbolId Token : Missing)
    Tokens.push_back(Names[Token]);
  if (!Missing.empty()) {
    Diags.warning(
        G[Missing.front()].Origin, "needs-hand",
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
