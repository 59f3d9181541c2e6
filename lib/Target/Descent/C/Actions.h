//===- Actions.h - The user's actions, on local variables -------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_C_ACTIONS_H
#define GRAMFOLD_LIB_TARGET_DESCENT_C_ACTIONS_H

#include "Interface.h"
#include "gramfold/Target/Bison/ValueTypes.h"
#include "llvm/ADT/StringSet.h"
#include <set>

namespace gramfold::descent {

/// The variables of one C function. Slot n holds the nth value that it parses,
/// and those from 0 down are its callers'.
class Slots {
public:
  /// Slots up to \p LastPointer are parameters.
  Slots(const Interface &API, int LastPointer)
      : API(API), LastPointer(LastPointer) {}

  static std::string name(int Slot);
  std::string address(int Slot);
  /// With a star in front if it is reached through a pointer.
  std::string value(int Slot);
  std::string location(int Slot);

  /// The declarations for \p Body, and the casts that mark a name as unused.
  std::string declare(StringRef Body, ArrayRef<std::string> Parameters) const;

  std::set<int> Named;
  bool HasUserCode = false;

private:
  const Interface &API;
  int LastPointer;
  std::set<int> Passed;
};

class CActions {
public:
  explicit CActions(const Interface &API);

  /// Whether \p Symbol has a value or a location that is needed.
  bool hasValue(SymbolId Symbol) const;
  /// The function that releases its value; empty if it needs none.
  std::string destructor(SymbolId Symbol);
  /// The definitions of those that are \p Called.
  std::string destructors(const llvm::StringSet<> &Called) const;

  /// Null if \p R has no code to run.
  const Reduction *actionOf(RuleId R) const;
  /// Whether there is nothing to write for \p R.
  bool isSilent(RuleId R) const;
  /// How many values before its own \p R looks at.
  int reach(RuleId R) const;
  /// The statements that reduce \p R, whose last value is in slot \p Top.
  std::string reduce(RuleId R, int Top, Slots &Locals, unsigned Indent) const;
  /// A function that runs the %initial-action; empty if there is none.
  std::string initialAction() const;

private:
  std::optional<bison::ValueKind> kindOf(SymbolId Symbol) const;
  std::string tagOf(const Reduction &Action, const Reference &Ref) const;
  bool mayOverwriteFirst(const Reduction &Action) const;
  std::string statements(SourceRange Code, std::vector<TextEdit> Edits,
                         unsigned Indent) const;
  std::string declaredCode(SourceRange Code, StringRef Value, StringRef Tag,
                           StringRef Location) const;

  const Interface &API;
  const FlatGrammar &F;
  const SourceGrammar &Source;
  bison::ValueTypes Types;
  std::map<std::pair<uint32_t, StringRef>, std::string> DestructorNames;
  std::map<std::string, std::string> Definitions;
};

/// \p Front, the \p Items with \p Separator between them, and \p Back, on as
/// many lines as they need.
std::string fillLines(unsigned Indent, const Twine &Front,
                      std::vector<std::string> Items, StringRef Separator,
                      StringRef Back);

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_C_ACTIONS_H
