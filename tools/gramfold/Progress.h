//===- Progress.h - A sign of life during a long run ------------*- C++ -*-===//

#ifndef GRAMFOLD_TOOLS_PROGRESS_H
#define GRAMFOLD_TOOLS_PROGRESS_H

#include "gramfold/Support/LLVM.h"

namespace gramfold::tool {

/// If standard error is a terminal, shows there what is going on once the run
/// has lasted two seconds.
void startProgress();
/// Says what is going on now. Any thread may call it.
void setProgress(const Twine &Activity);
/// Clears the line, and keeps it clear until the next setProgress.
void hideProgress();

} // namespace gramfold::tool

#endif // GRAMFOLD_TOOLS_PROGRESS_H
