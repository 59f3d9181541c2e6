//===- JavaCCLexer.cpp - Token definitions for JavaCC ---------------------===//

#include "CodeStyle.h"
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
  std::string counted(StringRef Body, unsigned Min, unsigned Max) override {
    return ("(" + Body + "){" + Twine(Min) +
            (Max > Min ? "," + std::to_string(Max) : "") + "}")
        .str();
  }
  std::string reference(StringRef Name) override {
    return ("<" + Name + ">").str();
  }
};

class JavaCCLexerWriter {
public:
  explicit JavaCCLexerWriter(Port &P)
      : P(P), Words(*P.Lexer),
        Variables(Words, CodeStyle::of(CodeLanguage::Java), P.Names) {}

  std::string run();

private:
  using Entry = Lexicon::Entry;

  std::string stateOf(unsigned Condition) const {
    return Condition == 0 ? "DEFAULT" : Words.Modes[Condition];
  }
  std::string countGivenBack(const ScanRule &Rule);
  std::string statementsOf(const Entry &Own, StringRef Name);
  std::string actionOf(ArrayRef<Entry> Ways);
  void add(const std::string &Section, const std::string &Line);
  void addRule(ArrayRef<Entry> Ways);

  Port &P;
  const Lexicon &Words;
  LexerVariables Variables;
  JavaCCPatterns Printer;
  TemplateValues Members;
  /// The text so far, and the heading of its last section.
  std::string Out, Open;
  /// What is done at the end of the input.
  std::string AtEnd;
  llvm::StringSet<> Defined;
};
} // namespace

static constexpr llvm::StringLiteral JavaCCLexerMembers =
#include "JavaCCLexer.java.inc"
    ;

/// Empty for none.
std::string JavaCCLexerWriter::countGivenBack(const ScanRule &Rule) {
  std::optional<size_t> Back =
      Rule.Context ? Rule.Context->fixedLength() : Rule.Effect.GivesBack;
  if (Back && !Rule.Effect.Takes)
    return *Back == 0 ? "" : std::to_string(*Back);
  if (std::optional<size_t> Kept =
          Rule.Context ? Rule.Head.fixedLength() : *Rule.Effect.Takes)
    return *Kept == 0 ? "lengthOfMatch"
                      : "lengthOfMatch - " + std::to_string(*Kept);
  Members.With.insert("SEARCH");
  std::string Starts;
  for (char C = 0; C < INT8_MAX; ++C)
    if (Rule.Context->firstBytes()[C])
      Starts += C;
  return "restFrom(" + javaLiteral(Starts, '"') + ")";
}

/// \p Name is that of the token that has matched.
std::string JavaCCLexerWriter::statementsOf(const Entry &Own, StringRef Name) {
  std::vector<std::string> All = Variables.statements(Own.Assignments);
  if (!Own.Kind.empty() && Own.Kind != Name)
    All.push_back("matchedToken.kind = " + Own.Kind);
  for (auto [What, Condition, UsesVariable] : Own.Rule.Effect.Changes) {
    Members.set("CONDITION_STACK", What != ConditionChange::Kind::Begin);
    if (What == ConditionChange::Kind::Push)
      All.emplace_back("states.push(curLexState)");
    All.push_back("SwitchTo(" +
                  (What == ConditionChange::Kind::Pop ? "states.pop()"
                                                      : stateOf(Condition)) +
                  ")");
  }
  if (std::string Count = Own.IsAtEnd ? "" : countGivenBack(Own.Rule);
      !Count.empty()) {
    Members.With.insert("GIVING_BACK");
    All.push_back(std::string("giveBack(") +
                  (Own.Kind.empty() ? "null, " : "matchedToken, ") + Count +
                  ")");
  }
  if (Own.IsAtEnd && Own.Kind.empty())
    All.emplace_back("matchedToken.kind = getNextToken().kind");
  return CodeStyle::of(CodeLanguage::Java).action(All);
}

