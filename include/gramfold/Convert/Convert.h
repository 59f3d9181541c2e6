//===- Convert.h - From a grammar to a file, in one call --------*- C++ -*-===//

#ifndef GRAMFOLD_CONVERT_CONVERT_H
#define GRAMFOLD_CONVERT_CONVERT_H

#include "gramfold/Convert/LLPipeline.h"
#include "gramfold/Emit/Formats.h"

namespace gramfold {

struct ConvertOptions {
  /// What is done to the rules before they are fitted to the format.
  enum class Goal {
    /// The passes in Passes.
    RunPasses,
    /// The form nearest to LL(1).
    LL,
    /// The least change for the format, which is that of a generator.
    Port,
  };

  /// One of outputFormats().
  const FormatInfo *Format = findFormat("bison");
  Goal Aim = Goal::RunPasses;
  std::vector<PassCall> Passes = {};
  /// Whether to put a call at each of the original reductions.
  bool Hooks = false;
  PipelineOptions Pipeline = {};
  /// A port heeds these too.
  LLOptions LL = {};
  EmitOptions Emit = {};
  /// Whether the caller will store Converted::SideFiles.
  bool AllowsSideFiles = false;

  /// Pipeline, with what the format implies.
  PipelineOptions pipelineForFormat() const;
  /// Whether the users of the output see its parse trees, so that `ll` should
  /// keep the groups of operators rather than remove every conflict.
  bool showsTrees() const { return Format->isPort() && !Hooks; }
  /// Whether the grammar must be read with the references of its actions.
  bool needsReferences() const {
    return Format->HasActions && !Pipeline.DropActions;
  }
};

struct Converted {
  /// Nothing after an error.
  Emitted Text;
  /// Whether the error was a difference that verification found.
  bool FoundDifference = false;
  std::vector<PassRecord> Records = {};
  /// For Goal::LL.
  LLOutcome LL = {};
  /// The files that belong beside the output, by path.
  std::map<std::string, std::string> SideFiles = {};
  /// As Output::Path.
  std::string Path = {};
};

/// Rewrites \p G as \p Options and the format require, and writes it.
Converted convert(const ConvertOptions &Options, Grammar &G,
                  Diagnostics &Diags);
/// Its form in released programs.
inline Converted convert(const PassRegistry &, const ConvertOptions &Options,
                         Grammar &G, Diagnostics &Diags) {
  return convert(Options, G, Diags);
}

struct CleanOptions {
  PipelineOptions Pipeline = {};
  /// Whether unused tokens go too, which may move the codes of others.
  bool RemovesTokens = false;
  /// Whether to write plain Bison for a file with shorthand. #line directives
  /// imply that.
  bool Expands = false;
  bool LineDirectives = false;
};

/// The Bison file of \p G without its useless rules.
Converted clean(const CleanOptions &Options, Grammar &G, Diagnostics &Diags);

} // namespace gramfold

#endif // GRAMFOLD_CONVERT_CONVERT_H
