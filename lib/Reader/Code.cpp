//===- Code.cpp - Looking into the user's code ----------------------------===//

#include "gramfold/Reader/Code.h"
#include "gramfold/Reader/CodeScanner.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::reader;

std::vector<SourceRange> reader::codeOutsideRules(const SourceGrammar &Source) {
  std::vector<SourceRange> Blocks;
  for (const Declaration &D : Source.Declarations)
    if (D.Kind == DeclarationKind::Code ||
        D.Kind == DeclarationKind::Destructor ||
        D.Kind == DeclarationKind::Printer)
      Blocks.push_back(D.Range);
  if (Source.Epilogue.isValid())
    Blocks.push_back(Source.Epilogue);
  return Blocks;
}

void reader::forEachWord(const SourceGrammar &Source, SourceRange Code,
                         function_ref<void(SourceRange)> Visit) {
  CodeScanner Scanner(Source.File->text(), Code.Begin, Source.HasGoCode);
  for (CodeScanner::Piece Next = Scanner.next();
       Next != CodeScanner::Piece::End && Scanner.range().End <= Code.End;
       Next = Scanner.next())
    if (Next == CodeScanner::Piece::Word)
      Visit(Scanner.range());
}

/// The end of the line at \p Offset, past lines that a backslash joins to it.
static size_t endOfLogicalLine(StringRef Text, size_t Offset) {
  for (;; ++Offset) {
    Offset = std::min(Text.find_first_of("\r\n", Offset), Text.size());
    if (Offset == Text.size() ||
        !endsWith(Text.take_front(Offset).rtrim(" \t"), "\\"))
      return Offset;
    Offset += startsWith(Text.substr(Offset), "\r\n") ? 1 : 0;
  }
}

std::vector<Macro> reader::findMacros(const SourceGrammar &Source) {
  StringRef Text = Source.File->text();
  std::vector<Macro> Macros;
  for (SourceRange Block : codeOutsideRules(Source))
    for (size_t At = Block.Begin;
         (At = Text.take_front(Block.End).find('#', At)) != StringRef::npos;) {
      StringRef Rest = Text.substr(++At).ltrim(" \t");
      if (!Rest.consume_front("define"))
        continue;
      auto Begin = static_cast<uint32_t>(Text.size() - Rest.size());
      At = endOfLogicalLine(Text, Begin);
      auto End = static_cast<uint32_t>(At);
      bool IsNamed = false;
      forEachWord(Source, {Begin, End}, [&](SourceRange Word) {
        if (std::exchange(IsNamed, true))
          Macros.back().Words.push_back(Source.text(Word));
        else
          Macros.push_back({Source.text(Word), {Word.End, End}});
      });
    }
  return Macros;
}

bool reader::isWrittenTo(StringRef Before, StringRef After) {
  if (startsWith(After, "."))
    After = After.drop_while(
        [](char C) { return llvm::isAlnum(C) || C == '_' || C == '.'; });
  After = After.ltrim();
  Before = Before.rtrim();
  if (startsWith(After, "->") || startsWith(After, "["))
    return false;
  for (StringRef Sign : {"++", "--"})
    if (startsWith(After, Sign) || endsWith(Before, Sign))
      return true;
  for (StringRef Sign : {"+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"})
    if (StringRef Rest = After;
        Rest.consume_front(Sign) && startsWith(Rest, "="))
      return true;
  if (Before.consume_back("&") && !Before.rtrim().empty() &&
      StringRef("(,={").contains(Before.rtrim().back()))
    return true;
  return startsWith(After, "=") && !startsWith(After, "==");
}
