//===- Samples.cpp - Texts that a rule matches ----------------------------===//

#include "gramfold/Scanner/Samples.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;

static constexpr unsigned NoWay = ~0U;

/// Numbers at which programs go wrong, where a rule takes them whole.
static constexpr StringRef BoundaryNumbers[] = {
    "0",
    "127",
    "128",
    "255",
    "256",
    "32767",
    "65535",
    "65536",
    "2147483647",
    "2147483648",
    "4294967295",
    "4294967296",
    "9223372036854775807",
    "18446744073709551616",
    "000000000000000000000000000000001",
    "1e308",
    "4.9e-324",
    "0.000000000000000000000000000001",
    "0x7fffffff",
    "0xFFFFFFFFFFFFFFFF"};

/// Escapes and UTF-8, where a rule takes them as a part.
static constexpr StringRef HardPieces[] = {
    "\\n",     "\\t", "\\\\", "\\\"",     "\\x41",        "\\101",
    "\\u00e9", "''",  "%s",   "\xC3\xA9", "\xE6\x97\xA5", "\xF0\x9F\x98\x80"};

RuleSamples::RuleSamples(const Scanner &Lexer, uint64_t Seed)
    : Lexer(Lexer), Random(Seed), Sources(Lexer.Matcher.numStates()) {
  for (uint32_t State = 1; State < Sources.size(); ++State)
    for (uint32_t Next : Lexer.Matcher.successors(State))
      if (Sources[Next].empty() || Sources[Next].back() != State)
        Sources[Next].push_back(State);
}

const std::vector<unsigned> &RuleSamples::distancesTo(int Rule) {
  auto [Entry, IsNew] = Distances.try_emplace(Rule, Sources.size(), NoWay);
  std::vector<unsigned> &Own = Entry->second;
  std::vector<uint32_t> Queue;
  for (uint32_t State = 0; IsNew && State < Own.size(); ++State)
    if (Lexer.Matcher.Matches[State] == Rule) {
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

std::string gramfold::plainestText(const Pattern &Whole) {
  if (Whole.kind() == Pattern::Kind::Bytes)
    return {*llvm::find_if(bytesByPreference(), [&](char C) {
      return Whole.set()[static_cast<unsigned char>(C)];
    })};
  if (Whole.kind() == Pattern::Kind::Choice)
    return plainestText(Whole.parts().front());
  std::string Text;
  for (unsigned Count = Whole.kind() == Pattern::Kind::Repeat ? Whole.min() : 1;
       Count > 0; --Count)
    for (const Pattern &Part : Whole.parts())
      Text += plainestText(Part);
  return Text;
}

uint32_t RuleSamples::after(uint32_t State, StringRef Text) const {
  for (char C : Text)
    State = Lexer.Matcher.step(State, C);
  return State;
}

/// Random text after which \p Rule can still match.
std::string RuleSamples::detour(uint32_t State, int Rule) {
  // One text in this many is long, and one piece in as many is hard.
  constexpr size_t Rarity = 6, UsualLength = 6, GreatLength = 40;
  const std::vector<unsigned> &Left = distancesTo(Rule);
  // A check that gramfold cannot run may refuse such texts.
  bool MayBeHard = !Lexer.Rules[Rule].MayComplain;
  if (StringRef Number = BoundaryNumbers[draw(std::size(BoundaryNumbers))];
      MayBeHard && draw(2) == 0 && Left[after(State, Number)] == 0)
    return Number.str();
  std::string Text;
  for (size_t Count =
           draw(MayBeHard && draw(Rarity) == 0 ? GreatLength : UsualLength);
       Count > 0; --Count) {
    std::string Piece = MayBeHard && draw(Rarity) == 0
                            ? HardPieces[draw(std::size(HardPieces))].str()
                            : "";
    if (Piece.empty() || Left[after(State, Piece)] == NoWay) {
      std::string Ways;
      for (char C : bytesByPreference())
        if (llvm::isPrint(C) && C != '\\' &&
            Left[Lexer.Matcher.step(State, C)] != NoWay)
          Ways += C;
      if (Ways.empty())
        break;
      Piece = Ways[draw(Ways.size())];
    }
    State = after(State, Piece);
    Text += Piece;
  }
  return Text;
}

std::optional<std::string> RuleSamples::sample(unsigned Condition, int Rule,
                                               bool Varies) {
  const Machine &M = Lexer.Matcher;
  const std::vector<unsigned> &Left = distancesTo(Rule);
  uint32_t State = M.Starts[2 * Condition +
                            (Left[M.Starts[2 * Condition]] == NoWay ? 1 : 0)];
  if (Left[State] == NoWay)
    return std::nullopt;
  std::string Text = Varies ? detour(State, Rule) : "";
  for (State = after(State, Text); Left[State] > 0;
       State = M.step(State, Text.back()))
    Text += *llvm::find_if(bytesByPreference(), [&](char C) {
      return Left[M.step(State, C)] < Left[State];
    });
  return Text + plainestText(Lexer.Rules[Rule].ReadsOn.value_or(Pattern()));
}

std::vector<std::string> gramfold::findDictionaryWords(const Scanner &Lexer) {
  // More than these are a class of words.
  constexpr size_t MaxSpellings = 32;
  RuleSamples Texts(Lexer, 0);
  std::vector<llvm::BitVector> Winners = Lexer.findWinners();
  std::vector<std::string> All;
  for (int Index = 0; Index < static_cast<int>(Lexer.Rules.size()); ++Index) {
    const ScanRule &Rule = Lexer.Rules[Index];
    bool ReturnsToken =
        Rule.Effect.Token.isValid() && Rule.Effect.Token >= NumBuiltinTokens;
    if (Winners[Index].none() || (!ReturnsToken && Rule.Effect.Changes.empty()))
      continue;
    bool IgnoresCase = false;
    if (auto Few = Rule.Head.strings(MaxSpellings, &IgnoresCase))
      llvm::append_range(All, *Few);
    else if (std::optional<std::string> Shortest = Texts.sample(
                 Winners[Index].find_first(), Index, /*Varies=*/false))
      All.push_back(*Shortest);
  }
  std::erase(All, "");
  sortUnique(All);
  return All;
}
