//===- Matcher.h - The longest match in a text ------------------*- C++ -*-===//

#ifndef GRAMFOLD_SCANNER_MATCHER_H
#define GRAMFOLD_SCANNER_MATCHER_H

#include "gramfold/Scanner/Scanner.h"
#include "gramfold/Support/Id.h"
#include "llvm/ADT/DenseSet.h"

namespace gramfold {

struct Match {
  /// The index of the rule, or Machine::NoMatch.
  int Rule;
  /// With its trailing context.
  uint32_t Length;
};

/// Takes time linear in the text, if its matches do not overlap.
class Matcher {
public:
  explicit Matcher(const Scanner &Lexer) : Lexer(Lexer) {}

  void setText(StringRef New);
  /// From the machine's state \p Start, at the offset \p At.
  Match longest(uint32_t Start, uint32_t At);
  /// The same in any \p Input, after \p Skipped better matches, as for REJECT.
  Match after(unsigned Condition, bool AtLineStart, StringRef Input,
              unsigned Skipped);
  /// How much of \p Matched is not trailing context.
  uint32_t lengthOfHead(int Rule, StringRef Matched);

private:
  const Machine *machineFor(int Rule, bool WithContext);

  const Scanner &Lexer;
  StringRef Text;
  /// The states and places from which nothing matches, all before Explored.
  llvm::DenseSet<IdPair> Hopeless;
  uint32_t Explored = 0;
  std::map<std::pair<int, bool>, std::optional<Machine>> OfRules;
};

} // namespace gramfold

#endif // GRAMFOLD_SCANNER_MATCHER_H
