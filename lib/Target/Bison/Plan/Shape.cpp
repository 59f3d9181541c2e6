//===- Shape.cpp - Fitting rules to Bison's stack -------------------------===//
//
// See Note [Shaping for Bison].
//
//===----------------------------------------------------------------------===//

#include "Shape.h"
#include "gramfold/IR/StackEffects.h"
#include "gramfold/Support/Graph.h"

using namespace gramfold;
using namespace gramfold::bison;

Shape::Shape(const Grammar &Input, const ValueTypes &Types)
    : G(Input), Types(&Types), Known(Input.numSymbols()) {
  StackEffects Effects(G);
  for (SymbolId Id : G.symbols()) {
    Known[Id].Takes = Effects.takes(Id);
    if (!isHelper(Id))
      Known[Id].Leaves = {G.writtenAncestor(Id)};
  }
  findKinds();
}

SmallVector<ValueKind, 1> Shape::leaves(Term T) const {
  if (T.isMarker())
    return {Types->result(T.marker())};
  return Known[T.symbol()].Leaves;
}

SymbolId Shape::add(SymbolId Parent, StringRef Suffix, Rule Only, Facts About) {
  SymbolId New = G.addHelper(Parent, Suffix);
  G.addRule(New, std::move(Only));
  Known.push_back(std::move(About));
  return New;
}

SymbolId Shape::namesake(ValueKind Kind, SymbolId Otherwise) const {
  return G.isNonterminal(Kind) ? Kind.symbol() : Otherwise;
}

void Shape::findKinds() {
  std::vector<SymbolId> Order = G.nonterminals();
  for (bool Changed = true; std::exchange(Changed, false);)
    for (SymbolId Lhs : Order)
      for (const Rule &R : G.rules(Lhs)) {
        std::optional<ValueKind> Top = Known[Lhs].Given;
        for (Term T : R.Rhs) {
          if (isHelper(T) && Top && takes(T) > 0 && !Known[T.symbol()].Given) {
            Known[T.symbol()].Given = Top;
            Changed = true;
          }
          SmallVector<ValueKind, 1> Left = leaves(T);
          Top = Left.empty() ? std::nullopt : std::optional(Left.back());
        }
        if (Top && Known[Lhs].Leaves.empty()) {
          Known[Lhs].Leaves = {*Top};
          Changed = true;
        }
      }
}

std::vector<std::vector<unsigned>> Shape::findLoops() const {
  Graph LastCalls(G.numSymbols());
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs))
      if (!R.Rhs.empty() && isHelper(R.Rhs.back()) && takes(R.Rhs.back()) > 0)
        LastCalls[Lhs].push_back(R.Rhs.back().symbol());
  return cyclicComponents(LastCalls);
}

void bison::assignPrecedence(Shape &S, ArrayRef<SymbolId> Deciding) {
  Grammar &G = S.G;
  bool HasPrecedence = G.hasPrecedence();
  for (SymbolId Lhs : G.symbols()) {
    RuleList Rules = G.rules(Lhs);
    for (Rule &R : Rules) {
      if (R.Rhs.empty() || !R.Rhs.back().isMarker() ||
          G.reduction(R.Rhs.back()).IsMidRule)
        continue;
      MarkerId Marker = R.Rhs.back().marker();
      R.Origin = G.reduction(Marker).Rule;
      if (!HasPrecedence)
        continue;
      if (G.hasWrittenShape(R))
        R.Prec = G.source().Rules[R.Origin].Prec;
      else if (!Deciding.empty() && Deciding[Marker].isValid() &&
               G.precedenceToken(R) != Deciding[Marker])
        R.Prec = Deciding[Marker];
    }
    G.setRules(Lhs, std::move(Rules));
  }
}
