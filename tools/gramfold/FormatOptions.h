//===- FormatOptions.h - --emit and what goes with it -----------*- C++ -*-===//

#ifndef GRAMFOLD_TOOLS_FORMATOPTIONS_H
#define GRAMFOLD_TOOLS_FORMATOPTIONS_H

#include "RewriteOptions.h"
#include "gramfold/Emit/Formats.h"

namespace gramfold::tool {

class FormatOptions {
public:
  FormatOptions();

  /// Adjusts \p Options to the format. Returns false after reporting bad usage.
  bool prepare(PipelineOptions &Options);
  /// Runs the passes that the format needs, and writes the grammar to \p Path.
  ExitCode emit(Input &In, PassManager &Passes, StringRef Path);

  /// These are valid after prepare().
  const FormatInfo *Info = nullptr;
  EmitOptions Settings;

private:
  std::string Help;
  Option<std::string> Name;
};

} // namespace gramfold::tool

#endif // GRAMFOLD_TOOLS_FORMATOPTIONS_H
