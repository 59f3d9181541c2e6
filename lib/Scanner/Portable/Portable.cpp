//===- Portable.cpp - A scanner that other tools can say ------------------===//
//
// makePortable lists the steps. Each notes what it loses.
//
//===----------------------------------------------------------------------===//

#include "Steps.h"

using namespace gramfold;
using namespace gramfold::portable;

void portable::lose(PortableScanner &Result, const ScanRule &Rule,
                    const Twine &Why) {
  ScanDoubt New{Rule.Place, Why.str()};
  if (isRealToken(Rule.Effect.Token))
    New.Tokens = {Rule.Effect.Token};
  if (llvm::none_of(Result.Losses, [&](const ScanDoubt &Old) {
        return Old.Place == New.Place && Old.Why == New.Why;
      }))
    Result.Losses.push_back(std::move(New));
}

static void forEachRule(PortableScanner &Result,
                        function_ref<void(ScanRule &)> Visit) {
  llvm::for_each(Result.Simple.Rules, Visit);
  llvm::for_each(Result.AtEnd, Visit);
}

/// Other tools start in the first condition.
static void putFirstConditionFirst(PortableScanner &Result) {
  Scanner &S = Result.Simple;
  unsigned First = std::exchange(S.FirstCondition, 0);
  if (First == 0)
    return;
  std::swap(S.Conditions[0], S.Conditions[First]);
  forEachRule(Result, [&](ScanRule &Rule) {
    bool WasInitial = Rule.Conditions.test(0);
    Rule.Conditions[0] = Rule.Conditions.test(First);
    Rule.Conditions[First] = WasInitial;
    std::vector<ScanWay> Ways = Rule.ways();
    for (ScanWay &Way : Ways)
      for (auto &[What, Condition, UsesVariable] : Way.Effect.Changes)
        if (What != ConditionChange::Kind::Pop &&
            (Condition == 0 || Condition == First))
          Condition = First - Condition;
    setWays(Rule, std::move(Ways));
  });
}

/// Takes each rule out of the conditions in which it never matches, or which
/// the scanner never gets to.
static void dropIdleRules(PortableScanner &Result) {
  Scanner &S = Result.Simple;
  for (const ScanRule &Rule : Result.AtEnd)
    for (const ScanWay &Way : Rule.ways())
      for (ConditionChange Change : Way.Effect.Changes)
        S.EnteredFromOutside.set(Change.Condition);
  std::vector<llvm::BitVector> Winners = S.findWinners();
  llvm::BitVector Reached = S.findReachedConditions().set(0);
  for (size_t I = 0; I < S.Rules.size(); ++I) {
    ScanRule &Rule = S.Rules[I];
    Rule.HiddenIn |= Rule.Conditions;
    Rule.Conditions = Winners[I] &= Reached;
    Rule.HiddenIn.reset(Rule.Conditions);
  }
  for (ScanRule &Rule : Result.AtEnd)
    Rule.Conditions &= Reached;
  for (std::vector<ScanRule> *Rules : {&S.Rules, &Result.AtEnd})
    llvm::erase_if(*Rules,
                   [](const ScanRule &Rule) { return Rule.Conditions.none(); });
}

/// Joins the parts of a rule that no longer differ.
static void joinTwins(Scanner &S) {
  std::vector<ScanRule> Rules;
  for (ScanRule &Rule : S.Rules) {
    auto Twin = llvm::find_if(llvm::reverse(Rules), [&](const ScanRule &Old) {
      return Old.Place != Rule.Place ||
             Old.Conditions.anyCommon(Rule.Conditions) ||
             (Old.Head == Rule.Head && Old.ways() == Rule.ways());
    });
    if (Twin == Rules.rend() || Twin->Place != Rule.Place ||
        Twin->Conditions.anyCommon(Rule.Conditions) ||
        Twin->IsUnclosed != Rule.IsUnclosed) {
      Rules.push_back(std::move(Rule));
      continue;
    }
    Twin->Conditions |= Rule.Conditions;
    Twin->HiddenIn |= Rule.HiddenIn;
  }
  S.Rules = std::move(Rules);
}

