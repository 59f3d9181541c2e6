//===- ScannerMismatch.cpp - Where a grammar and its scanner disagree -----===//

#include "Checks.h"
#include "gramfold/Lint/Linter.h"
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

/// The written rule that takes one of the texts of \p Hidden, if they are few.
static SourceRange findRival(const Scanner &Lexer, const ScanRule &Hidden) {
  constexpr size_t MaxTexts = 16;
  bool IgnoresCase = false;
  auto Texts = Hidden.Head.strings(MaxTexts, &IgnoresCase);
  if (!Texts || Texts->empty() || Hidden.Context)
    return {};
  const Machine &M = Lexer.Matcher;
  uint32_t State = M.Starts[2 * Hidden.Conditions.find_first() +
                            (Hidden.AtLineStart ? 1 : 0)];
  for (char C : Texts->front())
    State = M.step(State, C);
  return M.Matches[State] == Machine::NoMatch
             ? SourceRange()
             : Lexer.Rules[M.Matches[State]].Place;
}

void gramfold::lintScanner(const Scanner &Lexer, const CheckSelection &Checks,
                           Diagnostics &Diags) {
  constexpr llvm::StringLiteral Name = "hidden-scanner-rule";
  if (!Checks.isOn(Name) || Lexer.Rejects)
    return;
  std::vector<llvm::BitVector> Winners = Lexer.findWinners();
  // A written rule may have become several.
  std::set<uint32_t> Settled;
  for (size_t I = 0; I < Lexer.Rules.size(); ++I)
    if (Winners[I].any())
      Settled.insert(Lexer.Rules[I].Place.Begin);
  StringRef Text = Lexer.File->text();
  for (const ScanRule &Rule : Lexer.Rules) {
    if (!Rule.Place.isValid() || Rule.Conditions.none() ||
        !Settled.insert(Rule.Place.Begin).second ||
        Text.substr(Rule.Place.End).take_until(isLineBreak).contains("NOLINT"))
      continue;
    Diagnostic &Finding =
        Diags.warning(Rule.Place, Name,
                      "this rule never matches, because earlier rules match "
                      "all that it could");
    Finding.Subject = Text.slice(Rule.Place.Begin, Rule.Place.End).str();
    if (SourceRange Rival = findRival(Lexer, Rule); Rival.isValid())
      Finding.note(Rival, "this one comes first");
  }
}
