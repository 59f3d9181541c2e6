//===- Style.h - How a grammar is laid out ----------------------*- C++ -*-===//
//
// docs/format.md shows each setting.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_FORMATTER_STYLE_H
#define GRAMFOLD_FORMATTER_STYLE_H

#include "gramfold/Support/LLVM.h"

namespace gramfold::formatter {

struct Style {
  enum class Colon { OwnLine, AfterName, BeforeRule, InColumn };
  enum class Actions { Aligned, SameLine, OwnLine };
  /// What is left as it is written.
  enum Aspect : unsigned {
    KeepActions = 1,
    KeepDeclarations = 2,
    KeepBlankLines = 4,
    KeepSpacing = 8,
    KeepComments = 16,
  };
  static constexpr unsigned KeepAll = 31;

  /// The column of the bars, and how much further right the symbols start.
  unsigned Indent = 2, SymbolIndent = 2;
  /// How much further right than those an action or a continued rule starts,
  /// and the code inside braces.
  unsigned ActionIndent = 2, CodeIndent = 2;
  /// The columns of a first rule below its colon, and of a semicolon. By
  /// default those of symbols and of bars.
  std::optional<unsigned> FirstIndent = {}, SemicolonIndent = {};
  unsigned Width = 80;
  /// By default, what the code of the file is aligned for.
  unsigned TabWidth = 0;
  bool UsesTabs = false;
  Colon ColonPlace = Colon::OwnLine;
  Actions ActionPlace = Actions::Aligned;
  bool BarEndsLine = false, SemicolonEndsLine = false;
  /// Whether a nonterminal with one short rule takes one line.
  bool JoinsShortRules = false;
  unsigned Kept = 0;

  bool operator==(const Style &) const = default;
  bool keeps(Aspect What) const { return (Kept & What) != 0; }

  /// The keys under `format` in .gramfold.yaml.
  static std::vector<StringRef> keys();
  /// The key `style` sets all the others, and each `keep` adds one aspect.
  llvm::Error set(StringRef Key, StringRef Value);
  /// A .gramfold.yaml with what differs from the default.
  std::string asSettings() const;
};

} // namespace gramfold::formatter

#endif // GRAMFOLD_FORMATTER_STYLE_H
