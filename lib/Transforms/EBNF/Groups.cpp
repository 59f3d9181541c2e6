//===- Groups.cpp - Fitting groups to a notation --------------------------===//

#include "gramfold/Transforms/Groups.h"
#include "Utils/Rewriting.h"
#include "gramfold/Analysis/Analyses.h"

using namespace gramfold;

void gramfold::simplifyGroups(Grammar &G, bool NameChoices) {
  rewriteGroups(G, [&](SymbolId Lhs, Term, Group New) -> Sequence {
    if (New.mayBeSkipped())
      return {G.makeGroup(New.Times, std::move(New.Alternatives))};
    Sequence Once = New.Alternatives.front();
    if (New.Alternatives.size() > 1 && NameChoices) {
      Once = {G.addHelper(Lhs, "choice")};
      for (Sequence &Choice : std::exchange(New.Alternatives, {Once}))
        G.addRule(Once.front().symbol(), {std::move(Choice), SourceRuleId()});
    } else if (New.Alternatives.size() > 1) {
      Once = {G.makeGroup(Repeat::Once, New.Alternatives)};
    }
    if (New.Times == Repeat::Plus)
      Once.push_back(G.makeGroup(Repeat::Star, std::move(New.Alternatives)));
    return Once;
  });
  G.nameGeneratedSymbols();
}

void gramfold::putEmptyChoicesLast(Grammar &G) {
  Analyses Facts(G);
  SymbolSet Nullable = Facts.nullable();
  std::function<bool(ArrayRef<Term>)> CanBeEmpty = [&](ArrayRef<Term> Terms) {
    return llvm::all_of(Terms, [&](Term T) {
      if (!T.isGroup())
        return T.isMarker() || Nullable.test(T.symbol());
      return G.group(T).mayBeSkipped() ||
             llvm::any_of(G.group(T).Alternatives, CanBeEmpty);
    });
  };
  rewriteGroups(G, [&](SymbolId, Term, Group New) -> Sequence {
    std::vector<Sequence> &Choices = New.Alternatives;
    if (std::stable_partition(Choices.begin(), Choices.end(),
                              std::not_fn(CanBeEmpty)) != Choices.end() &&
        New.Times == Repeat::Optional)
      New.Times = Repeat::Once;
    if (New.Times == Repeat::Once && Choices.size() == 1)
      return Choices.front();
    return {G.makeGroup(New.Times, std::move(Choices))};
  });
  for (SymbolId Lhs : G.nonterminals()) {
    RuleList Rules = G.rules(Lhs);
    std::stable_partition(Rules.begin(), Rules.end(),
                          [&](const Rule &R) { return !CanBeEmpty(R.Rhs); });
    G.setRules(Lhs, std::move(Rules));
  }
}
