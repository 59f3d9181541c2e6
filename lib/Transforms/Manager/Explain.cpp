//===- Explain.cpp - Showing the steps of a pass --------------------------===//
//
// The analyses use work lists, which have no rounds. A course does, so for
// --explain the sets are computed once more in that slower way.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Transforms/Pass.h"
#include "llvm/ADT/StringExtras.h"
#include <set>

using namespace gramfold;

namespace {
using NonterminalSet = std::set<SymbolId>;
} // namespace

/// Prints \p Set, and then again after each round in which \p Grow adds to it.
static void
printRounds(const Grammar &G, const Twine &Title, NonterminalSet Set,
            function_ref<void(const NonterminalSet &, NonterminalSet &)> Grow,
            raw_ostream &OS) {
  OS << Title << '\n';
  std::vector<SymbolId> Order = G.nonterminals();
  for (unsigned Round = 0;; ++Round) {
    std::vector<StringRef> Names;
    for (SymbolId Id : Order)
      if (Set.count(Id) != 0)
        Names.emplace_back(G[Id].Name);
    OS << "  round " << Round << ": {" << llvm::join(Names, ", ") << "}\n";
    NonterminalSet Next = Set;
    Grow(Set, Next);
    if (Next.size() == Set.size())
      break;
    Set = std::move(Next);
  }
}

static void printClosure(const Grammar &G, StringRef Title, bool TokensCount,
                         raw_ostream &OS) {
  printRounds(
      G, Title, {},
      [&](const NonterminalSet &Known, NonterminalSet &Next) {
        for (SymbolId Lhs : G.symbols())
          for (const Rule &R : G.rules(Lhs))
            if (llvm::all_of(R.Rhs, [&](Term T) {
                  return T.isMarker() ||
                         (G.isToken(T) ? TokensCount
                                       : Known.count(T.symbol()) != 0);
                }))
              Next.insert(Lhs);
      },
      OS);
}

static void printReach(const Grammar &G, const Twine &Title,
                       ArrayRef<SymbolId> From, bool UnitRulesOnly,
                       raw_ostream &OS) {
  printRounds(
      G, Title, {From.begin(), From.end()},
      [&](const NonterminalSet &Known, NonterminalSet &Next) {
        for (SymbolId Lhs : Known)
          for (const Rule &R : G.rules(Lhs))
            for (Term T : R.Rhs)
              if (G.isNonterminal(T) && (!UnitRulesOnly || R.Rhs.size() == 1))
                Next.insert(T.symbol());
      },
      OS);
}

void PassContext::startExplaining(Grammar &G, raw_ostream &OS) {
  Explanation = &OS;
  Explained = &G;
  LastExplained = G;
}

void PassContext::explainNullable() const {
  if (Explanation)
    printClosure(*Explained, "Nullable nonterminals:", /*TokensCount=*/false,
                 *Explanation);
}

void PassContext::explainProductive() const {
  if (Explanation)
    printClosure(*Explained, "Productive nonterminals:", /*TokensCount=*/true,
                 *Explanation);
}

void PassContext::explainReachable() const {
  if (Explanation)
    printReach(*Explained, "Reachable nonterminals:", Explained->starts(),
               /*UnitRulesOnly=*/false, *Explanation);
}

void PassContext::explainChains() const {
  if (Explanation)
    for (SymbolId Id : Explained->nonterminals())
      printReach(*Explained, "Chain set of " + (*Explained)[Id].Name + ":", Id,
                 /*UnitRulesOnly=*/true, *Explanation);
}

/// The rules of \p Lhs that \p Own has and \p Other lacks.
static void printMissing(const Grammar &Own, const Grammar &Other, SymbolId Lhs,
                         bool IsAdded, raw_ostream &OS) {
  std::set<Sequence> Known;
  if (Lhs < Other.numSymbols())
    for (const Rule &R : Other.rules(Lhs))
      Known.insert(R.Rhs);
  for (const Rule &R : Lhs < Own.numSymbols() ? Own.rules(Lhs) : RuleList()) {
    if (Known.count(R.Rhs) != 0)
      continue;
    OS << (IsAdded ? "  added    " : "  removed  ") << Own[Lhs].Name << ": "
       << toString(Own, R.Rhs, /*ShowMarkers=*/true);
    if (IsAdded && R.Origin.isValid())
      OS << "    (from " << Own.source().describe(R.Origin) << ')';
    OS << '\n';
  }
}

void PassContext::explainChanges(StringRef Reason) {
  if (!Explanation)
    return;
  Explained->nameGeneratedSymbols();
  std::string Lines;
  llvm::raw_string_ostream OS(Lines);
  for (SymbolId Lhs : Explained->symbols()) {
    printMissing(*LastExplained, *Explained, Lhs, /*IsAdded=*/false, OS);
    printMissing(*Explained, *LastExplained, Lhs, /*IsAdded=*/true, OS);
  }
  if (!Lines.empty())
    *Explanation << llvm::toUpper(Reason.front()) << Reason.drop_front()
                 << ":\n"
                 << Lines;
  LastExplained = *Explained;
}
