//===- Speller.cpp - Text for a sentence of tokens ------------------------===//

#include "gramfold/Scanner/Speller.h"
#include "gramfold/Scanner/TokenStream.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;

static constexpr unsigned NoWay = ~0U;

Speller::Speller(const Scanner &Lexer, std::optional<uint64_t> Seed)
    : Lexer(Lexer), Simple(makePortable(Lexer, /*OneCondition=*/false).Simple),
      HasSeed(Seed.has_value()), Random(Seed.value_or(0)),
      Sources(Simple.Matcher.numStates()) {
  for (size_t I = 0; I < Simple.Rules.size(); ++I)
    RulesOf[Simple.Rules[I].Effect.Token].push_back(static_cast<int>(I));
  for (uint32_t State = 1; State < Sources.size(); ++State)
    for (uint32_t Next : Simple.Matcher.successors(State))
      if (Sources[Next].empty() || Sources[Next].back() != State)
        Sources[Next].push_back(State);
}

const std::vector<unsigned> &Speller::distancesTo(int Rule) {
  auto [Entry, IsNew] = Distances.try_emplace(Rule, Sources.size(), NoWay);
  std::vector<unsigned> &Own = Entry->second;
  std::vector<uint32_t> Queue;
  for (uint32_t State = 0; IsNew && State < Own.size(); ++State)
    if (Simple.Matcher.Matches[State] == Rule) {
      Own[State] = 0;
      Queue.push_back(State);
    }
  for (size_t I = 0; I < Queue.size(); ++I)
    for (uint32_t From : Sources[Queue[I]])
      if (Own[From] == NoWay) {
        Own[From] = Own[Queue[I]] + 1;
        Queue.push_back(From);
      }
  return Own;
}

/// All bytes, those that read best first.
static const std::string &bytesByPreference() {
  static const std::string Bytes = [] {
    std::string Text =
        "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ"
        "_!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~ \n\t";
    for (unsigned Byte = 1; Byte <= ByteSet().size(); ++Byte)
      if (Text.find(static_cast<char>(Byte)) == std::string::npos)
        Text += static_cast<char>(Byte);
    return Text;
  }();
  return Bytes;
}

std::optional<std::string> Speller::sample(unsigned Condition, int Rule,
                                           bool Varies) {
  constexpr unsigned MaxDetour = 6;
  const Machine &M = Simple.Matcher;
  const std::vector<unsigned> &Left = distancesTo(Rule);
  uint32_t State = M.Starts[2 * Condition];
  if (Left[State] == NoWay)
    return std::nullopt;
  std::string Text;
  for (unsigned Detour = Varies ? Random() % MaxDetour : 0; Detour > 0;
       --Detour) {
    std::string Ways;
    for (char C : bytesByPreference())
      if (llvm::isPrint(C) && C != '\\' && Left[M.step(State, C)] != NoWay)
        Ways += C;
    if (Ways.empty())
      break;
    Text += Ways[Random() % Ways.size()];
    State = M.step(State, Text.back());
  }
  while (Left[State] > 0) {
    Text += *llvm::find_if(bytesByPreference(), [&](char C) {
      return Left[M.step(State, C)] < Left[State];
    });
    State = M.step(State, Text.back());
  }
  return Text;
}

/// Later rounds try other texts, and other things between them.
std::optional<std::string> Speller::attempt(ArrayRef<SymbolId> Tokens,
                                            unsigned Round) {
  const Machine &M = Simple.Matcher;
  bool Varies = HasSeed ? Round % 2 == 0 : Round > 1;
  ConditionStack Stack{0};
  std::string Text;
  for (SymbolId Token : Tokens) {
    std::vector<int> Rules;
    for (int Rule : RulesOf[Token])
      if (Simple.Rules[Rule].Conditions.test(Stack.back()))
        Rules.push_back(Rule);
    if (Rules.empty())
      return std::nullopt;
    int Rule = Rules[Varies ? Random() % Rules.size() : 0];
    bool NeedsLine = llvm::any_of(Lexer.Rules, [&](const ScanRule &Written) {
      return Written.AtLineStart && Written.Place == Simple.Rules[Rule].Place;
    });
    for (char Space : StringRef(NeedsLine ? "\n" : " \t\n")) {
      int Skip = M.Matches[M.step(M.Starts[2 * Stack.back()], Space)];
      if (Text.empty() || Text.back() == '\n' || Skip == Machine::NoMatch ||
          Simple.Rules[Skip].Effect != ScanEffect() ||
          (Round == 1 && !Simple.Rules[Skip].Place.isValid()))
        continue;
      if (Round % 4 != 3 || Random() % 2 == 0)
        Text += Space;
      break;
    }
    std::optional<std::string> Own = sample(Stack.back(), Rule, Varies);
    if (!Own || !Simple.Rules[Rule].Effect.apply(Stack))
      return std::nullopt;
    Text += *Own;
  }
  return Text;
}

bool Speller::scansBack(StringRef Text, ArrayRef<SymbolId> Tokens) const {
  TokenStream Stream(Lexer, Text);
  return llvm::all_of(
             Tokens,
             [&](SymbolId Token) { return Stream.next().Token == Token; }) &&
         Stream.next().Token == EndToken;
}

std::optional<std::string> Speller::spell(ArrayRef<SymbolId> Tokens) {
  constexpr unsigned MaxRounds = 12;
  while (!Tokens.empty() && Tokens.back() == EndToken)
    Tokens = Tokens.drop_back();
  for (unsigned Round = 0; Round < MaxRounds; ++Round)
    if (std::optional<std::string> Text = attempt(Tokens, Round);
        Text && scansBack(*Text, Tokens))
      return Text;
  return std::nullopt;
}
