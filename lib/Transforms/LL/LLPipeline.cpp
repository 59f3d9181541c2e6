//===- LLPipeline.cpp - The way to LL(1) ----------------------------------===//

#include "gramfold/Transforms/LLPipeline.h"
#include "Port/Porting.h"
#include "Search.h"
#include "Utils/Rewriting.h"
#include "gramfold/Language/Earley.h"
#include "gramfold/Language/Equivalence.h"
#include "gramfold/Language/TableParser.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;

SourceRange gramfold::removeErrorRules(Grammar &G) {
  auto Recovers = [&](const Rule &R) {
    return llvm::is_contained(R.Rhs, Term(ErrorToken));
  };
  SourceRange First;
  for (SymbolId Lhs : G.nonterminals()) {
    auto Found = llvm::find_if(G.rules(Lhs), Recovers);
    if (Found == G.rules(Lhs).end())
      continue;
    if (!First.isValid())
      First = G.place(Lhs, *Found);
    RuleList Kept = G.rules(Lhs);
    llvm::erase_if(Kept, Recovers);
    G.setRules(Lhs, std::move(Kept));
  }
  return First;
}

bool gramfold::leaveOutRecovery(PassManager &Passes, Grammar &G,
                                bool KeepErrorRules, Diagnostics &Diags) {
  if (!Passes.run("remove-useless<report>"))
    return false;
  // LL parsers recover in their own ways, and have no `error` token.
  size_t OldRules = G.numRules();
  if (SourceRange First = KeepErrorRules ? SourceRange() : removeErrorRules(G);
      First.isValid())
    Diags.note(First, "error-rules",
               "left out " + counted(OldRules - G.numRules(), "rule") +
                   " with 'error'; --keep-error-rules keeps such rules");
  return Passes.run("remove-useless");
}

/// Makes one table of operators whose operands come through unit rules, so that
/// it becomes one ladder. Markers would stand in the way.
static void joinOperatorTables(Grammar &G, Analyses &Facts) {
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
    return llvm::any_of(A.vetoes(), [&](const Veto &V) {
      return A.grammar()[V.Loser.isValid() ? V.Loser : V.Decider].Lhs == Id;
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
  porting::gatherOperators(G);
}

/// Bison's parser rejects some sentences because of how it settles a conflict
/// by default. Reports one that the rules of \p Result no longer conflict on.
static Diagnostic *noteLostResolution(Analyses &Input, Analyses &Result,
                                      ArrayRef<LLDecision> Decisions,
                                      Diagnostics &Diags) {
  const Automaton &Old = Input.automaton();
  if (Old.conflicts().total() == 0 || Input.grammar().source().Settings.IsGLR ||
      !Input.grammar().source().IsBison)
    return nullptr;
  const Veto *Gone = llvm::find_if(Old.vetoes(), [&](const Veto &V) {
    return !V.Decider.isValid() &&
           llvm::none_of(Decisions, [&](const LLDecision &D) {
             return D.Conflict.Tokens.test(V.Token);
           });
  });
  if (Gone == Old.vetoes().end())
    return nullptr;
  Earley Recogniser(Result.flat(), Result.first());
  for (const Sentence &Words : sampleInputs(Old))
    if (ParseRun Run = runParser(Old, Words); !Run.IsAccepted &&
                                              !Run.IsRefusedByPrecedence &&
                                              Recogniser.accepts(Words))
      return &Diags.note(
          Old.grammar().place(Gone->Loser), "conflict-gone",
          "Bison settles a conflict against this rule; that resolution is "
          "gone, so the result accepts what the input's parser rejects: " +
              Old.grammar().spell(Words));
  return nullptr;
}

LLOutcome gramfold::makeLL(const PassRegistry &Registry,
                           const PipelineOptions &Pipeline,
                           const LLOptions &Options, Grammar &G,
                           Diagnostics &Diags) {
  PassManager Passes(Registry, Pipeline, G, Diags);
  if (!leaveOutRecovery(Passes, G, Options.KeepErrorRules, Diags))
    return {false, Passes.foundDifference()};

  if (!Pipeline.WritesBison || !G.mustKeepParser())
    joinOperatorTables(G, Passes.analyses());

  // What was to be dropped is gone, and hooks that took its place must stay.
  PipelineOptions Later = Pipeline;
  Later.DropActions = Later.MarkReductions = false;
  ll::Candidate Best =
      ll::findBestWay(Registry, Later, Options, Passes.analyses(), Diags);

  size_t FirstMessage = Diags.all().size();
  Diags.take(Best.Diags);
  if (Best.Outcome.Succeeded) {
    Analyses Facts(Best.G);
    Best.Outcome.Decisions =
        classifyLLConflicts(Facts, Passes.analyses(), Options.MaxLookahead);
    for (const LLDecision &Decision : Best.Outcome.Decisions)
      reportLLDecision(Facts, Decision, Options.MaxLookahead, "ll1-conflict",
                       Diags);
    Diagnostic *Gone = Pipeline.WritesBison && G.mustKeepParser()
                           ? nullptr
                           : noteLostResolution(Passes.analyses(), Facts,
                                                Best.Outcome.Decisions, Diags);
    if (Gone && Pipeline.Verify && Pipeline.WritesBison &&
        Best.Outcome.Decisions.empty()) {
      Gone->Level = Severity::Error;
      Gone->Check = "verify";
      return {false, true};
    }
    Diags.sortByPlace(FirstMessage);
    G = std::move(Best.G);
  }
  return std::move(Best.Outcome);
}
