//===- TextParser.cpp - Scanning and parsing real text --------------------===//

#include "gramfold/Language/TextParser.h"
#include "gramfold/Language/TableParser.h"

using namespace gramfold;

TextRun gramfold::parseText(const Automaton &A, const Scanner &Lexer,
                            StringRef Text, bool ScansAll) {
  const FlatGrammar &F = A.grammar();
  TableParser Parser(A, TableParser::LargeCache);
  TokenStream Stream(Lexer, Text);
  TextRun Run;
  bool IsStuck = false;
  for (unsigned Ends = 0;
       Ends < MaxEnds && !Run.IsAccepted && (ScansAll || !IsStuck);) {
    Lexeme Next = Stream.next();
    // To return the error token is to give up.
    TokenId Token =
        F.token(Next.Token == ErrorToken ? UndefinedToken : Next.Token);
    if (!IsStuck && !Parser.shift(Token)) {
      IsStuck = true;
      for (size_t I = 0;
           IsStuck && Next.Rule && I < Next.Rule->Alternatives.size(); ++I)
        if (TokenId Other = F.token(Next.Rule->Alternatives[I]);
            Parser.shift(Other)) {
          Token = Other;
          IsStuck = false;
        }
    }
    Ends += !Next.Rule && Next.Range.Begin == Next.Range.End ? 1 : 0;
    if (Token == EndOfInput) {
      Run.IsAccepted = !IsStuck && Parser.hasAccepted();
      Ends += IsStuck ? MaxEnds : 0;
      continue;
    }
    Run.Words.push_back(Token);
    Run.Places.push_back(Next.Range);
  }
  Run.FirstEchoed = Stream.firstEchoed();
  return Run;
}
