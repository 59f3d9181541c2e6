//===- ExpandEBNF.cpp - Turn loops and options into plain rules -----------===//
//
// By default the result suits Bison: loops are left-recursive, and choices are
// written out where that is cheap, since an empty helper often causes a
// conflict. With the option `right`, or once left recursion has been removed,
// it suits LL parsers: each group is a helper that makes the same choice.
//
//===----------------------------------------------------------------------===//

#include "EntryPoints.h"
#include "Utils/Regex.h"
#include "Utils/Rewriting.h"
#include <map>

using namespace gramfold;

namespace {

class Expander {
public:
  Expander(Grammar &G, PassContext &Context, bool UsesRightRecursion)
      : G(G), Context(Context),
        ForLL(UsesRightRecursion || G.avoidsLeftRecursion()) {}

  bool expand(SymbolId Lhs);

private:
  Alternatives expandWhole(SymbolId Lhs, ArrayRef<Term> Terms);
  Alternatives expandTerms(ArrayRef<Term> Terms);
  Alternatives expandChoices(const Group &Nested, bool WithEmpty);
  void addTurns(SymbolId Lhs, const Group &Loop, bool AtFront,
                Alternatives &Into);
  SymbolId helperFor(ArrayRef<Term> Terms);
  size_t listStart(ArrayRef<Term> Terms, size_t LoopIndex) const;
  bool isLoop(Term T) const { return T.isGroup() && G.group(T).isLoop(); }
  RuleList toRules(Alternatives Choices) const;

  Grammar &G;
  PassContext &Context;
  bool ForLL;
  SymbolId Owner;
  SourceRuleId Origin;
  std::map<Sequence, SymbolId> Helpers;
};
} // namespace

RuleList Expander::toRules(Alternatives Choices) const {
  RuleList Rules;
  for (Sequence &Choice : Choices) {
    bool EndsInMarker = !Choice.empty() && Choice.back().isMarker();
    SourceRuleId From = EndsInMarker ? G.reduction(Choice.back()).Rule : Origin;
    Rules.push_back({std::move(Choice), From});
  }
  removeDuplicates(Rules);
  return Rules;
}

Alternatives Expander::expandChoices(const Group &Nested, bool WithEmpty) {
  Alternatives Result(WithEmpty ? 1 : 0);
  for (const Sequence &Choice : Nested.Alternatives)
    llvm::append_range(Result, expandTerms(Choice));
  return Result;
}

void Expander::addTurns(SymbolId Lhs, const Group &Loop, bool AtFront,
                        Alternatives &Into) {
  for (const Sequence &Turn : expandChoices(Loop, /*WithEmpty=*/false))
    Into.push_back(AtFront ? concatenate(Term(Lhs), Turn)
                           : concatenate(Turn, Term(Lhs)));
}

/// Where `x ( ',' x )*` starts, if the loop at \p LoopIndex ends such a list.
size_t Expander::listStart(ArrayRef<Term> Terms, size_t LoopIndex) const {
  const Group &Loop = G.group(Terms[LoopIndex]);
  if (ForLL || G.hasMarkers() || Loop.Alternatives.size() != 1)
    return LoopIndex;
  return LoopIndex -
         commonSuffixLength(Terms.take_front(LoopIndex), Loop.Alternatives[0]);
}

SymbolId Expander::helperFor(ArrayRef<Term> Terms) {
  if (auto Known = Helpers.find(toSequence(Terms)); Known != Helpers.end())
    return Known->second;
  Repeat Times = G.group(Terms.back()).Times;
  SymbolId Helper = G.addHelper(Owner, Times == Repeat::Optional ? "opt"
                                       : Times == Repeat::Once   ? "rest"
                                       : ForLL                   ? "tail"
                                                                 : "list");
  Helpers.emplace(toSequence(Terms), Helper);
  G.setRules(Helper, toRules(expandWhole(Helper, Terms)));
  return Helper;
}

