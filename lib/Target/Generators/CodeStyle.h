//===- CodeStyle.h - Code in the language of a port's target ----*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_GENERATORS_CODESTYLE_H
#define GRAMFOLD_LIB_TARGET_GENERATORS_CODESTYLE_H

#include "Lexicon.h"
#include "gramfold/Target/Template.h"

namespace gramfold::generators {

/// What differs among the languages, in the little code that a port has.
struct CodeStyle {
  /// For `options { language = ...; }`; empty for the default.
  StringRef Option;
  /// What stands before a member.
  StringRef Self;
  StringRef And, Or;
  /// A member, with `@` for its name and `#` for its value.
  StringRef Variable, Constant;
  /// The column at which the token began, the present one, and the length of
  /// the token so far.
  StringRef FirstColumn, Column, Length;
  /// Makes the token EOF, where the target misreads the command `type(EOF)`.
  StringRef EndInput;
  /// The template of the members.
  StringRef Members;

  static const CodeStyle &of(CodeLanguage Language);

  std::string member(const Twine &Name) const { return (Self + Name).str(); }
  std::string declare(StringRef Form, StringRef Name, int64_t Value) const;
  /// The section with the members of \p Owner, which is `lexer` or `parser`.
  std::string members(StringRef Owner, const TemplateValues &Values) const;
  /// Statements in braces, or nothing if there are none.
  std::string action(ArrayRef<std::string> Statements) const;
};

/// The variables of a lexer, with names that its class leaves free.
class LexerVariables {
public:
  LexerVariables(const Lexicon &Words, const CodeStyle &Style,
                 NameTable &Taken);

  /// One line for each.
  std::string declarations() const { return Declarations; }
  std::vector<std::string> tests(ArrayRef<ScanGuard> Guards) const;
  std::vector<std::string> statements(ArrayRef<ScanAssignment> Steps) const;

private:
  std::map<unsigned, std::string> Names;
  std::string Declarations;
};

} // namespace gramfold::generators

#endif // GRAMFOLD_LIB_TARGET_GENERATORS_CODESTYLE_H
