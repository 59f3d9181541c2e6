//===- StandIns.cpp - Doing without a token that the lexer cannot return --===//
//
// Some tokens come only from a symbol table, or from a start condition that the
// parser sets. ANTLR's lexer runs ahead of its parser and can know neither. It
// returns the usual token for their text, so the parser must take that one.
//
//===----------------------------------------------------------------------===//

#include "Lexicon.h"
#include "gramfold/Scanner/Samples.h"

using namespace gramfold;
using namespace gramfold::generators;

/// Whether only the start symbol has \p Token, first in a rule, and nothing has
/// the start symbol. Then the token may as well be empty.
static bool onlyStarts(const Grammar &G, SymbolId Token) {
  bool IsElsewhere = G.isStart(Token);
  for (SymbolId Lhs : G.nonterminals())
    for (const Rule &R : G.rules(Lhs)) {
      bool IsFirst = G.isStart(Lhs) && !R.Rhs.empty() && R.Rhs[0] == Token;
      G.forEachSymbol(ArrayRef<Term>(R.Rhs).drop_front(IsFirst ? 1 : 0),
                      [&](SymbolId Used) {
                        IsElsewhere |= Used == Token || G.isStart(Used);
                      });
    }
  return !IsElsewhere;
}

/// Those that may come before the text.
static std::vector<SymbolId> findFirstTokens(const Scanner &Whole,
                                             const PortableScanner &Port) {
  if (Port.FirstToken.isValid())
    return {Port.FirstToken};
  for (const ScanWay &Way : Whole.AtEntry)
    if (Way.Effect.Token.isValid() && Way.Effect.Token >= NumBuiltinTokens)
      return {Way.Effect.Token};
  return Whole.StartTokens;
}

/// The token that \p S makes of all of \p Text, in its first condition.
static SymbolId tokenFor(const Scanner &S, StringRef Text) {
  uint32_t State = S.Matcher.Starts[0];
  for (char C : Text)
    State = S.Matcher.step(State, C);
  int Index = S.Matcher.Matches[State];
  return Index == Machine::NoMatch ? UndefinedToken
                                   : S.Rules[Index].Effect.Token;
}

std::map<SymbolId, std::vector<SymbolId>>
generators::findStandIns(const Grammar &G, ArrayRef<SymbolId> Used,
                         const Scanner &Whole, PortableScanner &Port) {
  // More texts than these are a class of words; and more tokens are a guess.
  constexpr size_t FewTexts = 16, FewTokens = 8;
  Scanner &Simple = Port.Simple;
  llvm::BitVector Returned = Port.findReturned(G.numSymbols());
  std::vector<llvm::BitVector> Winners = Whole.findWinners();
  RuleSamples Samples(Whole, 0);
  std::map<SymbolId, std::vector<SymbolId>> Found;
  std::vector<ScanRule> Added;
  for (int Index = 0; Index < static_cast<int>(Whole.Rules.size()); ++Index) {
    const ScanRule &Rule = Whole.Rules[Index];
    std::set<SymbolId> Tokens;
    for (const ScanWay &Way : Rule.ways())
      Tokens.insert(Way.Effect.Token);
    if (Rule.Alternatives.size() <= FewTokens)
      Tokens.insert(Rule.Alternatives.begin(), Rule.Alternatives.end());
    auto IsHere = [&](const auto &Own) { return Own.Place == Rule.Place; };
    bool IsInDoubt = llvm::any_of(Port.Losses, IsHere) ||
                     llvm::any_of(Whole.Doubts, [&](const ScanDoubt &Own) {
                       return IsHere(Own) && !Own.IsOnlyFailure;
                     });
    std::erase_if(Tokens, [&](SymbolId Token) {
      return !llvm::is_contained(Used, Token) ||
             (Returned.test(Token) && !IsInDoubt);
    });
    for (const ScanRule &Own : Simple.Rules)
      if (IsHere(Own) && Own.Head == Rule.Head)
        for (const ScanWay &Way : Own.ways())
          Tokens.erase(Way.Effect.Token);
    if (Tokens.empty() || Winners[Index].none())
      continue;
    bool IgnoresCase = false;
    auto Few = Rule.Head.strings(FewTexts, &IgnoresCase);
    std::vector<std::string> Texts = Few.value_or(std::vector{
        Samples.sample(Winners[Index].find_first(), Index, /*Varies=*/false)
            .value_or("")});
    std::set<SymbolId> Usual;
    for (StringRef Text : Texts)
      Usual.insert(tokenFor(Simple, Text));
    if (Few && Usual.count(UndefinedToken) != 0 && !Rule.Head.isNullable() &&
        llvm::none_of(Tokens,
                      [&](SymbolId Token) { return Returned.test(Token); })) {
      ScanRule &New = Added.emplace_back(ScanRule{Rule.Place, Rule.Head});
      New.Conditions.resize(Simple.Conditions.size());
      New.Conditions.set(0);
      New.Effect.Token = Tokens.count(Rule.Effect.Token) != 0
                             ? Rule.Effect.Token
                             : *Tokens.begin();
      Port.Losses.push_back(
          {Rule.Place, "matches in the first start condition in the port, "
                       "whatever its action tests"});
      Usual = {New.Effect.Token};
    }
    for (SymbolId Token : Tokens)
      for (SymbolId Other : Usual)
        if (Other != Token && llvm::is_contained(Used, Other) &&
            !llvm::is_contained(Found[Token], Other))
          Found[Token].push_back(Other);
  }
  Simple.Rules.insert(Simple.Rules.begin(), Added.begin(), Added.end());
  // A name that may be any of many keywords would make the parser crawl.
  std::erase_if(Found, [&](const auto &Each) {
    return Each.second.size() > FewTokens && Returned.test(Each.first);
  });
  for (SymbolId Token : findFirstTokens(Whole, Port))
    if (llvm::is_contained(Used, Token) && !Returned.test(Token) &&
        onlyStarts(G, Token))
      Found[Token] = {SymbolId()};
  return Found;
}