/// A variable that remembers a condition is a stack only if it is set once
/// before each use.
static void checkSavedConditions(PortableScanner &Result) {
  using Kind = ConditionChange::Kind;
  auto ForEachChange =
      [&](function_ref<void(const ScanRule &, ConditionChange)> Visit) {
        forEachRule(Result, [&](ScanRule &Rule) {
          for (const ScanWay &Way : Rule.ways())
            for (ConditionChange Change : Way.Effect.Changes)
              Visit(Rule, Change);
        });
      };
  // The conditions that the scanner can be in with the variable unset, and set.
  llvm::BitVector Unset(Result.Simple.Conditions.size()), Set = Unset;
  Unset.set(0);
  for (size_t Known = 0; std::exchange(Known, Unset.count() + Set.count()) !=
                         Unset.count() + Set.count();)
    ForEachChange([&](const ScanRule &Rule, ConditionChange Change) {
      for (llvm::BitVector *Own : {&Unset, &Set})
        if (Change.What != Kind::Pop && Rule.Conditions.anyCommon(*Own) &&
            (Own == &Unset || Change.Condition != 0))
          (Change.UsesVariable ? Set : *Own).set(Change.Condition);
    });
  ForEachChange([&](const ScanRule &Rule, ConditionChange Change) {
    if (Change.UsesVariable &&
        Rule.Conditions.anyCommon(Change.What == Kind::Pop ? Unset : Set))
      lose(Result, Rule,
           "keeps a start condition in a variable, for which the port has a "
           "stack");
  });
}

/// The conditions that pass over words, as in a string, and then return a
/// token.
static llvm::BitVector findCollecting(const Scanner &S) {
  llvm::BitVector Passes(S.Conditions.size()), Returns(S.Conditions.size());
  for (const ScanRule &Rule : S.Rules)
    if (llvm::any_of(Rule.ways(), [](const ScanWay &Way) {
          return isRealToken(Way.Effect.Token);
        }))
      Returns |= Rule.Conditions;
    else if (Rule.Place.isValid() && Rule.NamesConditions &&
             Rule.Effect == ScanEffect() &&
             (Rule.Head.firstBytes() & byteSet("aqxz")).any())
      Passes |= Rule.Conditions;
  // A string may pass through a second condition, which looks for more of it.
  llvm::BitVector Stays(S.Conditions.size());
  for (const ScanRule &Rule : S.Rules)
    if (isRealToken(Rule.Effect.Token) && Rule.Effect.Changes.empty())
      Stays |= Rule.Conditions;
  for (const ScanRule &Rule : S.Rules)
    if (const auto &Changes = Rule.Effect.Changes;
        !Rule.Effect.Token.isValid() &&
        Rule.Conditions.anyCommon(Passes.reset(0)) &&
        !Rule.Conditions.test(0) && !Changes.empty() &&
        Changes.back().Condition != 0 &&
        Returns.test(Changes.back().Condition) &&
        !Stays.test(Changes.back().Condition)) {
      Returns |= Rule.Conditions;
      Passes.set(Changes.back().Condition);
    }
  return Passes.reset(0) &= Returns;
}

/// Lets a token that takes several rules have all of their text.
static void collectTexts(PortableScanner &Result, LexerPowers Powers) {
  llvm::BitVector Collecting = findCollecting(Result.Simple);
  std::vector<ScanRule> Rules;
  for (const ScanRule &Rule : Result.Simple.Rules)
    for (bool IsInside : {true, false}) {
      ScanRule New = Rule;
      IsInside ? New.Conditions &= Collecting
               : New.Conditions.reset(Collecting);

      std::vector<ScanWay> Ways = Rule.ways();
      for (ScanWay &Way : Ways)
        if (const auto &Changes = Way.Effect.Changes;
            !Way.Effect.Token.isValid())
          Way.Effect.KeepsText |=
              Changes.empty() ? IsInside
                              : Collecting.test(Changes.back().Condition);
      if (!Powers.HasPredicates)
        for (ScanWay &Way : Ways)
          Way.Effect.KeepsText = Ways.front().Effect.KeepsText;
      setWays(New, std::move(Ways));
      if (New.Conditions.any())
        Rules.push_back(std::move(New));
    }
  Result.Simple.Rules = std::move(Rules);
  joinTwins(Result.Simple);
}

