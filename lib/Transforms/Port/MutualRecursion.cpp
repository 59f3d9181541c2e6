//===- MutualRecursion.cpp - Folding a cycle into one rule ----------------===//
//
// Nonterminals that are left-recursive through each other are eliminated one by
// one, as unknowns are. Only the rules that start with another member are
// copied. The last member is then directly left-recursive, and each group that
// the others made is a run of first children in its tree.
//
//===----------------------------------------------------------------------===//

#include "Porting.h"
#include "Utils/Regex.h"
#include "Utils/Rewriting.h"

using namespace gramfold;

namespace {
class Eliminator {
public:
  Eliminator(Grammar &G, PassContext &Context,
             const porting::ChoicesForANTLR &Left, ArrayRef<unsigned> Members)
      : G(G), Context(Context), Left(Left), Uses(countUses(G)) {
    for (unsigned Member : Members)
      Remaining.emplace_back(Member);
  }

  bool run();

private:
  /// The member that \p R starts with, if any.
  SymbolId cornerOf(const Rule &R) const {
    return !R.Rhs.empty() && R.Rhs[0].isSymbol() &&
                   llvm::is_contained(Remaining, R.Rhs[0].symbol())
               ? R.Rhs[0].symbol()
               : SymbolId();
  }
  size_t cornerUses(SymbolId Id) const;
  SymbolId chooseNext() const;
  Sequence loopOver(SymbolId Id, RuleList Turns);
  bool eliminate(SymbolId Id);

  Grammar &G;
  PassContext &Context;
  const porting::ChoicesForANTLR &Left;
  std::vector<unsigned> Uses;
  std::vector<SymbolId> Remaining;
};
} // namespace

size_t Eliminator::cornerUses(SymbolId Id) const {
  size_t Count = 0;
  for (SymbolId Lhs : Remaining)
    Count += llvm::count_if(G.rules(Lhs),
                            [&](const Rule &R) { return cornerOf(R) == Id; });
  return Count;
}

/// The member whose going copies least. One that other rules use goes last.
SymbolId Eliminator::chooseNext() const {
  auto Cost = [&](SymbolId Id) {
    size_t Own = 0;
    size_t Steps = 0;
    for (const Rule &R : G.rules(Id))
      if (SymbolId Corner = cornerOf(R); Corner.isValid())
        ++(Corner == Id ? Own : Steps);
    size_t Corners = cornerUses(Id);
    bool IsUsedElsewhere = Uses[Id] > Corners || G.isStart(Id);
    return std::tuple(IsUsedElsewhere, (Corners - Own) * (Steps + Own),
                      Uses[Id]);
  };
  return *std::min_element(
      Remaining.begin(), Remaining.end(),
      [&](SymbolId X, SymbolId Y) { return Cost(X) < Cost(Y); });
}

Sequence Eliminator::loopOver(SymbolId Id, RuleList Turns) {
  Alternatives Choices;
  // Only the last operand of a rule can get a floor, and not one in a group.
  if (llvm::any_of(Turns, [&](const Rule &R) {
        return Left.Operands.count(R.Origin) != 0;
      })) {
    SymbolId Step = G.addHelper(Id, "step");
    Uses.push_back(1);
    G.setRules(Step, std::exchange(Turns, {}));
    Choices.push_back({Step});
  }
  for (Rule &R : Turns)
    Choices.push_back(std::move(R.Rhs));
  StackEffects Effects(G);
  RegexBuilder Build(G, Effects);
  Build.Strength = Factoring::None;
  return Build.star(Choices);
}

bool Eliminator::eliminate(SymbolId Id) {
  bool IsUsedElsewhere = Uses[Id] > cornerUses(Id) || G.isStart(Id);
  RuleList Turns;
  RuleList Steps;
  RuleList Bases;
  for (const Rule &R : G.rules(Id)) {

    if (cornerOf(R) == Id)
      Turns.push_back(
          {toSequence(ArrayRef<Term>(R.Rhs).drop_front()), R.Origin});
    else
      (cornerOf(R).isValid() ? Steps : Bases).push_back(R);
  }
  Sequence Loop = loopOver(Id, std::move(Turns));
  RuleList Ways;
  for (const Rule &R : Steps)
    Ways.push_back({concatenate(R.Rhs, Loop), R.Origin});

  // The other rules keep the name, unless it must go on meaning all of them.
  if (!IsUsedElsewhere && !Bases.empty()) {
    Ways.push_back({concatenate(Term(Id), Loop), SourceRuleId()});
    G.setRules(Id, std::move(Bases));
  } else if (Bases.size() > 1) {
    SymbolId Part = G.addVariant(Id, "base");
    Uses.push_back(1);
    G.setRules(Part, std::move(Bases));
    Ways.push_back({concatenate(Term(Part), Loop), SourceRuleId()});
    G.setRules(Id, Ways);
  } else {
    for (const Rule &R : Bases)
      Ways.push_back({concatenate(R.Rhs, Loop), R.Origin});
    G.setRules(Id, IsUsedElsewhere ? Ways : RuleList());
  }
  std::erase(Remaining, Id);

  for (SymbolId Lhs : Remaining) {
    RuleList Rules;
    for (const Rule &R : G.rules(Lhs)) {
      if (R.Rhs.empty() || R.Rhs[0] != Id) {
        Rules.push_back(R);
        continue;
      }
      if (!Context.mayGrow(Lhs, R, Ways.size()))
        return false;
      for (const Rule &Way : Ways) {
        Rules.push_back(substitute(R, 0, Way.Rhs));
        if (R.Rhs.size() == 1 && Way.Origin.isValid())
          Rules.back().Origin = Way.Origin;
      }
    }
    G.setRules(Lhs, std::move(Rules));
  }
  Uses = countUses(G);
  return true;
}

bool Eliminator::run() {
  while (Remaining.size() > 1)
    if (!eliminate(chooseNext()))
      return false;
  return true;
}

bool porting::foldMutualRecursion(Grammar &G, PassContext &Context,
                                  const ChoicesForANTLR &Left) {
  Analyses &Facts = Context.Facts;
  OrphanSweeper Sweeper(G);
  for (const std::vector<unsigned> &Members :
       cyclicComponents(leftCornerGraph(Facts.flat(), Facts.nullable())))
    if (Members.size() > 1 && !Eliminator(G, Context, Left, Members).run())
      return false;
  Sweeper.sweep();
  return true;
}
