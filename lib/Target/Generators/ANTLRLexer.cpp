//===- ANTLRLexer.cpp - Lexer rules for ANTLR 4 ---------------------------===//
//
// Note [Start conditions in ANTLR]
// A start condition is a mode, and a mode cannot share rules: each needs a
// copy. So conditions that have many rules in common get one mode between them.
// The member `condition` then says which of them the lexer is in, and the rules
// that are not for all of them test it.
//
//===----------------------------------------------------------------------===//

#include "CodeStyle.h"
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

class ANTLRLexerWriter {
public:
  ANTLRLexerWriter(Port &P, CodeLanguage Language)
      : P(P), Words(*P.Lexer), Style(CodeStyle::of(Language)),
        Variables(Words, Style, P.Names) {}

  ANTLRLexer run(bool MayHaveModes);

private:
  using Entry = Lexicon::Entry;
  /// The conditions that share a mode, which is named after the first.
  using Mode = llvm::BitVector;

  void findModes(bool MayHaveModes);
  const Mode &modeOf(unsigned Condition) const {
    return *llvm::find_if(
        Modes, [&](const Mode &Each) { return Each.test(Condition); });
  }
  std::string nameOf(const Mode &Own) const {
    return Own.test(0) ? "DEFAULT_MODE" : Words.Modes[Own.find_first()];
  }
  std::string call(StringRef Name, const Twine &Argument = "") const {
    return Style.member(Name + "(" + Argument + ")");
  }
  std::string testCondition(const ScanRule &Rule, const Mode &Within) const;
  std::string printPattern(const Entry &Own,
                           std::vector<std::string> &Statements);
  std::vector<std::string> follow(const Entry &Own, const Mode &Within,
                                  std::vector<std::string> &Statements);
  std::string printRule(const Entry &Own, const Mode &Within, bool IsCopy);

  Port &P;
  const Lexicon &Words;
  const CodeStyle &Style;
  LexerVariables Variables;
  ANTLRPatterns Printer;
  std::vector<Mode> Modes;
  /// By condition that shares a mode, the constant that stands for it.
  std::map<unsigned, std::string> Constants;
  /// The conditions in which a match may go on with the text of one before.
  llvm::BitVector Continued;
  /// The entries whose first rule is a pattern without code.
  std::set<const Entry *> Reusable;
  TemplateValues Members;
};
} // namespace

std::string generators::antlrLiteral(StringRef Bytes) {
  return ANTLRPatterns().print(Pattern::text(Bytes));
}

void ANTLRLexerWriter::findModes(bool MayHaveModes) {
  // A reader does not mind this many copies.
  constexpr unsigned MaxCopies = 16;
  for (unsigned Condition = 0; Condition < Words.Modes.size(); ++Condition) {
    if (Condition > 0 && Words.Modes[Condition].empty())
      continue;
    auto Host = llvm::find_if(Modes, [&](const Mode &Each) {
      unsigned Shared = 0, Own = 0;
      for (const Entry &One : Words.Entries) {
        bool IsHere = One.Rule.Conditions.test(Condition);
        bool IsThere = One.Rule.Conditions.test(Each.find_first());
        Shared += IsHere && IsThere ? 1 : 0;
        Own += IsHere != IsThere ? 1 : 0;
      }
      return !MayHaveModes || (Shared > MaxCopies && Shared > Own / 2);
    });
    (Host == Modes.end() ? Modes.emplace_back(Words.Modes.size()) : *Host)
        .set(Condition);
  }
  for (const Mode &Each : Modes)
    for (unsigned Condition : Each.set_bits())
      if (Each.count() > 1)
        Constants[Condition] = P.Names.claim(
            "IN_" +
            toIdentifier(StringRef(Words.Conditions[Condition]).upper(), ""));

  Continued.resize(Words.Modes.size());
  for (const Entry &Own : Words.Entries)
    if (const ScanEffect &Effect = Own.Rule.Effect;
        Effect.KeepsText && Effect.Changes.empty())
      Continued |= Own.Rule.Conditions;
    else if (Effect.KeepsText)
      Continued.set(Effect.Changes.back().Condition);
}

