//===- InlineHelpers.cpp - Which nonterminals to fold into users ----------===//

#include "Folding.h"
#include "Utils/Rewriting.h"
#include "gramfold/Support/Graph.h"

using namespace gramfold;

static bool isHelper(const Grammar &G, SymbolId Id) {
  return G[Id].Kind == SymbolKind::Helper ||
         (G[Id].NamedAfter.isValid() && !G.hasMarkers() && !G.isStart(Id));
}

static unsigned nesting(const Grammar &G, ArrayRef<Term> Terms) {
  unsigned Deepest = 0;
  for (Term T : Terms)
    if (T.isGroup())
      for (const Sequence &Choice : G.group(T).Alternatives)
        Deepest = std::max(Deepest, 1 + nesting(G, Choice));
  return Deepest;
}

static bool isWorthInlining(const Grammar &G, SymbolId Id) {
  constexpr unsigned MaxNesting = 6;
  constexpr size_t MaxWrittenSize = 16;
  size_t Size = 0;
  for (const Rule &R : G.rules(Id)) {
    if (nesting(G, R.Rhs) >= MaxNesting)
      return false;
    G.forEachSymbol(R.Rhs, [&](SymbolId) { ++Size; });
  }
  return isHelper(G, Id) || Size <= MaxWrittenSize;
}

/// Whether \p Id is a few symbols and then a helper that uses \p Id in turn.
/// Copying it lets that one become a loop.
static bool isShortWayBack(const Grammar &G, SymbolId Id) {
  constexpr size_t MaxSize = 8;
  const Sequence &Terms = G.rules(Id).front().Rhs;
  if (G.rules(Id).size() > 1 || Terms.empty() || !Terms.back().isSymbol() ||
      !isHelper(G, Terms.back().symbol()))
    return false;
  size_t Size = 0;
  G.forEachSymbol(Terms, [&](SymbolId) { ++Size; });
  bool LeadsBack = false;
  for (const Rule &R : G.rules(Terms.back().symbol()))
    G.forEachSymbol(R.Rhs, [&](SymbolId Used) { LeadsBack |= Used == Id; });
  return LeadsBack && Size <= MaxSize;
}

/// Leads from each nonterminal to those that may be folded into it.
static Graph findCandidates(const Grammar &G, const PassContext &Context,
                            bool InlinesShortRules) {
  bool TakesWritten = InlinesShortRules && !G.hasMarkers();
  if (!TakesWritten &&
      llvm::none_of(G.symbols(), [&](SymbolId Id) { return isHelper(G, Id); }))
    return {};
  std::vector<unsigned> Uses = countUses(G);
  auto IsCandidate = [&](SymbolId Id) {
    if (G.rules(Id).empty() || G.isStart(Id) || Context.isPinned(Id) ||
        (Id < Context.NeverInlined.size() && Context.NeverInlined.test(Id)))
      return false;
    if (isHelper(G, Id))
      return Uses[Id] == 1 || isShortWayBack(G, Id) || G[Id].IsShorthand;
    return TakesWritten && (Uses[Id] == 1 || G[Id].IsNamedAsOption);
  };
  Graph Candidates(G.numSymbols());
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs))
      G.forEachSymbol(R.Rhs, [&](SymbolId Used) {
        if (!Context.isPinned(Lhs) && IsCandidate(Used))
          Candidates[Lhs].push_back(Used);
      });
  return Candidates;
}

bool gramfold::inlineHelpers(
    Grammar &G, PassContext &Context, bool InlinesShortRules,
    function_ref<void(SymbolId, const SymbolSet &)> FoldWith) {
  Graph Candidates = findCandidates(G, Context, InlinesShortRules);
  SymbolSet Ready(G.numSymbols());
  SymbolSet Inlined(G.numSymbols());
  forEachComponent(Candidates, [&](ArrayRef<unsigned> Members, bool IsCyclic) {
    for (unsigned Member : Members) {
      SymbolId Lhs(Member);
      unsigned Count = 0;
      for (unsigned Used : Candidates[Lhs])
        if (Ready.test(Used) && isWorthInlining(G, SymbolId(Used))) {
          Inlined.set(Used);
          ++Count;
        }
      if (Count > 0)
        FoldWith(Lhs, Inlined);
    }
    Ready[Members.front()] = !IsCyclic;
  });
  if (Inlined.none())
    return false;
  // A pinned rule may still use one.
  std::vector<unsigned> Uses = countUses(G);
  for (unsigned Id : Inlined.set_bits())
    if (Uses[Id] == 0) {
      G.remove(SymbolId(Id));
      Context.count("helpers folded back");
    }
  return true;
}
