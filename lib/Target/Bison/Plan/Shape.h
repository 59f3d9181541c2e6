//===- Shape.h - Fitting rules to Bison's stack -----------------*- C++ -*-===//
//
// Note [Shaping for Bison]
// An action that ends a rule is in the best place: Bison pops its operands,
// frees them on an error until then and not afterwards, spans its location, and
// weighs its precedence. So rules are shaped until most moved actions end a
// rule again that looks like their own:
//
//     list:      list_base list_tail    { $$ = $2; } ;
//     list_tail: list_prev | list_step list_tail  { $$ = $2; } ;
//     list_step: list_prev ',' item     { the user's action, as written } ;
//     list_prev: %empty                 { $$ = $0; } ;
//
// `list_step` is *outlined*, so an item takes one slot. `list_prev` is a
// *hold*: it brings the value so far into the rule that uses it up. The slots
// that stay behind only *lend* their values, and have no %destructor. Each is
// followed at once by a hold, before any error can occur, so a value always has
// one owner.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_TARGET_BISON_PLAN_SHAPE_H
#define GRAMFOLD_LIB_TARGET_BISON_PLAN_SHAPE_H

#include "gramfold/Target/Bison/ParserPlan.h"

namespace gramfold::bison {

/// A grammar on its way to a ParserPlan.
class Shape {
public:
  struct Facts {
    unsigned Takes = 0;
    /// The kind of the top value that a helper takes.
    std::optional<ValueKind> Given = {};
    /// The values that it leaves: one, unless its rule's action was hoisted.
    SmallVector<ValueKind, 1> Leaves = {};
    /// If it was, the indices of those that the action needs.
    SmallVector<unsigned, 0> Returns = {};
    /// Those of them of which it needs more than the location.
    llvm::BitVector ReturnsValue = {};
    /// Whether those come back as the fields of one value.
    bool ReturnsBundle = false;
    bool Lends = false;
    /// Whether it is the empty helper that takes over a lent value.
    bool IsHold = false;
    /// How many dead slots must follow it, for a hoisted action's values.
    unsigned Room = 0;
    SmallVector<SymbolId, 1> MadeFor = {};
  };

  Shape(const Grammar &Input, const ValueTypes &Types);

  Grammar G;
  const ValueTypes *Types;
  std::vector<SymbolId> SharedActions;

  Facts &operator[](SymbolId Id) { return Known[Id]; }
  const Facts &operator[](SymbolId Id) const { return Known[Id]; }
  bool isHelper(Term T) const {
    return T.isSymbol() && G[T.symbol()].Kind == SymbolKind::Helper;
  }
  unsigned takes(Term T) const {
    return T.isMarker() ? G.reduction(T).pops() : Known[T.symbol()].Takes;
  }
  /// The kinds of the values that \p T leaves.
  SmallVector<ValueKind, 1> leaves(Term T) const;
  /// A helper with one rule, next to \p Parent.
  SymbolId add(SymbolId Parent, StringRef Suffix, Rule Only, Facts About);
  /// The nonterminal that a helper for a value of \p Kind is named after.
  SymbolId namesake(ValueKind Kind, SymbolId Otherwise) const;
  /// Fills in Given and Leaves where they are missing.
  void findKinds();
  /// The sets of helpers that lead back to themselves through last terms.
  std::vector<std::vector<unsigned>> findLoops() const;

private:
  std::deque<Facts> Known;
};

/// Lets actions in the middle of a rule end helpers of their own.
void outlineActions(Shape &S, const ParserPlanOptions &Options);
/// Gives each rule the precedence of the written rule that it ends.
void assignPrecedence(Shape &S, ArrayRef<SymbolId> Deciding);
/// Returns actions that have moved to the end of a loop to their own rules.
void hoistActions(Shape &S, ArrayRef<SymbolId> Deciding);
/// Lets loops, and the helpers in \p Also, start with a copy of their value.
void insertHolds(Shape &S, const SymbolSet &Also);

/// Finds the position of each value. Adds to \p WantHolds the helpers that
/// could not take an owned value without a hold.
ParserPlan planValues(Shape S, SymbolSet &WantHolds);

} // namespace gramfold::bison

#endif // GRAMFOLD_LIB_TARGET_BISON_PLAN_SHAPE_H
