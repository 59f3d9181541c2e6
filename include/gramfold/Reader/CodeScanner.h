//===- CodeScanner.h - Kept for released programs ---------------*- C++ -*-===//

#ifndef GRAMFOLD_READER_CODESCANNER_H
#define GRAMFOLD_READER_CODESCANNER_H

#include "gramfold/CCode/Tokenizer.h"

namespace gramfold::reader {

using CodeScanner = ccode::Tokenizer;

} // namespace gramfold::reader

#endif // GRAMFOLD_READER_CODESCANNER_H
