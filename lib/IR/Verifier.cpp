//===- Verifier.cpp - The invariants of the IR ----------------------------===//

#include "gramfold/IR/Verifier.h"
#include "gramfold/IR/StackEffects.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;

/// What is wrong with \p Terms, or nothing.
static StringRef checkTerms(const Grammar &G, ArrayRef<Term> Terms) {
  for (Term T : Terms) {
    if (T.isSymbol()) {
      if (T.symbol() >= G.numSymbols() || G[T.symbol()].IsRemoved)
        return "uses a symbol that does not exist";
    } else if (T.isMarker()) {
      if (!G.hasMarkers() || T.marker() >= G.source().Reductions.size())
        return "has a stray marker";
    } else if (T.group() >= G.numGroups() || G.group(T).Alternatives.empty()) {
      return "has a group without alternatives";
    } else {
      for (const Sequence &Alternative : G.group(T).Alternatives)
        if (StringRef Fault = checkTerms(G, Alternative); !Fault.empty())
          return Fault;
    }
  }
  return "";
}

/// Whether \p Terms takes \p Takes values and leaves one; see Note [Markers].
static bool isBalanced(const Grammar &G, const StackEffects &Effects,
                       ArrayRef<Term> Terms, unsigned Takes) {
  if (!Effects.leavesOneValue(Terms) || Effects.takesAsRule(Terms) != Takes)
    return false;
  return llvm::all_of(Terms, [&](Term T) {
    if (!T.isGroup())
      return true;
    const Group &Nested = G.group(T);
    unsigned Expected = Nested.Times == Repeat::Once ? Effects.takes(T) : 1;
    return llvm::all_of(Nested.Alternatives, [&](const Sequence &Alternative) {
      return isBalanced(G, Effects, Alternative, Expected);
    });
  });
}

llvm::Error gramfold::verifyIR(const Grammar &G) {
  auto Fail = [&](SymbolId Id, StringRef Fault) {
    return makeError(Twine(quoted(G[Id].Name)) + " " + Fault);
  };
  for (SymbolId Start : G.starts())
    if (G[Start].IsRemoved ||
        (G[Start].isToken() && !llvm::is_contained(G.source().Starts, Start)))
      return Fail(Start, "cannot be the start symbol");
  for (SymbolId Lhs : G.symbols()) {
    const Symbol &S = G[Lhs];
    if ((S.isToken() || S.IsRemoved) && !G.rules(Lhs).empty())
      return Fail(Lhs, "cannot have rules");
    for (const Rule &R : G.rules(Lhs)) {
      if (StringRef Fault = checkTerms(G, R.Rhs); !Fault.empty())
        return Fail(Lhs, Fault);
      if (R.Prec.isValid() && (!G[R.Prec].isToken() || G[R.Prec].IsRemoved))
        return Fail(Lhs, "has a %prec that names no token");
    }
  }
  if (!G.hasMarkers())
    return llvm::Error::success();
  StackEffects Effects(G);
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs))
      if (!isBalanced(G, Effects, R.Rhs, Effects.takes(Lhs)))
        return Fail(Lhs, "has a rule whose markers do not fit its symbols");
  return llvm::Error::success();
}
