//===- Fixes.h - Edits that release a value exactly once --------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_LINT_OWNERSHIP_FIXES_H
#define GRAMFOLD_LIB_LINT_OWNERSHIP_FIXES_H

#include "Flows.h"

namespace gramfold::ownership {

/// Each function gives nothing unless its edit cannot cause a double free.
class Fixes {
public:
  explicit Fixes(const Flows &Values) : Values(Values), Source(Values.Source) {}

  /// A statement that releases a value of \p Id, which the code calls \p Name.
  /// It is empty unless the file shows one way to do so, and all such values
  /// are the parser's alone.
  std::string releaseOf(SymbolId Id, StringRef Name);
  /// Whether values of \p Id are intact wherever the parser can drop them.
  bool staysIntact(SymbolId Id) const;
  /// Releases the operands at \p Positions where \p End leaves the action.
  std::vector<TextEdit> releaseOperands(MarkerId Action, const Ending &End,
                                        ArrayRef<int> Positions);
  /// Sets to null an operand that a mid-rule action has released.
  std::vector<TextEdit> clearOperand(MarkerId Action, int Position) const;

private:
  /// `$2`, or `$<tag>2` if its symbol has no type.
  std::string referenceTo(MarkerId Action, int Position) const;
  TextEdit appendTo(MarkerId Action, StringRef Statements) const;
  void findContents();

  const Flows &Values;
  const SourceGrammar &Source;
  /// By symbol, a bit for each Content that its values can have.
  std::vector<unsigned> Contents;
};

} // namespace gramfold::ownership

#endif // GRAMFOLD_LIB_LINT_OWNERSHIP_FIXES_H
