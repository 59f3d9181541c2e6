//===- CodeFacts.cpp - What the user's code asks of the parser ------------===//

#include "CodeFacts.h"
#include "gramfold/Reader/CodeScanner.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::descent;
using reader::CodeScanner;

static void forEachPiece(
    const SourceGrammar &Source, SourceRange Code,
    function_ref<void(CodeScanner::Piece, const CodeScanner &)> Visit) {
  CodeScanner Scanner(Source.File->text(), Code.Begin);
  for (CodeScanner::Piece Next = Scanner.next();
       Next != CodeScanner::Piece::End && Scanner.range().End <= Code.End;
       Next = Scanner.next())
    Visit(Next, Scanner);
}

CodeFacts::CodeFacts(const SourceGrammar &Source, bool WithActions)
    : Source(Source), Macros(reader::findMacros(Source)) {
  for (size_t I = 0; I < Macros.size(); ++I)
    MacrosByName[Macros[I].Name].push_back(I);
  for (const Reduction &Action : Source.Reductions)
    if (WithActions && Action.Code.isValid())
      Inner.push_back(Action.Code);
  std::vector<SourceRange> Outer;
  for (const Declaration &D : Source.Declarations) {
    if (D.Kind == DeclarationKind::Destructor ||
        Source.text(D.Directive) == "%initial-action")
      Inner.push_back(D.Value);
    else if (D.Kind == DeclarationKind::Code)
      Outer.push_back(D.Range);
  }
  if (Source.Epilogue.isValid())
    Outer.push_back(Source.Epilogue);

  for (SourceRange Code : Inner) {
    reader::forEachWord(Source, Code, [&](SourceRange Word) {
      addWord(Source.text(Word), Word, Inside);
    });
    ReadsLocations |= llvm::any_of(referencesIn(Code), [&](SourceRange Ref) {
      return startsWith(Source.text(Ref), "@");
    });
    HasReturns |= !returnsIn(Code).empty();
  }
  if (auto Own = MacrosByName.find("YYLLOC_DEFAULT"); Own != MacrosByName.end())
    addWord(Own->first(), Macros[Own->second[0]].Body, Inside);

  Anywhere = Inside;
  for (SourceRange Code : Outer)
    reader::forEachWord(Source, Code, [&](SourceRange Word) {
      auto Next = llvm::partition_point(Macros, [&](const reader::Macro &M) {
        return M.Body.End < Word.End;
      });
      if (Next == Macros.end() || Word.End < Next->Body.Begin)
        addWord(Source.text(Word), Word, Anywhere);
    });
}

void CodeFacts::addWord(StringRef Word, SourceRange Place,
                        llvm::StringMap<SourceRange> &Into) const {
  for (SmallVector<StringRef> Pending{Word}; !Pending.empty();) {
    StringRef Next = Pending.pop_back_val();
    if (Into.try_emplace(Next, Place).second)
      for (size_t Index : MacrosByName.lookup(Next))
        llvm::append_range(Pending, Macros[Index].Words);
  }
}

llvm::StringMap<SourceRange> CodeFacts::wordsOf(SourceRange Code) const {
  llvm::StringMap<SourceRange> Words;
  reader::forEachWord(Source, Code, [&](SourceRange Word) {
    addWord(Source.text(Word), Word, Words);
  });
  return Words;
}

bool CodeFacts::writes(StringRef Name) const {
  std::vector<SourceRange> Blocks = Inner;
  for (const reader::Macro &Each : Macros)
    if (Inside.count(Each.Name) != 0)
      Blocks.push_back(Each.Body);
  bool Found = false;
  for (SourceRange Code : Blocks)
    reader::forEachWord(Source, Code, [&](SourceRange Word) {
      StringRef Before = Source.text({Code.Begin, Word.Begin}).rtrim();
      StringRef After = Source.text({Word.End, Code.End}).ltrim();
      // `*p = x` writes through it.
      bool IsPointer = endsWith(Before, "*") && !startsWith(After, "++") &&
                       !startsWith(After, "--");
      Found |= Source.text(Word) == Name && !endsWith(Before, ".") &&
               !endsWith(Before, "->") && !IsPointer &&
               reader::isWrittenTo(Before, After);
    });
  return Found;
}

