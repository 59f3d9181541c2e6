//===- RemoveLeftRecursion.cpp - Turn left recursion into tails -----------===//
//
// Note [Left corners]
// Take a set of nonterminals that are left-recursive through each other. Each
// of their rules is a base, which starts outside the set, or a step `B: X rest`
// from one member X to another. A sentence of the member A is one base and then
// steps, until an A is reached:
//
//     A:          base-of-X A_after_X
//     A_after_X:  rest-from-X-to-B A_after_B
//     A_tail:     %empty | rest-from-A-to-B A_after_B
//
// Only members that are used from outside need these rules, and they share the
// bases and rests, so growth stays small where Paull's algorithm explodes.
// That is the textbook form. For a parser that must work, see
// Note [Tails without new conflicts].
//
//===----------------------------------------------------------------------===//

#include "EntryPoints.h"
#include "HiddenRecursion.h"
#include "SafeTails.h"
#include "Utils/Rewriting.h"
#include "gramfold/Analysis/PrecedenceUse.h"
#include <map>

using namespace gramfold;

namespace {
/// The bases of one member, or the rests of the steps between two.
struct Bundle {
  /// The member that a step starts from; invalid for bases.
  SymbolId From;
  SymbolId To;
  RuleList Rules;
};

class ComponentRewriter {
public:
  ComponentRewriter(Grammar &G, PassContext &Context,
                    std::vector<SymbolId> Members);

  bool rewrite(ArrayRef<SymbolId> Heads, bool AvoidsEmpty);

private:
  void nameIfSmaller(Bundle &B, size_t NumHeads);
  bool rewriteHead(SymbolId Head, bool AvoidsEmpty);

  Grammar &G;
  PassContext &Context;
  std::vector<SymbolId> Members;
  std::vector<Bundle> Bundles;
};
} // namespace

ComponentRewriter::ComponentRewriter(Grammar &G, PassContext &Context,
                                     std::vector<SymbolId> Sorted)
    : G(G), Context(Context), Members(std::move(Sorted)) {
  for (SymbolId Lhs : Members) {
    std::map<SymbolId, size_t> BundleOf;
    for (const Rule &R : G.rules(Lhs)) {
      bool IsStep =
          !R.Rhs.empty() && R.Rhs[0].isSymbol() &&
          std::binary_search(Members.begin(), Members.end(), R.Rhs[0].symbol());
      SymbolId From = IsStep ? R.Rhs[0].symbol() : SymbolId();
      auto [Entry, IsNew] = BundleOf.try_emplace(From, Bundles.size());
      if (IsNew)
        Bundles.push_back({From, Lhs, {}});
      Bundles[Entry->second].Rules.push_back(IsStep ? substitute(R, 0, {})
                                                    : Rule{R.Rhs, R.Origin});
    }
  }
}

void ComponentRewriter::nameIfSmaller(Bundle &B, size_t NumHeads) {
  size_t Size = 0;
  for (const Rule &R : B.Rules)
    Size += R.Rhs.size();
  size_t Copied = NumHeads * (Size + B.Rules.size());
  size_t Named = 1 + Size + 2 * NumHeads;
  // The familiar tail rule is worth a few symbols.
  constexpr size_t Allowance = 3;
  if (Copied <= Named + (Members.size() == 1 ? Allowance : 0))
    return;
  SymbolId Helper = G.addHelper(B.To, B.From.isValid() ? "rest" : "base");
  G.setRules(Helper, std::move(B.Rules));
  B.Rules = {{{Helper}, SourceRuleId()}};
}

bool ComponentRewriter::rewriteHead(SymbolId Head, bool AvoidsEmpty) {

  // `a: %empty | a x` is its own tail.
  bool IsOwnTail = Members.size() == 1 && !AvoidsEmpty &&
                   llvm::all_of(Bundles, [](const Bundle &B) {
                     return B.From.isValid() ||
                            (B.Rules.size() == 1 && B.Rules[0].Rhs.empty());
                   });
  std::map<SymbolId, SymbolId> After;
  After[Head] = IsOwnTail ? Head : G.addHelper(Head, "tail");
  for (SymbolId Member : Members)
    if (Member != Head)
      After[Member] = G.addHelper(Head, "after_" + G[Member].Name);

  G.setRules(Head, {});
  if (!AvoidsEmpty)
    G.addRule(After[Head], {{}, SourceRuleId()});
  for (const Bundle &B : Bundles) {
    if (IsOwnTail && !B.From.isValid())
      continue;
    SymbolId Lhs = B.From.isValid() ? After[B.From] : Head;
    for (const Rule &R : B.Rules) {
      if (AvoidsEmpty && B.To == Head)
        G.addRule(Lhs, R);
      G.addRule(Lhs, {concatenate(R.Rhs, Term(After[B.To])), R.Origin});
      if (!Context.mayGrow(B.To, R))
        return false;
    }
  }
  return true;
}

