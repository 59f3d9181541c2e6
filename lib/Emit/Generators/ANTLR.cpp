//===- ANTLR.cpp - ANTLR 4 grammars ---------------------------------------===//

#include "../Documentation.h"
#include "../W3CNotation.h"
#include "Port.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::generators;

// The grammar language's own words, and members of the generated classes.
static constexpr const char *ANTLRWords =
    "catch channels finally fragment grammar import lexer locals mode options "
    "parser parserRule returns rule throws tokens "
    "action children consume depth exception getText match parent precpred "
    "reduce "
    "reset sempred start state stop text "
    "DEFAULT_MODE DEFAULT_TOKEN_CHANNEL EOF HIDDEN MAX_CHAR_VALUE "
    "MIN_CHAR_VALUE "
    "MORE SKIP VOCABULARY";

namespace {
class ANTLRNotation : public W3CNotation {
public:
  explicit ANTLRNotation(const Port &P) : W3CNotation(P.G), P(P) {}

  std::string atom(Term T) const override {
    if (T.isMarker())
      return "{ reduce(" + std::to_string(reductionNumber(T.marker())) + "); }";
    if (auto Text = P.Spellings.find(T.symbol()); Text != P.Spellings.end())
      return javaLiteral(Text->second, '\'');
    return T == EndToken ? "EOF" : P.Names[T.symbol()];
  }

private:
  const Port &P;
};
} // namespace

static std::string declareTokens(const Port &P) {
  constexpr size_t Width = 78;
  std::vector<std::string> Lines;
  for (SymbolId Token : P.Tokens) {
    if (P.Spellings.count(Token))
      continue;
    if (!Lines.empty())
      Lines.back() += ',';
    if (Lines.empty() || Lines.back().size() + P.Names[Token].size() >= Width)
      Lines.emplace_back("   ");
    Lines.back() += " " + P.Names[Token];
  }
  if (Lines.empty())
    return "";
  return "\n// These need lexer rules.\ntokens {\n" + llvm::join(Lines, "\n") +
         "\n}\n";
}

Emitted gramfold::emitANTLR(const Grammar &G, Diagnostics &Diags,
                            const EmitOptions &Options) {
  Port P(G, {{/*CaseMatters=*/true, {ANTLRWords, JavaKeywords, CxxKeywords}}},
         Diags, Options);
  ANTLRNotation Style(P);
  std::string Out =
      P.heading() + "grammar " + P.Name + ";\n" + declareTokens(P);
  if (G.hasMarkers())
    Out += "\n@parser::members {\n"
           "    /** Called where Bison's parser would reduce the rule. */\n"
           "    protected void reduce(int rule) {}\n}\n";

  for (SymbolId Start : G.starts())
    Out += "\n" +
           P.Names.claim(G.starts().size() == 1 ? "parse"
                                                : "parse_" + P.Names[Start]) +
           "\n    : " + P.Names[Start] + " EOF\n    ;\n";
  for (SymbolId Lhs : P.Nonterminals) {
    Out += "\n" + P.Names[Lhs] + "\n    : ";
    RegexPrinter(P.G, Style, Out).printRulesOnLines(Lhs);
    Out += "\n    ;\n";
  }
  if (!P.Spellings.empty())
    Out += '\n';
  for (SymbolId Token : P.Tokens)
    if (P.Spellings.count(Token))
      Out += P.Names[Token] + " : " + Style.atom(Token) + " ;\n";
  return Out + P.hookTable();
}
