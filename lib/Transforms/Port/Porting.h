//===- Porting.h - The stages of a port -------------------------*- C++ -*-===//
//
// Note [Operator tables in ANTLR]
// ANTLR parses a directly left-recursive rule by precedence climbing. An
// earlier alternative binds tighter. The last operand of a binary or prefix
// alternative goes on with the operators above it, and with its own if that is
// marked as right-associative. Everywhere else ANTLR takes the longest match.
//
// That is most of what Bison's precedence says. Any other operand that must
// stop early, such as one in another nonterminal's rule, gets a *floor*:
// `e<p=3>` goes on only with the alternatives that are third from the end, or
// earlier.
//
// No loop can refuse a second %nonassoc operator, so the table is cut there:
//
//     e:     e AND e | e_add ( '<' e_add )? ;
//     e_add: e_add '+' e_add | N ;
//
// A tighter operator may still follow a loose postfix one, so below a cut those
// repeat the operators above it.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_PORT_PORTING_H
#define GRAMFOLD_LIB_TRANSFORMS_PORT_PORTING_H

#include "gramfold/Transforms/Pass.h"

namespace gramfold::porting {

/// What Bison does when an operator follows the last operand of one rule.
struct OperandEnd {
  /// The operators that end the operand. Any other continues it.
  TokenSet Stops;
  /// Those of them that are an error there.
  TokenSet Errors;
};

/// What is left for ANTLR to settle, once the rest is compiled.
struct ChoicesForANTLR {
  std::map<SourceRuleId, OperandEnd> Operands;
  /// The written rules that must not end while a longer one can go on.
  llvm::BitVector Greedy;

  bool isGreedy(const Rule &R) const {
    return R.Origin < Greedy.size() && Greedy.test(R.Origin);
  }
};

/// Compiles the precedence that no table can say, and drops the rest.
ChoicesForANTLR compileForANTLR(Grammar &G, PassContext &Context);

/// Writes out a nonterminal that stands for operators of different precedence,
/// so that each can have its own place in the table.
void splitOperators(Grammar &G, PassContext &Context,
                    const ChoicesForANTLR &Left);

/// Leaves only direct left recursion. Returns false after an error.
bool foldMutualRecursion(Grammar &G, PassContext &Context,
                         const ChoicesForANTLR &Left);

/// Orders the rules of each table, and pins it. Returns the floors.
std::map<SymbolId, unsigned> arrangeTables(Grammar &G, PassContext &Context,
                                           const ChoicesForANTLR &Left);

} // namespace gramfold::porting

#endif // GRAMFOLD_LIB_TRANSFORMS_PORT_PORTING_H
