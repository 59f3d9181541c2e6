//===- Contexts.cpp - What stands before and after a match ----------------===//
//
// Anchors, trailing context and yyless() stay where the tool has code for them.
// Otherwise the rule loses them, and then gives way to the ordinary rules,
// since it was written for the rarer case.
//
//===----------------------------------------------------------------------===//

#include "Steps.h"

using namespace gramfold;
using namespace gramfold::portable;

/// Whether \p Bytes are all skipped, each by itself, in \p Condition.
static bool areSkipped(const Scanner &S, const ByteSet &Bytes,
                       unsigned Condition) {
  for (unsigned Byte = 0; Byte < Bytes.size(); ++Byte) {
    int Index =
        S.Matcher
            .Matches[S.Matcher.step(S.Matcher.Starts[2 * Condition], Byte)];
    if (Bytes[Byte] && (Index == Machine::NoMatch ||
                        S.Rules[Index].ways() != std::vector{ScanWay()}))
      return false;
  }
  return true;
}

/// Whether the context is white space that would be skipped next anyway.
static bool isFollowedBySpace(const Scanner &Whole, const ScanRule &Rule) {
  ByteSet Bytes = Rule.Context->allBytes();
  for (unsigned Condition : Rule.Conditions.set_bits()) {
    ConditionStack Stack{Condition};
    // Alone, such a byte may be skipped and yet start a longer match.
    auto StartsMore = [&](const ScanRule &Other) {
      return Other.Conditions.test(Stack.back()) &&
             (Other.Head.firstBytes() & Bytes).any() &&
             Other.Head.fixedLength() != 1U &&
             (Other.Head.allBytes() & ~byteSet(" \t\r\n\f\v")).any();
    };
    if (!Rule.Effect.apply(Stack) || !areSkipped(Whole, Bytes, Stack.back()) ||
        llvm::any_of(Whole.Rules, StartsMore))
      return false;
  }
  return Rule.Ways.empty();
}

/// Whether an action after the match can tell where the context starts.
static bool isEasyToSplit(const ScanRule &Rule) {
  return Rule.Context->fixedLength() || Rule.Head.fixedLength() ||
         (Rule.Head.allBytes() & Rule.Context->firstBytes()).none();
}

static bool givesBack(const ScanWay &Way) {
  return Way.Effect.Takes || Way.Effect.GivesBack > 0;
}

/// Returns whether the rule now matches where it did not.
static bool settleGivingBack(PortableScanner &Result, ScanRule &Rule,
                             LexerPowers Powers) {
  std::vector<ScanWay> Ways = Rule.ways();
  // To stand still would hang the port.
  bool Hangs = llvm::any_of(Ways, [](const ScanWay &Way) {
    return Way.Effect.Takes == 0U && Way.Effect.Changes.empty() &&
           Way.Assignments.empty() && Way.Effect.Token != UndefinedToken;
  });
  if (llvm::none_of(Ways, givesBack) ||
      (Powers.HasActions && !Hangs && !Rule.Context))
    return false;
  ArrayRef<Pattern> Parts = Rule.Head.parts();
  bool IsSequence = Rule.Head.kind() == Pattern::Kind::Sequence;
  size_t Count = Rule.Effect.GivesBack;
  bool IsCut = true;
  if (Rule.Effect.Takes == 1U)
    Rule.Head = Pattern::bytes(Rule.Head.firstBytes());
  else if (IsSequence && Count > 0 && Count < Parts.size() &&
           Pattern::sequence(Parts.take_back(Count)).fixedLength() == Count)
    Rule.Head = Pattern::sequence(Parts.drop_back(Count));
  else
    IsCut = false;
  lose(Result, Rule,
       IsCut ? "matches whatever follows the text that it keeps, in the port"
             : "keeps all of its text in the port");
  for (ScanWay &Way : Ways) {
    Way.Effect.Takes.reset();
    Way.Effect.GivesBack = 0;
  }
  setWays(Rule, std::move(Ways));
  return IsCut;
}

/// Returns whether the rule now matches where it did not.
static bool settleContext(const Scanner &Whole, PortableScanner &Result,
                          ScanRule &Rule, LexerPowers Powers) {
  if (!Rule.Context)
    return false;
  bool CanGiveBack =
      Powers.HasPredicates || (Powers.HasActions && isEasyToSplit(Rule));
  if ((!CanGiveBack ||
       (!Rule.Effect.Token.isValid() && !Rule.Effect.KeepsText)) &&
      isFollowedBySpace(Whole, Rule)) {
    Rule.Shown = Rule.Head;
    Rule.Head =
        Pattern::sequence({Rule.Head, *std::exchange(Rule.Context, {})});
    return false;
  }
  if (CanGiveBack)
    return false;
  Rule.Context.reset();
  lose(Result, Rule, "matches whatever follows it in the port");
  return true;
}

/// After yyless(), Flex still goes by the last byte of the whole match.
static void checkLineStarts(PortableScanner &Result) {
  const Scanner &S = Result.Simple;
  if (llvm::none_of(S.Rules,
                    [](const ScanRule &Rule) { return Rule.AtLineStart; }))
    return;
  for (const ScanRule &Rule : S.Rules)
    for (const ScanWay &Way : Rule.ways())
      if (givesBack(Way) &&
          (Way.Effect.Takes == 0U || Rule.Head.allBytes()['\n']) &&
          llvm::any_of(S.Rules, [&](const ScanRule &Next) {
            return Next.AtLineStart &&
                   (Way.Effect.Changes.empty()
                        ? Next.Conditions.anyCommon(Rule.Conditions)
                        : Next.Conditions.test(
                              Way.Effect.Changes.back().Condition));
          }))
        lose(Result, Rule,
             "gives text back, after which '^' goes by the column in the port, "
             "and by the whole match in Flex");
}

void portable::settleContexts(const Scanner &Whole, PortableScanner &Result,
                              LexerPowers Powers) {
  // More texts than a keyword has spellings.
  constexpr size_t FewTexts = 16;
  std::vector<ScanRule> Rules, Yielding;
  for (ScanRule &Rule : Result.Simple.Rules) {
    if (Rule.ReadsOn)
      Rule.Head =
          Pattern::sequence({Rule.Head, *std::exchange(Rule.ReadsOn, {})});
    bool IsWider = settleGivingBack(Result, Rule, Powers);
    IsWider |= settleContext(Whole, Result, Rule, Powers);
    if (!Powers.HasPredicates && std::exchange(Rule.AtLineStart, false)) {
      lose(Result, Rule,
           "matches anywhere in the port, and not just at the start of a line");
      IsWider = true;
    }
    if (!Rule.Context || Rule.Context->isNullable())
      Rule.Head = Rule.Head.startingWith(~ByteSet());
    // They still come before a rule for any character.
    if (Rule.Head.kind() == Pattern::Kind::Bytes &&
        (!Rule.Place.isValid() || Rule.Effect.Token == UndefinedToken) &&
        Rule.Conditions.test(0))
      llvm::append_range(Rules, std::exchange(Yielding, {}));
    bool IgnoresCase = false;
    (IsWider && !Rule.Head.strings(FewTexts, &IgnoresCase) ? Yielding : Rules)
        .push_back(Rule);
  }
  llvm::append_range(Rules, Yielding);
  Result.Simple.Rules = std::move(Rules);
  checkLineStarts(Result);
}
