//===- CodeStyle.cpp - Code for a port, in the language of its target -----===//

#include "CodeStyle.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::generators;

static constexpr llvm::StringLiteral JavaMembers =
#include "ANTLRMembers.java.inc"
    ;
static constexpr llvm::StringLiteral CxxMembers =
#include "ANTLRMembers.h.inc"
    ;
static constexpr llvm::StringLiteral PythonMembers =
#include "ANTLRMembers.py.inc"
    ;
static constexpr llvm::StringLiteral JavaScriptMembers =
#include "ANTLRMembers.js.inc"
    ;

const CodeStyle &CodeStyle::of(CodeLanguage Language) {
  static const CodeStyle All[] = {
      {"", "", " && ", " || ", "    private int @ = #;",
       "    private static final int @ = #;", "_tokenStartCharPositionInLine",
       "getCharPositionInLine()", "getText().length()", "", JavaMembers},
      {"Cpp", "", " && ", " || ", "  int @ = #;", "  enum { @ = # };",
       "tokenStartCharPositionInLine", "getCharPositionInLine()",
       "getText().size()", "", CxxMembers},
      {"Python3", "self.", " and ", " or ", "@ = #", "@ = #",
       "self._tokenStartColumn", "self.column", "len(self.text)",
       "self._type = Token.EOF", PythonMembers},
      {"JavaScript", "this.", " && ", " || ", "members.@ = #;",
       "members.@ = #;", "this._tokenStartColumn", "this.column",
       "this.text.length", "this._type = antlr4.Token.EOF", JavaScriptMembers}};
  return All[static_cast<size_t>(Language)];
}

std::string CodeStyle::declare(StringRef Form, StringRef Name,
                               int64_t Value) const {
  auto [Front, Rest] = Form.split('@');
  auto [Middle, Back] = Rest.split('#');
  return (Front + Name + Middle + Twine(Value) + Back + "\n").str();
}

std::string CodeStyle::members(StringRef Owner,
                               const TemplateValues &Values) const {
  return ("\n@" + Owner + "::members {\n" +
          StringRef(Values.fillIn(Members)).ltrim('\n') + "}\n")
      .str();
}

std::string CodeStyle::action(ArrayRef<std::string> Statements) const {
  if (Statements.empty())
    return "";
  // Python would take a space for indentation.
  std::string Text = llvm::join(Statements, "; ");
  return this == &of(CodeLanguage::Python) ? "{" + Text + "}"
                                           : "{ " + Text + "; }";
}

LexerVariables::LexerVariables(const Lexicon &Words, const CodeStyle &Style,
                               NameTable &Taken) {
  // The members of the lexer classes, and the locals of their actions.
  constexpr llvm::StringLiteral Members =
      "atn channel column condition conditions count emit getText hasEnded "
      "hitEOF image input_stream less line mark marked "
      "matchedToken mode modeStack more nextToken recover skip states text "
      "token tokenStartLine";
  for (unsigned Index : Words.usedVariables()) {
    const ScanVariable &Own = Words.Variables[Index];
    std::string Name = toIdentifier(Own.Name, "v");
    Name = Taken.claim(llvm::is_contained(llvm::split(Members, ' '), Name) ||
                               startsWith(Name, "jj") || startsWith(Name, "cur")
                           ? Name.insert(0, "my_")
                           : Name);
    Declarations += Style.declare(Style.Variable, Name, Own.Initial);
    Names[Index] = Style.member(Name);
  }
}

std::vector<std::string>
LexerVariables::tests(ArrayRef<ScanGuard> Guards) const {
  std::vector<std::string> All;
  for (const ScanGuard &Guard : Guards)
    All.push_back((Names.at(Guard.Variable) + " " + Guard.Sign + " " +
                   Twine(Guard.Number))
                      .str());
  return All;
}

std::vector<std::string>
LexerVariables::statements(ArrayRef<ScanAssignment> Steps) const {
  std::vector<std::string> All;
  for (const ScanAssignment &Step : Steps)
    All.push_back(
        Names.at(Step.Variable) +
        (!Step.IsRelative  ? " = "
         : Step.Number < 0 ? " -= "
                           : " += ") +
        std::to_string(Step.IsRelative ? std::abs(Step.Number) : Step.Number));
  return All;
}
