//===- ScannerMismatch.cpp - Where a grammar and its scanner disagree -----===//

#include "Checks.h"
#include "gramfold/Scanner/Scanner.h"

using namespace gramfold;

/// By symbol, whether it derives some sentence of the tokens \p Available.
static llvm::BitVector findDerivable(const FlatGrammar &F,
                                     llvm::BitVector Available) {
  Available.resize(F.numSymbols());
  for (bool Changed = true; std::exchange(Changed, false);)
    for (RuleId R : llvm::reverse(ids<RuleId>(F.numRules())))
      if (!Available.test(F[R].Lhs) && llvm::all_of(F.rhs(R), [&](SymbolId Id) {
            return Available.test(Id);
          }))
        Available[F[R].Lhs] = Changed = true;
  return Available;
}

void checks::tokenNeverReturned(CheckContext &C) {
  constexpr size_t MaxNotes = 5;
  if (!C.Lexer || C.Lexer->MayReturnAnything)
    return;
  const FlatGrammar &F = C.Facts.flat();
  llvm::BitVector Returned = C.Lexer->findReturned(C.G.numSymbols());
  for (const ScanDoubt &Doubt : C.Lexer->Doubts)
    for (SymbolId Token : Doubt.Tokens)
      Returned.set(Token);
  // Code that no action reaches, such as a wrapper of yylex, may return them.
  llvm::BitVector Elsewhere = C.Lexer->Mentioned;
  for (const ScanRule &Rule : C.Lexer->Rules)
    if (Rule.Effect.Token.isValid())
      Elsewhere.reset(Rule.Effect.Token);
  Returned |= Elsewhere;
  Returned |= findTokensNamedInCode(C.G, /*InActions=*/false);
  Returned.set(0, NumBuiltinTokens);

  llvm::BitVector All(C.G.numSymbols());
  for (SymbolId Token : C.Source.TokenOrder)
    All.set(Token);
  All.set(0, NumBuiltinTokens);
  for (SymbolId Token : C.Source.TokenOrder) {
    auto Uses = [&](RuleId R) { return llvm::is_contained(F.rhs(R), Token); };
    if (Returned.test(Token) || llvm::none_of(ids<RuleId>(F.numRules()), Uses))
      continue;
    llvm::BitVector Before = findDerivable(F, All);
    llvm::BitVector After = findDerivable(F, llvm::BitVector(All).reset(Token));
    std::vector<RuleId> Dead;
    for (RuleId R : ids<RuleId>(F.numRules()))
      if (F[R].Lhs != F.accept() && llvm::any_of(F.rhs(R), [&](SymbolId Id) {
            return Before[Id] && !After[Id];
          }))
        Dead.push_back(R);
    std::stable_partition(Dead.begin(), Dead.end(), Uses);
    Diagnostic &Finding =
        C.report(C.G[Token].Origin, "the scanner never returns " +
                                        F.name(Token) + ", which makes " +
                                        counted(Dead.size(), "rule") + " dead");
    for (RuleId R : ArrayRef<RuleId>(Dead).take_front(MaxNotes))
      Finding.note(F.place(R), "'" + F.describe(R) + "' is never used");
  }
}
