//===- Trees.h - Drawing derivations ----------------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_EMIT_REPORT_TREES_H
#define GRAMFOLD_LIB_EMIT_REPORT_TREES_H

#include "gramfold/Support/Counterexample.h"
#include "gramfold/Support/LLVM.h"

namespace gramfold::report {

/// An SVG element with the roots at the top, under \p Title.
std::string drawTree(ArrayRef<Counterexample::Node> Tree, StringRef Title);

} // namespace gramfold::report

#endif // GRAMFOLD_LIB_EMIT_REPORT_TREES_H