/// JavaCC calls it an error if the input ends while text is kept.
static void checkKeptAtEnd(PortableScanner &Result) {
  for (const ScanRule &Rule : Result.Simple.Rules)
    if (const auto &Changes = Rule.Effect.Changes;
        Rule.Effect.KeepsText && !Rule.Effect.Token.isValid() &&
        llvm::none_of(Result.AtEnd, [&](const ScanRule &End) {
          return End.Effect.Token == UndefinedToken &&
                 (Changes.empty()
                      ? End.Conditions.anyCommon(Rule.Conditions)
                      : End.Conditions.test(Changes.back().Condition));
        }))
      lose(Result, Rule,
           "opens text that Flex drops if the input ends in it, which is an "
           "error in the port");
}

static void mergeConditions(PortableScanner &Result) {
  Scanner &S = Result.Simple;
  // What only another condition has must not take text from INITIAL's tokens.
  std::stable_partition(
      S.Rules.begin(), S.Rules.end(), [](const ScanRule &Rule) {
        return Rule.Conditions.test(0) && Rule.Effect.Token != UndefinedToken &&
               Rule.Place.isValid();
      });
  for (ScanRule &Rule : S.Rules) {
    bool IsElsewhere = !Rule.Conditions.test(0) && Rule.Conditions.any();
    bool IsToken = isRealToken(Rule.Effect.Token);
    if (IsElsewhere && Rule.Place.isValid())
      lose(Result, Rule, "has a start condition, which the port cannot have");
    bool Stays = Rule.Conditions.test(0) || (IsElsewhere && IsToken);
    Rule.Conditions.reset()[0] = Stays;
    Rule.Effect.Changes.clear();
  }
}

PortableScanner gramfold::makePortable(const Scanner &Whole, LexerPowers Powers,
                                       const llvm::BitVector &Unused) {
  PortableScanner Result{Whole, Whole.Simplified};
  Scanner &S = Result.Simple;
  // If a step makes the automaton too large, the rules stay as they were.
  auto Step = [&](function_ref<void()> Change) {
    std::vector<ScanRule> Before = S.Rules;
    Change();
    if (!S.compile())
      S.Rules = std::move(Before);
  };
  if (Whole.ParserSetsCondition)
    Result.Losses.push_back({.Place = S.RulesMark,
                             .Why = "actions of the grammar change the start "
                                    "condition, which they do not in the port",
                             .IsRule = false});
  // The shapes of tokens are also read off the conditions that only those
  // enter.
  if (Unused.empty())
    S.EnteredFromOutside.resize(S.Conditions.size());
  else
    S.EnteredFromOutside = llvm::BitVector(S.Conditions.size());
  settleWays(Result, Powers, Unused);
  Step([&] {
    joinTwins(S);
    settleContexts(Whole, Result, Powers);
    putFirstConditionFirst(Result);
  });
  Step([&] { dropIdleRules(Result); });
  checkSavedConditions(Result);
  Step([&] { fuseConditions(Result, Powers); });
  if (!Powers.HasConditions)
    Step([&] { mergeConditions(Result); });
  Step([&] { dropIdleRules(Result); });
  if (Powers.HasActions)
    Step([&] { collectTexts(Result, Powers); });
  if (Powers.HasActions && !Powers.HasPredicates)
    checkKeptAtEnd(Result);
  for (const ScanRule &Rule : Result.AtEnd)
    if (!Powers.HasActions && Rule.Conditions.test(0))
      lose(Result, Rule, "is left out of the port");
  if (!Powers.HasActions)
    Result.AtEnd.clear();
  return Result;
}

PortableScanner gramfold::makePortable(const Scanner &Whole,
                                       bool OneCondition) {
  return makePortable(Whole, {.HasConditions = !OneCondition}, {});
}

llvm::BitVector PortableScanner::findReturned(size_t NumSymbols) const {
  llvm::BitVector Returned(NumSymbols);
  for (const ScanRule &Rule : llvm::concat<const ScanRule>(Simple.Rules, AtEnd))
    for (const ScanWay &Way : Rule.ways())
      if (Way.Effect.Token.isValid())
        Returned.set(Way.Effect.Token);
  return Returned;
}
