//===- TextReport.h - What -v writes without Bison --------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_CONVERT_BISON_TEXTREPORT_H
#define GRAMFOLD_LIB_CONVERT_BISON_TEXTREPORT_H

#include "gramfold/IR/Grammar.h"

namespace gramfold {

/// The conflicts of \p G with examples, its numbered rules, and its symbols.
std::string textReport(const Grammar &G);

} // namespace gramfold

#endif // GRAMFOLD_LIB_CONVERT_BISON_TEXTREPORT_H
