//===- Coco.cpp - Coco/R grammars, for its C++ version --------------------===//

#include "Guards.h"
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
    "scanner t ahead predict Buffer Chart_ Table_ table_ std size_t "
    // A token's constant starts with an underscore, as these keywords do.
    "Alignas Alignof Atomic Bool Complex Float Generic Imaginary Noreturn "
    "Pragma "
    "Float16 Float32 Float64 Float128 Decimal32 Decimal64 Decimal128 "
    "GNU_SOURCE POSIX_SOURCE LP64 STDIO_H STDLIB_H STRING_H WCHAR_H "
    // The generated code calls these, or has them as macros.
    "printf wprintf exit offsetof alloca major minor BUFSIZ FILE FILENAME_MAX "
    "INT_MAX INT_MIN RAND_MAX WEOF BIG_ENDIAN LITTLE_ENDIAN BYTE_ORDER";

static constexpr llvm::StringLiteral CocoMembers =
#include "CocoMembers.h.inc"
    ;

namespace {
class CocoNotation : public GuardedNotation {
public:
  using GuardedNotation::GuardedNotation;

  std::string atom(Term T) const override {
    if (T.isMarker())
      return "(. reduce(" + std::to_string(reductionNumber(T.marker())) +
             "); .)";
    if (auto Text = P.Spellings.find(T.symbol());
        Text != P.Spellings.end() && llvm::isASCII(Text->second))
      return javaLiteral(Text->second, '"');
    return T == EndToken ? "EOF" : P.Names[T.symbol()];
  }
  std::pair<std::string, std::string> brackets(Term T) const override {
    const Group &Nested = P.G.group(T);
    if (Nested.isLoop())
      return guarded(T, "{", "}");
    if (Nested.mayBeSkipped())
      return guarded(T, "[", "]");
    return {"(", ")"};
  }
  std::string empty() const override { return "/* empty */"; }

private:
  std::string tokenTest(const Ways &Into) const override;
  std::string isNext(StringRef Name) const override {
    return ("la->kind == _" + Name).str();
  }
  std::string rejectIf(StringRef Condition) const override {
    return ("(. if (" + Condition +
            ")\n        errors->Error(la->line, la->col, L\"not "
            "associative\"); .)")
        .str();
  }
  std::string codeTest(StringRef Condition) const override {
    return ("IF(" + Condition + ")").str();
  }
};
} // namespace

std::string CocoNotation::tokenTest(const Ways &Into) const {
  std::vector<std::string> Choices;
  for (const std::vector<ArrayRef<TokenId>> &Way : Into) {
    std::vector<std::string> Places;
    for (ArrayRef<TokenId> Tokens : Way) {
      std::vector<std::string> Tests;
      for (TokenId Token : Tokens)
        Tests.push_back(
            "ahead(" + std::to_string(Places.size() + 1) + ") == _" +
            (Token == EndOfInput ? "EOF"
                                 : P.Names[P.facts().flat().symbol(Token)]));
      std::string Any = llvm::join(Tests, " || ");
      Places.push_back(Tests.size() > 1 && Way.size() > 1 ? "(" + Any + ")"
                                                          : Any);
    }
    std::string All = llvm::join(Places, " && ");
    Choices.push_back(Places.size() > 1 && Into.size() > 1 ? "(" + All + ")"
                                                           : All);
  }
  return codeTest(llvm::join(Choices, " || "));
}

/// Coco/R's scanner decodes UTF-8 only after a byte-order mark, and has no
/// characters beyond 16 bits. Otherwise it sees the bytes.
static std::string cocoLiteral(StringRef Text) {
  std::string Decoded = javaLiteral(Text, '"');
  if (llvm::isASCII(Text))
    return Decoded;
  std::string Bytes;
  for (char C : Text)
    Bytes += llvm::isASCII(StringRef(&C, 1))
                 ? javaLiteral(StringRef(&C, 1), '"')
                 : "'\\u00" +
                       llvm::toHex(StringRef(&C, 1), /*LowerCase=*/true) + "'";
  bool IsWide = StringRef(Decoded).contains("\\ud8");
  return IsWide || Text.size() == 1 ? Bytes : Bytes + " | " + Decoded;
}

static StringRef whyCocoCannotMatch(StringRef Text) {
  if (Text.contains(' '))
    return "Coco/R's scanner skips spaces";
  return endsWith(Text, "\r")
             ? "Coco/R's scanner turns a lone CR into a line feed"
             : "";
}

static std::string defineCocoTokens(const Port &P) {
  auto [Spelt, Others] =
      P.defineTokens([](const std::string &Name, StringRef Text) {
        return "  " + Name + " = " + cocoLiteral(Text) + ".\n";
      });
  std::string Out = "\nTOKENS\n" + llvm::join(Spelt, "");
  if (!Others.empty())
    Out += "  // These match their own names until they get real patterns.\n" +
           llvm::join(Others, "");
  std::vector<std::string> Ignored;
  for (char C : P.skippable())
    if (C != ' ')
      Ignored.push_back(javaLiteral(StringRef(&C, 1), '\''));
  return Ignored.empty()
             ? Out
             : Out + "\nIGNORE " + llvm::join(Ignored, " + ") + "\n";
}

Output generators::writeCoco(const Grammar &G, const PortLayout &Layout,
                             Diagnostics &Diags, const WriterOptions &Options) {
  if (!checkSoleStart(G, "Coco/R", Diags))
    return {};
  Port P(G, Layout,
         {{/*CaseMatters=*/false, {CocoWords, CxxKeywords}},

          whyCocoCannotMatch},
         Diags, Options);
  P.tryOnSamples(/*ChecksVerdicts=*/true, Diags);
  // The grammar's name is also that of its first production.
  std::string Name =
      NameTable(G, {}, {false, {CocoWords}}, "").claim(P.Name) == P.Name
          ? P.Name
          : P.Names.claim(P.Name);
  TemplateValues Members = describeMembers(P, "_", "");
  Members.Text["COMPILER"] = "COMPILER " + Name;
  std::string Out = P.heading() + Members.fillIn(CocoMembers);
  std::string Tokens = P.Lexer ? cocoLexer(P) : defineCocoTokens(P);
  if (P.Lexer)
    Tokens += P.Lexer->reportUnfinished(G, P.Names, Diags, Options);
  Out += Tokens + "\nPRODUCTIONS\n\n" + Name +
         "\n  = " + (P.decisions().UsesContext ? "(. startInput_(); .) " : "") +
         P.Names[G.starts().front()] + "\n  .\n";

  CocoNotation Style(P);
  for (SymbolId Lhs : P.Nonterminals) {
    Out += "\n" + P.commentsAbove(Lhs) + P.Names[Lhs] + "\n  = ";
    Style.printRules(Lhs, Out);
    Out += "\n  .\n";
  }
  return {Out + P.hookTable() + "\nEND " + Name + ".\n"};
}
