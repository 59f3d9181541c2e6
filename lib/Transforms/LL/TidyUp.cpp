//===- TidyUp.cpp - An LL form as a person would write it -----------------===//
//
// Each step keeps the choices that a parser makes, so the result is as near to
// LL(1) as before.
//
//===----------------------------------------------------------------------===//

#include "Utils/Rewriting.h"
#include "gramfold/Transforms/Passes.h"

using namespace gramfold;

static bool isHelper(const Grammar &G, Term T) {
  return T.isSymbol() && G[T.symbol()].Kind == SymbolKind::Helper;
}

/// Puts a written nonterminal in the place of a helper with the same rules, and
/// a symbol in the place of a new nonterminal that is nothing else.
static void dropAliases(Grammar &G) {
  auto SameRules = [&](SymbolId A, SymbolId B) {
    return std::equal(G.rules(A).begin(), G.rules(A).end(), G.rules(B).begin(),
                      G.rules(B).end(), [](const Rule &X, const Rule &Y) {
                        return X.Rhs == Y.Rhs;
                      });
  };
  std::map<SymbolId, SymbolId> Meant;
  auto Resolve = [&](SymbolId Id) {
    while (Meant.count(Id) != 0)
      Id = Meant[Id];
    return Id;
  };
  for (SymbolId Id : G.symbols()) {
    const RuleList &Rules = G.rules(Id);
    if (!G[Id].isGenerated() || Rules.empty() || G.isStart(Id))
      continue;
    SymbolId Other = Rules.size() == 1 && Rules[0].Rhs.size() == 1 &&
                             Rules[0].Rhs[0].isSymbol()
                         ? Rules[0].Rhs[0].symbol()
                     : SameRules(Id, G.writtenAncestor(Id))
                         ? G.writtenAncestor(Id)
                         : Id;
    if (Resolve(Other) != Id)
      Meant[Id] = Other;
  }
  if (!Meant.empty())
    renameSymbols(G, Resolve);
  for (SymbolId Id : llvm::make_first_range(Meant))
    G.remove(Id);
}

/// Moves the rules of a helper with one use to where it is used, if that copies
/// nothing.
static void foldSingleUses(Grammar &G) {
  std::vector<unsigned> Uses = countUses(G);
  for (SymbolId Lhs : G.symbols())
    for (size_t I = 0; I < G.rules(Lhs).size();) {
      const Rule &R = G.rules(Lhs)[I];
      const Term *Used = llvm::find_if(R.Rhs, [&](Term T) {
        return isHelper(G, T) && T != Lhs && Uses[T.symbol()] == 1 &&
               !G.isStart(T.symbol()) &&
               (G.rules(T.symbol()).size() == 1 || R.Rhs.size() == 1);
      });
      if (Used == R.Rhs.end()) {
        ++I;
        continue;
      }
      SymbolId Helper = Used->symbol();
      RuleList Rules(G.rules(Lhs).begin(),
                     G.rules(Lhs).begin() + static_cast<ptrdiff_t>(I));
      for (const Rule &Each : G.rules(Helper))
        Rules.push_back(substitute(R, Used - R.Rhs.begin(), Each.Rhs));
      llvm::append_range(Rules, llvm::drop_begin(G.rules(Lhs), I + 1));
      G.setRules(Lhs, std::move(Rules));
      G.remove(Helper);
    }
}

/// The row of helpers that saves most by having a name. Empty if none repeats.
static Sequence findCommonestChain(const Grammar &G) {
  // Two helpers in a row read as well as a third name would.
  constexpr size_t MinLength = 3;
  std::map<std::vector<Term>, size_t> Counts;
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs))
      for (const Term *First = R.Rhs.begin(); First != R.Rhs.end(); ++First)
        for (const Term *Last = First;
             Last != R.Rhs.end() && isHelper(G, *Last); ++Last)
          if (static_cast<size_t>(Last - First) + 1 >= MinLength)
            ++Counts[{First, Last + 1}];
  auto Saving = [](const auto &Each) {
    return (Each.first.size() - 1) * (Each.second - 1);
  };
  auto Best = std::max_element(
      Counts.begin(), Counts.end(),
      [&](const auto &A, const auto &B) { return Saving(A) < Saving(B); });
  return Best == Counts.end() || Best->second < 2 ? Sequence()
                                                  : toSequence(Best->first);
}

/// Where a rule was taken apart, an operand is followed by the tail of each
/// precedence level above it.
static void nameChains(Grammar &G) {
  for (Sequence Chain; !(Chain = findCommonestChain(G)).empty();) {
    SymbolId Name =
        G.addHelper(G.writtenAncestor(Chain.front().symbol()), "operators");
    for (SymbolId Lhs : G.symbols()) {
      auto Find = [&](auto &Terms) {
        return std::search(Terms.begin(), Terms.end(), Chain.begin(),
                           Chain.end());
      };
      if (llvm::all_of(G.rules(Lhs), [&](const Rule &R) {
            return Find(R.Rhs) == R.Rhs.end();
          }))
        continue;
      RuleList Rules = G.rules(Lhs);
      for (Rule &R : Rules)
        for (Term *At; (At = Find(R.Rhs)) != R.Rhs.end();)
          *R.Rhs.erase(At, At + Chain.size() - 1) = Name;
      G.setRules(Lhs, std::move(Rules));
    }
    G.addRule(Name, {Chain, SourceRuleId()});
    G.setRemark(Name, "The rules that use this cut through the levels of " +
                          G[G.writtenAncestor(Name)].Name +
                          ". It takes what is left of each.");
  }
}

/// The remark of a nonterminal that is gone goes to the first that came of it.
static void keepRemarks(Grammar &G) {
  for (SymbolId Id : G.nonterminals())
    if (SymbolId Written = G.writtenAncestor(Id); !G.rules(Id).empty() &&
                                                  G.rules(Written).empty() &&
                                                  !G[Written].Remark.empty()) {
      G.setRemark(Id, G[Written].Remark);
      G.setRemark(Written, "");
    }
}

Pass passes::tidyLL() {
  return {"tidy",
          "Name repeated chains of helpers, and fold those with one use",
          Keeps::Trees, [](Grammar &G, PassContext &) {
            if (G.hasGroups())
              return true;
            dropAliases(G);
            foldSingleUses(G);
            nameChains(G);
            keepRemarks(G);
            return true;
          }};
}
