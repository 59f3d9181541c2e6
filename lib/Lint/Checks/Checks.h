//===- Checks.h - The entry point of each check -----------------*- C++ -*-===//
//
// docs/checks.md says what each finds. Registry.cpp gives them their names.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_LINT_CHECKS_CHECKS_H
#define GRAMFOLD_LIB_LINT_CHECKS_CHECKS_H

#include "gramfold/Lint/Check.h"
#include "gramfold/Lint/Ownership.h"
#include "gramfold/Support/Text.h"

namespace gramfold::checks {

void unproductive(CheckContext &C);
void unreachable(CheckContext &C);
void unusedToken(CheckContext &C);
void tokenNeverReturned(CheckContext &C);
void uselessPrecedence(CheckContext &C);
void uselessAssociativity(CheckContext &C);
void duplicateAlternative(CheckContext &C);
void cycle(CheckContext &C);
void ambiguousEmpty(CheckContext &C);
void shiftReduce(CheckContext &C);
void reduceReduce(CheckContext &C);
void neverReduced(CheckContext &C);
void defaultActionType(CheckContext &C);
void untypedReference(CheckContext &C);
void colonForBar(CheckContext &C);
void rightRecursion(CheckContext &C);
void leftRecursion(CheckContext &C);
void ll1Conflict(CheckContext &C);
void posixYacc(CheckContext &C);
void ruleExpect(CheckContext &C);
void invalidDirective(CheckContext &C);
void redeclaration(CheckContext &C);
void uselessCode(CheckContext &C);
void mergeType(CheckContext &C);
void undefinedPrec(CheckContext &C);
void unsetValue(CheckContext &C);
void unusedValue(CheckContext &C);
void missingEmpty(CheckContext &C);
void deprecatedDirective(CheckContext &C);
void needlessAction(CheckContext &C);
/// Both value-leak and double-release.
void ownership(CheckContext &C, const OwnershipSettings &Settings);

/// Whether the file says %glr-parser. A GLR skeleton alone does not make Bison
/// heed %expect-rr, %dprec or %merge.
bool declaresGLR(const SourceGrammar &Source);

} // namespace gramfold::checks

#endif // GRAMFOLD_LIB_LINT_CHECKS_CHECKS_H
