//===- ANTLRLexer.cpp - Lexer rules for ANTLR 4 ---------------------------===//

#include "Port.h"
#include "gramfold/Target/PatternPrinter.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

using namespace gramfold;
using namespace gramfold::generators;

namespace {
class ANTLRPatterns : public PatternPrinter {
  static std::string character(uint32_t Code, StringRef Special) {
    auto C = static_cast<char>(Code);
    if (Code > LastOf16Bits)
      return "\\u{" + llvm::utohexstr(Code) + "}";
    if (Code > INT8_MAX ||
        (!llvm::isPrint(C) && !StringRef("\n\r\t").contains(C)))
      return "\\u" + llvm::utohexstr(Code + LastOf16Bits + 1).substr(1);
    if (!llvm::isPrint(C))
      return C == '\n' ? "\\n" : C == '\r' ? "\\r" : "\\t";
    return Special.contains(C) ? std::string{'\\', C} : std::string(1, C);
  }
  std::string literal(StringRef Bytes) override {
    std::string Text = "'";
    for (const llvm::UTF8 *At = Bytes.bytes_begin(); At < Bytes.bytes_end();) {
      llvm::UTF32 Code = 0;
      llvm::convertUTF8Sequence(&At, Bytes.bytes_end(), &Code,
                                llvm::lenientConversion);
      Text += character(Code, "\\'");
    }
    return Text + "'";
  }
  std::string oneOf(const Characters &Class) override {
    if (Class.Ranges.empty())
      return ".";
    std::string Text = Class.IsNegated ? "~[" : "[";
    for (auto [First, Last] : Class.Ranges)
      Text += character(First, "\\]-") + (Last > First + 1 ? "-" : "") +
              (Last > First ? character(Last, "\\]-") : "");
    return Text + "]";
  }
};
} // namespace

static std::string antlrCommands(const Lexicon &Words,
                                 const Lexicon::Entry &Own, StringRef Name) {
  const ScanEffect &Effect = Own.Rule.Effect;
  std::vector<std::string> Commands;
  if (Own.Kind.empty())
    Commands.emplace_back(Effect.KeepsText ? "more" : "skip");
  else if (Own.Kind != Name)
    Commands.push_back("type(" + Own.Kind + ")");
  for (ConditionChange Change : Effect.Changes) {
    std::string Mode =
        Change.Condition == 0 ? "DEFAULT_MODE" : Words.Modes[Change.Condition];
    Commands.push_back(Change.What == ConditionChange::Kind::Pop ? "popMode"
                       : Change.What == ConditionChange::Kind::Push
                           ? "pushMode(" + Mode + ")"
                           : "mode(" + Mode + ")");
  }
  return Commands.empty() ? "" : " -> " + llvm::join(Commands, ", ");
}

std::string generators::antlrLexer(Port &P) {
  const Lexicon &Words = *P.Lexer;
  std::string Out = "\n";
  for (unsigned Condition = 0; Condition < Words.Modes.size(); ++Condition) {
    const std::string &Mode = Words.Modes[Condition];
    if (!Mode.empty())
      Out += "\nmode " + Mode + ";\n";
    for (const Lexicon::Entry &Own : Words.Entries) {
      std::string Body = ANTLRPatterns().print(Own.Rule.Head);
      if (!Own.Rule.Conditions.test(Condition) || Body.empty())
        continue;
      std::string Name = Own.Name;
      if (Own.Rule.Conditions.find_first() != static_cast<int>(Condition))
        Body = std::exchange(Name,
                             P.Names.claim((Twine(Mode) + "_" + Name).str()));
      std::string Commands = antlrCommands(Words, Own, Name);
      // A command belongs to one alternative.
      if (!Commands.empty() && Name == Own.Name &&
          Own.Rule.Head.kind() == Pattern::Kind::Choice)
        Body.insert(0, "( ").append(" )");
      Out +=
          (Twine(Name) + " : " + Body + Commands +
           (Own.Rule.Place.isValid() ? " ;\n" : " ; // Flex's default rule\n"))
              .str();
    }
  }
  return Out;
}
