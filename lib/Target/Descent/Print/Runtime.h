//===- Runtime.h - What parsers in both languages carry ---------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_PRINT_RUNTIME_H
#define GRAMFOLD_LIB_TARGET_DESCENT_PRINT_RUNTIME_H

#include "Functions.h"
#include "gramfold/Target/Template.h"

namespace gramfold::descent {

/// Fills in the templates of runtime/. It has the values that both languages
/// use, and each language adds its own.
class Runtime : public TemplateValues {
public:
  explicit Runtime(Program &Whole);

  /// As TemplateValues::fillIn, but helpers give way to the user's names.
  std::string fillIn(StringRef Template) const;
  /// A template, and the name that stands for it in another.
  using Part = std::pair<StringRef, StringRef>;
  /// Sets WITH_yyname for each such name that the parser or the user's code
  /// says, so that the rest is left out. Then it fills in the \p Parts of \p
  /// Main and the shared ones, which \p Adapt turns from C into the parser's
  /// language.
  void finish(StringRef Main, std::vector<Part> Parts,
              function_ref<std::string(StringRef)> Adapt);

private:
  void describeFeatures();
  void describeSymbols();
  void describeErrors();

  Program &Whole;
  const Interface &API;
  const SymbolTable &Symbols;
};

/// The arrays that parse.lac needs, and those about rules.
std::string automatonTables(const Program &Whole);
std::string ruleTables(const Program &Whole);

/// The text of a parser, before its opening comments and epilogue.
struct ParserFiles {
  /// The header has no guard yet.
  std::string Header, Source;
  std::map<std::string, std::string> Others = {};
};

ParserFiles printC(Program &Whole);
ParserFiles printCxx(Program &Whole);

/// What stands for the header in the source file.
std::string headerInSource(const Interface &API, StringRef Header);
std::string guarded(const Interface &API, StringRef Path, StringRef Text);

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_PRINT_RUNTIME_H
