//===- TableParser.cpp - Parsing as Bison's parser would ------------------===//

#include "gramfold/Language/TableParser.h"

using namespace gramfold;

namespace {
class Machine {
public:
  explicit Machine(const Automaton &A) : A(A), Stack{StateId(0)} {}

  /// Reduces until \p Token can be shifted, and shifts it.
  bool feed(TokenId Token, std::vector<ParseStep> &Steps) {
    const FlatGrammar &F = A.grammar();
    // A cyclic grammar can make the parser reduce for ever.
    for (size_t Fuel = (Stack.size() + 16) * F.numRules(); Fuel > 0; --Fuel) {
      Action Next = A.action(Stack.back(), Token);
      if (Next.What == Action::Kind::Error)
        return false;
      if (Next.What == Action::Kind::Shift) {
        Stack.push_back(Next.Target);
        Steps.push_back({Token, {}});
        return true;
      }
      Stack.resize(Stack.size() - F.rhs(Next.Rule).size());
      Stack.push_back(A.successor(Stack.back(), F[Next.Rule].Lhs));
      Steps.push_back({{}, Next.Rule});
    }
    return false;
  }

  bool forbids(TokenId Token) const {
    const TokenSet &Errors = A[Stack.back()].Errors;
    return !Errors.empty() && Errors.test(Token);
  }

  bool hasAccepted() const { return A.accepts(Stack.back()); }

private:
  const Automaton &A;
  std::vector<StateId> Stack;
};
} // namespace

ParseRun gramfold::runParser(const Automaton &A, ArrayRef<TokenId> Words) {
  ParseRun Run;
  Machine Parser(A);
  for (size_t I = 0; I < Words.size() + MaxEnds && !Parser.hasAccepted(); ++I) {
    TokenId Next = I < Words.size() ? Words[I] : EndOfInput;
    if (!Parser.feed(Next, Run.Steps)) {
      Run.IsRefusedByPrecedence = Parser.forbids(Next);
      return Run;
    }
    Run.Position = std::min(I + 1, Words.size());
  }
  Run.IsAccepted = Parser.hasAccepted();
  if (Run.IsAccepted)
    Run.Steps.pop_back();
  return Run;
}

TokenSet gramfold::expectedAfter(const Automaton &A, ArrayRef<TokenId> Words) {
  Machine Parser(A);
  std::vector<ParseStep> Steps;
  for (TokenId Word : Words)
    Parser.feed(Word, Steps);
  TokenSet Expected(A.grammar().numTokens());
  for (TokenId Token : ids<TokenId>(Expected.size())) {
    Steps.clear();
    if (Machine(Parser).feed(Token, Steps))
      Expected.set(Token);
  }
  return Expected;
}

Sentence gramfold::traceOf(const Automaton &A, const ParseRun &Run) {
  const FlatGrammar &F = A.grammar();
  Sentence Trace;
  for (ParseStep Step : Run.Steps) {
    if (Step.Token.isValid())
      Trace.push_back(Step.Token);
    else if (F[Step.Rule].Marker.isValid())
      Trace.push_back(F.token(F[Step.Rule].Marker));
  }
  return Trace;
}
