//===- Ways.cpp - The flags and counters that a port follows --------------===//
//
// A port follows a variable that only the scanner's rules change, and only to a
// constant or by one. Any other keeps its first value there. That settles some
// of the guards in each action, and the rest choose among its ways.
//
//===----------------------------------------------------------------------===//

#include "Steps.h"
#include "gramfold/CCode/Syntax.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::portable;

static bool holds(const ScanGuard &Guard, int64_t Value) {
  return ccode::applyBinary(Guard.Sign, Value, Guard.Number) == 1;
}

/// Whether no values pass the guards of both. If one does, it is near a bound.
static bool exclude(const ScanWay &A, const ScanWay &B) {
  std::vector<ScanGuard> All = A.Guards;
  llvm::append_range(All, B.Guards);
  return llvm::any_of(All, [&](const ScanGuard &Own) {
    for (const ScanGuard &Near : All)
      for (int64_t Step : {-1, 0, 1})
        if (llvm::all_of(All, [&](const ScanGuard &Each) {
              return Each.Variable != Own.Variable ||
                     holds(Each, *ccode::applyBinary("+", Near.Number, Step));
            }))
          return false;
    return true;
  });
}

static int64_t valueAfter(const ScanWay &Way, unsigned Variable,
                          int64_t Value) {
  for (const ScanAssignment &Step : Way.Assignments)
    if (Step.Variable == Variable)
      Value =
          *ccode::applyBinary("+", Step.IsRelative ? Value : 0, Step.Number);
  return Value;
}

static bool actAlike(const ScanWay &A, const ScanWay &B) {
  return A.Effect == B.Effect && A.Assignments == B.Assignments;
}

/// Removes each guard and each change of condition that another makes needless.
static void tidy(ScanWay &Way) {
  llvm::erase_if(Way.Guards, [All = Way.Guards](const ScanGuard &Own) {
    return Own.Sign != "==" && llvm::any_of(All, [&](const ScanGuard &Other) {
             return Other.Variable == Own.Variable && Other.Sign == "==";
           });
  });
  auto &Changes = Way.Effect.Changes;
  using Kind = ConditionChange::Kind;
  for (size_t I = 1; I < Changes.size();) {
    ConditionChange &First = Changes[I - 1];
    ConditionChange Second = Changes[I];
    if (First == ConditionChange{Kind::Pop} && Second.What == Kind::Push &&
        !Second.UsesVariable) {
      First = {Kind::Begin, Second.Condition};
    } else if (First.What != Kind::Pop && Second.What == Kind::Begin) {
      First.Condition = Second.Condition;
    } else {
      ++I;
      continue;
    }
    Changes.erase(Changes.begin() + I);
  }
}

void portable::setWays(ScanRule &Rule, std::vector<ScanWay> Ways) {
  while (Ways.size() > 1 && actAlike(Ways.back(), Ways.end()[-2]))
    Ways.pop_back();
  Ways.back().Guards.clear();
  Rule.Effect = Ways.front().Effect;
  if (Ways.size() == 1 && Ways.front().Assignments.empty())
    Ways.clear();
  Rule.Ways = std::move(Ways);
}

namespace {
class WaySettler {
public:
  WaySettler(PortableScanner &Result, LexerPowers Powers,
             const llvm::BitVector &Unused)
      : Result(Result), S(Result.Simple), Powers(Powers), Unused(Unused),
        IsAssigned(S.Variables.size()), IsLost(S.Variables.size()) {}

  void run();

private:
  auto allRules() { return llvm::concat<ScanRule>(S.Rules, Result.AtEnd); }
  void addRulesAtEnd();
  void settleEntry();
  void findLostVariables();
  void markErrors(const ScanRule &Rule, ScanWay &Way, bool IsAtEnd) const;
  void settle(ScanRule &Rule, bool IsAtEnd);
  void dropFlagAtEnd(ScanRule &Rule) const;
  bool dropUntested();

  PortableScanner &Result;
  Scanner &S;
  LexerPowers Powers;
  const llvm::BitVector &Unused;
  /// By variable: whether a rule changes it, and whether it changes in a way
  /// that the port cannot follow.
  llvm::BitVector IsAssigned, IsLost;
};
} // namespace

void WaySettler::addRulesAtEnd() {
  for (unsigned Condition = 0; Condition < S.WaysAtEnd.size(); ++Condition) {
    auto Same = llvm::find_if(Result.AtEnd, [&](const ScanRule &Rule) {
      return Rule.Ways == S.WaysAtEnd[Condition];
    });
    if (Same == Result.AtEnd.end())
      Same = Result.AtEnd.insert(
          Same, {.Place = S.PlacesAtEnd[Condition],
                 .Conditions = llvm::BitVector(S.Conditions.size()),
                 .Ways = S.WaysAtEnd[Condition]});
    Same->Conditions.set(Condition);
  }
}

