//===- ParserChecker.h - Whether a rewritten parser works -------*- C++ -*-===//

#ifndef GRAMFOLD_TARGET_BISON_PARSERCHECKER_H
#define GRAMFOLD_TARGET_BISON_PARSERCHECKER_H

#include "gramfold/Analysis/Analyses.h"
#include "gramfold/Target/Bison/ParserPlan.h"

namespace gramfold::bison {

/// What Bison would make of a rewritten grammar.
struct CheckedParser {
  explicit CheckedParser(ParserPlan Planned) : Plan(std::move(Planned)) {}
  CheckedParser(const CheckedParser &) = delete;

  ParserPlan Plan;
  /// Of Plan.G.
  Analyses Facts{Plan.G};
  /// False if either automaton, or the proof, is too large.
  bool IsChecked = true;
  /// Whether it is proven to make the input's reductions, on all input.
  bool ParsesAlike = false;
  /// A conflict on a token, or of a kind, that the input has none of.
  std::optional<LostAction> NewConflict;
  /// The nonterminals of the checked grammar that have a part in a fault.
  SymbolSet Suspects;

  bool works() const {
    return Plan.Obstacles.empty() && ParsesAlike && !NewConflict;
  }
};

/// Input on which two parsers differ.
struct WrongParse {
  std::string Input;
  bool WasAccepted, IsAccepted;

  /// "rejects ...", "accepts ..." or "runs other actions on ...".
  std::string describe() const;
};

/// Compares Bison's parser for a rewritten grammar with that for its source.
class ParserChecker {
public:
  explicit ParserChecker(const std::shared_ptr<const SourceGrammar> &Source);
  ParserChecker(const ParserChecker &) = delete;

  const ValueTypes &types() const { return Types; }
  /// The parser of the source.
  const Automaton &original() { return Facts.automaton(); }

  /// Only plans \p G, which has plain rules.
  std::unique_ptr<CheckedParser> plan(const Grammar &G,
                                      bool MayShareActions = true);
  /// Also compares the parsers. Where the shift rightly wins a new conflict,
  /// the plan gets the precedence that says so.
  std::unique_ptr<CheckedParser> check(const Grammar &G);
  /// Its name in released programs.
  std::unique_ptr<CheckedParser> judge(const Grammar &G) { return check(G); }
  /// Searches samples of both languages, the shortest first.
  std::optional<WrongParse> findWrongParse(CheckedParser &Checked);

private:
  void compare(CheckedParser &Checked);
  std::vector<LostAction> findNewConflicts(const Automaton &New);

  Grammar Input;
  Analyses Facts{Input};
  ValueTypes Types;
  std::vector<SymbolId> Deciding;
};

} // namespace gramfold::bison

#endif // GRAMFOLD_TARGET_BISON_PARSERCHECKER_H
