//===- Regex.cpp - Building tidy right sides ------------------------------===//
//
// Alternatives are factored as they are put together, so that `a b | a c` comes
// out as `a ( b | c )`, and `a a*` as `a+`. With markers, a part is split off
// only if it still leaves one value; see Note [Markers].
//
//===----------------------------------------------------------------------===//

#include "Regex.h"
#include "Rewriting.h"
#include <map>

using namespace gramfold;

/// Lifts the alternatives of bare groups up, and drops repeats.
Alternatives RegexBuilder::flatten(Alternatives Choices) const {
  Alternatives Result;
  Result.reserve(Choices.size());
  for (Sequence &Choice : Choices) {
    if (Choice.size() != 1 || !Choice[0].isGroup() ||
        G.group(Choice[0]).isLoop()) {
      Result.push_back(std::move(Choice));
      continue;
    }
    const Group &Nested = G.group(Choice[0]);
    llvm::append_range(Result, Nested.Alternatives);
    if (Nested.mayBeSkipped())
      Result.emplace_back();
  }
  // Factoring merges all other repeats.
  bool SeenEmpty = false;
  llvm::erase_if(Result, [&](const Sequence &Choice) {
    return Choice.empty() && std::exchange(SeenEmpty, true);
  });
  return Result;
}

bool RegexBuilder::sharesCostlyPrefix(const Alternatives &Choices,
                                      ArrayRef<unsigned> Members) const {
  bool IsCostly = false;
  for (size_t I = 0; I < Members.size() && !IsCostly; ++I)
    for (size_t J = 0; J < I; ++J)
      G.forEachSymbol(ArrayRef<Term>(Choices[Members[I]])
                          .take_front(commonPrefixLength(Choices[Members[I]],
                                                         Choices[Members[J]])),
                      [&](SymbolId Id) {
                        IsCostly |= Id < Costly->size() && Costly->test(Id);
                      });
  return IsCostly;
}

Alternatives RegexBuilder::factorPrefixes(Alternatives Choices,
                                          bool OnlyCostly) {
  std::vector<bool> IsKept(Choices.size());
  for (ArrayRef<unsigned> Members : groupByTerm(
           Choices.size(),
           [&](size_t I) -> ArrayRef<Term> { return Choices[I]; },
           /*AtFront=*/true)) {
    Sequence &First = Choices[Members.front()];
    if (Members.size() == 1 ||
        (OnlyCostly && !sharesCostlyPrefix(Choices, Members))) {
      for (unsigned I : Members)
        IsKept[I] = true;
      continue;
    }
    size_t Length = First.size();
    for (unsigned I : Members)
      Length = std::min(Length, commonPrefixLength(First, Choices[I]));
    Alternatives Rests;
    for (unsigned I : Members)
      Rests.push_back(
          toSequence(ArrayRef<Term>(Choices[I]).drop_front(Length)));
    First = join(ArrayRef<Term>(First).take_front(Length),
                 choice(std::move(Rests)));
    IsKept[Members.front()] = true;
  }
  Alternatives Result;
  for (size_t I = 0; I < Choices.size(); ++I)
    if (IsKept[I])
      Result.push_back(std::move(Choices[I]));
  return Result;
}

/// Whether a bracket opens before \p Cut and closes after it.
bool RegexBuilder::cutsBrackets(ArrayRef<Term> Terms, size_t Cut) const {
  auto Change = [&](Term T) {
    if (!T.isSymbol() || !G[T.symbol()].isCharacter())
      return 0;
    auto C = static_cast<char>(G[T.symbol()].Code);
    return StringRef("([{").contains(C)   ? 1
           : StringRef(")]}").contains(C) ? -1
                                          : 0;
  };
  int Open = 0;
  for (Term T : Terms.take_front(Cut))
    Open = std::max(0, Open + Change(T));
  int Balance = 0;
  return Open > 0 && llvm::any_of(Terms.drop_front(Cut), [&](Term T) {
           return (Balance += Change(T)) < 0;
         });
}

