//===- Findings.h - Reporting a fault with its input ------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_LINT_OWNERSHIP_FINDINGS_H
#define GRAMFOLD_LIB_LINT_OWNERSHIP_FINDINGS_H

#include "Inputs.h"
#include "gramfold/Lint/Check.h"
#include "gramfold/Scanner/Speller.h"

namespace gramfold::ownership {

/// An input that shows a fault.
struct Witness {
  Sentence Tokens;
  std::optional<std::string> Text;
  Sighting Seen;
};

class Findings {
public:
  Findings(const Flows &Values, const Automaton &A, const Scanner *Lexer,
           Diagnostics &Diags)
      : Values(Values), Source(Values.Source), A(A),
        Table(A, /*WithRecovery=*/true), Lexer(Lexer), Diags(Diags) {}

  /// A shortest input that was tried, and that can be typed if any can. Nothing
  /// if none shows the fault.
  std::optional<Witness> search(const Goal &Sought, bool PrefersValid = false);
  Diagnostic &report(StringRef Check, SourceRange Place, const Twine &Message,
                     const Witness &Shown);

  /// `$2, the value of 'name',`.
  std::string describeOperand(MarkerId Action, int Position) const;
  /// The conditions that the path needs, as far as the rule itself shows them.
  static Steps assumptionsOf(const Path &End);

  const Flows &Values;
  const SourceGrammar &Source;

private:
  /// Which tokens inputs may have, from the most useful to the least.
  enum class Tokens { Scanned, All, AllAndErrors };

  const Inputs &inputs(Tokens Which);
  std::optional<std::string> spell(ArrayRef<TokenId> Words);

  const Automaton &A;
  ActionTable Table;
  const Scanner *Lexer;
  Diagnostics &Diags;
  std::map<Tokens, Inputs> Makers;
  std::optional<Speller> Writer;
};

void findLeaks(Findings &Out);
void findDoubleReleases(Findings &Out);

} // namespace gramfold::ownership

#endif // GRAMFOLD_LIB_LINT_OWNERSHIP_FINDINGS_H
