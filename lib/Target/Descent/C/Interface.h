//===- Interface.h - What callers of a C parser see -------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_C_INTERFACE_H
#define GRAMFOLD_LIB_TARGET_DESCENT_C_INTERFACE_H

#include "CodeFacts.h"
#include "gramfold/Analysis/FlatGrammar.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Target/Descent/Writer.h"

namespace gramfold::descent {

struct Parameter {
  std::string Declaration, Name;
  /// Whether an action assigns to it, so that copies must be kept in step.
  bool IsWritten = false;
};

enum class ErrorStyle { Simple, Verbose, Detailed, Custom };

/// The interface that yacc.c would give the parser of a grammar.
class Interface {
public:
  Interface(const FlatGrammar &F, const WriterOptions &Options);

  /// Returns false after reporting what only Bison's skeletons can do.
  bool check(Diagnostics &Diags) const;

  const FlatGrammar &F;
  const SourceGrammar &Source;
  const WriterOptions &Options;
  CodeFacts Code;

  bool IsPure, HasLocations;
  /// Whether values carry their location; otherwise only the lookahead has one.
  bool TracksLocations;
  bool Recovers;
  /// Whether a reduction that has no rival is made without reading a token.
  bool HasDefaultReductions;
  ErrorStyle Errors = ErrorStyle::Simple;
  std::vector<Parameter> ParseParameters, LexParameters;
  /// Where the header goes; empty if there is none.
  std::string HeaderPath;

  /// The type of a variable for one value.
  StringRef slotType() const { return TracksLocations ? "yyslot" : "YYSTYPE"; }
  /// The constant for no token at all.
  std::string noToken() const;
  /// How C says \p Token: by its constant, its character or its code.
  std::string constant(SymbolId Token) const;
  /// What a message calls it.
  std::string label(SymbolId Token) const;
  /// Its constant in yysymbol_kind_t.
  std::string kind(SymbolId Token) const;
  std::string kindPrefix() const;
  /// The members of \p Tokens, in Bison's order.
  std::vector<SymbolId> inOrder(const TokenSet &Tokens) const;
  /// The part of the YYSTYPE \p Value that has the type \p Tag.
  std::string member(StringRef Value, StringRef Tag) const;
  bool yyerrorTakesLocation() const;
  /// `int yyparse(...)`, with \p Prefix for `yy`.
  std::string signature(StringRef Prefix) const;

  /// All that stands before the parser, the user's code included.
  std::string preamble() const;
  std::string header() const;
  /// `XXDEBUG` for "DEBUG", where api.prefix is xx.
  std::string macro(StringRef Name) const { return MacroPrefix + Name.str(); }
  /// The user's text, with #line directives around it if they are wanted.
  std::string quote(SourceRange Place, StringRef Text) const;
  /// Turns the marks that quote() leaves into directives for the file \p Path.
  static std::string numberLines(StringRef Text, StringRef Path);

private:
  bool has(StringRef Directive) const;
  bool isOn(StringRef Variable) const;
  StringRef operand(StringRef Directive) const;
  std::vector<Parameter> parameters(StringRef Directive) const;
  void findHeader();
  int codeOf(SymbolId Token) const;
  std::string enumerator(SymbolId Token) const;
  std::string memberName(SymbolId Id) const;
  std::string codeBlocks(StringRef Qualifier) const;
  std::string prologues(bool AfterUnion) const;
  std::string tokenEnum() const;
  std::string symbolKinds() const;
  std::string valueType() const;
  std::string locationType() const;

  /// For `yy` in the names of functions and variables, of types, and for `YY`.
  std::string NamePrefix, TypePrefix, MacroPrefix;
  std::vector<size_t> Numbers;
};

/// \p Text as a string literal.
std::string cString(StringRef Text);
/// \p Text as a comment.
std::string cComment(StringRef Text);

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_C_INTERFACE_H