void WaySettler::findLostVariables() {
  for (const ScanRule &Rule : allRules())
    for (const ScanWay &Way : Rule.Ways) {
      for (const ScanAssignment &Step : Way.Assignments) {
        IsAssigned.set(Step.Variable);
        if (!Step.IsKnown || !Powers.HasActions ||
            !llvm::isInt<32>(Step.Number))
          IsLost.set(Step.Variable);
      }
      for (const ScanGuard &Guard : Way.Guards)
        if (!llvm::isInt<32>(Guard.Number))
          IsLost.set(Guard.Variable);
    }
  for (size_t Index = 0; Index < S.Variables.size(); ++Index)
    if (S.Variables[Index].IsSetByParser ||
        !llvm::isInt<32>(S.Variables[Index].Initial))
      IsLost.set(Index);
}

/// The code before the first rule is run once, as it is at the first call.
void WaySettler::settleEntry() {
  auto Taken = [&] {
    return llvm::find_if(S.AtEntry, [&](const ScanWay &Way) {
      return llvm::all_of(Way.Guards, [&](const ScanGuard &Guard) {
        return holds(Guard, S.Variables[Guard.Variable].Initial);
      });
    });
  };
  auto First = Taken();
  if (First == S.AtEntry.end())
    return;
  for (unsigned Index = 0; Index < S.Variables.size(); ++Index)
    S.Variables[Index].Initial =
        valueAfter(*First, Index, S.Variables[Index].Initial);
  if (isRealToken(First->Effect.Token))
    Result.FirstToken = First->Effect.Token;
  if (!First->Effect.Changes.empty())
    S.FirstCondition = First->Effect.Changes.back().Condition;

  auto Later = Taken();
  bool Varies = llvm::any_of(S.AtEntry, [&](const ScanWay &Way) {
    return llvm::any_of(Way.Guards, [&](const ScanGuard &Guard) {
      return IsAssigned.test(Guard.Variable) || IsLost.test(Guard.Variable);
    });
  });
  if (S.AtEntry.size() == 1 && Later != S.AtEntry.end() &&
      !Later->Effect.Token.isValid()) {
    // What each call does first is as well done after each token.
    for (ScanRule &Rule : S.Rules) {
      Rule.Ways = Rule.ways();
      for (ScanWay &Way : Rule.Ways)
        if (isRealToken(Way.Effect.Token)) {
          Way.Effect.Changes.append(Later->Effect.Changes);
          llvm::copy_if(
              Later->Assignments, std::back_inserter(Way.Assignments),
              [](const ScanAssignment &Step) { return Step.IsKnown; });
        }
    }
    findLostVariables();
  } else if (Varies || Later == S.AtEntry.end() ||
             Later->Effect != ScanEffect()) {
    Result.Losses.push_back(
        {.Place = S.RulesMark,
         .Why = "the code before the first rule runs only once in the port",
         .IsRule = false});
  }
}

void WaySettler::markErrors(const ScanRule &Rule, ScanWay &Way,
                            bool IsAtEnd) const {
  SymbolId &Token = Way.Effect.Token;
  // Other messages may be mere warnings.
  bool IsUnclosed =
      Way.Complains &&
      (IsAtEnd || (!Way.Effect.Changes.empty() &&
                   !Rule.Conditions.test(S.FirstCondition) &&
                   (!Token.isValid() || Rule.Head.firstBytes()['\n'])));
  if (IsUnclosed || Token == ErrorToken ||
      (isRealToken(Token) && Token < Unused.size() && Unused.test(Token)))
    Way = {{UndefinedToken}, Way.Guards, {}, Way.IsChoice};
  // An action at the end that changes nothing is not run again.
  if (IsAtEnd &&
      (Token == EndToken || (!Token.isValid() && Way.Effect.Changes.empty() &&
                             Way.Assignments.empty())))
    Way = {{EndToken}, Way.Guards, {}, Way.IsChoice};
}