size_t RegexBuilder::sharedSuffix(const Alternatives &Choices,
                                  ArrayRef<unsigned> Members) const {
  const Sequence &First = Choices[Members.front()];
  size_t Length = First.size();
  for (unsigned I : Members)
    Length = std::min(Length, commonSuffixLength(First, Choices[I]));
  auto CanCut = [&](unsigned I) {
    ArrayRef<Term> Front = ArrayRef<Term>(Choices[I]).drop_back(Length);
    if (cutsBrackets(Choices[I], Front.size()))
      return false;
    return !G.hasMarkers() ||
           (Effects.leavesOneValue(Front) &&
            Effects.takesAsRule(Front) ==
                Effects.takesAsRule(ArrayRef<Term>(First).drop_back(Length)));
  };
  while (Length > 0 && !llvm::all_of(Members, CanCut))
    --Length;
  return Length;
}

Alternatives RegexBuilder::factorSuffixes(Alternatives Choices) {
  std::vector<bool> IsMerged(Choices.size());
  for (ArrayRef<unsigned> Members : groupByTerm(
           Choices.size(),
           [&](size_t I) -> ArrayRef<Term> { return Choices[I]; },
           /*AtFront=*/false)) {
    size_t Length = Members.size() > 1 ? sharedSuffix(Choices, Members) : 0;
    if (Length == 0)
      continue;
    Alternatives Fronts;
    for (unsigned I : Members) {
      Fronts.push_back(
          toSequence(ArrayRef<Term>(Choices[I]).drop_back(Length)));
      IsMerged[I] = I != Members.front();
    }
    Sequence &First = Choices[Members.front()];
    First = join(choice(std::move(Fronts)),
                 ArrayRef<Term>(First).take_back(Length));
  }
  Alternatives Result;
  for (size_t I = 0; I < Choices.size(); ++I)
    if (!IsMerged[I])
      Result.push_back(std::move(Choices[I]));
  return Result;
}

/// `a x y | b x y` is `( a | b ) x y`.
Alternatives RegexBuilder::factorHeads(Alternatives Choices) {
  std::map<std::vector<Term>, Alternatives> ByRest;
  auto RestOf = [](const Sequence &Terms) {
    return std::vector<Term>(Terms.begin() + 1, Terms.end());
  };
  auto MayJoin = [](const Sequence &Terms) {
    return Terms.size() > 1 && Terms[0].isSymbol();
  };
  for (const Sequence &Choice : llvm::make_filter_range(Choices, MayJoin))
    ByRest[RestOf(Choice)].push_back(Choice);
  Alternatives Result;
  for (Sequence &Choice : Choices)
    if (MayJoin(Choice))
      llvm::append_range(
          Result, factorSuffixes(std::exchange(ByRest[RestOf(Choice)], {})));
    else
      Result.push_back(std::move(Choice));
  return Result;
}

/// `a c | a b c` is `a b? c`. Without a shared start they are two constructs.
Alternatives RegexBuilder::factorOptionalParts(Alternatives Choices) {
  // Rules that belong together are written together.
  constexpr size_t MaxDistance = 8;
  for (size_t I = 0; I < Choices.size(); ++I)
    for (size_t J = I + 1; J < std::min(Choices.size(), I + MaxDistance); ++J) {
      ArrayRef<Term> Short = Choices[I];
      ArrayRef<Term> Long = Choices[J];
      if (Short.size() > Long.size())
        std::swap(Short, Long);
      size_t Front = commonPrefixLength(Short, Long);
      ArrayRef<Term> Back = Short.drop_front(Front);
      if (Front == 0 || commonSuffixLength(Back, Long) < Back.size() ||
          (G.hasMarkers() && Short != Long))
        continue;
      Sequence Part = toSequence(Long.drop_front(Front).drop_back(Back.size()));
      Choices[I] =
          concatenate(join(Short.take_front(Front), oneOf({Part, {}})), Back);
      Choices.erase(Choices.begin() + static_cast<ptrdiff_t>(J--));
    }
  return Choices;
}

/// `'+' x | '-' x` is `( '+' | '-' ) x`, in a loop.
Alternatives RegexBuilder::factorOperators(Alternatives Turns) {
  if (Turns.size() < 2 || !llvm::all_of(Turns, [&](ArrayRef<Term> Turn) {
        return Turn.size() > 1 && G.isToken(Turn[0]) &&
               Turn.drop_front() == ArrayRef<Term>(Turns[0]).drop_front();
      }))
    return Turns;
  Alternatives Operators;
  for (const Sequence &Turn : Turns)
    Operators.push_back({Turn[0]});
  return {concatenate(oneOf(std::move(Operators)),
                      ArrayRef<Term>(Turns[0]).drop_front())};
}

