//===- PortPipeline.h - Kept for released programs --------------*- C++ -*-===//

#ifndef GRAMFOLD_TRANSFORMS_PORTPIPELINE_H
#define GRAMFOLD_TRANSFORMS_PORTPIPELINE_H

#include "gramfold/Convert/PortPipeline.h"

#endif // GRAMFOLD_TRANSFORMS_PORTPIPELINE_H