bool ComponentRewriter::rewrite(ArrayRef<SymbolId> Heads, bool AvoidsEmpty) {
  for (SymbolId Member : Members)
    G.setRules(Member, {});
  for (Bundle &B : Bundles)
    nameIfSmaller(B, Heads.size());
  return llvm::all_of(
      Heads, [&](SymbolId Head) { return rewriteHead(Head, AvoidsEmpty); });
}

/// The symbols that are used other than as the first term of a step.
static SymbolSet findHeads(const Grammar &G, ArrayRef<unsigned> Cycles) {
  SymbolSet Heads(G.numSymbols());
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs))
      for (const Term &T : R.Rhs)
        if (T.isSymbol() &&
            (&T != R.Rhs.begin() || Cycles[T.symbol()] != Cycles[Lhs]))
          Heads.set(T.symbol());
  return Heads;
}

static bool hasUnproductiveRecursion(Analyses &Facts) {
  std::vector<unsigned> Cycles =
      numberLeftRecursion(Facts.flat(), Facts.nullable());
  return llvm::any_of(Facts.flat().rules(), [&](RuleId R) {
    return Cycles[Facts.flat()[R].Lhs] != 0 &&
           !allIn(Facts.flat().rhs(R), Facts.usefulness().Productive);
  });
}

bool gramfold::removeLeftRecursion(Grammar &G, PassContext &Context,
                                   passes::RemoveLeftRecursionOptions Options) {
  if (!Options.Only.isValid())
    G.avoidLeftRecursion();
  Analyses &Facts = Context.Facts;
  size_t FirstNew = G.numSymbols();
  // Recursion without a base has no tail form.
  if (hasUnproductiveRecursion(Facts) && !removeUnproductive(G, Context))
    return false;
  OrphanSweeper Sweeper(G);
  Context.explainChanges("left recursion without a base derives no sentence");
  if (!exposeLeftRecursion(G, Context))
    return false;
  Context.explainChanges(
      "recursion behind nullable symbols, and cycles, are taken apart first");

  std::vector<unsigned> Cycles =
      numberLeftRecursion(Facts.flat(), Facts.nullable());
  if (Options.Only.isValid())
    std::replace_if(
        Cycles.begin(), Cycles.end(),
        [Own = Cycles[Options.Only]](unsigned Number) { return Number != Own; },
        0);
  if (Context.KeepsParser && Options.suitsBison() &&
      llvm::any_of(Cycles, [](unsigned Number) { return Number != 0; })) {
    if (!makeSafeTails(G, Context, Cycles,
                       [&](SymbolId Id) { return Sweeper.isRoot(Id); }))
      return false;
    Sweeper.sweep();
    return true;
  }

  SymbolSet UsedOutside = findHeads(G, Cycles);
  std::map<unsigned, std::vector<SymbolId>> Components;
  for (SymbolId Id : G.symbols())
    if (Cycles[Id] != 0)
      Components[Cycles[Id]].push_back(Id);

  for (auto &[Number, Members] : Components) {
    std::vector<SymbolId> Heads;
    llvm::copy_if(Members, std::back_inserter(Heads), [&](SymbolId Id) {
      return UsedOutside.test(Id) || Sweeper.isRoot(Id);
    });
    Context.count("left-recursive nonterminals", Members.size());
    if (!ComponentRewriter(G, Context, std::move(Members))
             .rewrite(Heads, Options.AvoidsEmptyRules))
      return false;
  }
  Sweeper.sweep();
  inlineTrivial(G, FirstNew);
  Context.explainChanges("a sentence is one rule that is not left-recursive, "
                         "and then a tail of the others");
  return true;
}
