//===- UsualCase.h - What an action usually does ----------------*- C++ -*-===//
//
// A port cannot follow code that looks at the text of a match. It does what
// the action does for the plainest text of the rule.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_SCANNER_USUALCASE_H
#define GRAMFOLD_LIB_SCANNER_USUALCASE_H

#include "Code/Interpreter.h"

namespace gramfold::flex {

class UsualCase {
public:
  /// \p Matched is the pattern of the rule, or null if there is none.
  UsualCase(const Program &P, Interpreter &Runner, unsigned Body,
            const Situation &Where, const Pattern *Matched)
      : P(P), Runner(Runner), Body(Body), Where(Where),
        Matched(Where.Text ? nullptr : Matched) {}

  /// The path that stands for all, where just one can.
  const Path &choose(ArrayRef<Path> Paths);
  /// Gives each assignment that is not known the usual number, if there is one.
  void fillIn(ScanWay &Way);

private:
  /// With null \p Variables, for any values of them.
  std::vector<Path> runOnPlainText(const Memory *Variables);

  const Program &P;
  Interpreter &Runner;
  unsigned Body;
  const Situation &Where;
  const Pattern *Matched;
};

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_USUALCASE_H
