//===- Interface.h - What the directives ask of the parser ------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_PRINT_INTERFACE_H
#define GRAMFOLD_LIB_TARGET_DESCENT_PRINT_INTERFACE_H

#include "CodeFacts.h"
#include "CodeText.h"
#include "gramfold/Analysis/FlatGrammar.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Target/Descent/Writer.h"

namespace gramfold::descent {

/// One of %parse-param or %lex-param.
struct Parameter {
  /// Its declaration is these three in a row.
  std::string Front, Name, Back;

  std::string declaration() const { return Front + Name + Back; }
};

/// The values of parse.error, and WriterOptions::ExplainsErrors.
enum class ErrorStyle { Simple, Verbose, Detailed, Custom, Explained };

/// The interface that yacc.c or lalr1.cc would give the parser of a grammar.
class Interface {
public:
  Interface(const FlatGrammar &F, const WriterOptions &Options, bool IsCxx);

  /// Returns false after reporting what only Bison's skeletons can do.
  bool check(Diagnostics &Diags) const;

  const FlatGrammar &F;
  const SourceGrammar &Source;
  const WriterOptions &Options;
  CodeFacts Code;

  bool IsCxx, IsPure, HasLocations, HasVariants, Recovers;
  /// Whether a reduction that has no rival is made without reading a token.
  bool HasDefaultReductions;
  bool HasLAC, Traces;
  /// Whether an exception must be stopped on its way, to run a %destructor.
  bool Catches;
  ErrorStyle Errors = ErrorStyle::Simple;
  std::vector<Parameter> ParseParameters, LexParameters;
  /// Each is empty if there is no such file.
  std::string OutputPath, HeaderPath;
  /// For `yy` in the names of functions and variables, of types, and for `YY`.
  std::string NamePrefix, TypePrefix, MacroPrefix;
  /// In C++, the name of the class.
  std::string Class;

  /// Whether the parser notes which symbols it holds.
  bool listsSymbols() const { return HasLAC || Traces; }
  /// See Note [The side stack].
  bool hasStack() const { return HasLocations || listsSymbols(); }
  bool hasSeveralStarts() const { return F.grammar().starts().size() > 1; }
  bool isYacc() const { return Options.IsYacc || has("%yacc"); }

  bool has(StringRef Directive) const { return Source.hasDirective(Directive); }
  bool isOn(StringRef Variable) const;
  bool requiresBison(unsigned Major, unsigned Minor) const;
  /// The value of the first of \p Variables that has one, or \p Otherwise.
  std::string value(ArrayRef<StringRef> Variables,
                    StringRef Otherwise = "") const;

  /// What the parser calls its helper \p Name, which the user's code may have
  /// too.
  std::string helper(StringRef Name) const {
    return (Name + (Code.mentions(Name) || Code.defines(Name) ? "_" : ""))
        .str();
  }
  /// A call of one of the parser's own functions.
  std::string call(StringRef Name, ArrayRef<std::string> Arguments = {}) const;
  /// Adds the declaration of such a function to \p Prototypes, and returns the
  /// head of its definition.
  std::string define(StringRef Type, StringRef Name, Lines Parameters,
                     std::string &Prototypes) const;
  /// How the parser's functions say yylval.
  StringRef tokenValue() const;

  /// The user's text, with #line directives around it if they are wanted.
  std::string quote(SourceRange Place, StringRef Text) const;
  /// Turns the marks that quote() leaves into directives for the file \p Path.
  static std::string numberLines(StringRef Text, StringRef Path);
  /// The bodies of `%code Qualifier`, and of %union.
  std::string codeBlocks(StringRef Qualifier) const;
  std::string unionMembers() const;
  std::string prologues(bool AfterUnion) const;
  /// The comments that open the file, which hold its licence.
  std::string openingComments() const;
  /// The macro that keeps the file \p Path from being read twice.
  std::string includeGuard(StringRef Path) const;
  /// What names the header after `#include`; empty to repeat its text instead.
  std::string headerInclude() const;

private:
  std::vector<Parameter> parameters(StringRef Directive) const;
  void findPaths();
};

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_PRINT_INTERFACE_H
