//===- Tokens.cpp - A Bison file, token by token --------------------------===//

#include "gramfold/Reader/Tokens.h"
#include "Lexer.h"
#include "SyntaxBuilder.h"
#include "gramfold/Reader/BisonReader.h"

using namespace gramfold;
using namespace gramfold::reader;

static FileToken::Kind kindOf(int Lexeme, StringRef Text) {
  using Kind = FileToken::Kind;
  switch (Lexeme) {
  case Tok_MARK:
    return Kind::Mark;
  case Tok_EPILOGUE:
    return Kind::Epilogue;
  case Tok_PROLOGUE:
    return Kind::Prologue;
  case Tok_CODE:
  case Tok_PREDICATE:
    return Kind::Code;
  case Tok_PREC:
  case Tok_DPREC:
  case Tok_MERGE:
  case Tok_EMPTY:
    return Kind::Annotation;
  case Tok_NAME:
    return Kind::Name;
  case Tok_HEAD:
    return Kind::Head;
  case Tok_LABEL:
    return Kind::Label;
  case Tok_TAG:
    return Kind::Tag;
  case Tok_CHARACTER:
    return Kind::Character;
  case Tok_STRING:
    return Kind::String;
  case Tok_NUMBER:
    return Kind::Number;
  case Tok_GRAMFOLD_YYerror:
    return Kind::Invalid;
  default:
    return startsWith(Text, "%") ? Kind::Directive : Kind::Sign;
  }
}

std::vector<FileToken> reader::readTokens(Diagnostics &Diags) {
  SourceGrammar Source(Diags.sharedFile());
  Source.HasGoCode = hasGoCode(Diags.file().text());
  Lexer Lex(Source, Diags, /*TakesShorthand=*/true);
  std::vector<FileToken> Tokens;
  SourceRange Range;
  for (int Lexeme; (Lexeme = Lex.next(Range)) != Tok_YYEOF;)
    Tokens.push_back({kindOf(Lexeme, Source.text(Range)), Range});
  auto Merge = [&](ArrayRef<SourceRange> More, FileToken::Kind What) {
    for (SourceRange Each : More)
      Tokens.push_back({What, Each});
    std::inplace_merge(
        Tokens.begin(), Tokens.end() - static_cast<ptrdiff_t>(More.size()),
        Tokens.end(), [](const FileToken &X, const FileToken &Y) {
          return X.Range.Begin < Y.Range.Begin;
        });
  };
  Merge(Source.Comments, FileToken::Kind::Comment);
  Merge(Source.LineDirectives, FileToken::Kind::LineDirective);
  return Tokens;
}

bool reader::checkSyntax(Diagnostics &Diags) {
  Diagnostics Own(Diags.sharedFile());
  SourceGrammar Source(Diags.sharedFile());
  Source.HasGoCode = hasGoCode(Diags.file().text());
  Lexer Lex(Source, Own);
  SyntaxBuilder Builder(Source, Own);
  if (gramfold_yyparse(Lex, Builder) == 0 && Own.errorCount() == 0)
    return true;
  // The whole reader knows shorthand, and explains the files of other tools.
  Own.all().clear();
  if (readBison(Own, {.ReadReferences = false, .KeepGoing = true}))
    return true;
  Own.pointAtWrittenFile();
  Diags.take(Own);
  return false;
}
