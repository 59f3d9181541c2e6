//===- Scanner.cpp - What a Flex file does --------------------------------===//

#include "gramfold/Scanner/Scanner.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/Graph.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;

bool ScanEffect::apply(ConditionStack &Stack) const {
  for (ConditionChange Change : Changes) {
    if (Change.What == ConditionChange::Kind::Begin)
      Stack.back() = Change.Condition;
    else if (Change.What == ConditionChange::Kind::Push)
      Stack.push_back(Change.Condition);
    else if (Stack.size() > 1)
      Stack.pop_back();
    else
      return false;
  }
  return true;
}

bool Scanner::compile() {
  std::vector<Pattern> Patterns;
  std::vector<std::vector<unsigned>> Active(2 * Conditions.size());
  for (const ScanRule &Rule : Rules) {
    for (unsigned Condition : Rule.Conditions.set_bits()) {
      if (!Rule.AtLineStart)
        Active[2 * Condition].push_back(Patterns.size());
      Active[2 * Condition + 1].push_back(Patterns.size());
    }
    Patterns.push_back(
        Pattern::sequence({Rule.Head, Rule.Context.value_or(Pattern())}));
  }
  std::optional<Machine> Built = Machine::build(Patterns, Active);
  if (Built)
    Matcher = std::move(*Built);
  return Built.has_value();
}

std::vector<llvm::BitVector> Scanner::findWinners() const {
  Graph Edges(Matcher.numStates());
  for (uint32_t State = 0; State < Edges.size(); ++State)
    for (uint32_t Next : Matcher.successors(State))
      if (Next != Machine::Dead &&
          (Edges[State].empty() || Edges[State].back() != Next))
        Edges[State].push_back(Next);
  std::vector<llvm::BitVector> Winners(Rules.size(),
                                       llvm::BitVector(Conditions.size()));
  for (unsigned Condition = 0; Condition < Conditions.size(); ++Condition) {
    llvm::BitVector Reached =
        reachableFrom(Edges, {Matcher.Starts[2 * Condition],
                              Matcher.Starts[2 * Condition + 1]});
    for (unsigned State : Reached.set_bits())
      if (Matcher.Matches[State] != Machine::NoMatch)
        Winners[Matcher.Matches[State]].set(Condition);
  }
  return Winners;
}

llvm::BitVector Scanner::findReturned(size_t NumSymbols) const {
  llvm::BitVector Returned(NumSymbols);
  auto Add = [&](SymbolId Token) {
    if (Token.isValid())
      Returned.set(Token);
  };
  std::vector<llvm::BitVector> Winners;
  if (Matcher.numStates() > 0 && !Rejects)
    Winners = findWinners();
  for (size_t I = 0; I < Rules.size(); ++I)
    if (Winners.empty() || Winners[I].any()) {
      Add(Rules[I].Effect.Token);
      llvm::for_each(Rules[I].Alternatives, Add);
    }
  for (const ScanEffect &Effect : AtEnd)
    Add(Effect.Token);
  for (const ScanWay &Way : AtEntry)
    Add(Way.Effect.Token);
  for (const std::vector<ScanWay> &Ways : WaysAtEnd)
    for (const ScanWay &Way : Ways)
      Add(Way.Effect.Token);
  return Returned;
}

llvm::BitVector Scanner::findReachedConditions() const {
  std::vector<llvm::BitVector> Winners = findWinners();
  llvm::BitVector Reached = EnteredFromOutside;
  Reached.resize(Conditions.size());
  Reached.set(FirstCondition);
  auto Follow = [&](const ScanEffect &Effect) {
    for (ConditionChange Change : Effect.Changes)
      Reached.set(Change.Condition);
  };
  for (size_t Known = 0;
       std::exchange(Known, Reached.count()) != Reached.count();)
    for (size_t I = 0; I < Rules.size(); ++I)
      if (Winners[I].anyCommon(Reached)) {
        Follow(Rules[I].Effect);
        for (const ScanWay &Way : Rules[I].Ways)
          Follow(Way.Effect);
      }
  return Reached;
}

