//===- TableParser.cpp - Parsing as Bison's parser would ------------------===//

#include "gramfold/Language/TableParser.h"

using namespace gramfold;

/// Empty rules can make the stack a little deeper on the way to a shift.
static constexpr size_t SpareDepth = 16;

inline const TableParser::Move &TableParser::move(StateId From,
                                                  SymbolId Symbol) {
  // Any large odd factor spreads the rows of neighbouring states apart.
  constexpr size_t RowStride = 40503;
  Move &Known = Cache[(From * RowStride + Symbol) & (Cache.size() - 1)];
  if (Known.From != From || Known.Symbol != Symbol)
    Known = findMove(From, Symbol);
  return Known;
}

TableParser::Move TableParser::findMove(StateId From, SymbolId Symbol) const {
  Action Step = F.isToken(Symbol)
                    ? A.action(From, F.token(Symbol))
                    : Action{Action::Kind::Shift, A.successor(From, Symbol)};
  if (Step.What != Action::Kind::Reduce)
    return {From, Symbol, Step, {}, 0};
  return {From, Symbol, Step, F[Step.Rule].Lhs,
          static_cast<unsigned>(F.rhs(Step.Rule).size())};
}

bool TableParser::canShift(TokenId Token, std::vector<ParseStep> *Steps) {
  Kept = stack().size();
  Pushed.clear();
  for (size_t Fuel = (Kept + SpareDepth) * F.numRules(); Fuel > 0; --Fuel) {
    const Move &Next = move(top(), F.symbol(Token));
    if (Next.Step.What == Action::Kind::Error)
      return false;
    bool Shifts = Next.Step.What == Action::Kind::Shift;
    if (Steps)
      Steps->push_back({Shifts ? Token : TokenId(), Next.Step.Rule});
    if (Shifts) {
      Pushed.push_back(Next.Step.Target);
      return true;
    }
    size_t Recent = std::min<size_t>(Next.Length, Pushed.size());
    Pushed.truncate(Pushed.size() - Recent);
    Kept -= Next.Length - Recent;
    Pushed.push_back(move(top(), Next.Lhs).Step.Target);
  }
  return false;
}

bool TableParser::shift(TokenId Token, std::vector<ParseStep> *Steps) {
  if (!canShift(Token, Steps))
    return false;
  std::vector<StateId> &Stack = stack();
  Stack.resize(Kept);
  for (StateId Id : Pushed)
    Stack.push_back(Id);
  return true;
}

void TableParser::reduceByDefault(std::vector<ParseStep> &Steps) {
  std::vector<StateId> &Stack = stack();
  for (size_t Fuel = (Stack.size() + SpareDepth) * F.numRules();
       Fuel > 0 && !hasAccepted(); --Fuel) {
    const State &Top = A[Stack.back()];
    if (Top.Reductions.size() != 1 || !Top.Reductions.front().Lookahead.empty())
      return;
    RuleId Rule = Top.Reductions.front().Rule;
    Steps.push_back({TokenId(), Rule});
    Stack.resize(Stack.size() - F.rhs(Rule).size());
    Stack.push_back(move(Stack.back(), F[Rule].Lhs).Step.Target);
  }
}

ParseRun TableParser::run(ArrayRef<TokenId> Words) {
  ParseRun Run;
  stack().resize(1);
  for (size_t I = 0; I < Words.size() + MaxEnds && !hasAccepted(); ++I) {
    TokenId Next = I < Words.size() ? Words[I] : EndOfInput;
    if (!shift(Next, &Run.Steps)) {
      const TokenSet &Errors = A[top()].Errors;
      Run.IsRefusedByPrecedence = !Errors.empty() && Errors.test(Next);
      return Run;
    }
    Run.Position = std::min(I + 1, Words.size());
  }
  Run.IsAccepted = hasAccepted();
  if (Run.IsAccepted)
    Run.Steps.pop_back();
  return Run;
}

ParseRun gramfold::runParser(const Automaton &A, ArrayRef<TokenId> Words) {
  return TableParser(A).run(Words);
}

TokenSet gramfold::expectedAfter(const Automaton &A, ArrayRef<TokenId> Words) {
  TableParser Parser(A);
  for (TokenId Word : Words)
    Parser.shift(Word);
  TokenSet Expected(A.grammar().numTokens());
  for (TokenId Token : ids<TokenId>(Expected.size()))
    Expected[Token] = Parser.canShift(Token);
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
