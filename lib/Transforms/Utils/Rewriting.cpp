//===- Rewriting.cpp - Steps that several passes share --------------------===//

#include "Rewriting.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallBitVector.h"
#include "llvm/ADT/SmallSet.h"

using namespace gramfold;

static SymbolSet findUsed(const Grammar &G, SymbolSet Roots) {
  Roots.resize(G.numSymbols());
  std::vector<SymbolId> Pending;
  for (unsigned Root : Roots.set_bits())
    Pending.emplace_back(Root);
  while (!Pending.empty()) {
    SymbolId Lhs = Pending.back();
    Pending.pop_back();
    for (const Rule &R : G.rules(Lhs))
      G.forEachSymbol(R.Rhs, [&](SymbolId Used) {
        if (!Roots.test(Used)) {
          Roots.set(Used);
          Pending.push_back(Used);
        }
      });
  }
  return Roots;
}

OrphanSweeper::OrphanSweeper(Grammar &G) : G(G), Roots(G.numSymbols()) {
  for (SymbolId Start : G.starts())
    Roots.set(Start);
  Roots |= findUsed(G, Roots).flip();
}

void OrphanSweeper::sweep() {
  Roots.resize(G.numSymbols());
  SymbolSet Needed = Roots;
  for (SymbolId Start : G.starts())
    Needed.set(Start);
  Needed = findUsed(G, std::move(Needed));
  for (SymbolId Id : G.symbols())
    if (!Needed.test(Id) && !G[Id].isToken() && !G[Id].IsRemoved)
      G.remove(Id);
}

bool gramfold::removeUnproductive(Grammar &G, PassContext &Context) {
  SymbolSet Productive = Context.Facts.usefulness().Productive;
  bool IsEmpty = false;
  for (SymbolId Start : G.starts()) {
    if (Productive.test(Start))
      continue;
    IsEmpty = true;
    Context.Diags.error(G[Start].Origin, "empty-language",
                        "the language is empty: the start symbol " +
                            quoted(G[Start].Name) + " derives no sentence");
  }
  if (IsEmpty)
    return false;

  auto IsDead = [&](const Rule &R) {
    return llvm::any_of(R.Rhs, [&](Term T) {
      return T.isSymbol() && !Productive.test(T.symbol());
    });
  };
  for (SymbolId Lhs : G.symbols()) {
    if (!Productive.test(Lhs) && !G[Lhs].IsRemoved)
      G.remove(Lhs);
    else
      G.eraseRules(Lhs, IsDead);
  }
  return true;
}

namespace {
struct ByTerms {
  bool operator()(ArrayRef<Term> A, ArrayRef<Term> B) const {
    return std::lexicographical_compare(A.begin(), A.end(), B.begin(), B.end());
  }
};
} // namespace

void gramfold::removeDuplicates(RuleList &Rules) {
  if (Rules.size() < 2)
    return;
  llvm::SmallSet<ArrayRef<Term>, 16, ByTerms> Seen;
  llvm::SmallBitVector IsNew;
  for (const Rule &R : Rules)
    IsNew.push_back(Seen.insert(R.Rhs).second);
  const Rule *First = Rules.data();
  llvm::erase_if(Rules, [&](const Rule &R) { return !IsNew[&R - First]; });
}

Rule gramfold::substitute(const Rule &R, size_t Index,
                          ArrayRef<Term> Replacement) {
  ArrayRef<Term> Old = R.Rhs;
  Rule Result{concatenate(Old.take_front(Index), Replacement), R.Origin};
  llvm::append_range(Result.Rhs, Old.drop_front(Index + 1));
  return Result;
}

void gramfold::renameSymbols(Grammar &G, function_ref<SymbolId(SymbolId)> Map) {
  for (SymbolId Lhs : G.symbols()) {
    RuleList Rules = G.rules(Lhs);
    for (Rule &R : Rules)
      for (Term &T : R.Rhs)
        if (T.isSymbol())
          T = Map(T.symbol());
    if (Rules == G.rules(Lhs))
      continue;
    removeDuplicates(Rules);
    G.setRules(Lhs, std::move(Rules));
  }
}

std::vector<unsigned> gramfold::countUses(const Grammar &G) {
  std::vector<unsigned> Uses(G.numSymbols());
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs))
      G.forEachSymbol(R.Rhs, [&](SymbolId Used) { ++Uses[Used]; });
  return Uses;
}

/// Whether writing \p Rhs at each of \p Uses is no longer than naming it.
static bool isCheapToCopy(ArrayRef<Term> Rhs, size_t Uses) {
  size_t Symbols = llvm::count_if(Rhs, [](Term T) { return T.isSymbol(); });
  // Each copy of a marker is a copy of an action.
  return Uses == 1 ||
         (Symbols == Rhs.size() && Uses * Symbols <= Uses + Symbols + 1);
}

