//===- ActionTable.cpp - What Bison's parser does next --------------------===//

#include "gramfold/Analysis/ActionTable.h"

using namespace gramfold;

StringRef gramfold::defaultReductions(const SourceGrammar &Source) {
  for (StringRef Name : {"lr.default-reduction", "lr.default-reductions"})
    if (StringRef Value = Source.definedValue(Name); !Value.empty())
      return Value;
  return Source.Settings.Tables == TableKind::CanonicalLR ? "accepting"
                                                          : "most";
}

ActionTable::ActionTable(const Automaton &A, bool WithRecovery)
    : A(A), WithRecovery(WithRecovery),
      PrefersDefaults(defaultReductions(A.grammar().grammar().source()) ==
                      "most"),
      Error(A.grammar().token(ErrorToken)), Rows(A.numStates()) {}

/// The reduction with the most tokens, unless the state can recover.
RuleId ActionTable::defaultOf(StateId Id, ArrayRef<Action> Actions) const {
  RuleId Best;
  ptrdiff_t Most = 0;
  if (!PrefersDefaults || A.shifts(Id, Error))
    return Best;
  for (const StateReduction &Candidate : A[Id].Reductions) {
    ptrdiff_t Count = llvm::count_if(Actions, [&](const Action &Each) {
      return Each.What == Action::Kind::Reduce && Each.Rule == Candidate.Rule;
    });
    if (Count > Most) {
      Most = Count;
      Best = Candidate.Rule;
    }
  }
  return Best;
}

const ActionTable::Row &ActionTable::operator[](StateId Id) {
  Row &Result = Rows[Id];
  if (!Result.Actions.empty())
    return Result;
  size_t NumTokens = A.grammar().numTokens();
  for (TokenId Token : ids<TokenId>(NumTokens))
    Result.Actions.push_back(A.action(Id, Token));
  RuleId Default = defaultOf(Id, Result.Actions);
  const TokenSet &Forbidden = A[Id].Errors;
  Result.Listed.resize(NumTokens);
  for (TokenId Token : ids<TokenId>(NumTokens)) {
    Action &Step = Result.Actions[Token];
    if (Step.What != Action::Kind::Error)
      Result.Listed[Token] =
          Step.What == Action::Kind::Shift || Step.Rule != Default;
    else if (Default.isValid() && (Forbidden.empty() || !Forbidden.test(Token)))
      Step = {Action::Kind::Reduce, {}, Default};
  }
  Result.Listed.reset(Error);
  Result.Recovers = WithRecovery && A.shifts(Id, Error);
  return Result;
}

TokenSet ActionTable::possibleIn(StateId Id) {
  TokenSet Tokens(A.grammar().numTokens(), true);
  Tokens[Error] = (*this)[Id].Recovers;
  return Tokens;
}
