//===- Coco.cpp - Coco/R grammars, for its C++ version --------------------===//

#include "../Documentation.h"
#include "Port.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::generators;

// The grammar language's own words, and members of the generated parser.
static constexpr const char *CocoWords =
    "ANY CHARACTERS COMMENTS COMPILER CONTEXT END FROM IF IGNORE IGNORECASE "
    "NESTED "
    "PRAGMAS PRODUCTIONS SYNC TO TOKENS WEAK out "
    "Destroy Errors Expect ExpectWeak Get Init Parse Parser Scanner SemErr "
    "StartOf "
    "SynErr Token WeakSeparator dummyToken errDist errors la maxT minErrDist "
    "reduce "
    "scanner t";

namespace {
class CocoNotation : public Notation {
public:
  explicit CocoNotation(const Port &P) : P(P) {}

  std::string atom(Term T) const override {
    if (T.isMarker())
      return "(. reduce(" + std::to_string(reductionNumber(T.marker())) +
             "); .)";
    if (auto Text = P.Spellings.find(T.symbol()); Text != P.Spellings.end())
      return javaLiteral(Text->second, '"');
    return T == EndToken ? "EOF" : P.Names[T.symbol()];
  }
  std::pair<std::string, std::string> brackets(Term T) const override {
    const Group &Nested = P.G.group(T);
    if (Nested.isLoop())
      return {"{", "}"};
    if (Nested.mayBeSkipped())
      return {"[", "]"};
    return {"(", ")"};
  }
  std::string empty() const override { return "/* empty */"; }

private:
  const Port &P;
};
} // namespace

static std::string defineCocoTokens(const Port &P) {
  std::string Spelt;
  std::string Others;
  for (SymbolId Token : P.Tokens) {
    auto Text = P.Spellings.find(Token);
    bool IsSpelt = Text != P.Spellings.end();
    (IsSpelt ? Spelt : Others) +=
        "  " + P.Names[Token] + " = " +
        javaLiteral(IsSpelt ? Text->second : P.placeholder(Token), '"') + ".\n";
  }
  if (!Others.empty())
    Others =
        "  // These match their own names until they get real patterns.\n" +
        Others;
  std::string Out = "\nTOKENS\n" + Spelt + Others;

  std::vector<std::string> Ignored;
  for (char C : P.skippable())
    if (C != ' ')
      Ignored.push_back(javaLiteral(StringRef(&C, 1), '\''));
  return Ignored.empty()
             ? Out
             : Out + "\nIGNORE " + llvm::join(Ignored, " + ") + "\n";
}

Emitted gramfold::emitCoco(const Grammar &G, Diagnostics &Diags,
                           const EmitOptions &Options) {
  if (!checkSoleStart(G, "Coco/R", Diags))
    return std::nullopt;
  Port P(G,
         {{/*CaseMatters=*/false, {CocoWords, CxxKeywords}},
          /*HasPlus=*/false,
          [](StringRef Text) { return !Text.contains(' '); }},
         Diags, Options);
  // The grammar's name is also that of its first production.
  std::string Name =
      NameTable(G, {}, {false, {CocoWords}}, "").claim(P.Name) == P.Name
          ? P.Name
          : P.Names.claim(P.Name);
  std::string Out = P.heading() + "COMPILER " + Name + "\n";
  if (G.hasMarkers())
    Out += "\n  // Called where Bison's parser would reduce the rule.\n"
           "  virtual void reduce(int rule) {}\n";
  Out += defineCocoTokens(P) + "\nPRODUCTIONS\n\n" + Name +
         "\n  = " + P.Names[G.starts().front()] + "\n  .\n";

  CocoNotation Style(P);
  for (SymbolId Lhs : P.Nonterminals) {
    Out += "\n" + P.Names[Lhs] + "\n  = ";
    RegexPrinter(P.G, Style, Out).printRulesOnLines(Lhs);
    Out += "\n  .\n";
  }
  return Out + P.hookTable() + "\nEND " + Name + ".\n";
}
