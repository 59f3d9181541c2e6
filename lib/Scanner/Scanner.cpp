//===- Scanner.cpp - What a Flex file does --------------------------------===//

#include "gramfold/Scanner/Scanner.h"
#include "FlexCode.h"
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

void gramfold::reportDoubts(ArrayRef<ScanDoubt> Doubts, const Grammar &G,
                            Diagnostics &Diags) {
  constexpr size_t MaxListed = 12;
  std::vector<SourceRange> Fallible;
  for (const ScanDoubt &Each : Doubts) {
    if (Each.IsOnlyFailure) {
      Fallible.push_back(Each.Place);
      continue;
    }
    std::vector<std::string> Names;
    for (SymbolId Token : Each.Tokens)
      Names.push_back(G[Token].Name);
    Diags.warning(Each.Place, "undecided-action",
                  "this rule " + Each.Why +
                      (Names.empty()
                           ? ""
                           : "; it may return " + listed(Names, MaxListed)));
  }
  if (!Fallible.empty())
    Diags.note(
        Fallible.front(), "undecided-action",
        "the action of this rule" +
            (Fallible.size() > 1
                 ? " and of " + std::to_string(Fallible.size() - 1) + " more"
                 : "") +
            " can report an error of its own; gramfold assumes that it does "
            "not");
  Diags.sortByPlace();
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
