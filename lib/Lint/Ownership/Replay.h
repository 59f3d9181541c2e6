//===- Replay.h - What becomes of the values of one input -------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_LINT_OWNERSHIP_REPLAY_H
#define GRAMFOLD_LIB_LINT_OWNERSHIP_REPLAY_H

#include "Flows.h"
#include "gramfold/Analysis/ActionTable.h"

namespace gramfold::ownership {

using Steps = std::vector<Diagnostic::Note>;

/// A fault that an input is to show.
struct Goal {
  enum class Kind {
    /// The action takes the path.
    Path,
    /// After that, the value that it has released is used or released again.
    Reuse,
    /// The path's yyclearin drops a token with a value.
    Clearin,
    /// The parser drops a value of Symbol, which has no %destructor.
    Discard,
    /// The parser destroys a result that an action has kept.
    KeptResult,
  };
  Kind What;
  MarkerId Action = {};
  const Ending *End = nullptr;
  /// The operand that must have a value; 0 for none.
  int Position = 0;
  /// What the path does with it.
  Steps OnPath = {};
  SymbolId Symbol = {};
};

struct Sighting {
  /// What has happened to the value.
  Steps Story;
  /// Where an action last touched it.
  SourceRange Place;
  /// Whether the parse had succeeded.
  bool IsOnSuccess;
};

/// Runs Bison's parser on \p Words, with its error recovery and its
/// %destructors. Each action takes its likeliest path, but for that of \p
/// Sought. Nothing if the fault does not occur.
std::optional<Sighting> replay(const Flows &Values, const Automaton &A,
                               ActionTable &Table, const Goal &Sought,
                               ArrayRef<TokenId> Words);

/// A symbol's name in quotes, or "a mid-rule action".
std::string describeHolder(const FlatGrammar &F, SymbolId Id);
/// The action, or the rule if it has none.
SourceRange placeOfAction(const SourceGrammar &Source, MarkerId Action);

} // namespace gramfold::ownership

#endif // GRAMFOLD_LIB_LINT_OWNERSHIP_REPLAY_H
