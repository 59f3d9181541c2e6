//===- JavaCCLexer.cpp - Token definitions for JavaCC ---------------------===//

#include "Port.h"
#include "gramfold/Target/PatternPrinter.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::generators;

namespace {
class JavaCCPatterns : public PatternPrinter {
  static std::string character(uint32_t Code) {
    auto C = static_cast<char>(Code);
    return Code <= INT8_MAX
               ? javaLiteral(StringRef(&C, 1), '"')
               : "\"\\u" + llvm::utohexstr(Code + LastOf16Bits + 1).substr(1) +
                     "\"";
  }
  std::string literal(StringRef Bytes) override {
    return javaLiteral(Bytes, '"');
  }
  // Java has the characters beyond 16 bits as pairs from within them.
  std::string oneOf(const Characters &Class) override {
    constexpr Range Surrogates{0xD800, 0xDFFF};
    std::vector<std::string> Parts;
    for (auto [First, Last] : Class.Ranges) {
      if (First > LastOf16Bits)
        std::tie(First, Last) = Surrogates;
      Last = std::min<uint32_t>(Last, LastOf16Bits);
      Parts.push_back(character(First) +
                      (Last > First ? "-" + character(Last) : ""));
    }
    return (Class.IsNegated ? "~[" : "[") + llvm::join(Parts, ",") + "]";
  }
  std::string repeated(StringRef Body, bool, char Sign) override {
    return "(" + Body.str() + ")" + Sign;
  }
};
} // namespace

static std::string javaCCState(const Lexicon &Words, unsigned Condition) {
  return Condition == 0 ? "DEFAULT" : Words.Modes[Condition];
}

static std::string javaCCAction(const Lexicon &Words,
                                const Lexicon::Entry &Own) {
  std::string Code;
  if (!Own.Kind.empty() && Own.Kind != Own.Name)
    Code += " matchedToken.kind = " + Own.Kind + ";";
  for (ConditionChange Change : Own.Rule.Effect.Changes) {
    if (Change.What == ConditionChange::Kind::Push)
      Code += " states.push(curLexState);";
    Code += " SwitchTo(" +
            (Change.What == ConditionChange::Kind::Pop
                 ? "states.isEmpty() ? DEFAULT : states.pop()"
                 : javaCCState(Words, Change.Condition)) +
            ");";
  }
  return Code.empty() ? "" : " {" + Code + " }";
}

std::string generators::javaCCLexer(Port &P) {
  const Lexicon &Words = *P.Lexer;
  std::string Out;
  if (Words.hasModes())
    Out = "\nTOKEN_MGR_DECLS : {\n"
          "  java.util.ArrayDeque<Integer> states = new "
          "java.util.ArrayDeque<>();\n}\n";
  std::string Open;
  auto Add = [&](std::string Section, const std::string &Line) {
    Out += Section == Open
               ? "  | "
               : (Open.empty() ? "\n" : "}\n\n") + Section + " : {\n    ";
    Out += Line + "\n";
    Open = std::move(Section);
  };
  for (const Lexicon::Entry &Own : Words.Entries) {
    std::string Body = JavaCCPatterns().print(Own.Rule.Head);
    if (Body.empty())
      continue;
    std::vector<std::string> States;
    for (unsigned Condition : Own.Rule.Conditions.set_bits())
      States.push_back(javaCCState(Words, Condition));
    Add((Words.hasModes() ? "<" + llvm::join(States, ", ") + "> " : "") +
            (!Own.Kind.empty()           ? "TOKEN"
             : Own.Rule.Effect.KeepsText ? "MORE"
                                         : "SKIP"),
        "<" + Own.Name + ": " + Body + ">" + javaCCAction(Words, Own) +
            (Own.Rule.Place.isValid() ? "" : " // Flex's default rule"));
  }
  // No text gets to this state.
  std::string Nowhere = P.Names.claim("BY_HAND");
  for (SymbolId Token : P.Tokens)
    if (Token == ErrorToken || llvm::is_contained(Words.Missing, Token))
      Add("<" + Nowhere + "> TOKEN",
          "<" + P.Names[Token] + ": " + javaLiteral(P.Names[Token], '"') + ">");
  return Out + (Open.empty() ? "" : "}\n");
}
