//===- FileOutput.h - Writing files safely ----------------------*- C++ -*-===//

#ifndef GRAMFOLD_SUPPORT_FILEOUTPUT_H
#define GRAMFOLD_SUPPORT_FILEOUTPUT_H

#include "gramfold/Support/LLVM.h"
#include "llvm/Support/Error.h"

namespace gramfold {

/// Writes \p Bytes to \p Path, or to standard output for "-". A regular file is
/// replaced in one step and keeps its permissions; a symbolic link to it stays
/// a link. On failure the file is as it was. One with several names, or in a
/// read-only folder, is written in place. /dev/fd/N and its kin are not
/// reopened.
llvm::Error writeFile(StringRef Path, StringRef Bytes);

} // namespace gramfold

#endif // GRAMFOLD_SUPPORT_FILEOUTPUT_H