llvm::BitVector Scanner::findUsuallyReturned(size_t NumSymbols) const {
  llvm::BitVector Returned(NumSymbols);
  auto Add = [&](ArrayRef<ScanWay> Ways) {
    for (const ScanWay &Way : Ways)
      if (Way.Effect.Token.isValid() && !Way.IsChoice)
        Returned.set(Way.Effect.Token);
  };
  std::vector<llvm::BitVector> Winners = findWinners();
  llvm::BitVector Reached = findReachedConditions();
  for (size_t I = 0; I < Rules.size(); ++I)
    if (Winners[I].anyCommon(Reached) || Rejects) {
      Add(ScanWay{Rules[I].Effect});
      Add(Rules[I].Ways);
    }
  Add(AtEntry);
  for (const ScanEffect &Effect : AtEnd)
    Add(ScanWay{Effect});
  llvm::for_each(WaysAtEnd, Add);
  return Returned;
}

llvm::BitVector gramfold::findTokensNamedInCode(const Grammar &G,
                                                bool InActions) {
  const SourceGrammar &Source = G.source();
  StringRef Prefix = Source.definedValue("api.token.prefix");
  llvm::StringMap<SymbolId> Tokens;
  for (SymbolId Token : Source.TokenOrder)
    Tokens[G[Token].Name] = Tokens[Prefix.str() + G[Token].Name] =
        Tokens["make_" + G[Token].Name] = Token;
  llvm::BitVector Named(G.numSymbols());
  auto Search = [&](SourceRange Code) {
    for (ccode::Tokenizer Words(Source.text(Code));
         Words.next() != ccode::Tokenizer::Piece::End;)
      if (auto Found = Tokens.find(Words.text()); Found != Tokens.end())
        Named.set(Found->second);
  };
  Search(Source.Epilogue);
  for (const Declaration &D : Source.Declarations)
    if (D.Kind == DeclarationKind::Code)
      Search(D.Range);
  for (size_t I = 0; InActions && I < Source.Reductions.size(); ++I)
    Search(Source.Reductions[I].Code);
  return Named;
}

std::map<SymbolId, TokenShape>
gramfold::findTokenShapes(const Scanner &Simple) {
  // More than these are a class of words, like the operators of one level.
  constexpr size_t MaxSpellings = 16;
  std::map<SymbolId, std::vector<Pattern>> Ways;
  for (const ScanRule &Rule : Simple.Rules) {
    std::vector<SymbolId> Tokens = Rule.Alternatives;
    if (Rule.Effect.Token.isValid() && Rule.Effect.Token >= NumBuiltinTokens)
      Tokens.push_back(Rule.Effect.Token);
    Pattern Head = Rule.Shown.value_or(Rule.Head);
    for (SymbolId Token : Tokens)
      if (!llvm::is_contained(Ways[Token], Head))
        Ways[Token].push_back(Head);
  }
  std::map<SymbolId, TokenShape> Shapes;
  for (const auto &[Token, Patterns] : Ways) {
    TokenShape &Own = Shapes[Token] = {Pattern::choice(Patterns)};
    Own.Spellings = Own.Matches.strings(MaxSpellings, &Own.IgnoresCase)
                        .value_or(std::vector<std::string>());
  }
  return Shapes;
}

LexerSpellings
gramfold::soleSpellings(const std::map<SymbolId, TokenShape> &Shapes,
                        const Grammar &G) {
  LexerSpellings Spellings;
  for (const auto &[Token, Shape] : Shapes)
    if (Shape.Spellings.size() == 1)
      Spellings[G[Token].Name] = Shape.Spellings.front();
    else if (!G[Token].isLiteral() && !G[Token].Alias.empty())
      Spellings[G[Token].Name] = "";
  return Spellings;
}
