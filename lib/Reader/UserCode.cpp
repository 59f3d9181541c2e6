//===- UserCode.cpp - What the code around the rules tells ----------------===//

#include "UserCode.h"
#include "CodeScanner.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::reader;

/// The prologues, the other declarations that hold code, and the epilogue.
static std::vector<SourceRange> codeOutsideRules(const SourceGrammar &Source) {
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

static void forEachWord(const SourceGrammar &Source, SourceRange Code,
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

ControlWords::ControlWords(const SourceGrammar &Source)
    : Effects{{"YYABORT", Aborts},
              {"YYACCEPT", Aborts},
              {"YYNOMEM", Aborts},
              {"YYERROR", Aborts | RaisesError},
              {"syntax_error", Aborts | RaisesError},
              {"YYBACKUP", Aborts | BacksUp}} {
  StringRef Text = Source.File->text();
  // Each macro's name, and then the words of its body.
  std::vector<std::vector<StringRef>> Macros;
  for (SourceRange Block : codeOutsideRules(Source)) {
    for (size_t At = Block.Begin;
         (At = Text.take_front(Block.End).find('#', At)) != StringRef::npos;) {
      StringRef Rest = Text.substr(++At).ltrim(" \t");
      if (!Rest.consume_front("define"))
        continue;
      auto Begin = static_cast<uint32_t>(Text.size() - Rest.size());
      At = endOfLogicalLine(Text, Begin);
      std::vector<StringRef> Words;
      forEachWord(
          Source, {Begin, static_cast<uint32_t>(At)},
          [&](SourceRange Word) { Words.push_back(Source.text(Word)); });
      if (Words.empty())
        continue;
      Effects.try_emplace(Words.front(), 0);
      Macros.push_back(std::move(Words));
    }
  }
  for (bool Changed = true; std::exchange(Changed, false);)
    for (const std::vector<StringRef> &Words : Macros) {
      unsigned &Own = Effects[Words.front()];
      for (StringRef Word : llvm::drop_begin(Words)) {
        Changed |= (effectsOf(Word) & ~Own) != 0;
        Own |= effectsOf(Word);
      }
    }
}

unsigned ControlWords::effectsOf(StringRef Word) const {
  if (auto Known = Effects.find(Word); Known != Effects.end())
    return Known->second;
  // A header's macro that is named after the parser, such as MY_YY_CHECK.
  return Word.contains("_YY") ? Aborts | RaisesError : 0;
}

void ControlWords::apply(StringRef Word, Reduction &Action) const {
  unsigned Found = effectsOf(Word);
  Action.MayAbort |= (Found & Aborts) != 0;
  Action.MayRaiseError |= (Found & RaisesError) != 0;
  Action.MayBackUp |= (Found & BacksUp) != 0;
}

void reader::findNamedMembers(SourceGrammar &Source) {
  if (Source.definedValue("api.value.type") != "union")
    return;
  llvm::StringMap<SymbolId> Unseen;
  for (SymbolId Id : ids<SymbolId>(Source.Symbols.size()))
    if (const Symbol &S = Source.Symbols[Id]; !S.isToken() && !S.Tag.empty())
      Unseen[S.Name] = Id;
  std::vector<SourceRange> Blocks = codeOutsideRules(Source);
  for (const Reduction &Action : Source.Reductions)
    if (Action.Code.isValid())
      Blocks.push_back(Action.Code);
  for (SourceRange Block : Blocks)
    forEachWord(Source, Block, [&](SourceRange Word) {
      StringRef Before = Source.text({Block.Begin, Word.Begin}).rtrim();
      auto Found = Unseen.find(Source.text(Word));
      if (Found == Unseen.end() ||
          !(endsWith(Before, ".") || endsWith(Before, "->")))
        return;
      Source.NamedMembers.emplace_back(Found->second, Word);
      Unseen.erase(Found);
    });
}
