//===- ParserJudge.h - Whether a rewritten parser works ---------*- C++ -*-===//

#ifndef GRAMFOLD_PARSER_PARSERJUDGE_H
#define GRAMFOLD_PARSER_PARSERJUDGE_H

#include "gramfold/Analysis/Analyses.h"
#include "gramfold/Parser/Blueprint.h"

namespace gramfold::bison {

/// What Bison would make of a rewritten grammar.
struct Verdict {
  explicit Verdict(Blueprint Drawn) : Plan(std::move(Drawn)) {}
  Verdict(const Verdict &) = delete;

  Blueprint Plan;
  /// Of Plan.G.
  Analyses Facts{Plan.G};
  /// False if either automaton, or the proof, is too large.
  bool IsChecked = true;
  /// Whether it is proven to make the input's reductions, on all input.
  bool ParsesAlike = false;
  /// A conflict on a token, or of a kind, that the input has none of.
  std::optional<Veto> NewConflict;
  /// The nonterminals of the judged grammar that have a part in a fault.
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

/// Holds grammars against the parser of the source that they come from.
class ParserJudge {
public:
  explicit ParserJudge(const std::shared_ptr<const SourceGrammar> &Source);
  ParserJudge(const ParserJudge &) = delete;

  const ValueTypes &types() const { return Types; }
  /// The parser of the source.
  const Automaton &original() { return Facts.automaton(); }

  /// Only plans \p G, which has plain rules.
  std::unique_ptr<Verdict> plan(const Grammar &G, bool MayShareActions = true);
  /// Also compares the parsers. Where the shift rightly wins a new conflict,
  /// the plan gets the precedence that says so.
  std::unique_ptr<Verdict> judge(const Grammar &G);
  /// Searches samples of both languages, the shortest first.
  std::optional<WrongParse> findWrongParse(Verdict &Judged);

private:
  void compare(Verdict &Judged);
  std::vector<Veto> findNewConflicts(const Automaton &New);

  Grammar Input;
  Analyses Facts{Input};
  ValueTypes Types;
  std::vector<SymbolId> Deciding;
};

} // namespace gramfold::bison

#endif // GRAMFOLD_PARSER_PARSERJUDGE_H
