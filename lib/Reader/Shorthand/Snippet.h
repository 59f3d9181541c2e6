//===- Snippet.h - Code that can be renumbered and combined -----*- C++ -*-===//

#ifndef GRAMFOLD_LIB_READER_SHORTHAND_SNIPPET_H
#define GRAMFOLD_LIB_READER_SHORTHAND_SNIPPET_H

#include "gramfold/IR/SourceGrammar.h"

namespace gramfold::shorthand {

/// Some text, or a `$` or `@` reference.
struct Scrap {
  /// What to write; for a reference, empty unless it keeps its spelling.
  std::string Text;
  /// Where the user wrote it, or what it stands for.
  SourceRange From;
  bool IsCopy = false;
  /// `$` or `@`; 0 for text.
  char Sigil = 0;
  /// Nothing for the result.
  std::optional<int> Position = {};
  std::string Tag = {};

  bool is(char Kind, std::optional<int> Place) const {
    return Sigil == Kind && Position == Place;
  }
  std::string spelling() const;
};

/// The statements of an action, without its braces.
struct Snippet {
  std::vector<Scrap> Scraps;

  /// Reads the code inside the braces \p Braces. \p Resolve gives the position
  /// of a name, or 0 for the result; an unknown one stays text.
  static Snippet read(const SourceGrammar &Source, SourceRange Braces,
                      function_ref<std::optional<int>(StringRef)> Resolve);
  /// Code that gramfold writes for \p Place.
  static Snippet make(const Twine &Text, SourceRange Place);

  bool has(char Sigil, std::optional<int> Position) const {
    return llvm::any_of(
        Scraps, [&](const Scrap &Each) { return Each.is(Sigil, Position); });
  }
  void replace(char Sigil, std::optional<int> Position,
               function_ref<Snippet(const Scrap &)> With);
  /// Moves the references to \p First and beyond. All lose their names.
  void shift(int First, int By);
  Snippet &operator+=(const Snippet &More) {
    llvm::append_range(Scraps, More.Scraps);
    return *this;
  }
  /// As a statement of its own.
  Snippet inBraces(SourceRange Place) const;
};

/// How the parser's language says what expansion needs.
class Idioms {
public:
  explicit Idioms(const SourceGrammar &Source)
      : Source(Source), Settings(Source.Settings) {}

  /// The statement that makes `$$` zero.
  std::string zero(StringRef Tag) const;
  /// The one that gives it the value at \p Position.
  std::string pass(int Position) const;

  bool hasVariables() const {
    return isC() || Settings.Language == TargetLanguage::Cxx;
  }
  /// The declaration of a variable for a value, and the expression for it.
  std::string declare(const std::string &Name, StringRef Tag) const;
  std::string variable(const std::string &Name, StringRef Tag) const;
  /// That of one for the place of the \p Count symbols from \p First on.
  std::string declarePlace(const std::string &Name, int First, int Count) const;

private:
  bool isC() const {
    return Settings.Language == TargetLanguage::C && !Source.HasGoCode;
  }
  bool isType(StringRef Tag) const;

  const SourceGrammar &Source;
  const ParserSettings &Settings;
};

} // namespace gramfold::shorthand

#endif // GRAMFOLD_LIB_READER_SHORTHAND_SNIPPET_H
