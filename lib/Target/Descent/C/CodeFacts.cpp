//===- CodeFacts.cpp - What the user's code asks of the parser ------------===//
//
// The names that the code uses, through the file's own macros too, say which
// parts of Bison's interface the parser must provide, and which actions can
// leave it.
//
//===----------------------------------------------------------------------===//

#include "CodeFacts.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::descent;
using Piece = ccode::Tokenizer::Piece;

static void forEachPiece(StringRef Code,
                         function_ref<void(Piece, StringRef)> Visit) {
  ccode::Tokenizer Tokens(Code);
  for (Piece Next; (Next = Tokens.next()) != Piece::End;)
    Visit(Next, Tokens.text());
}

CodeFacts::CodeFacts(const SourceGrammar &Source, bool WithActions)
    : Source(Source), Macros(reader::readMacros(Source)) {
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
    addWords(Code, Inside);
    ReadsLocations |= llvm::any_of(referencesIn(Code), [&](SourceRange Ref) {
      return startsWith(Source.text(Ref), "@");
    });
    HasReturns |= !returnsIn(Code).empty();
  }
  if (const ccode::Macro *Own = Macros.find("YYLLOC_DEFAULT"))
    addWord(Own->Name, Inside);
  Anywhere = Inside;
  // A macro that is only defined says nothing yet.
  auto Add = [&](StringRef Word) {
    if (ccode::isName(Word))
      addWord(Word, Anywhere);
  };
  for (SourceRange Code : Outer)
    ccode::MacroTable().read(Source.text(Code), Add, [&](ccode::Words Line) {
      llvm::for_each(Line, Add);
    });
}

void CodeFacts::addWord(StringRef Word,
                        llvm::StringMap<SourceRange> &Into) const {
  Macros.forEachReached(Word, [&](StringRef Name) {
    return Into.try_emplace(Name, Source.File->rangeOf(Word)).second;
  });
}

void CodeFacts::addWords(SourceRange Code,
                         llvm::StringMap<SourceRange> &Into) const {
  ccode::forEachName(Source.text(Code),
                     [&](StringRef Word) { addWord(Word, Into); });
}

llvm::StringMap<SourceRange> CodeFacts::wordsOf(SourceRange Code) const {
  llvm::StringMap<SourceRange> Words;
  addWords(Code, Words);
  return Words;
}

bool CodeFacts::writes(StringRef Name) const {
  std::vector<SourceRange> Blocks = Inner;
  for (const ccode::Macro &Each : Macros.all())
    if (Inside.count(Each.Name) != 0)
      Blocks.push_back(Source.File->rangeOf(Each.Text));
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
                          Word != "NULL" && !Macros.find(Word) &&
                          (startsWith(After, "(") || startsWith(After, ";"));
    return LooksLikeMacro || Word == "return" || Word == "YYABORT" ||
           Word == "YYACCEPT" || Word == "YYERROR" || Word == "YYNOMEM";
  });
}

std::vector<SourceRange> CodeFacts::returnsIn(SourceRange Code) const {
  std::vector<SourceRange> Found;
  // A C++ lambda's own returns are not the parser's.
  int Depth = 0;
  int LambdaDepth = INT_MAX;
  int ReturnDepth = INT_MAX;
  bool LambdaIsNext = false;
  StringRef Previous;
  forEachPiece(Source.text(Code), [&](Piece Kind, StringRef Text) {
    if (Kind == Piece::Open) {
      if (std::exchange(LambdaIsNext, false))
        LambdaDepth = std::min(LambdaDepth, Depth);
      ++Depth;
    } else if (Kind == Piece::Close && --Depth == LambdaDepth) {
      LambdaDepth = INT_MAX;
    } else if (Text == "[") {
      LambdaIsNext |=
          Previous == "return" ||
          (!Previous.empty() && StringRef("=(,;{}").contains(Previous.back()));
    } else if (Text == ";") {
      LambdaIsNext = false;
      if (Depth == ReturnDepth) {
        Found.back().End = Source.File->rangeOf(Text).Begin;
        ReturnDepth = INT_MAX;
      }
    } else if (Text == "return" && LambdaDepth == INT_MAX) {
      Found.push_back(Source.File->rangeOf(Text));
      ReturnDepth = Depth;
    }
    Previous = Text;
  });
  return Found;
}

std::vector<SourceRange> CodeFacts::referencesIn(SourceRange Code) const {
  std::vector<SourceRange> Found;
  forEachPiece(Source.text(Code), [&](Piece Kind, StringRef Text) {
    if (Kind == Piece::Reference)
      Found.push_back(Source.File->rangeOf(Text));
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

  for (const ccode::Macro &Each : Macros.all())
    if (Inside.count(Each.Name) != 0 &&
        !returnsIn(Source.File->rangeOf(Each.Text)).empty())
      Diags
          .error(Inside.lookup(Each.Name), "c-interface",
                 "the macro " + quoted(Each.Name) +
                     " returns from yyparse; let it say YYACCEPT or YYABORT")
          .note(Source.File->rangeOf(Each.Text), "it is defined here");
  for (SourceRange Code : Inner) {
    StringRef Previous;
    std::vector<StringRef> Labels;
    std::vector<SourceRange> Targets;
    forEachPiece(Source.text(Code), [&](Piece, StringRef Text) {
      if (Previous == "goto" && !startsWith(Text, "yy"))
        Targets.push_back(Source.File->rangeOf(Text));
      if (Text == ":")
        Labels.push_back(Previous);
      Previous = Text;
    });
    for (SourceRange Target : Targets)
      if (!llvm::is_contained(Labels, Source.text(Target)))
        Diags.error(Target, "c-interface",
                    "this label is in another action, which may end up in "
                    "another function");
  }
  return Diags.errorCount() == OldErrors;
}
