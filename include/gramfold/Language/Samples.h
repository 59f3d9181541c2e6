//===- Samples.h - Trying a parser on sample inputs -------------*- C++ -*-===//
//
// Whatever is to act as Bison's parser does is tried here: another automaton,
// the bare rules, or the plan of a generated parser. Samples find differences.
// Finding none proves nothing.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LANGUAGE_SAMPLES_H
#define GRAMFOLD_LANGUAGE_SAMPLES_H

#include "gramfold/Language/Equivalence.h"
#include "gramfold/Language/TableParser.h"

namespace gramfold {

/// Inputs for one parser, the shortest first.
class Samples {
public:
  /// Those of sampleInputs.
  explicit Samples(const Automaton &Parser, const SearchLimits &Limits = {})
      : Parser(Parser), Inputs(sampleInputs(Parser, Limits)) {}
  /// Also those of \p Other, which numbers its tokens alike, and \p More.
  Samples(const Automaton &Parser, const Automaton &Other,
          std::vector<Sentence> More = {});

  /// Leaves out the inputs with \p Token.
  void dropInputsWith(TokenId Token);

  /// Is given an input and what the parser does on it.
  using Test = function_ref<bool(const Sentence &, const ParseRun &)>;
  /// The first input that passes \p Stops; null if none does. With a \p Stride
  /// it goes through them in that many rounds, so that a search which stops
  /// early has seen all lengths.
  const Sentence *find(Test Stops, size_t Stride = 1) const;

private:
  const Automaton &Parser;
  std::vector<Sentence> Inputs;
};

/// An input on which two parsers differ, and what each does.
struct Disagreement {
  Sentence Words;
  ParseRun Old, New;
};

/// Searches the samples of both for one that only one accepts. If both do,
/// \p Observe may give what else must be equal of their runs.
std::optional<Disagreement> findDisagreement(
    const Automaton &Old, const Automaton &New,
    function_ref<Sentence(const Automaton &, const ParseRun &)> Observe =
        nullptr,
    bool TriesErrorToken = true);

} // namespace gramfold

#endif // GRAMFOLD_LANGUAGE_SAMPLES_H
