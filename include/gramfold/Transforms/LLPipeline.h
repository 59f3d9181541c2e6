//===- LLPipeline.h - Kept for released programs ----------------*- C++ -*-===//

#ifndef GRAMFOLD_TRANSFORMS_LLPIPELINE_H
#define GRAMFOLD_TRANSFORMS_LLPIPELINE_H

#include "gramfold/Convert/LLPipeline.h"

#endif // GRAMFOLD_TRANSFORMS_LLPIPELINE_H
