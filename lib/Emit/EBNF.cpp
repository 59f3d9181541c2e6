//===- EBNF.cpp - W3C EBNF ------------------------------------------------===//
//
// The notation of the XML specification, section 6.
//
//===----------------------------------------------------------------------===//

#include "Documentation.h"
#include "W3CNotation.h"
#include "gramfold/Emit/Emit.h"
#include "gramfold/Scanner/Scanner.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Target/PatternPrinter.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;

/// W3C strings have no escapes, so other characters are written as `#xN`.
static std::string w3cLiteral(StringRef Literal) {
  std::string Bytes = decodeLiteral(Literal).value_or("");
  if (Bytes.size() == 1 && !llvm::isASCII(Bytes))
    return "#x" + llvm::toHex(Bytes);
  Bytes = toUTF8(Bytes);
  auto IsShown = [](char C) {
    return static_cast<unsigned char>(C) >= ' ' && C != 0x7F;
  };
  std::vector<std::string> Parts;
  for (StringRef Rest = Bytes; !Rest.empty();) {
    StringRef Run = Rest.take_while(IsShown);
    char Quote = Literal.front();
    char Other = Quote == '"' ? '\'' : '"';
    if (Run.find(Quote) < Run.find(Other))
      Quote = Other;
    Run = Run.substr(0, Run.find(Quote));
    Parts.push_back(Run.empty() ? "#x" + llvm::utohexstr(Rest.front())
                                : Quote + Run.str() + Quote);
    Rest = Rest.drop_front(std::max<size_t>(1, Run.size()));
  }
  if (Parts.size() <= 1)
    return Parts.empty() ? "\"\"" : Parts.front();
  return "( " + llvm::join(Parts, " ") + " )";
}

std::string W3CNotation::atom(Term T) const {
  if (!T.isSymbol())
    return "";
  if (Spellings && !Spellings->empty() && G.isToken(T))
    if (auto Known = Spellings->find(G[T.symbol()].Name);
        Known != Spellings->end())
      return Known->second.empty()
                 ? G[T.symbol()].Name
                 : w3cLiteral(encodeLiteral(Known->second, '"'));
  const Symbol &S = G[T.symbol()];
  // An alias that describes its token is no text of the language.
  StringRef Text = S.Name;
  if (S.PrefersAlias && tokenSpelling(G, T.symbol(), {}))
    Text = S.Alias;
  return Text.front() == '\'' || Text.front() == '"' ? w3cLiteral(Text)
                                                     : Text.str();
}

void W3CNotation::printProduction(SymbolId Lhs, std::string &Out) const {
  constexpr size_t LongName = 24;
  Out += G[Lhs].Name + (G[Lhs].Name.size() > LongName ? "\n    ::= " : " ::= ");
  // A nonterminal without rules must not look like a token.
  if (G.rules(Lhs).empty())
    Out += G[Lhs].Name + " /* has no rules */";
  RegexPrinter(G, *this, Out).printRules(Lhs, [&](const Rule &R) {
    return R.Prec.isValid()
               ? " /* %prec " + breakUp(atom(R.Prec), {"*/"}) + " */"
               : std::string();
  });
}

namespace {
class W3CPatterns : public PatternPrinter {
  std::string literal(StringRef Bytes) override {
    return w3cLiteral(encodeLiteral(Bytes, '"'));
  }
  std::string oneOf(const Characters &Class) override {
    if (Class.Ranges.empty())
      return "[#x0-#x10FFFF]";
    std::string Text = Class.IsNegated ? "[^" : "[";
    bool IsAfterCode = false;
    auto Add = [&](uint32_t Code) {
      auto C = static_cast<char>(Code);
      IsAfterCode = Code > INT8_MAX || !llvm::isPrint(C) ||
                    StringRef(" #-[]^").contains(C) ||
                    (IsAfterCode && Text.back() != '-' && llvm::isHexDigit(C));
      Text += IsAfterCode ? "#x" + llvm::utohexstr(Code) : std::string(1, C);
    };
    for (auto [First, Last] : Class.Ranges) {
      Add(First);
      if (Last > First + 1)
        Text += '-';
      if (Last > First)
        Add(Last);
    }
    return Text + "]";
  }
};
} // namespace

std::vector<std::string> gramfold::defineTokens(const Grammar &G,
                                                const TokenTexts &Tokens) {
  std::vector<std::string> Lines;
  bool KeywordsIgnoreCase = false;
  for (SymbolId Token : usedTokens(G)) {
    auto Found = Tokens.Shapes.find(Token);
    if (Found == Tokens.Shapes.end())
      continue;
    const TokenShape &Shape = Found->second;
    KeywordsIgnoreCase |= Shape.IgnoresCase && !Shape.Spellings.empty();
    if (Shape.Spellings.size() == 1)
      continue;
    std::vector<std::string> Texts;
    for (const std::string &Text : Shape.Spellings)
      Texts.push_back(w3cLiteral(encodeLiteral(Text, '"')));
    Lines.push_back(tokenIdentifier(G[Token]) + " ::= " +
                    (Texts.empty() ? W3CPatterns().print(Shape.Matches)
                                   : llvm::join(Texts, " | ")));
    if (G[Token].isLiteral())
      Lines.back() += " /* for " + breakUp(G[Token].Name, {"*/"}) + " */";
  }
  if (KeywordsIgnoreCase)
    Lines.emplace_back("/* Keywords may be in upper or lower case. */");
  return Lines;
}

Emitted gramfold::emitEBNF(const Grammar &G, Diagnostics &Diags,
                           const EmitOptions &Options) {
  std::vector<SymbolId> Aliased = usedTokens(G);
  llvm::erase_if(Aliased, [&](SymbolId Id) { return !G[Id].PrefersAlias; });
  if (!Options.Scan)
    reportGuessedSpellings(G, Aliased, Options.Lexer, Diags);
  TokenTexts Tokens(G, Options);
  W3CNotation Style(G, &Tokens.Spellings);
  std::string Out;
  std::vector<std::string> Table =
      precedenceLines(G, [&](SymbolId Id) { return Style.atom(Id); });
  if (!Table.empty())
    Out = "/* " + breakUp(llvm::join(Table, "\n   "), {"*/"}) + "\n*/\n";
  for (SymbolId Lhs : shownNonterminals(G, Options)) {
    if (!Out.empty())
      Out += '\n';
    Out += remarkAbove(G, Lhs);
    Style.printProduction(Lhs, Out);
    Out += '\n';
  }
  if (std::vector<std::string> Lines = defineTokens(G, Tokens); !Lines.empty())
    Out += "\n<?TOKENS?>\n\n" + llvm::join(Lines, "\n") + "\n";
  return Out;
}
