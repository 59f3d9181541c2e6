//===- CodeFacts.cpp - What the user's code asks of the parser ------------===//

#include "CodeFacts.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Target/Bison/Writer.h"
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

static bool isOneOf(StringRef Word, StringRef List) {
  return llvm::is_contained(llvm::split(List, ' '), Word);
}

static bool isUnknownInclude(ccode::Words Line) {
  return !Line.empty() && startsWith(Line[0], "include") &&
         !(Line.size() > 2 && Line[1] == "<" &&
           isOneOf(
               Line[2],
               "assert ctype errno float inttypes limits locale math setjmp "
               "signal stdarg stdbool stddef stdint stdio stdlib string time"));
}

CodeFacts::CodeFacts(const SourceGrammar &Source, bool WithActions)
    : Source(Source), Macros(reader::readMacros(Source)) {
  for (const Reduction &Action : Source.Reductions)
    if (WithActions && Action.Code.isValid())
      Inner.push_back(Action.Code);
  std::vector<SourceRange> Outer;
  for (const Declaration &D : Source.Declarations) {
    if (bison::makesRoomForLists(Source, D))
      continue;
    if (D.Kind == DeclarationKind::Destructor ||
        D.Kind == DeclarationKind::Printer ||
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
    noteUses(Source.text(Code));
  }
  for (StringRef Called : {"YYLLOC_DEFAULT", "yylex", "yyerror"})
    if (const ccode::Macro *Own = Macros.find(Called))
      addWord(Own->Name, Inside);
  for (const ccode::Macro &Each : Macros.all())
    if (Inside.count(Each.Name) != 0)
      noteUses(Each.Text);
  Anywhere = Inside;
  // A macro that is only defined says nothing yet.
  auto Add = [&](StringRef Word) {
    if (ccode::isName(Word))
      addWord(Word, Anywhere);
  };
  for (SourceRange Code : Outer)
    ccode::MacroTable().read(Source.text(Code), Add, [&](ccode::Words Line) {
      IncludesUnknownCode |= isUnknownInclude(Line);
      llvm::for_each(Line, Add);
    });
}

void CodeFacts::addWord(StringRef Word, WordPlaces &Into) const {
  Macros.forEachReached(Word, [&](StringRef Name) {
    return Into.try_emplace(Name, Source.File->rangeOf(Word)).second;
  });
}

void CodeFacts::addWords(SourceRange Code, WordPlaces &Into) const {
  ccode::forEachName(Source.text(Code),
                     [&](StringRef Word) { addWord(Word, Into); });
}

bool CodeFacts::mentions(SourceRange Code, StringRef Word) const {
  if (!mentions(Word))
    return false;
  WordPlaces Words;
  addWords(Code, Words);
  return Words.count(Word) != 0;
}

void CodeFacts::noteUses(StringRef Code) {
  StringRef Previous;
  bool IsAfterType = false;
  forEachPiece(Code, [&](Piece Kind, StringRef Text) {
    StringRef After = Code.substr(Text.end() - Code.begin()).ltrim();
    if (Kind == Piece::Word && Previous == "&" && !startsWith(After, "->") &&
        !startsWith(After, "["))
      Addressed.insert(Text);
    if (Kind == Piece::Word && (IsAfterType || Previous == "." ||
                                Previous == "->" || Previous == "::"))
      Redeclared.insert(Text);
    if (Text != "*")
      IsAfterType =
          Kind == Piece::Word && !isOneOf(Text, "return else case do sizeof");
    Previous = Text;
  });
}

bool CodeFacts::isPlain(SourceRange Code) const {
  bool IsPlain = true;
  ccode::forEachName(Source.text(Code), [&](StringRef Word) {
    IsPlain &= isOneOf(Word, "if else sizeof void char int long unsigned "
                             "double NULL nullptr true false");
  });
  return IsPlain;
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
  auto Forbid = [&](const WordPlaces &Words, StringRef List) {
    for (StringRef Word : llvm::split(List, ' '))
      if (auto Found = Words.find(Word); Found != Words.end())
        Diags.error(Found->second, "c-interface",
                    "this code uses " + quoted(Word) +
                        ", which a parser without Bison's tables and stack "
                        "does not have");
  };
  Forbid(Inside, "YYBACKUP YYPOPSTACK yyvsp yylsp yyssp yyvs yyls yyss yystate "
                 "yylen yyerrlab yyerrlab1 yyerrorlab yyabortlab yyacceptlab "
                 "yyreturn yyreturnlab yyerror_range yystack_");
  Forbid(Anywhere, "yypact yytable yycheck yydefact yypgoto yydefgoto yystos "
                   "yyr1 yyr2 yytranslate yydestruct");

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
