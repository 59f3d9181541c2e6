//===- ScannerFiles.h - The scanner that the settings name ------*- C++ -*-===//

#ifndef GRAMFOLD_CONVERT_SCANNERFILES_H
#define GRAMFOLD_CONVERT_SCANNERFILES_H

#include "gramfold/Lint/Config.h"

namespace gramfold {

using FileLoader =
    std::function<llvm::Expected<std::shared_ptr<const SourceFile>>(
        StringRef Path)>;

/// Reads the Flex file and the keyword files of \p Given. \p Diags gets the
/// messages of the Flex file, or of the keyword file that has errors. The error
/// is for a file that cannot be opened.
llvm::Expected<std::optional<Scanner>>
readScannerFiles(const BuildConfig::Settings &Given, const Grammar &G,
                 std::optional<Diagnostics> &Diags,
                 const FileLoader &Load = SourceFile::load);

} // namespace gramfold

#endif // GRAMFOLD_CONVERT_SCANNERFILES_H
