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
  /// Whether actions will be moved, for which their references must be read.
  bool needsReferences(const PipelineOptions &Options) const {
    return Info->HasActions && !Options.DropActions;
  }
  /// Runs the passes that the format needs, and writes the grammar to \p Path.
  /// With \p ForLL, every format that has loops gets them.
  ExitCode emit(Input &In, PassManager &Passes, StringRef Path,
                bool ForLL = false);

  EmitOptions Settings;

private:
  const FormatInfo *Info = nullptr;
  std::string Help;
  Option<std::string> Name;
  Option<bool> Hooks{"hooks", "Put a call at each of the original reductions"};
  LexerOption Lexer;
  LineDirectivesOption LineDirectives;
  Option<std::string> JFLAPKind{
      "jflap", "Write a JFLAP grammar or automaton (default: by the rules)",
      cl::value_desc("KIND")};
};

} // namespace gramfold::tool

#endif // GRAMFOLD_TOOLS_FORMATOPTIONS_H