/// Empty if \p Rule does no harm in any condition of the mode.
std::string ANTLRLexerWriter::testCondition(const ScanRule &Rule,
                                            const Mode &Within) const {
  Mode Wanted = Rule.Conditions;
  Wanted &= Within;
  Mode Barred = Within;
  Barred.reset(Wanted).reset(Rule.HiddenIn);
  bool NamesBarred = Barred.count() < Wanted.count();
  std::vector<std::string> Tests;
  for (unsigned Condition : (NamesBarred ? Barred : Wanted).set_bits())
    Tests.push_back(Style.member("condition") +
                    (NamesBarred ? " != " : " == ") +
                    Style.member(Constants.at(Condition)));
  std::string Text = llvm::join(Tests, NamesBarred ? Style.And : Style.Or);
  return !NamesBarred && Tests.size() > 1 ? "(" + Text + ")" : Text;
}

/// Adds to \p Statements what gives back the text that is not the rule's own.
std::string
ANTLRLexerWriter::printPattern(const Entry &Own,
                               std::vector<std::string> &Statements) {
  const ScanRule &Rule = Own.Rule;
  if (Own.IsAtEnd)
    return "EOF";
  std::string Text = Printer.printInRow(Rule.Head);
  std::string Mark = Style.action(call("mark"));
  std::optional<size_t> Count =
      Rule.Context ? Rule.Context->fixedLength() : Rule.Effect.GivesBack;
  if (Rule.Effect.Takes || !Count) {
    Text = Count ? Mark + " " + Text : Text + " " + Mark;
    Statements.push_back(call("less", Twine(Rule.Effect.Takes.value_or(0))));
    Members.With.insert("MARK");
  } else if (*Count > 0) {
    Statements.push_back(call("giveBack", Twine(*Count)));
  }
  Members.set("GIVING_BACK", Count != 0U || Rule.Effect.Takes);
  return Rule.Context
             ? StringRef(Text + " " + Printer.printInRow(*Rule.Context))
                   .ltrim()
                   .str()
             : Text;
}

/// The commands that change the mode. Adds to \p Statements what they cannot
/// do.
std::vector<std::string>
ANTLRLexerWriter::follow(const Entry &Own, const Mode &Within,
                         std::vector<std::string> &Statements) {
  using Kind = ConditionChange::Kind;
  std::vector<std::string> Commands;
  const Mode *Now = &Within;
  for (auto [What, Condition, UsesVariable] : Own.Rule.Effect.Changes) {
    if (What != Kind::Begin && !Constants.empty()) {
      Statements.push_back(
          call(What == Kind::Push ? "pushCondition" : "popCondition"));
      Members.With.insert("CONDITION_STACK");
    }
    if (What != Kind::Pop && Constants.count(Condition) != 0)
      Statements.push_back(Style.member("condition = ") +
                           Style.member(Constants.at(Condition)));
    const Mode *Next = What == Kind::Pop ? nullptr : &modeOf(Condition);
    if ((Modes.size() > 1 || Constants.empty()) &&
        (What != Kind::Begin || Next != Now))
      Commands.push_back(What == Kind::Pop
                             ? "popMode"
                             : (What == Kind::Push ? "pushMode(" : "mode(") +
                                   nameOf(*Next) + ")");
    Now = Next;
  }
  return Commands;
}

/// Whether the rule would match the end of the input again and again.
static bool repeatsAtEnd(const Lexicon::Entry &Own) {
  const auto &Changes = Own.Rule.Effect.Changes;
  SymbolId Token = Own.Rule.Effect.Token;
  return Token.isValid() &&
         (Token < NumBuiltinTokens ||
          ((Own.Assignments.empty() || Own.Rule.Ways.size() < 2) &&
           (Changes.empty() ||
            (Changes.back().What != ConditionChange::Kind::Pop &&
             Own.Rule.Conditions.test(Changes.back().Condition)))));
}

