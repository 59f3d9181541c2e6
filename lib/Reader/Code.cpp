//===- Code.cpp - Looking into the user's code ----------------------------===//

#include "gramfold/Reader/Code.h"
#include "gramfold/CCode/Tokenizer.h"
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
  ccode::forEachName(
      Source.text(Code),
      [&](StringRef Name) { Visit(Source.File->rangeOf(Name)); },
      Source.HasGoCode);
}

ccode::MacroTable reader::readMacros(const SourceGrammar &Source) {
  ccode::MacroTable Macros;
  for (SourceRange Block : codeOutsideRules(Source))
    if (StringRef Code = Source.text(Block); Code.contains('#'))
      Macros.read(Code, nullptr, nullptr, Source.HasGoCode);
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