Alternatives Expander::expandTerms(ArrayRef<Term> Terms) {
  // With actions a helper would move them, so more is written out.
  size_t MaxWays = ForLL ? 1 : G.hasMarkers() ? 4096 : 8;
  // First the loops, from the right, since one may take the terms before it.
  Sequence Rest;
  for (size_t End = Terms.size(); End > 0;) {
    size_t Begin = isLoop(Terms[End - 1]) ? listStart(Terms, End - 1) : End - 1;
    Rest.push_back(isLoop(Terms[End - 1])
                       ? helperFor(Terms.slice(Begin, End - Begin))
                       : Terms[Begin]);
    End = Begin;
  }
  Alternatives Ways(1);
  for (Term T : llvm::reverse(Rest)) {
    Alternatives Parts{{T}};
    if (T.isGroup()) {
      const Group &Nested = G.group(T);
      if (Nested.Alternatives.size() + Nested.mayBeSkipped() <=
          MaxWays / Ways.size())
        Parts = expandChoices(Nested, Nested.mayBeSkipped());
      else
        Parts = {{helperFor(T)}};
    }
    Alternatives Longer;
    for (Sequence &Way : Ways) {
      for (const Sequence &Part : ArrayRef<Sequence>(Parts).drop_back())
        Longer.push_back(concatenate(Way, Part));
      Longer.emplace_back(std::move(Way)).append(Parts.back());
    }
    Ways = std::move(Longer);
  }
  return Ways;
}

/// Expands \p Terms, which are all that \p Lhs derives, so that a loop at
/// either end can be its own recursion.
Alternatives Expander::expandWhole(SymbolId Lhs, ArrayRef<Term> Terms) {
  auto Expand = [&](ArrayRef<Term> Part) {
    if (Part.size() != 1 || !Part[0].isGroup() || isLoop(Part[0]))
      return expandTerms(Part);
    return expandChoices(G.group(Part[0]), G.group(Part[0]).mayBeSkipped());
  };
  if (Terms.empty())
    return Expand(Terms);
  Term End = ForLL || !isLoop(Terms.back()) ? Terms.front() : Terms.back();
  if (!isLoop(End))
    return Expand(Terms);

  const Group &Loop = G.group(End);
  bool AtFront = !ForLL && End == Terms.back();
  Sequence Base = toSequence(AtFront ? Terms.drop_back() : Terms.drop_front());
  if (Loop.Times == Repeat::Plus) {
    Term Once = G.makeGroup(Repeat::Once, Loop.Alternatives);
    if (ForLL) {
      Term More = G.makeGroup(Repeat::Star, Loop.Alternatives);
      return expandTerms(concatenate({Once, More}, Base));
    }
    Base.insert(AtFront ? Base.end() : Base.begin(), Once);
  }
  Alternatives Result = Expand(Base);
  addTurns(Lhs, Loop, AtFront, Result);
  return Result;
}

bool Expander::expand(SymbolId Lhs) {
  auto HasGroup = [](const Rule &R) {
    return llvm::any_of(R.Rhs, [](Term T) { return T.isGroup(); });
  };
  if (llvm::none_of(G.rules(Lhs), HasGroup))
    return true;
  Owner = Lhs;
  Helpers.clear();
  RuleList Rules;
  for (const Rule &R : G.rules(Lhs)) {
    Origin = R.Origin;
    if (!HasGroup(R))
      Rules.push_back(R);
    else
      llvm::append_range(Rules, toRules(G.rules(Lhs).size() == 1
                                            ? expandWhole(Lhs, R.Rhs)
                                            : expandTerms(R.Rhs)));
    if (HasGroup(R) && !Context.mayGrow(Lhs, R, Rules.size() - 1))
      return false;
  }
  // Folding and expanding gives rules with actions back as they were written.
  if (G.hasMarkers() && !ForLL)
    llvm::stable_sort(Rules, [](const Rule &A, const Rule &B) {
      return A.Origin < B.Origin;
    });
  G.setRules(Lhs, std::move(Rules));
  return true;
}

bool gramfold::expandEBNF(Grammar &G, PassContext &Context,
                          passes::ExpandEBNFOptions Options) {
  size_t FirstNew = G.numSymbols();
  Expander Worker(G, Context, Options.UsesRightRecursion);
  for (SymbolId Lhs : G.nonterminals())
    if (!Worker.expand(Lhs))
      return false;
  inlineTrivial(G, FirstNew);
  Context.count("helpers added", G.numSymbols() - FirstNew);
  return true;
}
