//===- TextParser.cpp - Scanning and parsing real text --------------------===//

#include "gramfold/Language/TextParser.h"
#include "gramfold/Language/TableParser.h"

using namespace gramfold;

namespace {
/// Bison's parser, with each action looked up once.
class TextMachine {
public:
  explicit TextMachine(const Automaton &A)
      : A(A), F(A.grammar()), Rows(A.numStates()) {}

  /// Shifts \p Token after the reductions that it causes, or changes nothing.
  bool feed(TokenId Token) {
    size_t Kept = Stack.size();
    Pushed.clear();
    auto Top = [&] { return Pushed.empty() ? Stack[Kept - 1] : Pushed.back(); };
    // A cyclic grammar can make the parser reduce for ever.
    for (size_t Fuel = (Kept + 1) * F.numRules(); Fuel > 0; --Fuel) {
      const Move &Next = move(Top(), F.symbol(Token));
      if (Next.What == Action::Kind::Error)
        return false;
      if (Next.What == Action::Kind::Shift) {
        Stack.truncate(Kept);
        Stack.append(Pushed);
        Stack.push_back(Next.Target);
        return true;
      }
      size_t Own = std::min<size_t>(Next.Length, Pushed.size());
      Pushed.truncate(Pushed.size() - Own);
      Kept -= Next.Length - Own;
      Pushed.push_back(move(Top(), Next.Lhs).Target);
    }
    return false;
  }

  bool hasAccepted() const { return A.accepts(Stack.back()); }

private:
  struct Move {
    std::optional<Action::Kind> What;
    StateId Target;
    SymbolId Lhs;
    unsigned Length = 0;
  };
  const Move &move(StateId From, SymbolId Symbol) {
    std::vector<Move> &Row = Rows[From];
    if (Row.size() <= Symbol)
      Row.resize(Symbol + 1);
    Move &Own = Row[Symbol];
    if (Own.What)
      return Own;
    if (!F.isToken(Symbol))
      return Own = {Action::Kind::Shift, A.successor(From, Symbol), {}};
    Action Next = A.action(From, F.token(Symbol));
    Own = {Next.What, Next.Target, {}};
    if (Next.What == Action::Kind::Reduce) {
      Own.Lhs = F[Next.Rule].Lhs;
      Own.Length = F.rhs(Next.Rule).size();
    }
    return Own;
  }

  const Automaton &A;
  const FlatGrammar &F;
  std::vector<std::vector<Move>> Rows;
  SmallVector<StateId> Stack{StateId(0)}, Pushed;
};
} // namespace

TextRun gramfold::parseText(const Automaton &A, const Scanner &Lexer,
                            StringRef Text, bool ScansAll) {
  const FlatGrammar &F = A.grammar();
  TextMachine Parser(A);
  TokenStream Stream(Lexer, Text);
  TextRun Run;
  bool IsStuck = false;
  for (unsigned Ends = 0;
       Ends < MaxEnds && !Run.IsAccepted && (ScansAll || !IsStuck);) {
    Lexeme Next = Stream.next();
    // To return the error token is to give up.
    TokenId Token =
        F.token(Next.Token == ErrorToken ? UndefinedToken : Next.Token);
    if (!IsStuck && !Parser.feed(Token)) {
      IsStuck = true;
      for (size_t I = 0;
           IsStuck && Next.Rule && I < Next.Rule->Alternatives.size(); ++I)
        if (TokenId Other = F.token(Next.Rule->Alternatives[I]);
            Parser.feed(Other)) {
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
