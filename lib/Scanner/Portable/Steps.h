//===- Steps.h - The steps to a scanner for other tools ---------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SCANNER_PORTABLE_STEPS_H
#define GRAMFOLD_LIB_SCANNER_PORTABLE_STEPS_H

#include "gramfold/Scanner/Scanner.h"

namespace gramfold::portable {

inline bool isRealToken(SymbolId Token) {
  return Token.isValid() && Token >= NumBuiltinTokens;
}

/// Notes that \p Rule does something else in the port.
void lose(PortableScanner &Result, const ScanRule &Rule, const Twine &Why);
/// Gives \p Rule the ways \p Ways, and keeps its Effect in step.
void setWays(ScanRule &Rule, std::vector<ScanWay> Ways);

/// Leaves only the variables that the port can follow, and the ways through
/// each action that they choose from. Turns <<EOF>> into Result.AtEnd.
void settleWays(PortableScanner &Result, LexerPowers Powers,
                const llvm::BitVector &Unused);

/// Removes the anchors, trailing context and yyless() that the tool lacks.
void settleContexts(const Scanner &Whole, PortableScanner &Result,
                    LexerPowers Powers);

/// Makes one rule of the rules that read a string or a comment, where it can.
void fuseConditions(PortableScanner &Result, LexerPowers Powers);

} // namespace gramfold::portable

#endif // GRAMFOLD_LIB_SCANNER_PORTABLE_STEPS_H
