//===- SyntaxBuilder.h - What the parser's actions do -----------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_READER_SYNTAXBUILDER_H
#define GRAMFOLD_LIB_READER_SYNTAXBUILDER_H

#include "gramfold/IR/SourceGrammar.h"
#include "gramfold/Support/Diagnostics.h"

namespace gramfold::reader {

/// Records declarations and rules by their places. No name is resolved yet.
class SyntaxBuilder {
public:
  SyntaxBuilder(SourceGrammar &Source, Diagnostics &Diags)
      : Source(Source), Diags(Diags) {}

  void declare(SourceRange Name, SourceRange Value = {}, SourceRange Key = {});
  void addEntry(SourceRange Name);
  void addTagEntry(SourceRange Tag);
  void addCodeEntry(SourceRange Code);
  void endEntries();
  void endDeclaration(SourceRange Semicolon);

  void beginRules(SourceRange Mark);
  void beginBlock(SourceRange Name, SourceRange Label);
  void beginRule(SourceRange Separator);
  void addSymbol(SourceRange Name, SourceRange Label);
  /// \p Opening is a `<tag>`, or the `=` that early yacc put before an action.
  void addAction(SourceRange Opening, SourceRange Code, SourceRange Label);
  void addPredicate(SourceRange Predicate);
  void annotate(SourceRange SourceRule::*Slot, SourceRange Name,
                SourceRange Operand);
  void addExpect(SourceRange Name, SourceRange Count);
  void endBlock(SourceRange Semicolon);
  void finish(SourceRange Epilogue);

  void reportUnexpected(SourceRange Found, ArrayRef<std::string> Expected,
                        bool StartsRule);
  void reportFailure(StringRef Message);

private:
  void extendRule(SourceRange Range);
  /// An action that anything but an annotation follows is a mid-rule action.
  void flushAction(bool IsMidRule);
  void endRule();
  SourceRange nameInside(SourceRange Label) const;

  SourceGrammar &Source;
  Diagnostics &Diags;
  SourceRange CurrentTag;
  bool TagIsUnused = false;
  std::optional<Reduction> LastAction;
  SourceRange LastActionLabel;
};

} // namespace gramfold::reader

#endif // GRAMFOLD_LIB_READER_SYNTAXBUILDER_H
