//===- Check.h - What a check is, and what it is given ----------*- C++ -*-===//

#ifndef GRAMFOLD_LINT_CHECK_H
#define GRAMFOLD_LINT_CHECK_H

#include "gramfold/Analysis/Analyses.h"
#include "gramfold/Support/Diagnostics.h"
#include <functional>

namespace gramfold {

struct Scanner;

/// One run of one check on a grammar as it was written.
class CheckContext {
public:
  CheckContext(Analyses &Facts, Diagnostics &Diags, StringRef Name)
      : G(Facts.grammar()), Source(G.source()), Facts(Facts), Diags(Diags),
        Name(Name) {}

  const Grammar &G;
  const SourceGrammar &Source;
  Analyses &Facts;
  Diagnostics &Diags;
  StringRef Name;
  /// The grammar's scanner, if one was given.
  const Scanner *Lexer = nullptr;

  /// Adds a finding. Give it a Fix only if that cannot break the parser.
  Diagnostic &report(SourceRange Place, const Twine &Message) {
    return Diags.warning(Place, Name, Message);
  }
};

struct CheckInfo {
  std::string Name;
  std::string Summary;
  /// Checks run on several files at once. Null if the checking is done
  /// elsewhere, as by the reader.
  std::function<void(CheckContext &)> Run;
  bool IsOnByDefault = true;
  /// If so, it does not run where a name is undefined or the automaton too
  /// large.
  bool NeedsAutomaton = false;

  /// What its findings mean for `lint --fix`, which removes useless rules.
  enum class UselessRules {
    Unrelated,
    /// They are such rules.
    Finds,
    /// They are a likely cause of such rules, which then must stay.
    Explains,
  };
  UselessRules Useless = UselessRules::Unrelated;
};

/// A variable of %define.
struct DefineVariable {
  StringRef Name;
  /// Of C, C++ (+), D and Java, the languages whose skeletons read it.
  StringRef Languages;
  /// The values allowed, with `-` for none at all; empty if any is.
  StringRef Values = "";
};
ArrayRef<DefineVariable> defineVariables();

class CheckRegistry {
public:
  /// A registry of gramfold's own checks.
  CheckRegistry();

  /// Returns false if the name is taken.
  bool add(CheckInfo Info);
  const CheckInfo *find(StringRef Name) const;
  const std::deque<CheckInfo> &all() const { return Checks; }

private:
  std::deque<CheckInfo> Checks;
};

} // namespace gramfold

#endif // GRAMFOLD_LINT_CHECK_H
