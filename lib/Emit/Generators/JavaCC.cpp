//===- JavaCC.cpp - JavaCC grammars ---------------------------------------===//

#include "../Documentation.h"
#include "JavaCCCost.h"
#include "Port.h"
#include "gramfold/Analysis/LLConflicts.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::generators;

// The grammar language's own words, and members of the generated parser.
static constexpr const char *JavaCCWords =
    "DCL_PARSER_BEGIN DEFAULT DEF_PARSER_BEGIN EOF IGNORE_CASE "
    "INC_PARSER_BEGIN "
    "JAVACODE CPPCODE LOOKAHEAD MORE PARSER_BEGIN PARSER_END SKIP "
    "SPECIAL_TOKEN "
    "TOKEN TOKEN_MGR_DECLS options template typename "
    "ParseException ReInit Token disable_tracing enable_tracing "
    "generateParseException getNextToken getToken reduce token tokenImage "
    "token_source trace_enabled";

namespace {
class JavaCCNotation : public Notation {
public:
  JavaCCNotation(const Port &P, unsigned MaxLookahead, Diagnostics &Diags);

  std::string atom(Term T) const override {
    if (T.isMarker())
      return "{ reduce(" + std::to_string(reductionNumber(T.marker())) + "); }";
    if (!P.G.isToken(T))
      return P.Names[T.symbol()] + "()";
    if (auto Text = P.Spellings.find(T.symbol()); Text != P.Spellings.end())
      return javaLiteral(Text->second, '"');
    return "<" + (T == EndToken ? "EOF" : P.Names[T.symbol()]) + ">";
  }
  std::pair<std::string, std::string> brackets(Term T) const override;
  std::string empty() const override { return "{}"; }
  std::string guard(Term Owner, size_t Index) const override {
    auto Found = Guards.find({Current, Owner, Index});
    return Found == Guards.end() ? "" : lookahead(Found->second) + " ";
  }

  /// The nonterminal being printed.
  SymbolId Current;

private:
  /// The index under which Guards has the choice to enter an option or a loop.
  static constexpr size_t Entry = ~size_t(0);

  static std::string lookahead(unsigned Tokens) {
    return "LOOKAHEAD(" + std::to_string(Tokens) + ")";
  }

  const Port &P;
  std::map<std::tuple<SymbolId, Term, size_t>, unsigned> Guards;
};
} // namespace

JavaCCNotation::JavaCCNotation(const Port &P, unsigned MaxLookahead,
                               Diagnostics &Diags)
    : P(P) {
  Analyses Facts(P.G);
  const FlatGrammar &F = Facts.flat();
  LookaheadSearch Search(Facts);
  JavaCCCost Cost(Facts);
  for (const LLConflict &Conflict : findLLConflicts(Facts)) {
    // Where no number of tokens is known to do, one takes the longest match.
    // Saying so spares JavaCC a search of its own that can take hours.
    unsigned Needed = Search.tokensNeeded(Conflict, MaxLookahead).value_or(1);
    if (Needed > 1 && !Cost.isAffordable(Conflict.Rules, Needed)) {
      Diags.warning(F.place(Conflict.Rules.front()), "lookahead",
                    "this choice needs " + lookahead(Needed) +
                        ", which is left out because JavaCC would never finish "
                        "generating it");
      Needed = 1;
    }
    SymbolId Lhs = Conflict.Nonterminal;
    SymbolId Rule = F[Conflict.Rules.front()].Owner;
    Term Owner = F.termOf(Lhs);
    // The choice to repeat a `+` is a nonterminal of its own.
    if (Owner.isGroup() && F.groupSymbol(Rule, Owner) != Lhs) {
      Guards[{Rule, Owner, Entry}] = Needed;
      continue;
    }
    ArrayRef<RuleId> Rivals = Conflict.Rules;
    if (Owner.isGroup() && P.G.group(Owner).mayBeSkipped() &&
        Rivals.back() == F.rulesOf(Lhs).back()) {
      Guards[{Rule, Owner, Entry}] = Needed;
      Rivals = Rivals.drop_back();
    }
    for (RuleId R : Needed > 1 ? Rivals.drop_back() : ArrayRef<RuleId>())
      Guards[{Rule, Owner,
              llvm::find(F.rulesOf(Lhs), R) - F.rulesOf(Lhs).begin()}] = Needed;
  }
}

std::pair<std::string, std::string> JavaCCNotation::brackets(Term T) const {
  const Group &Nested = P.G.group(T);
  std::string Open = "(";
  std::string Close = ")" + repeatSign(Nested.Times).str();
  if (auto Found = Guards.find({Current, T, Entry}); Found != Guards.end()) {
    Open += " " + lookahead(Found->second);
    // Without these it would guard only the first alternative.
    if (Nested.Alternatives.size() > 1)
      return {Open + " (", ") " + Close};
  }
  return {Open, Close};
}

static std::string section(StringRef Comment, StringRef Kind,
                           ArrayRef<std::string> Entries) {
  if (Entries.empty())
    return "";
  return ("\n" + Comment + Kind + " : {\n    " + llvm::join(Entries, "\n  | ") +
          "\n}\n")
      .str();
}

static std::string defineJavaCCTokens(const Port &P) {
  std::vector<std::string> Skipped;
  for (char C : P.skippable())
    Skipped.push_back(javaLiteral(StringRef(&C, 1), '"'));
  std::vector<std::string> Spelt;
  std::vector<std::string> Others;
  for (SymbolId Token : P.Tokens) {
    auto Text = P.Spellings.find(Token);
    bool IsSpelt = Text != P.Spellings.end();
    (IsSpelt ? Spelt : Others)
        .push_back(
            "<" + P.Names[Token] + ": " +
            javaLiteral(IsSpelt ? Text->second : P.placeholder(Token), '"') +
            ">");
  }
  return section("", "SKIP", Skipped) + section("", "TOKEN", Spelt) +
         section(
             "// These match their own names until they get real patterns.\n",
             "TOKEN", Others);
}

Emitted gramfold::emitJavaCC(const Grammar &G, Diagnostics &Diags,
                             const EmitOptions &Options) {
  Port P(G, {{/*CaseMatters=*/false, {JavaCCWords, JavaKeywords}}}, Diags,
         Options);
  std::string Out = P.heading() +
                    "options {\n  STATIC = false;\n}\n\nPARSER_BEGIN(" +
                    P.Name + ")\npublic class " + P.Name + " {\n";
  if (G.hasMarkers())
    Out += "  /** Called where Bison's parser would reduce the rule. */\n"
           "  protected void reduce(int rule) {}\n";
  Out += "}\nPARSER_END(" + P.Name + ")\n" + defineJavaCCTokens(P);

  for (SymbolId Start : G.starts())
    Out += "\nvoid " +
           P.Names.claim(G.starts().size() == 1 ? "parse"
                                                : "parse_" + P.Names[Start]) +
           "() : {}\n{\n    " + P.Names[Start] + "() <EOF>\n}\n";
  JavaCCNotation Style(P, Options.MaxLookahead, Diags);
  for (SymbolId Lhs : P.Nonterminals) {
    Out += "\nvoid " + P.Names[Lhs] + "() : {}\n{\n    ";
    Style.Current = Lhs;
    RegexPrinter(P.G, Style, Out).printRulesOnLines(Lhs);
    Out += "\n}\n";
  }
  return Out + P.hookTable();
}
