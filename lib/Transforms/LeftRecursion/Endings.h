//===- Endings.h - How a list may end at each of its uses -------*- C++ -*-===//
//
// Note [Tails without new conflicts]
// The textbook tail, `tail: %empty | ',' x tail`, makes Bison decide that a
// list has ended before it has seen what follows. The input never had to. Where
// that matters, what follows moves into the tail:
//
//     B: u A v ;               B: u A_base B_then ;
//     A: A w | z ;     =>      A_base: z ;
//                              A_step: w ;
//                              B_then: v | A_step B_then ;
//
// The state after A_base or A_step then has the items that the state after A
// had, and each reduction happens where it did, with the precedence that it
// had. So nothing needs lowering.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_LEFTRECURSION_ENDINGS_H
#define GRAMFOLD_LIB_TRANSFORMS_LEFTRECURSION_ENDINGS_H

#include "gramfold/Analysis/Automaton.h"

namespace gramfold {

/// What follows the last step of a left-recursive nonterminal, at one use.
enum class Ending : char {
  /// An empty rule, which all such uses share.
  Plain,
  /// An empty rule with the precedence of the rule that the use ends.
  Ranked,
  /// The rest of the rule that has the use.
  Own,
};

/// By the item of \p A after the use. \p Cycles numbers the left-recursive
/// components, as numberLeftRecursion does. With \p KeepsMessages, a state
/// stays whole if a syntax error there lists its tokens.
std::vector<Ending> chooseEndings(const Automaton &A, ArrayRef<unsigned> Cycles,
                                  bool KeepsMessages);

} // namespace gramfold

#endif // GRAMFOLD_LIB_TRANSFORMS_LEFTRECURSION_ENDINGS_H