void WaySettler::settle(ScanRule &Rule, bool IsAtEnd) {
  auto IsFixed = [&](const auto &Use) {
    return IsLost.test(Use.Variable) || !IsAssigned.test(Use.Variable);
  };
  std::vector<ScanWay> All = Rule.ways();
  for (ScanWay &Way : All) {
    markErrors(Rule, Way, IsAtEnd);
    llvm::erase_if(Way.Assignments, IsFixed);
    tidy(Way);
  }
  std::vector<ScanWay> Kept;
  std::string Cause;
  for (ScanWay Way : All) {
    bool IsPossible = true;
    llvm::erase_if(Way.Guards, [&](const ScanGuard &Guard) {
      const ScanVariable &Var = S.Variables[Guard.Variable];
      if (IsFixed(Guard) && !holds(Guard, Var.Initial)) {
        IsPossible = false;
        if (IsLost.test(Guard.Variable) && !Way.IsChoice &&
            !actAlike(Way, All.front()))
          Cause = quoted(Var.Name);
      }
      return IsFixed(Guard);
    });
    if (!IsPossible)
      continue;
    auto Rival = llvm::find_if(
        Kept, [&](const ScanWay &Old) { return !exclude(Old, Way); });
    // Without predicates, a rule is a token or is skipped, once and for all.
    if (!Powers.HasPredicates && !IsAtEnd && !Kept.empty() &&
        (Way.Effect.Token.isValid() != Kept[0].Effect.Token.isValid() ||
         Way.Effect.KeepsText != Kept[0].Effect.KeepsText) &&
        !Way.Guards.empty())
      Cause = quoted(S.Variables[Way.Guards.front().Variable].Name);
    else if (Rival == Kept.end())
      Kept.push_back(std::move(Way));
    else if (!Way.IsChoice && !actAlike(*Rival, Way) && Cause.empty() &&
             !Rule.ReadsOn)
      Cause = "its text";
  }
  setWays(Rule, Kept.empty() ? std::vector{All.front()} : Kept);
  if (!Cause.empty())
    lose(Result, Rule,
         "depends on " + Cause + ", which the port does not follow");
}

/// A port returns the token of an <<EOF>> rule that changes nothing just once,
/// so it needs no flag for that.
void WaySettler::dropFlagAtEnd(ScanRule &Rule) const {
  if (Rule.Ways.size() != 2 || Rule.Ways[1].Effect.Token != EndToken ||
      Rule.Ways[0].Guards.size() != 1 || !Rule.Effect.Token.isValid())
    return;
  const ScanGuard &Guard = Rule.Ways[0].Guards.front();
  auto Changes = [&](const ScanRule &Other) {
    return llvm::any_of(Other.Ways, [&](const ScanWay &Way) {
      return llvm::any_of(Way.Assignments, [&](const ScanAssignment &Step) {
        return Step.Variable == Guard.Variable;
      });
    });
  };
  int64_t Value = S.Variables[Guard.Variable].Initial;
  if (!holds(Guard, Value) || !Rule.Effect.Changes.empty() ||
      llvm::any_of(S.Rules, Changes) ||
      llvm::count_if(Result.AtEnd, Changes) != 1)
    return;
  if (!holds(Guard, valueAfter(Rule.Ways[0], Guard.Variable, Value)))
    setWays(Rule, {{Rule.Effect}});
}

/// Returns whether it found an assignment to a variable that nothing tests.
bool WaySettler::dropUntested() {
  llvm::BitVector IsTested(S.Variables.size());
  for (const ScanRule &Rule : allRules())
    for (const ScanWay &Way : Rule.Ways)
      for (const ScanGuard &Guard : Way.Guards)
        IsTested.set(Guard.Variable);
  size_t Count = 0;
  for (ScanRule &Rule : allRules()) {
    for (ScanWay &Way : Rule.Ways)
      Count += std::erase_if(Way.Assignments, [&](const ScanAssignment &Step) {
        return !IsTested.test(Step.Variable);
      });
    setWays(Rule, Rule.ways());
  }
  return Count > 0;
}

void WaySettler::run() {
  addRulesAtEnd();
  findLostVariables();
  settleEntry();
  for (ScanRule &Rule : S.Rules)
    settle(Rule, /*IsAtEnd=*/false);
  for (ScanRule &Rule : Result.AtEnd)
    settle(Rule, /*IsAtEnd=*/true);
  for (ScanRule &Rule : Result.AtEnd)
    if (Powers.HasPredicates)
      dropFlagAtEnd(Rule);
  while (dropUntested())
    ;
  for (const ScanRule &Rule : S.Rules)
    for (const ScanWay &Way : Rule.Ways)
      for (const ScanAssignment &Step : Way.Assignments)
        if (Step.IsOnlyUsual)
          lose(Result, Rule,
               "changes " + quoted(S.Variables[Step.Variable].Name) +
                   " by its text, and in the port always as for its shortest");
  llvm::erase_if(Result.AtEnd, [](const ScanRule &Rule) {
    return Rule.Ways.empty() && Rule.Effect.Token == EndToken;
  });
}

void portable::settleWays(PortableScanner &Result, LexerPowers Powers,
                          const llvm::BitVector &Unused) {
  WaySettler(Result, Powers, Unused).run();
}
