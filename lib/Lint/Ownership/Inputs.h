//===- Inputs.h - Short inputs that may show a fault ------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_LINT_OWNERSHIP_INPUTS_H
#define GRAMFOLD_LIB_LINT_OWNERSHIP_INPUTS_H

#include "Replay.h"
#include "gramfold/Analysis/ShortestYields.h"

namespace gramfold::ownership {

/// Builds inputs from the bare rules. Only a replay can say what they show.
class Inputs {
public:
  /// \p Usable has, by symbol, the tokens that an input may have.
  Inputs(const Flows &Values, const Automaton &A, llvm::BitVector Usable);

  /// In the order in which to try them. With \p PrefersValid, those without a
  /// syntax error are first.
  std::vector<Sentence> propose(const Goal &Sought, bool PrefersValid) const;

private:
  /// An input, cut at the place of interest. `error` stands for a syntax error.
  struct Cut {
    Sentence Head, Tail;
  };
  using Yield = std::optional<Sentence>;

  void findYields();
  bool improve(RuleId R, const Path &End);
  const Yield &yieldOf(SymbolId Id, Content What) const {
    return Yields[static_cast<size_t>(What)][Id];
  }
  /// The best that \p Id can be, where a path needs \p Needed.
  std::optional<Content> chooseContent(SymbolId Id, Presence Needed) const;
  /// Returns false if one of \p Symbols has no yield.
  bool append(ArrayRef<SymbolId> Symbols, Sentence &Into) const;
  bool appendOptional(ArrayRef<SymbolId> Symbols, Sentence &Into) const;
  /// \p Inner, which \p Id derives, in each rule that uses \p Id.
  std::vector<Cut> surround(SymbolId Id, const Cut &Inner) const;
  std::vector<Cut> cutsFor(const Goal &Sought) const;
  std::optional<Cut> through(const Goal &Sought) const;
  /// Whether the scanner can be expected to return \p Token where it is wrong.
  bool comesAnywhere(SymbolId Token) const;
  /// Adds \p Words, with each way to make the errors in it.
  void addErrors(const Sentence &Words, std::vector<Sentence> &Into) const;

  const Flows &Values;
  const FlatGrammar &F;
  const Automaton &A;
  llvm::BitVector Usable, Completes;
  ShortestYields Contexts;
  UseIndex Uses;
  /// By Content and symbol, a shortest input that gives such a value.
  std::vector<std::vector<Yield>> Yields;
};

} // namespace gramfold::ownership

#endif // GRAMFOLD_LIB_LINT_OWNERSHIP_INPUTS_H
