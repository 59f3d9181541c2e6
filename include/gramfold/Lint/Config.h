//===- Config.h - .gramfold.yaml --------------------------------*- C++ -*-===//

#ifndef GRAMFOLD_LINT_CONFIG_H
#define GRAMFOLD_LINT_CONFIG_H

#include "gramfold/Formatter/Style.h"
#include "gramfold/Lint/Linter.h"
#include "gramfold/Scanner/Scanner.h"

namespace gramfold {

/// Who writes the parser in `gramfold bison`.
enum class ParserMaker { Bison, Descent, Auto };
/// Reads `bison`, `descent` or `auto`.
llvm::Expected<ParserMaker> parseParserMaker(StringRef Name);

/// What a .gramfold.yaml says of how grammars are built, for every command.
class BuildConfig {
public:
  struct Settings {
    BisonOptions Bison;
    /// The grammar's Flex file, or nothing.
    std::string LexerPath;
    /// For `gramfold bison`: its --passes and --parser.
    std::optional<std::string> Passes = {};
    std::optional<ParserMaker> Maker = {};
    /// The files that list the scanner's keywords.
    std::vector<std::string> KeywordPaths = {};
    std::vector<StatedRule> ScannerRules = {};
    OwnershipSettings Ownership = {};
    /// Nothing without the key `format`.
    std::optional<formatter::Style> Format = {};
  };

  /// Reads the file of \p Diags, and passes over the keys that are lint's own.
  /// Returns false after reporting errors.
  bool read(Diagnostics &Diags);
  /// For the grammar at \p Path.
  Settings settingsFor(StringRef Path) const;

private:
  struct Entry {
    /// Empty for the top level, which is about all grammars.
    std::vector<std::string> Globs;
    Settings Values;
    /// The keys under `format` with their values, to be set in this order.
    std::vector<std::pair<std::string, std::string>> Format;
  };
  std::string Folder;
  std::vector<Entry> Entries;
};

struct LintConfig {
  explicit LintConfig(const CheckRegistry &Registry) : Checks(Registry) {}

  CheckSelection Checks;
  /// The folder that the paths in the file start from.
  std::string Folder;
  std::string BaselinePath;
  std::vector<std::string> Excluded;

  /// Reads the file of \p Diags. Returns false after reporting errors.
  bool read(Diagnostics &Diags);
  /// Whether lint should pass over the file at \p Path.
  bool excludes(StringRef Path) const;

  /// The nearest .gramfold.yaml in the folder of \p Path or above; or nothing.
  static std::string findFor(StringRef Path);
};

/// The way from \p Folder to \p Path, with forward slashes.
std::string relativePath(StringRef Path, StringRef Folder);

} // namespace gramfold

#endif // GRAMFOLD_LINT_CONFIG_H
