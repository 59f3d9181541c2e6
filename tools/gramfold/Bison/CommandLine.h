//===- CommandLine.h - Bison's command line ---------------------*- C++ -*-===//

#ifndef GRAMFOLD_TOOLS_BISON_COMMANDLINE_H
#define GRAMFOLD_TOOLS_BISON_COMMANDLINE_H

#include "gramfold/Convert/BisonJob.h"

namespace gramfold::tool {

/// Bison's options and gramfold's own, as `gramfold bison` was given them.
struct BisonCommandLine {
  enum class Request {
    Generate,
    Help,
    Version,
    /// About the installed Bison, such as --print-datadir.
    Query,
    /// -u, which edits the grammar.
    Update,
  };

  Request Asks = Request::Generate;
  std::string GrammarPath;
  /// The options for Bison, as they were written.
  std::vector<std::string> Forwarded;

  BisonOptions Given;
  StandInOptions StandIn;
  /// A drawing or another report of the automaton, which only Bison makes.
  struct AutomatonFile {
    std::string Option, Ending;
    /// Empty for the default.
    std::string Path;
  };
  std::vector<AutomatonFile> AutomatonFiles;

  std::optional<std::string> Parser, Passes;
  std::vector<std::string> Plugins;

  /// Returns false after reporting bad usage. \p Program is for that report.
  bool read(StringRef Program, ArrayRef<std::string> Arguments);
};

} // namespace gramfold::tool

#endif // GRAMFOLD_TOOLS_BISON_COMMANDLINE_H
