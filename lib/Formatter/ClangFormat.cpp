//===- ClangFormat.cpp - Handing actions to clang-format ------------------===//
//
// All actions go through one run, each as the body of a function. A reference
// such as `$<t>1` becomes a name of the same length. Only the white space of
// the result is used, between the action's own tokens.
//
//===----------------------------------------------------------------------===//

#include "Page.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::formatter;
using ccode::Tokenizer;

static constexpr llvm::StringLiteral Separator = "\n// gramfold: next action\n";

static std::string withNames(StringRef Action) {
  std::string Text = Action.str();
  for (Tokenizer Tokens(Action); Tokens.next() != Tokenizer::Piece::End;)
    if (StringRef Word = Tokens.text();
        Word.size() > 1 && (Word[0] == '$' || Word[0] == '@'))
      Text.replace(Tokens.range().Begin, Word.size(), Word.size(), 'v');
  return Text;
}

/// \p Action with the gaps of \p Model. Empty if their tokens differ.
static std::string withGapsOf(StringRef Action, StringRef Model) {
  std::string Text;
  Tokenizer Own(Action);
  uint32_t Done = 0;
  for (Tokenizer Theirs(Model); Theirs.next() != Tokenizer::Piece::End;
       Done = Theirs.range().End) {
    if (Own.next() == Tokenizer::Piece::End ||
        Own.text().size() != Theirs.text().size())
      return "";
    Text += (Model.slice(Done, Theirs.range().Begin) + Own.text()).str();
  }
  return Own.next() == Tokenizer::Piece::End ? Text : "";
}

llvm::Error formatter::formatActions(Draft &Read, const Options &Given) {
  std::vector<Piece *> Actions;
  std::string All;
  for (const Element &Each : Read.Elements)
    for (size_t I = Each.Begin; I < Each.End && Each.IsRules && !Read.HasGoCode;
         ++I)
      if (Piece &Own = Read.Pieces[I]; Own.What == Kind::Code &&
                                       Own.Text[0] == '{' &&
                                       !hasFixedLines(Own.Text)) {
        Actions.push_back(&Own);
        All += "int f() " + withNames(Own.Text) + Separator.str();
      }
  if (Actions.empty())
    return llvm::Error::success();
  const Style &Layout = Given.Layout;
  unsigned Margin = Layout.Indent + Layout.SymbolIndent + Layout.ActionIndent;
  // Nothing but white space may change.
  llvm::Expected<std::string> Result = Given.ClangFormat(
      All,
      "{BasedOnStyle: InheritParentConfig, AllowShortFunctionsOnASingleLine: "
      "All, BreakStringLiterals: false, ReflowComments: false, "
      "SortUsingDeclarations: false, UseTab: Never, IndentWidth: " +
          std::to_string(Layout.CodeIndent) + ", ColumnLimit: " +
          std::to_string(std::max(Layout.Width, 2 * Margin) - Margin) + "}");
  if (!Result)
    return Result.takeError();
  StringRef Rest = *Result;
  for (Piece *Each : Actions) {
    auto [Function, After] = Rest.split(Separator.trim());
    std::string Model;
    for (StringRef Line :
         llvm::split(Function.substr(Function.find('{')).rtrim(), '\n'))
      Model +=
          ((Model.empty() ? "" : Read.File.newline()) + Line.rtrim('\r')).str();
    Each->NewText = withGapsOf(Each->Text, Model);
    Rest = After;
  }
  return llvm::Error::success();
}
