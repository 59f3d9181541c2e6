//===- JavaCC.cpp - JavaCC grammars ---------------------------------------===//

#include "Guards.h"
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
    "token_source trace_enabled predict KINDS_ RULES_ Chart_ TokenMgrError";

static constexpr llvm::StringLiteral JavaCCMembers =
#include "JavaCCMembers.java.inc"
    ;

namespace {
class JavaCCNotation : public GuardedNotation {
public:
  using GuardedNotation::GuardedNotation;

  std::string atom(Term T) const override {
    if (T.isMarker())
      return "{ reduce(" + std::to_string(reductionNumber(T.marker())) + "); }";
    if (!P.G.isToken(T))
      return P.Names[T.symbol()] + "()";
    if (auto Text = P.Spellings.find(T.symbol()); Text != P.Spellings.end())
      return javaLiteral(Text->second, '"');
    return "<" + (T == EndToken ? "EOF" : P.Names[T.symbol()]) + ">";
  }
  std::pair<std::string, std::string> brackets(Term T) const override {
    return guarded(T, "(", ")" + repeatSign(P.G.group(T).Times).str());
  }
  std::string empty() const override { return "{}"; }

private:
  std::string tokenTest(const Ways &Into) const override;
  std::string codeTest(StringRef Condition) const override {
    return ("LOOKAHEAD({ " + Condition + " })").str();
  }
  std::string isNext(StringRef Name) const override {
    return ("getToken(1).kind == " + Name).str();
  }
  std::string rejectIf(StringRef Condition) const override {
    return ("{ if (" + Condition +
            ")\n        throw new ParseException(\"not associative, at line \" "
            "+ getToken(1).beginLine); }")
        .str();
  }
  // Saying so spares JavaCC a search of its own that can take hours.
  std::string longestMatch() const override { return "LOOKAHEAD(1)"; }
};
} // namespace

/// JavaCC nests an `if` for each alternative, and javac overflows on hundreds.
static std::string anyOf(ArrayRef<std::string> Names) {
  constexpr size_t MaxInRow = 30;
  if (Names.size() <= MaxInRow)
    return llvm::join(Names, " | ");
  std::vector<std::string> Rows;
  for (size_t At = 0; At < Names.size(); At += MaxInRow)
    Rows.push_back(
        "( " + llvm::join(Names.drop_front(At).take_front(MaxInRow), " | ") +
        " )");
  return anyOf(Rows);
}

// A number of tokens would not do: JavaCC stops counting where the guarded
// expansion ends.
std::string JavaCCNotation::tokenTest(const Ways &Into) const {
  std::vector<std::string> Choices;
  for (const std::vector<ArrayRef<TokenId>> &Way : Into) {
    std::vector<std::string> Places;
    for (ArrayRef<TokenId> Tokens : Way) {
      std::vector<std::string> Names;
      for (TokenId Token : Tokens)
        Names.push_back(atom(P.facts().flat().symbol(Token)));
      std::string Any = anyOf(Names);
      Places.push_back(Names.size() > 1 && Way.size() > 1 ? "( " + Any + " )"
                                                          : Any);
    }
    Choices.push_back(llvm::join(Places, " "));
  }
  return "LOOKAHEAD(" + llvm::join(Choices, " | ") + ")";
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
  auto [Spelt, Others] =
      P.defineTokens([](const std::string &Name, StringRef Text) {
        return "<" + Name + ": " + javaLiteral(Text, '"') + ">";
      });
  return section("", "SKIP", Skipped) + section("", "TOKEN", Spelt) +
         section(
             "// These match their own names until they get real patterns.\n",
             "TOKEN", Others);
}

Output generators::writeJavaCC(const Grammar &G, const PortLayout &Layout,
                               Diagnostics &Diags,
                               const WriterOptions &Options) {
  Port P(G, Layout,
         {.Naming = {/*CaseMatters=*/false,
                     {JavaCCWords, JavaKeywords, JavaClasses}},
          .Powers = {.HasConditions = true,
                     .HasActions = true,
                     .HasCounts = true}},
         Diags, Options);
  P.tryOnSamples(/*ChecksVerdicts=*/true, Diags);
  std::string Out = P.heading() + "options {\n  STATIC = false;\n" +
                    (P.Lexer ? "  UNICODE_INPUT = true;\n" : "") +
                    "}\n\nPARSER_BEGIN(" + P.Name + ")\npublic class " +
                    P.Name + " {\n";
  Out += describeMembers(P, "", "\"").fillIn(JavaCCMembers);
  Out += "}\nPARSER_END(" + P.Name + ")\n";
  Out += P.Lexer ? P.Lexer->reportUnfinished(G, P.Names, Diags, Options) +
                       javaCCLexer(P)
                 : defineJavaCCTokens(P);

  JavaCCNotation Style(P);
  for (SymbolId Start : G.starts())
    Out += "\nvoid " + P.claimEntryName(Start) +
           (P.decisions().UsesContext ? "() : { startInput_(); }" : "() : {}") +
           "\n{\n    " + Style.atom(Start) + " <EOF>\n}\n";
  Style.hidePredictions();
  for (SymbolId Lhs : P.Nonterminals) {
    Out += "\n" + P.commentsAbove(Lhs) + "void " + P.Names[Lhs] +
           "() : {}\n{\n    ";
    Style.printRules(Lhs, Out);
    Out += "\n}\n";
  }
  return {Out + P.hookTable()};
}
