//===- Matcher.cpp - The longest match in a text --------------------------===//

#include "gramfold/Scanner/Matcher.h"

using namespace gramfold;

void Matcher::setText(StringRef New) {
  Text = New;
  Hopeless.clear();
  Explored = 0;
}

// Reps, "Maximal-Munch Tokenization in Linear Time": where a match backs up,
// the states that it went through in vain are remembered.
Match Matcher::longest(uint32_t Start, uint32_t At) {
  // Backing up by less costs no more than remembering would.
  constexpr uint32_t WorthRemembering = 8;
  const Machine &M = Lexer.Matcher;
  const unsigned char *Bytes = Text.bytes_begin();
  uint32_t State = Start;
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
  return {End == At ? Machine::NoMatch : M.Matches[MatchState], End - At};
}

const Machine *Matcher::machineFor(int Index, bool WithContext) {
  const ScanRule &Rule = Lexer.Rules[Index];
  auto [Entry, IsNew] = OfRules.try_emplace({Index, WithContext});
  if (IsNew)
    Entry->second = Machine::build(
        WithContext
            ? Pattern::sequence({Rule.Head, Rule.Context.value_or(Pattern())})
            : Rule.Head,
        {{0}});
  return Entry->second ? &*Entry->second : nullptr;
}

/// Visits the length and the rule of each match of \p M that \p Input starts
/// with.
static void forEachMatch(const Machine &M, uint32_t State, StringRef Input,
                         function_ref<void(Match)> Visit) {
  for (uint32_t Length = 0; Length < Input.size() && State != Machine::Dead;)
    if (State = M.step(State, Input[Length++]);
        M.Matches[State] != Machine::NoMatch)
      Visit({M.Matches[State], Length});
}

Match Matcher::after(unsigned Condition, bool AtLineStart, StringRef Input,
                     unsigned Skipped) {
  Match Best{Machine::NoMatch, 0};
  if (Skipped == 0) {
    forEachMatch(Lexer.Matcher,
                 Lexer.Matcher.Starts[2 * Condition + (AtLineStart ? 1 : 0)],
                 Input, [&](Match Each) { Best = Each; });
    return Best;
  }
  std::vector<Match> All;
  for (int Index = 0; Index < static_cast<int>(Lexer.Rules.size()); ++Index)
    if (const ScanRule &Rule = Lexer.Rules[Index];
        Rule.Conditions.test(Condition) && (AtLineStart || !Rule.AtLineStart))
      if (const Machine *M = machineFor(Index, /*WithContext=*/true))
        forEachMatch(*M, M->Starts[0], Input, [&](Match Each) {
          All.push_back({Index, Each.Length});
        });
  llvm::stable_sort(All, [](Match A, Match B) { return A.Length > B.Length; });
  // The parts of one written rule count once.
  All.erase(std::unique(All.begin(), All.end(),
                        [&](Match A, Match B) {
                          return A.Length == B.Length &&
                                 Lexer.Rules[A.Rule].Place ==
                                     Lexer.Rules[B.Rule].Place;
                        }),
            All.end());
  return Skipped < All.size() ? All[Skipped] : Best;
}

/// Where neither part has one length, Flex takes the longest head.
uint32_t Matcher::lengthOfHead(int Index, StringRef Matched) {
  const ScanRule &Rule = Lexer.Rules[Index];
  if (std::optional<size_t> Head = Rule.Head.fixedLength())
    return *Head;
  if (std::optional<size_t> Tail = Rule.Context->fixedLength())
    return Matched.size() - *Tail;
  uint32_t Longest = 0;
  if (const Machine *M = machineFor(Index, /*WithContext=*/false))
    forEachMatch(*M, M->Starts[0], Matched,
                 [&](Match Each) { Longest = Each.Length; });
  return Longest;
}
