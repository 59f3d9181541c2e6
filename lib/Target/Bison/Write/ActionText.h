//===- ActionText.h - The user's code at its new place ----------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_BISON_WRITE_ACTIONTEXT_H
#define GRAMFOLD_LIB_TARGET_BISON_WRITE_ACTIONTEXT_H

#include "Rewrite.h"

namespace gramfold::bison {

/// The name by which \p Ref, which is named, refers to its symbol.
StringRef nameIn(const SourceGrammar &Source, const Reference &Ref);

/// Writes the actions of one reshaped rule, with references renumbered and with
/// whatever Bison no longer does for them.
class ActionWriter {
public:
  /// \p Head is the name by which actions can refer to \p Lhs.
  ActionWriter(const Job &J, SymbolId Lhs, StringRef Head,
               const RulePlan &Plan);

  /// `[name]` if the item at \p Position needs it, so that names still work.
  std::string label(int Position) const;
  std::string midRuleAction(const Step &Action);
  /// Empty if Bison's default action serves.
  std::string lastAction();

private:
  StringRef ownName(int Position) const;
  void chooseNames();
  std::string spellTag(StringRef Tag);
  std::string result(StringRef Tag, StringRef Name = "$");
  std::string value(int Position, StringRef Tag, StringRef Name = "");
  void addMove(const Move &Made);
  void addSpan(ArrayRef<int> Operands);
  std::string renumberedCode(const Step &Action);
  std::string withCode(const Step &Action, bool IsLast);
  std::string finish(std::string Code);

  const Job &J;
  const SourceGrammar &Source;
  const ValueTypes &Types;
  SymbolId Lhs;
  StringRef Head;
  const RulePlan &Plan;
  /// The names that actions go on using, by position.
  std::map<int, StringRef> Names;

  // The action being written.
  StringRef ResultTag;
  SmallVector<StringRef> Typedefs;
  std::vector<std::string> Statements;
};

/// Defines the macro that moved actions compute @$ with, if one does.
void declareSpanMacro(const Job &J, SourceEdits &Edits);

} // namespace gramfold::bison

#endif // GRAMFOLD_LIB_TARGET_BISON_WRITE_ACTIONTEXT_H
