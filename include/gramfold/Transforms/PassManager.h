//===- PassManager.h - Running passes in order ------------------*- C++ -*-===//

#ifndef GRAMFOLD_TRANSFORMS_PASSMANAGER_H
#define GRAMFOLD_TRANSFORMS_PASSMANAGER_H

#include "gramfold/Analysis/PrecedenceUse.h"
#include "gramfold/Transforms/Passes.h"

namespace gramfold {

namespace bison {
class ParserChecker;
} // namespace bison

struct PipelineOptions {
  bool DropActions = false;
  bool DropPrecedence = false;
  /// Whether to keep track of reductions even where there are no actions.
  bool MarkReductions = false;
  /// Whether the output shows the precedence table to a reader, so that
  /// fold-ebnf may leave operator rules as they are.
  bool ShowsPrecedenceTable = false;
  /// The nonterminals that fold-ebnf must leave standing.
  SymbolSet NeverInlined;
  /// Whether to look for a change in meaning after each pass.
  bool Verify = false;
  /// By default 100,000, or ten times the input's rules if that is more.
  std::optional<size_t> MaxRules;
  raw_ostream *PrintAfterAll = nullptr;
  raw_ostream *Explanation = nullptr;
  /// Told what is about to be done.
  std::function<void(const Twine &)> OnProgress;
  /// Whether the result will be written as a Bison file. If it is a program
  /// (Grammar::mustKeepParser), passes then keep its parser working.
  bool WritesBison = false;
  /// Whether they may go further than that, at the price of new conflicts.
  bool AllowNewConflicts = false;
  /// The analyses of the grammar that this one is a copy of, if they are to be
  /// shared until a pass changes it.
  Analyses *Original = nullptr;

  /// For a second manager of the same grammar. What was to be dropped is gone,
  /// and the hooks that took its place must stay.
  PipelineOptions forLaterPasses() const {
    PipelineOptions Later = *this;
    Later.DropActions = Later.MarkReductions = false;
    return Later;
  }
};

/// A pass with its options.
struct PassCall {
  const PassInfo *Info;
  std::vector<std::string> Options = {};

  /// The pass that this stands for. It needs both to stay alive.
  Pass pass() const;
};

/// Reads `pass,pass<option;option>`.
llvm::Expected<std::vector<PassCall>>
parsePipeline(const PassRegistry &Registry, StringRef Text);

/// What one pass did.
struct PassRecord {
  std::string Name;
  double Seconds;
  size_t RulesBefore, RulesAfter, SizeBefore, SizeAfter;
  std::vector<std::pair<std::string, size_t>> Statistics;
};

/// Runs passes on one grammar and holds them to their promises: it expands
/// groups and lowers precedence for the passes that need that, and stops where
/// precedence or actions would be lost.
class PassManager {
public:
  /// Drops what \p Options says to drop.
  PassManager(const PipelineOptions &Options, Grammar &G, Diagnostics &Diags);
  /// \p Registry has the passes that a pipeline in text may name.
  PassManager(const PassRegistry &Registry, const PipelineOptions &Options,
              Grammar &G, Diagnostics &Diags)
      : PassManager(Options, G, Diags) {
    this->Registry = &Registry;
  }

  /// These return false after reporting an error.
  [[nodiscard]] bool run(const Pass &Step);
  [[nodiscard]] bool run(ArrayRef<PassCall> Pipeline);
  /// For a pipeline that the program spells out, and so is known to be valid.
  [[nodiscard]] bool run(StringRef Pipeline);
  /// Expands whatever groups the grammar has.
  [[nodiscard]] bool makePlain();
  /// Leaves no precedence, for the sake of \p Format, which cannot say any.
  [[nodiscard]] bool compilePrecedence(StringRef Format);

  /// Whether the error was a difference that verification found.
  bool foundDifference() const { return FoundDifference; }
  /// Whether Bison's parser is known to do what it did, whatever its conflicts.
  bool keptParser() const { return KeptParser; }
  /// Whether it is known to recover from errors as it did.
  bool keptRecovery() const { return KeptRecovery; }
  ArrayRef<PassRecord> records() const { return Records; }
  Analyses &analyses() { return Facts; }

private:
  bool checkOnlyLanguageMatters(const Pass &Step);
  bool keepsParser() const { return Options.WritesBison && G.mustKeepParser(); }
  bison::ParserChecker &checker();
  /// Those of the original while the grammar still equals it.
  Analyses &sharedFacts();
  void trackReductions();
  bool runForBison(const Pass &Step);
  bool runLowering(const Pass &Step = passes::lowerPrecedence());
  /// Lowers precedence unless that has been done.
  bool lowerOnce() { return !G.hasPrecedence() || Residual || runLowering(); }
  /// Nothing, and no change, if Bison's parser would not survive the pass.
  std::optional<bool> runWhereSafe(const Pass &Step);
  bool runAroundPrecedence(const Pass &Step);
  std::optional<bool> runWithoutLowering(const Pass &Step);
  bool checkResidualPrecedence(StringRef PassName);
  bool runAlone(const Pass &Step, const SymbolSet &Pinned = {});
  /// Runs the pass and nothing else.
  bool execute(const Pass &Step, Diagnostics &Sink, const SymbolSet &Pinned);
  /// Checks and shows the result of the pass that ran last.
  bool conclude(const Pass &Step, const Grammar *Before);

  const PassRegistry *Registry = nullptr;
  PipelineOptions Options;
  Grammar &G;
  Diagnostics &Diags;
  Analyses Facts;
  size_t MaxRules;
  std::vector<PassRecord> Records;
  /// The steps of the pass that ran last, held back until its result stands.
  std::string Steps;
  /// What precedence still decided after it was lowered.
  std::optional<PrecedenceDecisions> Residual;
  SymbolSet ResidualOwners;
  bool FoundDifference = false;
  bool KeptParser = true;
  bool KeptRecovery = true;
  /// Whether the markers are there only so that parsers can be compared.
  bool TracksReductions = false;
  bool KeepsMessages = false;
  std::shared_ptr<bison::ParserChecker> Checker;
};

} // namespace gramfold

#endif // GRAMFOLD_TRANSFORMS_PASSMANAGER_H
