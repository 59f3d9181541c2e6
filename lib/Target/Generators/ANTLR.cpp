//===- ANTLR.cpp - ANTLR 4 grammars ---------------------------------------===//
//
// One combined grammar, or a lexer and a parser grammar if the scanner has
// start conditions. Precedence is said by the order of alternatives, which the
// passes have settled; see Note [Operator tables in ANTLR].
//
//===----------------------------------------------------------------------===//

#include "CodeStyle.h"
#include "Port.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/Path.h"

using namespace gramfold;
using namespace gramfold::generators;

// The grammar language's own words, and members of the generated classes.
static constexpr const char *ANTLRWords =
    "catch channels finally fragment grammar import lexer locals mode options "
    "parser parserRule returns rule throws tokens "
    "action children consume depth exception getText match parent precpred "
    "reduce reset sempred start state stop text accept addChild copyFrom "
    "enterRule exitRule everyRule enterOuterAlt getChild getChildCount "
    "getContext "
    "getParent getPayload getRuleContext getRuleIndex getSourceInterval "
    "getStart "
    "getState getStop getToken getTokens getTokenNames getRuleNames "
    "getVocabulary "
    "getATN getAltNumber getInterpreter getCurrentToken getInputStream "
    "getTokenStream invokingState isEmpty isTrace matchWildcard "
    "removeLastChild "
    "ruleNames tokenNames toStringTree "
    "DEFAULT_MODE DEFAULT_TOKEN_CHANNEL EOF HIDDEN MAX_CHAR_VALUE "
    "MIN_CHAR_VALUE "
    "atn literalNames symbolicNames sharedContextCache decisionsToDFA "
    "grammarFileName getSerializedATN getGrammarFileName getText parentCtx "
    "ruleIndex "
    "MORE SKIP VOCABULARY ATN DFA RuntimeMetaData Token Utils Vocabulary";

namespace {
class ANTLRNotation : public PostfixNotation {
public:
  ANTLRNotation(const Port &P, const CodeStyle &Code)
      : PostfixNotation(P.G), P(P), Code(Code),
        Floors(P.Layout.MinimumPrecedence) {}

  /// The rules that take the place of tokens; see StandIns.cpp.
  std::map<SymbolId, std::string> StandIns;

  /// The nonterminal being printed.
  SymbolId Current;

  std::string guard(Term Owner, size_t Index) const override {
    if (!Owner.isSymbol())
      return "";
    const Rule &R = P.G.rules(Owner.symbol())[Index];
    return P.commentsBefore(R) + (R.Prec.isValid() ? "<assoc=right> " : "");
  }

  std::string atom(Term T) const override {
    if (T.isMarker())
      return Code.action(
          Code.member("reduce(" + Twine(reductionNumber(T.marker())) + ")"));
    if (auto Rule = StandIns.find(T.symbol()); Rule != StandIns.end())
      return Rule->second;
    if (auto Floor = Floors.find(T.symbol()); Floor != Floors.end()) {
      SymbolId Table = P.G.rules(Floor->first).front().Rhs.front().symbol();
      std::string Text = P.Names[Table];
      if (Floor->second > 0)
        Text += "<p=" + std::to_string(Floor->second) + ">";
      // Bare at the end of an alternative, ANTLR would set its precedence.
      return Table == Current ? "( " + Text + " )" : Text;
    }
    if (auto Text = P.Spellings.find(T.symbol()); Text != P.Spellings.end())
      return antlrLiteral(toUTF8(Text->second));
    return T == EndToken ? "EOF" : P.Names[T.symbol()];
  }

private:
  const Port &P;
  const CodeStyle &Code;
  const std::map<SymbolId, unsigned> &Floors;
};
} // namespace

static std::string declareTokens(const Port &P) {
  constexpr size_t Width = 79;
  std::vector<std::string> Names;
  for (SymbolId Token : P.Tokens)
    if (P.Lexer
            ? Token == ErrorToken || llvm::is_contained(P.Lexer->Missing, Token)
            : P.Spellings.count(Token) == 0)
      Names.push_back(P.Names[Token] + ",");
  if (Names.empty())
    return "";
  std::string Text = wrapWords("    ", Names, Width, "\n    ");
  Text.pop_back();
  return "\n// These need lexer rules.\ntokens {\n" + Text + "\n}\n";
}