bool CodeFacts::mayLeave(SourceRange Code) const {
  llvm::StringMap<SourceRange> Words = wordsOf(Code);
  return llvm::any_of(Words, [&](const auto &Entry) {
    StringRef Word = Entry.first();
    StringRef After = Source.File->text().substr(Entry.second.End).ltrim();
    bool LooksLikeMacro = Word.size() > 1 && Word == Word.upper() &&
                          Word != "NULL" && MacrosByName.count(Word) == 0 &&
                          (startsWith(After, "(") || startsWith(After, ";"));
    return LooksLikeMacro || Word == "return" || Word == "YYABORT" ||
           Word == "YYACCEPT" || Word == "YYERROR" || Word == "YYNOMEM";
  });
}

std::vector<SourceRange> CodeFacts::returnsIn(SourceRange Code) const {
  using Piece = CodeScanner::Piece;
  std::vector<SourceRange> Found;
  // A C++ lambda's own returns are not the parser's.
  int Depth = 0;
  int LambdaDepth = INT_MAX;
  int ReturnDepth = INT_MAX;
  bool LambdaIsNext = false;
  StringRef Previous;
  forEachPiece(Source, Code, [&](Piece Kind, const CodeScanner &At) {
    StringRef Text = At.text();
    if (Kind == Piece::Open) {
      if (std::exchange(LambdaIsNext, false))
        LambdaDepth = std::min(LambdaDepth, Depth);
      ++Depth;
    } else if (Kind == Piece::Close && --Depth == LambdaDepth) {
      LambdaDepth = INT_MAX;
    } else if (Text == "[") {
      LambdaIsNext |=
          Previous == "return" ||
          (Previous.size() == 1 && StringRef("=(,;{}").contains(Previous[0]));
    } else if (Text == ";") {
      LambdaIsNext = false;
      if (Depth == ReturnDepth) {
        Found.back().End = At.range().Begin;
        ReturnDepth = INT_MAX;
      }
    } else if (Text == "return" && LambdaDepth == INT_MAX) {
      Found.push_back(At.range());
      ReturnDepth = Depth;
    }
    Previous = Text;
  });
  return Found;
}

std::vector<SourceRange> CodeFacts::referencesIn(SourceRange Code) const {
  std::vector<SourceRange> Found;
  forEachPiece(Source, Code,
               [&](CodeScanner::Piece Kind, const CodeScanner &At) {
                 if (Kind == CodeScanner::Piece::Reference)
                   Found.push_back(At.range());
               });
  return Found;
}

bool CodeFacts::check(Diagnostics &Diags) const {
  size_t OldErrors = Diags.errorCount();
  auto Forbid = [&](const llvm::StringMap<SourceRange> &Words, StringRef List) {
    for (StringRef Word : llvm::split(List, ' '))
      if (auto Found = Words.find(Word); Found != Words.end())
        Diags.error(Found->second, "c-interface",
                    "this code uses " + quoted(Word) +
                        ", which a parser without Bison's tables and stack "
                        "does not have");
  };
  Forbid(Inside, "YYBACKUP YYPOPSTACK yyvsp yylsp yyssp yyvs yyls yyss yystate "
                 "yylen yyerrlab yyerrlab1 yyerrorlab yyabortlab yyacceptlab "
                 "yyreturn yyreturnlab yyerror_range");
  Forbid(Anywhere, "yypact yytable yycheck yydefact yypgoto yydefgoto yystos "
                   "yyr1 yyr2 yytranslate yydestruct");

  for (const reader::Macro &Each : Macros)
    if (Inside.count(Each.Name) != 0 && !returnsIn(Each.Body).empty())
      Diags
          .error(Inside.lookup(Each.Name), "c-interface",
                 "the macro " + quoted(Each.Name) +
                     " returns from yyparse; let it say YYACCEPT or YYABORT")
          .note(Each.Body, "it is defined here");
  for (SourceRange Code : Inner) {
    StringRef Previous;
    std::vector<StringRef> Labels;
    std::vector<SourceRange> Targets;
    forEachPiece(Source, Code, [&](CodeScanner::Piece, const CodeScanner &At) {
      if (Previous == "goto" && !startsWith(At.text(), "yy"))
        Targets.push_back(At.range());
      if (At.text() == ":")
        Labels.push_back(Previous);
      Previous = At.text();
    });
    for (SourceRange Target : Targets)
      if (!llvm::is_contained(Labels, Source.text(Target)))
        Diags.error(Target, "c-interface",
                    "this label is in another action, which may end up in "
                    "another function");
  }
  return Diags.errorCount() == OldErrors;
}
