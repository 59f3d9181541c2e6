//===- ActionTable.h - What Bison's parser does next ------------*- C++ -*-===//

#ifndef GRAMFOLD_ANALYSIS_ACTIONTABLE_H
#define GRAMFOLD_ANALYSIS_ACTIONTABLE_H

#include "gramfold/Analysis/Automaton.h"

namespace gramfold {

/// The automaton with the default reductions that Bison adds. They decide which
/// actions run before an error, and when the scanner is called.
class ActionTable {
public:
  struct Row {
    /// By token.
    std::vector<Action> Actions;
    /// The tokens that a message calls expected.
    TokenSet Listed;
    /// Whether recovery stops in this state.
    bool Recovers = false;
  };

  ActionTable(const Automaton &A, bool WithRecovery);

  const Row &operator[](StateId Id);
  /// The tokens that can be next in \p Id. `error` is one only in recovery.
  TokenSet possibleIn(StateId Id);

private:
  RuleId defaultOf(StateId Id, ArrayRef<Action> Actions) const;

  const Automaton &A;
  bool WithRecovery;
  /// Whether a state that has a choice may have a default too.
  bool PrefersDefaults;
  TokenId Error;
  std::vector<Row> Rows;
};

/// `lr.default-reduction`, or what it is without being defined.
StringRef defaultReductions(const SourceGrammar &Source);

/// A number that differs for different actions.
inline uint32_t actionKey(const Action &Step) {
  switch (Step.What) {
  case Action::Kind::Shift:
    return 2 * Step.Target + 1;
  case Action::Kind::Reduce:
    return 2 * Step.Rule + 2;
  case Action::Kind::Error:
    break;
  }
  return 0;
}

} // namespace gramfold

#endif // GRAMFOLD_ANALYSIS_ACTIONTABLE_H
