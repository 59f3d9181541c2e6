//===- Outline.h - A file with shorthand, as written ------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_READER_SHORTHAND_OUTLINE_H
#define GRAMFOLD_LIB_READER_SHORTHAND_OUTLINE_H

#include "gramfold/Support/Diagnostics.h"
#include <set>

namespace gramfold::shorthand {

struct Form;

struct Choice {
  SourceRange Range;
  std::vector<Form> Forms;
};

/// One thing on a right side.
struct Form {
  enum class Kind { Symbol, Action, Annotation, Use, Group };

  Kind What;
  /// Without its label and tag; for an action, the braces.
  SourceRange Range;
  /// Of the symbol, or of the rule that is used: `x?` is a use of `option`.
  StringRef Name = {};
  /// The blanks and comments before it; its `[label]`; its `<tag>` or `%?`.
  SourceRange Gap = {}, Label = {}, Tag = {};
  std::vector<Form> Arguments;
  std::vector<Choice> Choices;
  bool HasSuffix = false;
};

/// A `%rule`, or the block of a nonterminal.
struct Definition {
  SourceRange Range, Name;
  SourceRange Label = {}, Tag = {};
  std::vector<StringRef> Parameters = {};
  bool IsInline = false;
  std::vector<Choice> Choices = {};
};

struct Outline {
  std::vector<Definition> Blocks, Templates;
  /// `%no-stdlib`, which takes the standard rules away.
  SourceRange NoLibrary;
  /// Every name outside code, but those that only get a type or a destructor.
  std::set<StringRef> Names;
};

/// Whether the file of \p Diags has any shorthand. If so, \p Result is its
/// outline, or nothing after errors.
bool readOutline(Diagnostics &Diags, std::optional<Outline> &Result);

/// A rule that needs no `%rule`.
struct StandardRule {
  StringRef Name;
  unsigned NumParameters;
  /// A digit is a parameter, `S` the rule itself, and `N` its nonempty twin.
  /// `=` stands before the symbol whose value the rule has.
  StringRef Choices;
  StringRef Twin = {};
  bool IsInline = false;

  bool isList() const { return Name.contains("list"); }
};
ArrayRef<StandardRule> standardRules();

} // namespace gramfold::shorthand

#endif // GRAMFOLD_LIB_READER_SHORTHAND_OUTLINE_H
