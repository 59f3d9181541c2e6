//===- InstalledBison.h - Finding and running the real Bison ----*- C++ -*-===//

#ifndef GRAMFOLD_TOOLS_BISON_INSTALLEDBISON_H
#define GRAMFOLD_TOOLS_BISON_INSTALLEDBISON_H

#include "CommandLine.h"

namespace gramfold::tool {

class InstalledBison {
public:
  /// Nothing if there is none.
  static std::optional<InstalledBison> find();
  /// Whether what an earlier gramfold took for Bison has led back to this one.
  static bool ledBackHere();

  /// These return Bison's exit code.
  int run(ArrayRef<std::string> Arguments) const;
  /// Runs it on \p Text, so that its files and messages name the grammar.
  int runOnText(StringRef Text, const SourceGrammar &Source,
                const BisonCommandLine &Line,
                std::vector<std::string> Options) const;
  /// The first line of its --version.
  std::string versionLine() const;

private:
  explicit InstalledBison(std::string Path) : Path(std::move(Path)) {}
  /// \p Out and \p Errors name files that take these streams, if not empty.
  int execute(ArrayRef<std::string> Arguments, StringRef Out,
              StringRef Errors) const;

  std::string Path;
};

} // namespace gramfold::tool

#endif // GRAMFOLD_TOOLS_BISON_INSTALLEDBISON_H
