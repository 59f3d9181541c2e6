//===- TokenStream.cpp - Scanning text as Flex would ----------------------===//

#include "gramfold/Scanner/TokenStream.h"

using namespace gramfold;

// Reps, "Maximal-Munch Tokenization in Linear Time": where a match backs up,
// the states that it went through in vain are remembered.
std::pair<int, uint32_t> TokenStream::match() {
  // Backing up by less costs no more than remembering would.
  constexpr uint32_t WorthRemembering = 8;
  const Machine &M = Lexer.Matcher;
  const unsigned char *Bytes = Text.bytes_begin();
  uint32_t State = M.Starts[2 * Stack.back() + (AtLineStart ? 1 : 0)];
  uint32_t MatchState = State;
  uint32_t End = At;
  uint32_t Next = At;
  if (At >= Explored && !Hopeless.empty())
    Hopeless = llvm::DenseSet<IdPair>();
  while (Next < Text.size() &&
         (State = M.step(State, Bytes[Next])) != Machine::Dead) {
    ++Next;
    if (M.Matches[State] != Machine::NoMatch) {
      MatchState = State;
      End = Next;
    } else if (Next <= Explored && Hopeless.contains({State, Next})) {
      break;
    }
  }
  if (Next - End >= WorthRemembering) {
    State = MatchState;
    for (uint32_t Place = End; Place < Next; ++Place)
      Hopeless.insert({State = M.step(State, Bytes[Place]), Place + 1});
    Explored = std::max(Explored, Next);
  }
  return {End == At ? Machine::NoMatch : M.Matches[MatchState], End};
}

/// Where neither part has one length, Flex takes the longest head.
uint32_t TokenStream::lengthOfHead(int Index, uint32_t Length) {
  const ScanRule &Rule = Lexer.Rules[Index];
  if (std::optional<size_t> Head = Rule.Head.fixedLength())
    return *Head;
  if (std::optional<size_t> Tail = Rule.Context->fixedLength())
    return Length - *Tail;
  auto [Entry, IsNew] = Heads.try_emplace(Index);
  if (IsNew)
    Entry->second = Machine::build(Rule.Head, {{0}});
  const std::optional<Machine> &M = Entry->second;
  uint32_t Longest = 0;
  for (uint32_t State = M ? M->Starts[0] : 0, Taken = 0; M && Taken < Length;)
    if (State = M->step(State, Text[At + Taken++]); M->Matches[State] == 0)
      Longest = Taken;
  return Longest;
}

Lexeme TokenStream::finish() {
  // An action may change the condition, and the end is then met again.
  for (size_t Round = Stack.size() + Lexer.Conditions.size();
       Round > 0 && !HasEnded; --Round) {
    const ScanEffect &Effect = Lexer.AtEnd[Stack.back()];
    HasEnded = Effect.Changes.empty() || !Effect.apply(Stack) ||
               ++Idle > Text.size() + 1;
    if (Effect.Token.isValid())
      return {Effect.Token, SourceRange::at(At)};
  }
  return {EndToken, SourceRange::at(At)};
}

Lexeme TokenStream::next() {
  uint32_t Begin = At;
  // A token starts with the rule that left the condition of the one before.
  unsigned Home = Stack.back();
  for (bool KeepsText = false; At < Text.size() && !HasEnded;) {
    if (!KeepsText && (Stack.back() == Home || Stack.back() == 0))
      Begin = At;
    auto [Index, End] = match();
    if (Index == Machine::NoMatch)
      return {UndefinedToken, {Begin, ++At}};
    const ScanRule &Rule = Lexer.Rules[Index];
    const ScanEffect &Effect = Rule.Effect;
    if (Rule.Context)
      End = At + lengthOfHead(Index, End - At);
    if (End > At)
      AtLineStart = Text[End - 1] == '\n';
    if (Effect.Takes)
      End =
          std::min(End, std::max(At, (KeepsText ? Begin : At) + *Effect.Takes));
    if (!Rule.Place.isValid() && !Effect.Token.isValid() && !Echoed.isValid() &&
        Stack.back() == 0)
      Echoed = {At, End};
    Idle = End == At ? Idle + 1 : 0;
    At = End;
    KeepsText = Effect.KeepsText;
    // Flex stops at the first, and would never stop at the second.
    if (!Effect.apply(Stack) || Idle > 2 * Lexer.Conditions.size()) {
      HasEnded = true;
      return {UndefinedToken, {Begin, At}, &Rule};
    }
    HasEnded = Effect.Token == EndToken;
    if (Effect.Token.isValid())
      return {Effect.Token, {Begin, At}, &Rule};
  }
  return finish();
}
