//===- Convert.h - From a grammar to a file, in one call --------*- C++ -*-===//

#ifndef GRAMFOLD_CONVERT_CONVERT_H
#define GRAMFOLD_CONVERT_CONVERT_H

#include "gramfold/Emit/Formats.h"
#include "gramfold/Transforms/LLPipeline.h"

namespace gramfold {

struct ConvertOptions {
  /// What is done to the rules before the format has its say.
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

  /// Pipeline, with what the format implies.
  PipelineOptions pipelineForFormat() const;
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
};

/// Rewrites \p G as \p Options and the format require, and writes it.
Converted convert(const PassRegistry &Registry, const ConvertOptions &Options,
                  Grammar &G, Diagnostics &Diags);

} // namespace gramfold

#endif // GRAMFOLD_CONVERT_CONVERT_H