/// Words for what \p R parses: its tokens or, failing those, its first rule.
static std::vector<std::string> describingWords(const Port &P, SymbolId Lhs,
                                                const Rule &R) {
  std::vector<std::string> Words, Others;
  SymbolId Table = P.G.writtenAncestor(Lhs);
  bool IsStep = !R.Rhs.empty() && R.Rhs[0] == Lhs;
  bool HasOperand = false;
  P.G.forEachSymbol(R.Rhs, [&](SymbolId Id) {
    HasOperand |= P.G.writtenAncestor(Id) == Table && Words.empty();
    if (!P.G[Id].isToken()) {
      if (P.G.writtenAncestor(Id) != Table)
        Others.push_back(P.Names[Id]);
      return;
    }
    std::string Word = StringRef(operatorWord(P.G[Id])).trim('_').str();
    if (Words.empty() && !IsStep && !HasOperand && P.G[Id].isLiteral())
      Word = llvm::StringSwitch<std::string>(Word)
                 .Case("add", "plus")
                 .Case("sub", "neg")
                 .Case("call", "paren")
                 .Case("index", "bracket")
                 .Default(Word);
    if (!startsWith(Word, "rp") && !startsWith(Word, "rbra"))
      Words.push_back(std::move(Word));
  });
  llvm::append_range(Words, Others);
  return Words.empty() ? std::vector<std::string>{"operand"} : Words;
}

/// A label for each alternative, so that a listener can tell them apart.
static std::vector<std::string> chooseLabels(Port &P, SymbolId Lhs) {
  const SourceGrammar &Source = P.G.source();
  SymbolId Table = P.G.writtenAncestor(Lhs);
  auto Spell = [](StringRef Words) {
    std::string Name = toIdentifier(Words, "n_");
    Name.front() = llvm::toLower(Name.front());
    return Name;
  };
  std::vector<std::string> Labels;
  std::map<SymbolId, std::string> OfFolded;
  for (const Rule &R : P.G.rules(Lhs)) {
    SymbolId Written = R.Origin.isValid() ? Source.Rules[R.Origin].Lhs : Table;
    if (P.G[Written].IsRemoved && Written != Table) {
      if (!OfFolded.count(Written))
        OfFolded[Written] = P.Names.claim(Spell(P.G[Written].Name));
      Labels.push_back(OfFolded[Written]);
      continue;
    }
    // As few words as tell it from the labels before.
    std::string Front, Label;
    for (const std::string &Word : describingWords(P, Lhs, R))
      if (Label.empty() || P.Names.isTaken(Label))
        Label = Spell((Front += Word + "_") + Spell(P.G[Table].Name));
    Labels.push_back(P.Names.claim(Label));
  }
  return Labels;
}

static void printANTLRRule(Port &P, SymbolId Lhs, const Notation &Style,
                           bool WithLabels, std::string &Out) {
  const RuleList &Rules = P.G.rules(Lhs);
  std::vector<std::string> Labels;
  if (WithLabels && llvm::any_of(Rules, [&](const Rule &R) {
        return !R.Rhs.empty() && R.Rhs[0] == Lhs;
      }))
    Labels = chooseLabels(P, Lhs);
  Out += "\n" + P.commentsAbove(Lhs) + P.Names[Lhs] + "\n    : ";
  RegexPrinter(P.G, Style, Out).printRulesOnLines(Lhs, [&](const Rule &R) {
    return (Labels.empty() ? "" : "  # " + Labels[&R - Rules.data()]) +
           P.commentsAfter(R);
  });
  Out += "\n    ;\n";
}