void gramfold::inlineTrivial(Grammar &G, size_t FirstNew, bool HelpersOnly) {
  std::vector<unsigned> Uses = countUses(G);
  Graph Candidates(G.numSymbols());
  SymbolSet Trivial(G.numSymbols());
  for (SymbolId Id : ids<SymbolId>(FirstNew, G.numSymbols())) {
    if (G.rules(Id).size() != 1 || G.isStart(Id) ||
        (HelpersOnly && G[Id].Kind != SymbolKind::Helper))
      continue;
    Trivial.set(Id);
    G.forEachSymbol(G.rules(Id).front().Rhs,
                    [&](SymbolId Used) { Candidates[Id].push_back(Used); });
  }
  if (Trivial.none())
    return;

  auto Expand = [&](SymbolId Lhs) {
    auto IsTrivial = [&](Term T) {
      return T.isSymbol() && Trivial.test(T.symbol());
    };
    if (llvm::none_of(G.rules(Lhs), [&](const Rule &R) {
          return llvm::any_of(R.Rhs, IsTrivial);
        }))
      return;
    RuleList Rules = G.rules(Lhs);
    for (Rule &R : Rules)
      for (size_t I = R.Rhs.size(); I-- > 0;) {
        if (!IsTrivial(R.Rhs[I]))
          continue;
        const Rule &Body = G.rules(R.Rhs[I].symbol()).front();
        R = substitute(R, I, Body.Rhs);
        if (!R.Origin.isValid())
          R.Origin = Body.Origin;
      }
    removeDuplicates(Rules);
    G.setRules(Lhs, std::move(Rules));
  };
  forEachComponent(Candidates, [&](ArrayRef<unsigned> Members, bool IsCyclic) {
    for (unsigned Member : Members) {
      SymbolId Id(Member);
      if (!Trivial.test(Id))
        continue;
      if (!IsCyclic)
        Expand(Id);
      if (IsCyclic || !isCheapToCopy(G.rules(Id).front().Rhs, Uses[Id]))
        Trivial.reset(Id);
    }
  });
  for (SymbolId Lhs : G.symbols())
    Expand(Lhs);
  for (unsigned Id : Trivial.set_bits())
    G.remove(SymbolId(Id));
}

std::vector<SmallVector<unsigned, 2>>
gramfold::groupByTerm(size_t Count, function_ref<ArrayRef<Term>(size_t)> Get,
                      bool AtFront) {
  std::vector<SmallVector<unsigned, 2>> Groups;
  llvm::SmallDenseMap<uint32_t, unsigned, 16> GroupOf;
  for (size_t I = 0; I < Count; ++I) {
    ArrayRef<Term> Terms = Get(I);
    size_t Index = Groups.size();
    if (!Terms.empty()) {
      Term Key = AtFront ? Terms.front() : Terms.back();
      Index = GroupOf.try_emplace(Key.key(), Index).first->second;
    }
    if (Index == Groups.size())
      Groups.emplace_back();
    Groups[Index].push_back(I);
  }
  return Groups;
}

size_t gramfold::commonPrefixLength(ArrayRef<Term> A, ArrayRef<Term> B) {
  return std::mismatch(A.begin(), A.end(), B.begin(), B.end()).first -
         A.begin();
}

size_t gramfold::commonSuffixLength(ArrayRef<Term> A, ArrayRef<Term> B) {
  return std::mismatch(A.rbegin(), A.rend(), B.rbegin(), B.rend()).first -
         A.rbegin();
}

Sequence gramfold::rewriteGroups(const Grammar &G, SymbolId Lhs,
                                 ArrayRef<Term> Terms, GroupRewriter Rewrite) {
  Sequence Result;
  for (Term T : Terms) {
    if (!T.isGroup()) {
      Result.push_back(T);
      continue;
    }
    Group New = G.group(T);
    for (Sequence &Choice : New.Alternatives)
      Choice = rewriteGroups(G, Lhs, Choice, Rewrite);
    Result.append(Rewrite(Lhs, T, std::move(New)));
  }
  return Result;
}

void gramfold::rewriteGroups(Grammar &G, GroupRewriter Rewrite) {
  for (SymbolId Lhs : G.nonterminals()) {
    RuleList Rules = G.rules(Lhs);
    for (Rule &R : Rules)
      R.Rhs = rewriteGroups(G, Lhs, R.Rhs, Rewrite);
    G.setRules(Lhs, std::move(Rules));
  }
}