Alternatives RegexBuilder::factor(Alternatives Choices) {
  // Nobody reads deeper nesting, and it bounds the recursion of every walk.
  constexpr unsigned MaxDepth = 32;
  Choices = flatten(std::move(Choices));
  if (Choices.size() < 2 || Depth == MaxDepth)
    return Choices;
  ++Depth;
  if (Costly && Strength >= Factoring::Gentle)
    Choices = factorPrefixes(std::move(Choices), /*OnlyCostly=*/true);
  if (Strength == Factoring::Gentle)
    Choices = factorOptionalParts(std::move(Choices));
  else if (Strength != Factoring::None)
    Choices = factorPrefixes(std::move(Choices));
  if (Strength == Factoring::Full ||
      (Strength == Factoring::Related && Depth > 1))
    Choices = factorSuffixes(std::move(Choices));
  else if (Strength == Factoring::Related)
    Choices = factorHeads(std::move(Choices));
  --Depth;
  return Choices;
}

Sequence RegexBuilder::oneOf(Alternatives Choices) {
  size_t Count = Choices.size();
  llvm::erase_if(Choices, [](const Sequence &S) { return S.empty(); });
  bool IsOptional = Choices.size() < Count;
  if (Choices.empty())
    return {};
  if (Choices.size() == 1 && !IsOptional)
    return std::move(Choices.front());
  if (Choices.size() == 1 && Choices[0].size() == 1 &&
      Choices[0][0].isGroup() && G.group(Choices[0][0]).isLoop())
    return {G.makeGroup(Repeat::Star, G.group(Choices[0][0]).Alternatives)};
  auto IsSkippable = [&](const Sequence &Choice) {
    return llvm::all_of(Choice, [&](Term T) {
      return T.isGroup() && G.group(T).mayBeSkipped();
    });
  };
  if (IsOptional && llvm::any_of(Choices, IsSkippable))
    return oneOf(std::move(Choices));
  return {G.makeGroup(IsOptional ? Repeat::Optional : Repeat::Once,
                      std::move(Choices))};
}

Sequence RegexBuilder::star(Alternatives Choices) {
  Alternatives Turns;
  for (Sequence &Choice : flatten(std::move(Choices))) {
    if (Choice.size() == 1 && Choice[0].isGroup())
      llvm::append_range(Turns, G.group(Choice[0]).Alternatives);
    else if (!Choice.empty())
      Turns.push_back(std::move(Choice));
  }
  if (Turns.empty())
    return {};
  if (Strength > Factoring::Related)
    Turns = factorOperators(std::move(Turns));
  return {G.makeGroup(Repeat::Star, factor(std::move(Turns)))};
}

Sequence RegexBuilder::body(const Group &Loop) {
  return oneOf(Loop.Alternatives);
}

Sequence RegexBuilder::join(ArrayRef<Term> Front, ArrayRef<Term> Back) {
  auto IsStar = [&](Term T) {
    return T.isGroup() && G.group(T).Times == Repeat::Star;
  };
  if (!Back.empty() && IsStar(Back.front())) {
    const Group &Loop = G.group(Back.front());
    Sequence Turn = body(Loop);
    if (commonSuffixLength(Front, Turn) == Turn.size()) {
      Sequence Result = concatenate(Front.drop_back(Turn.size()), Back);
      Result[Front.size() - Turn.size()] =
          G.makeGroup(Repeat::Plus, Loop.Alternatives);
      return Result;
    }
  }
  return concatenate(Front, Back);
}

Sequence RegexBuilder::loopThen(ArrayRef<Term> Loop, ArrayRef<Term> Exit) {
  if (Loop.empty())
    return toSequence(Exit);
  Sequence Turn = body(G.group(Loop.front()));
  size_t Length = commonPrefixLength(Turn, Exit);
  bool IsList = Length == Turn.size() ||
                llvm::all_of(Exit.drop_front(Length), [&](Term T) {
                  return T.isGroup() && G.group(T).mayBeSkipped();
                });
  Sequence Turned = concatenate(ArrayRef<Term>(Turn).drop_front(Length),
                                Exit.take_front(Length));
  if (Length == 0 || !IsList || !mayRepeat(Turned))
    return concatenate(Loop, Exit);
  return join(join(Exit.take_front(Length), star({Turned})),
              Exit.drop_front(Length));
}

bool RegexBuilder::mayRepeat(ArrayRef<Term> Terms) const {
  return !G.hasMarkers() ||
         (Effects.leavesOneValue(Terms) && Effects.takesAsRule(Terms) == 1);
}