/// Names the rules that take the place of tokens, and returns their text.
static std::string printStandIns(Port &P, ANTLRNotation &Style) {
  std::string Out;
  std::map<SymbolId, std::string> Names;
  for (const auto &[Token, Others] : P.Lexer->StandIns) {
    Names[Token] = P.Names.claim(StringRef(P.Names[Token]).lower());
    Out += std::string("\n// ") +
           (Token == P.Lexer->FirstToken
                ? "The scanner returned this token before it read anything."
            : Others.front().isValid()
                ? "The lexer cannot tell these apart."
                : "The caller of the parser supplied this token.") +
           "\n" + Names[Token] + "\n    : " + P.Names[Token];
    for (SymbolId Other : Others)
      Out += Other.isValid() ? " | " + Style.atom(Other) : "?";
    Out += "\n    ;\n";
  }
  Style.StandIns = std::move(Names);
  return Out;
}

Output generators::writeANTLR(const Grammar &G, const PortLayout &Layout,
                              Diagnostics &Diags,
                              const WriterOptions &Options) {
  Port P(G, Layout,
         {.Naming = {/*CaseMatters=*/true,
                     {ANTLRWords, JavaKeywords, JavaClasses, CxxKeywords,
                      PythonWords, JavaScriptWords}},
          .TakesLeftRecursion = true,
          .Powers = {.HasConditions = true,
                     .HasActions = true,
                     .HasPredicates = true}},
         Diags, Options);
  P.tryOnSamples(/*ChecksVerdicts=*/false, Diags);
  const CodeStyle &Code = CodeStyle::of(Options.Language);
  ANTLRNotation Style(P, Code);
  ANTLRLexer Lexer;
  std::string StandIns;
  if (P.Lexer) {
    bool MayWriteTwo = Options.AllowsSideFiles && !Options.OutputPath.empty() &&
                       Options.OutputPath != "-";
    Lexer = antlrLexer(P, Options.Language, MayWriteTwo);
    Lexer.Rules.insert(0,
                       P.Lexer->reportUnfinished(G, P.Names, Diags, Options));
    StandIns = printStandIns(P, Style);
  }
  auto Opening = [&](StringRef Kind, const std::string &Name,
                     std::string Settings = "") {
    if (!Code.Option.empty())
      Settings += ("language = " + Code.Option + "; ").str();
    return P.heading() + Kind.str() + "grammar " + Name + ";\n" +
           (Settings.empty() ? "" : "\noptions { " + Settings + "}\n");
  };
  Output Result;
  std::string Out = Opening("", P.Name) + declareTokens(P) + Lexer.Members;
  if (Lexer.HasModes) {
    std::string Name = P.Name + "Lexer";
    llvm::SmallString<0> Path(Options.OutputPath);
    llvm::sys::path::remove_filename(Path);
    llvm::sys::path::append(Path, Name + ".g4");
    Result.SideFiles[Path.str().str()] = Opening("lexer ", Name) +
                                         declareTokens(P) + Lexer.Members +
                                         std::exchange(Lexer.Rules, "");
    Out = Opening("parser ", P.Name, "tokenVocab = " + Name + "; ");
  }
  if (llvm::any_of(Layout.MinimumPrecedence,
                   [](const auto &Floor) { return Floor.second > 0; }))
    Out += "\n// rule<p=n> goes on with the operators of all but the rule's "
           "last n - 1\n"
           "// alternatives. Adjust n if you add or remove one of those.\n";
  if (G.hasMarkers())
    Out += Code.members(
        "parser",
        {{"HOOKS"}, {{"CLASS", P.Name + (Lexer.HasModes ? "" : "Parser")}}});

  for (SymbolId Start : G.starts())
    Out += "\n" + P.claimEntryName(Start) + "\n    : " + Style.atom(Start) +
           " EOF\n    ;\n";
  for (SymbolId Lhs : P.Nonterminals)
    if (!Layout.MinimumPrecedence.count(Lhs))
      printANTLRRule(P, Style.Current = Lhs, Style, Options.KeepsComments, Out);
  if (!P.Lexer && !P.Spellings.empty()) {
    Lexer.Rules = "\n";
    for (SymbolId Token : P.Tokens)
      if (P.Spellings.count(Token))
        Lexer.Rules += P.Names[Token] + " : " + Style.atom(Token) + " ;\n";
  }
  Result.Text = Out + StandIns + Lexer.Rules + P.hookTable();
  return Result;
}