std::string ANTLRLexerWriter::printRule(const Entry &Own, const Mode &Within,
                                        bool IsCopy) {
  const ScanRule &Rule = Own.Rule;
  std::vector<std::string> Statements = Variables.statements(Own.Assignments);
  std::vector<std::string> Commands = follow(Own, Within, Statements);
  std::string Body = printPattern(Own, Statements);
  if (Body.empty())
    return "";
  if (Own.IsAtEnd && repeatsAtEnd(Own))
    Statements.push_back(Style.member("hasEnded = 1"));

  // A test at the front slows every token down. One at the back is made only
  // after a match, which must then be short.
  std::vector<std::string> Front, Back = Variables.tests(Own.Guards);
  if (std::string Test = testCondition(Rule, Within); !Test.empty())
    (Rule.Head.fixedLength() || !Rule.Head.allBytes()['\n'] ||
             !Rule.Head.firstBytes()['q']
         ? Back
         : Front)
        .push_back(Test);
  if (bool IsFirst = !Continued.anyCommon(Rule.Conditions); Rule.AtLineStart)
    (IsFirst ? Back : Front)
        .push_back((IsFirst ? Style.FirstColumn : Style.Column).str() +
                   " == 0");
  if (Own.MaxLength)
    Back.push_back((Style.Length + " <= " + Twine(*Own.MaxLength)).str());
  // ANTLR cannot make a test once it has matched EOF.
  if (Own.IsAtEnd)
    llvm::append_range(Front, std::exchange(Back, {}));
  auto Predicate = [&](ArrayRef<std::string> Tests) {
    return Tests.empty() ? "" : "{" + llvm::join(Tests, Style.And) + "}?";
  };

  std::string Name =
      IsCopy ? P.Names.claim(nameOf(Within) + "_" +
                             (Own.Kind.empty() && Rule.Effect.Changes.empty()
                                  ? "TEXT"
                                  : Own.Name))
             : Own.Name;
  if (Own.Kind.empty())
    Commands.insert(Commands.begin(),
                    Rule.Effect.KeepsText || Own.IsAtEnd ? "more" : "skip");
  else if (Rule.Effect.Token == EndToken && !Style.EndInput.empty())
    Statements.push_back(Style.EndInput.str());
  else if (Own.Kind != Name)
    Commands.insert(Commands.begin(), "type(" + Own.Kind + ")");
  bool HasCode = !Front.empty() || !Back.empty() || !Statements.empty();
  if (HasCode && !IsCopy)
    P.Spellings.erase(Rule.Effect.Token);
  if (IsCopy && Reusable.count(&Own) != 0)
    Body = Own.Name;
  else if (!HasCode && Commands.empty())
    Body = Own.IsAtEnd ? Body : Printer.print(Rule.Head);
  if (!IsCopy && !HasCode)
    Reusable.insert(&Own);
  std::vector<std::string> Parts{
      Name,
      ":",
      Predicate(Front),
      Body,
      Predicate(Back),
      Style.action(Statements),
      Commands.empty() ? "" : "-> " + llvm::join(Commands, ", "),
      ";",
      Rule.Place.isValid() ? "" : "// Flex's default rule"};
  std::erase(Parts, "");
  return llvm::join(Parts, " ") + "\n";
}

ANTLRLexer ANTLRLexerWriter::run(bool MayHaveModes) {
  findModes(MayHaveModes);
  Printer.useDefinitions(Words.Definitions, [&](StringRef Name) {
    std::string Upper = toIdentifier(Name.upper(), "F");
    return P.Names.claim(P.Names.isTaken(Upper) ? Upper + "_TEXT" : Upper);
  });
  std::string Rules = "\n";
  std::set<const Entry *> Printed;
  for (const Mode &Each : Modes) {
    if (!Each.test(0))
      Rules += "\nmode " + nameOf(Each) + ";\n";
    for (const Entry &Own : Words.Entries)
      if (Own.Rule.Conditions.anyCommon(Each)) {
        Rules += printRule(Own, Each, /*IsCopy=*/!Printed.insert(&Own).second);
        Members.set("END_RULES", Own.IsAtEnd);
      }
  }
  std::string Fragments;
  for (const auto &[Name, Text] : Printer.printDefinitions())
    Fragments += (Twine("fragment ") + Name + " : " + Text + " ;\n").str();

  std::string Declarations = Variables.declarations();
  for (const auto &[Condition, Name] : Constants)
    Declarations += Style.declare(Style.Constant, Name, Condition);
  if (!Constants.empty())
    Declarations += Style.declare(Style.Variable, "condition", 0);
  if (Members.With.contains("END_RULES"))
    Declarations += Style.declare(Style.Variable, "hasEnded", 0);
  Members.Text["VARIABLES"] = Declarations;
  Members.Text["CLASS"] = P.Name + "Lexer";
  return {Declarations.empty() && Members.With.empty()
              ? ""
              : Style.members("lexer", Members),
          Rules + (Fragments.empty() ? "" : "\n" + Fragments),
          Modes.size() > 1};
}

ANTLRLexer generators::antlrLexer(Port &P, CodeLanguage Language,
                                  bool MayHaveModes) {
  return ANTLRLexerWriter(P, Language).run(MayHaveModes);
}