std::string JavaCCLexerWriter::actionOf(ArrayRef<Entry> Ways) {
  std::string Name = Ways.front().IsAtEnd ? "EOF" : Ways.front().Name;
  if (Ways.size() == 1)
    return statementsOf(Ways.front(), Name);
  std::vector<std::string> Branches;
  for (const Entry &Own : Ways) {
    std::string Code = statementsOf(Own, Name);
    Branches.push_back(
        (Own.Guards.empty()
             ? ""
             : "if (" + llvm::join(Variables.tests(Own.Guards), " && ") +
                   ") ") +
        (Code.empty() ? "{}" : Code));
  }
  return "{ " + llvm::join(Branches, " else ") + " }";
}

void JavaCCLexerWriter::add(const std::string &Section,
                            const std::string &Line) {
  Out += Section == Open
             ? "  | "
             : (Open.empty() ? "\n" : "}\n\n") + Section + " : {\n    ";
  Out += Line + "\n";
  Open = Section;
}

void JavaCCLexerWriter::addRule(ArrayRef<Entry> Ways) {
  const Entry &Own = Ways.front();
  std::vector<std::string> States;
  for (unsigned Condition : Own.Rule.Conditions.set_bits())
    States.push_back(stateOf(Condition));
  std::string Action = actionOf(Ways);
  if (Own.IsAtEnd) {
    AtEnd += "\n        " + std::string(AtEnd.empty() ? "" : "else ") +
             "if (curLexState == " + llvm::join(States, " || curLexState == ") +
             ") " + (Action.empty() ? "{}" : Action);
    return;
  }
  std::string Body = Printer.print(
      Pattern::sequence({Own.Rule.Head, Own.Rule.Context.value_or(Pattern())}));
  if (Body.empty())
    return;
  Defined.insert(Own.Name);
  add((Words.hasModes() ? "<" + llvm::join(States, ", ") + "> " : "") +
          (!Own.Kind.empty()           ? "TOKEN"
           : Own.Rule.Effect.KeepsText ? "MORE"
                                       : "SKIP"),
      "<" + Own.Name + ": " + Body + ">" +
          (Action.empty() ? "" : " " + Action) +
          (Own.Rule.Place.isValid() ? "" : " // Flex's default rule"));
}

std::string JavaCCLexerWriter::run() {
  Printer.useDefinitions(Words.Definitions, [&](StringRef Name) {
    return P.Names.claim(toIdentifier(Name.upper(), "F"));
  });
  for (ArrayRef<Entry> Rest = Words.Entries; !Rest.empty();) {
    size_t Count =
        1 + Rest.drop_front()
                .take_while([](const Entry &Own) { return Own.IsOtherWay; })
                .size();
    addRule(Rest.take_front(Count));
    Rest = Rest.drop_front(Count);
  }
  // With "a", ["a","b"] "c" and "ab" | "ba", JavaCC 7.0 takes "bb" for the
  // last.
  add("// With this, JavaCC matches patterns apart from strings. Otherwise it "
      "can confuse them.\n<*> SKIP [IGNORE_CASE]",
      "<" + P.Names.claim("NO_CHARACTER") + R"(: "\uffff\uffff">)");
  if (!AtEnd.empty())
    add("<*> TOKEN", "<EOF> {" + AtEnd + "\n    }");
  for (const auto &[Name, Text] : Printer.printDefinitions())
    add("TOKEN", (Twine("<#") + Name + ": " + Text + ">").str());

  // No text gets to this state.
  std::string Nowhere = "<" + P.Names.claim("BY_HAND") + "> TOKEN";
  std::vector<std::string> Kinds;
  for (SymbolId Token : P.Tokens)
    Kinds.push_back(P.Names[Token]);
  for (const Entry &Own : Words.Entries)
    Kinds.push_back(Own.Kind);
  for (const std::string &Kind : Kinds)
    if (!Kind.empty() && Kind != "EOF" && Defined.insert(Kind).second)
      add(Nowhere, "<" + Kind + ": " + javaLiteral(Kind, '"') + ">");
  Members.Text["VARIABLES"] = Variables.declarations();
  std::string Declarations = Members.fillIn(JavaCCLexerMembers);
  return (Declarations.empty()
              ? ""
              : "\nTOKEN_MGR_DECLS : {\n" + Declarations + "}\n") +
         Out + (Open.empty() ? "" : "}\n");
}

std::string generators::javaCCLexer(Port &P) {
  return JavaCCLexerWriter(P).run();
}
