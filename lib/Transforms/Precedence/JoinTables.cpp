//===- JoinTables.cpp - One nonterminal for each table of operators -------===//
//
// Some grammars spread their operators over nonterminals that unit rules join,
// as in `expr: binary | NUM; binary: expr '+' expr`. Lowering each on its own
// would give several ladders that call each other, so they are made one first.
// That drops reductions, so it is only done where there are no actions.
//
//===----------------------------------------------------------------------===//

#include "JoinTables.h"
#include "Utils/Rewriting.h"
#include "gramfold/Analysis/PrecedenceUse.h"
#include "gramfold/Transforms/Passes.h"

using namespace gramfold;

void gramfold::gatherOperators(Grammar &G) {
  // A marker after the unit rule's symbol would hide the operand's precedence.
  if (G.hasMarkers())
    return;
  for (bool Changed = true; std::exchange(Changed, false);) {
    Analyses Facts(G);
    std::vector<unsigned> Uses = countUses(G);
    std::vector<unsigned> Left =
        numberLeftRecursion(Facts.flat(), Facts.nullable());
    SymbolSet Touched(G.numSymbols());
    for (SymbolId Lhs : G.nonterminals()) {
      if (Left[Lhs] == 0 || Touched.test(Lhs))
        continue;
      RuleList Rules;
      for (const Rule &R : G.rules(Lhs)) {
        SymbolId Inner = R.Rhs.size() == 1 ? R.Rhs[0].symbol() : SymbolId();
        auto IsOperator = [&](const Rule &Each) {
          return Each.Origin.isValid() &&
                 G.source().isOperatorRule(G.source().Rules[Each.Origin]) &&
                 (Each.Rhs.front() == Lhs || Each.Rhs.back() == Lhs);
        };
        if (!Inner.isValid() || Uses[Inner] != 1 || G.isStart(Inner) ||
            Touched.test(Inner) || llvm::none_of(G.rules(Inner), IsOperator)) {
          Rules.push_back(R);
          continue;
        }
        llvm::append_range(Rules, G.rules(Inner));
        G.remove(Inner);
        Touched.set(Lhs).set(Inner);
        Changed = true;
      }
      if (Touched.test(Lhs))
        G.setRules(Lhs, std::move(Rules));
    }
  }
}

static void joinTables(Grammar &G, Analyses &Facts) {
  const SourceGrammar &Source = G.source();
  if (G.hasMarkers() || !G.hasPrecedence())
    return;
  SymbolSet Operands(G.numSymbols());
  SymbolSet Tables(G.numSymbols());
  for (const SourceRule &R : Source.Rules)
    if (R.Items.size() > 1 && Source.isOperatorRule(R)) {
      Tables.set(R.Lhs);
      if (SymbolId Last = R.Items.back().Symbol;
          Last.isValid() && Last == R.Items.front().Symbol)
        Operands.set(Last);
    }
  if (Operands.reset(Tables).none())
    return;

  std::vector<unsigned> Cycles =
      numberLeftRecursion(Facts.flat(), Facts.nullable());
  auto IsContested = [&](SymbolId Id) {
    const Automaton &A = Facts.automaton();
    return llvm::any_of(A.lostActions(), [&](const LostAction &Loss) {
      return A.grammar()[Loss.isShift() ? Loss.Decider : Loss.Loser].Lhs == Id;
    });
  };
  // The operands that are only another name for a nonterminal.
  std::map<SymbolId, SymbolId> Meanings;
  for (unsigned Index : Operands.set_bits())
    if (SymbolId Id(Index); Cycles[Id] != 0 && !G.isStart(Id) &&
                            G.rules(Id).size() == 1 &&
                            G.rules(Id)[0].Rhs.size() == 1 && !IsContested(Id))
      Meanings[Id] = G.rules(Id)[0].Rhs[0].symbol();
  std::vector<unsigned> Uses = countUses(G);
  bool HasParts = false;
  for (unsigned Id : Operands.set_bits())
    for (const Rule &R : G.rules(SymbolId(Id)))
      HasParts |= R.Rhs.size() == 1 && Tables.test(R.Rhs[0].symbol()) &&
                  Uses[R.Rhs[0].symbol()] == 1;
  if (!HasParts && Meanings.empty())
    return;
  OrphanSweeper Sweeper(G);
  if (!Meanings.empty())
    renameSymbols(G, [&](SymbolId Id) {
      return Meanings.count(Id) != 0 ? Meanings[Id] : Id;
    });
  Sweeper.sweep();
  gatherOperators(G);
}

Pass passes::joinOperatorTables() {
  return {"join-operator-tables",
          "Give each table of operators one nonterminal",
          Keeps::Trees,
          [](Grammar &G, PassContext &Context) {
            joinTables(G, Context.Facts);
            return true;
          },
          {.Precedence = PassTraits::PrecedenceUse::Preserves}};
}
