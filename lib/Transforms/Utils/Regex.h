//===- Regex.h - Building tidy right sides ----------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TRANSFORMS_UTILS_REGEX_H
#define GRAMFOLD_LIB_TRANSFORMS_UTILS_REGEX_H

#include "gramfold/IR/StackEffects.h"
#include "llvm/ADT/BitVector.h"

namespace gramfold {

using Alternatives = std::vector<Sequence>;

/// How much of what alternatives share is written once.
enum class Factoring {
  /// All prefixes and suffixes.
  Full,
  /// Also those, but only the ends of alternatives that differ in one symbol or
  /// have the same start. Others are constructs of their own.
  Related,
  Prefixes,
  /// Only an optional part, so that distinct constructs stay apart.
  Gentle,
  None,
};

/// Builds regular expressions over terms in a short, readable form. Every
/// result derives the same strings of symbols and markers as its input, and
/// needs no more lookahead.
class RegexBuilder {
public:
  RegexBuilder(Grammar &G, const StackEffects &Effects)
      : G(G), Effects(Effects) {}

  Factoring Strength = Factoring::Full;
  /// A prefix with one of these symbols is written once at any strength.
  const llvm::BitVector *Costly = nullptr;

  /// Writes what is shared once, as far as Strength says.
  Alternatives factor(Alternatives Choices);
  /// The choice between \p Choices, which are factored already.
  Sequence oneOf(Alternatives Choices);
  Sequence choice(Alternatives Choices) {
    return oneOf(factor(std::move(Choices)));
  }
  /// Any number of \p Choices.
  Sequence star(Alternatives Choices);
  /// \p Front and then \p Back, with `x x*` as `x+`.
  Sequence join(ArrayRef<Term> Front, ArrayRef<Term> Back);
  /// \p Loop and then \p Exit, with `( x ',' )* x` as `x ( ',' x )*`.
  Sequence loopThen(ArrayRef<Term> Loop, ArrayRef<Term> Exit);

  /// Whether \p Terms can be repeated without upsetting the stack of values.
  bool mayRepeat(ArrayRef<Term> Terms) const;

private:
  Alternatives flatten(Alternatives Choices) const;
  Alternatives factorPrefixes(Alternatives Choices, bool OnlyCostly = false);
  bool sharesCostlyPrefix(const Alternatives &Choices,
                          ArrayRef<unsigned> Members) const;
  Alternatives factorSuffixes(Alternatives Choices);
  Alternatives factorHeads(Alternatives Choices);
  Alternatives factorOptionalParts(Alternatives Choices);
  Alternatives factorOperators(Alternatives Turns);
  size_t sharedSuffix(const Alternatives &Choices,
                      ArrayRef<unsigned> Members) const;
  bool cutsBrackets(ArrayRef<Term> Terms, size_t Cut) const;
  /// One turn of \p Loop, as a sequence.
  Sequence body(const Group &Loop);

  Grammar &G;
  const StackEffects &Effects;
  unsigned Depth = 0;
};

} // namespace gramfold

#endif // GRAMFOLD_LIB_TRANSFORMS_UTILS_REGEX_H
