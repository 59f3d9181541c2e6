//===- Exactness.cpp - Whether a port is as exact as it seems -------------===//
//
// A JavaCC or Coco/R parser accepts all that its rules derive if no choice can
// lead it into a dead end:
//
// - A test of tokens drops only the alternatives that cannot go on, unless it
//   settles a tie.
// - `predict` with context takes an alternative that can go on to the end.
// - The longest match takes a token away from what follows. That is safe if
//   nothing but another use of the same nonterminal could take the token there,
//   as with the dangling `else`: the two uses can swap their parts of the text.
//
// It accepts no more than Bison's parser if the layout has no doubts.
//
//===----------------------------------------------------------------------===//

#include "LLSimulator.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/SetVector.h"

using namespace gramfold;
using namespace gramfold::generators;

/// The tokens that can follow \p Lhs other than as the start of another \p Lhs.
static TokenSet followersBesidesItself(Analyses &Facts, SymbolId Lhs,
                                       const UseIndex &Uses) {
  const FlatGrammar &F = Facts.flat();
  llvm::SetVector<unsigned> Ending, Starting;
  Ending.insert(Lhs);
  auto AddStarts = [&](ArrayRef<SymbolId> Symbols) {
    return llvm::all_of(Symbols, [&](SymbolId Id) {
      if (Id != Lhs)
        Starting.insert(Id);
      return Facts.nullable().test(Id);
    });
  };
  for (size_t I = 0; I < Ending.size(); ++I)
    for (ItemId Use : Uses[Ending[I]])
      if (AddStarts(F.rest(Use).drop_front()))
        Ending.insert(F[F.ruleOf(Use)].Lhs);
  TokenSet Tokens(F.numTokens());
  for (size_t I = 0; I < Starting.size(); ++I) {
    SymbolId Id(Starting[I]);
    if (F.isToken(Id))
      Tokens.set(F.token(Id));
    else
      for (RuleId R : F.rulesOf(Id))
        AddStarts(F.rhs(R));
  }
  return Tokens;
}

const Decision *Port::findUnprovenChoice() {
  const FlatGrammar &F = Facts.flat();
  UseIndex Uses = indexUses(F, [](RuleId) { return true; });
  auto IsNullable = [&](RuleId R) { return allIn(F.rhs(R), Facts.nullable()); };
  for (const auto &[Lhs, Own] : decisions().All)
    // All uses at one place get the same answer, so the empty one must be last.
    if (llvm::any_of(ArrayRef<RuleId>(Own.Conflict.Rules).drop_back(),
                     IsNullable) ||
        (Own.How == Decision::Method::LongestMatch &&
         followersBesidesItself(Facts, Lhs, Uses)
             .anyCommon(Own.Conflict.Tokens)))
      return &Own;
  return nullptr;
}

void Port::settleTiesByContext() {
  for (auto &[Lhs, Own] : decisions().All)
    if (Own.How == Decision::Method::Tokens && Own.HasTie)
      Own.How = Decision::Method::Prediction;
  decisions().UsesContext = decisions().needPrediction();
}

void generators::warnOfDoubt(const DoubtfulChoice &Doubt, const FlatGrammar &F,
                             Diagnostics &Diags) {
  Diags.warning(Doubt.Place, "unproven",
                "Bison's parser does not reduce this rule before " +
                    F.name(F.symbol(Doubt.Token)) +
                    ", but the output may, and so accept more; no sample input "
                    "shows that");
}

void Port::proveOrWarn(Diagnostics &Diags) {
  const FlatGrammar &F = Facts.flat();
  const Decision *Unproven = findUnprovenChoice();
  if (!Unproven)
    settleTiesByContext();
  LLSimulator Parser(*this);
  llvm::DenseSet<Span> Groups;
  for (const DoubtfulChoice &Each : Layout.Doubts)
    if (Each.Rejected && Parser.parse(*Each.Rejected, Groups)) {
      Diags.warning(Each.Place,
                    Each.IsByPrecedence ? "precedence-dropped"
                                        : "conflict-gone",
                    "the ported parser accepts input that Bison's rejects: " +
                        F.spell(*Each.Rejected));
      return;
    }
  // A parser that never looks ahead shifts wherever precedence says so.
  bool OnlyShifts = llvm::all_of(decisions().All, [](const auto &Entry) {
    return Entry.second.How == Decision::Method::LongestMatch;
  });
  for (const DoubtfulChoice &Each : Layout.Doubts)
    if (Unproven || !OnlyShifts || !Each.IsByPrecedence)
      return warnOfDoubt(Each, F, Diags);
  if (!Unproven)
    return;
  const LLConflict &Choice = Unproven->Conflict;
  const RuleId *Written = llvm::find_if(
      Choice.Rules, [&](RuleId R) { return F[R].Origin.isValid(); });
  RuleId Shown =
      Written == Choice.Rules.end() ? Choice.Rules.front() : *Written;
  Diags.warning(F.place(Shown), "unproven",
                "the ported parser may reject valid input by taking " +
                    listed(F.names(Choice.Tokens)) + " for " +
                    quoted(G[G.writtenAncestor(F[Shown].Owner)].Name) +
                    " where a later rule needs it; no sample input shows that");
}
