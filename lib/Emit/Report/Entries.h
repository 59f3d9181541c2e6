//===- Entries.h - What a report says of each nonterminal -------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_EMIT_REPORT_ENTRIES_H
#define GRAMFOLD_LIB_EMIT_REPORT_ENTRIES_H

#include "../Documentation.h"
#include "Railroad.h"
#include "gramfold/Emit/Report.h"

namespace gramfold::report {

class Entries {
public:
  Entries(const Grammar &G, const ReportContent &Content,
          const EmitOptions &Options);

  /// The nonterminals to show.
  ArrayRef<SymbolId> all() const { return Shown; }
  ArrayRef<SymbolId> usersOf(SymbolId Id) const { return Users[Id]; }
  /// The comment above its first rule, without the comment signs.
  std::string comment(SymbolId Id) const;
  std::string ebnf(SymbolId Id) const;
  Label label(SymbolId Id) const;
  /// The EBNF of the tokens, if there is a scanner.
  std::string tokens() const;
  /// \p LinkTo gives the address of a nonterminal that is shown.
  std::string diagram(SymbolId Id, function_ref<std::string(SymbolId)> LinkTo,
                      StringRef Extra = "") const;
  /// The name of the grammar's file, without its folder.
  std::string title() const;

private:
  const Grammar &G;
  const ReportContent &Content;
  const EmitOptions &Options;
  TokenTexts Tokens;
  std::vector<SymbolId> Shown;
  std::vector<std::vector<SymbolId>> Users;
  /// The tokens' texts, with those that aliases give.
  LexerSpellings Spellings;
};

} // namespace gramfold::report

#endif // GRAMFOLD_LIB_EMIT_REPORT_ENTRIES_H
