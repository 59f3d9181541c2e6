//===- ParserJudge.h - Kept for released programs ---------------*- C++ -*-===//

#ifndef GRAMFOLD_PARSER_PARSERJUDGE_H
#define GRAMFOLD_PARSER_PARSERJUDGE_H

#include "gramfold/Parser/Blueprint.h"
#include "gramfold/Target/Bison/ParserChecker.h"

namespace gramfold::bison {

using ParserJudge = ParserChecker;
using Verdict = CheckedParser;

} // namespace gramfold::bison

#endif // GRAMFOLD_PARSER_PARSERJUDGE_H
