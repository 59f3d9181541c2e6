//===- Regular.cpp - Rules of the form `A: t B | %empty` ------------------===//

#include "EntryPoints.h"
#include "Utils/Rewriting.h"
#include "gramfold/Analysis/Classify.h"
#include "gramfold/Analysis/FiniteAutomaton.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;

static void replaceRules(Grammar &G, const FiniteAutomaton &Machine) {
  std::vector<SymbolId> Old = G.nonterminals();
  std::vector<SymbolId> Names;
  for (const FiniteAutomaton::Node &State : Machine.States)
    Names.push_back(State.Name.isValid()
                        ? State.Name
                        : G.addHelper(G.starts().front(), "state"));
  SymbolSet IsState(G.numSymbols());
  for (auto [Name, State] : llvm::zip(Names, Machine.States)) {
    RuleList Rules;
    for (auto [Token, Target] : State.Edges)
      Rules.push_back({{Token, Names[Target]}, SourceRuleId()});
    if (State.IsFinal)
      Rules.push_back({{}, SourceRuleId()});
    // A rule that was there before keeps its place and its comments.
    for (Rule &R : Rules)
      if (auto Same = llvm::find_if(
              G.rules(Name), [&](const Rule &Was) { return Was.Rhs == R.Rhs; });
          Same != G.rules(Name).end())
        R.Origin = Same->Origin;
    llvm::stable_sort(Rules, [](const Rule &A, const Rule &B) {
      return A.Origin < B.Origin;
    });
    G.setRules(Name, std::move(Rules));
    IsState.set(Name);
  }
  for (SymbolId Id : Old)
    if (!IsState.test(Id))
      G.remove(Id);
}

bool gramfold::makeRegular(Grammar &G, PassContext &Context,
                           RegularOptions Options) {
  if (!removeUseless(G, Context))
    return false;
  for (const Recursion &Set : findRecursion(Context.Facts))
    if (Set.isSelfEmbedding()) {
      const Symbol &First = G[Set.Members.front()];
      Context.Diags.error(First.Origin, "not-regular",
                          quoted(First.Name) +
                              " is self-embedding: it derives itself with "
                              "tokens on both sides, so the language may "
                              "not be regular");
      return false;
    }

  std::optional<FiniteAutomaton> Machine =
      FiniteAutomaton::build(Context.Facts, Context.MaxRules);

  if (Machine && (Options.IsMinimal || Options.IsDeterministic))
    Machine = Machine->determinized(Context.MaxRules);
  if (!Machine)
    return Context.mayGrow(G.starts().front(),
                           G.rules(G.starts().front()).front(), SIZE_MAX);
  if (Options.IsMinimal)
    Machine = Machine->minimized();
  replaceRules(G, *Machine);
  Context.count("states", Machine->States.size());
  Context.explainChanges(
      "each state of the automaton is a nonterminal, and each move a rule");
  return true;
}
