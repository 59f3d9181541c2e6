//===- Absorption.cpp - Loops that add nothing ----------------------------===//

#include "Absorption.h"
#include "llvm/ADT/SetVector.h"

using namespace gramfold;
using namespace gramfold::ll;

bool Absorption::endsIn(SymbolId Id, SymbolId Loop) {
  auto [Entry, IsNew] = Endings.try_emplace({Id, Loop}, false);
  if (!IsNew)
    return Entry->second;
  llvm::SetVector<unsigned> Reached;
  Reached.insert(Id);
  for (size_t I = 0; I < Reached.size(); ++I)
    for (const Rule &R : G.rules(SymbolId(Reached[I])))
      for (Term T : llvm::reverse(R.Rhs)) {
        if (T == Loop)
          break;
        if (!isNonterminal(T))
          return false;
        Reached.insert(T.symbol());
        if (!Facts[T].IsNullable)
          break;
      }
  return Entry->second = true;
}

bool Absorption::absorbs(ArrayRef<Term> Front, SymbolId Loop) {
  if (!Facts[Loop].IsNullable || !endsIn(Loop, Loop))
    return false;
  for (Term T : llvm::reverse(Front)) {
    if (T.isGroup())
      continue;
    if (T == Loop)
      return true;
    if (!isNonterminal(T) || !endsIn(T.symbol(), Loop))
      return false;
    if (!Facts[T].IsNullable)
      return true;
  }
  return false;
}

bool Absorption::isPartOf(SymbolId Small, SymbolId Large) {
  if (!Facts[Small].IsNullable || !Facts[Large].IsNullable)
    return false;
  auto [Entry, IsNew] = Parts.try_emplace({Small, Large}, false);
  if (!IsNew)
    return Entry->second;
  return Entry->second = llvm::all_of(G.rules(Small), [&](const Rule &R) {
           Sequence Turn = R.Rhs;
           if (Turn.empty())
             return true;
           if (Turn.back() == Small)
             Turn.pop_back();
           Turn.push_back(Large);
           return llvm::any_of(G.rules(Large), [&](const Rule &Other) {
             return Other.Rhs == Turn;
           });
         });
}

void Absorption::simplify(Sequence &Terms) {
  size_t Kept = 0;
  for (Term T : Terms) {
    if (isNonterminal(T)) {
      if (absorbs(ArrayRef<Term>(Terms).take_front(Kept), T.symbol()))
        continue;
      // A junction may stand between the two.
      size_t End = Kept - (Kept > 0 && Terms[Kept - 1].isGroup() ? 1 : 0);
      if (End > 0 && isNonterminal(Terms[End - 1]) &&
          isPartOf(Terms[End - 1].symbol(), T.symbol())) {
        Terms[End - 1] = Terms[Kept - 1];
        --Kept;
      }
    }
    Terms[Kept++] = T;
  }
  Terms.truncate(Kept);
}
