//===- FormatOptions.h - --emit and what goes with it -----------*- C++ -*-===//

#ifndef GRAMFOLD_TOOLS_FORMATOPTIONS_H
#define GRAMFOLD_TOOLS_FORMATOPTIONS_H

#include "RewriteOptions.h"
#include "gramfold/Convert/Convert.h"

namespace gramfold::tool {

class FormatOptions {
public:
  /// The first of \p Allowed is the default. Without any, all formats are.
  explicit FormatOptions(std::vector<StringRef> Allowed = {});

  /// Nothing after reporting bad usage.
  std::optional<ConvertOptions> read(const RewriteOptions &Rewrite) const;
  /// Converts the grammar, and writes it where \p Options says.
  ExitCode write(ConvertOptions Options, Input &In, Converted &Result) const;

private:
  std::vector<StringRef> Allowed;
  std::string Help;
  Option<std::string> Name;
  Option<bool> Hooks{"hooks", "Put a call at each of the original reductions"};
  Option<bool> AllowNewConflicts{
      "allow-new-conflicts",
      "Write a parser even if it has conflicts that may make it go wrong"};
  Option<std::string> Header{"header",
                             "With --emit=c, write the header to FILE",
                             cl::value_desc("FILE")};
  Option<std::string> NamePrefix{
      "name-prefix", "With --emit=c, start external names with TEXT, not yy",
      cl::value_desc("TEXT")};
  LexerOption Lexer;
  LineDirectivesOption LineDirectives;
  Option<std::string> JFLAPKind{
      "jflap", "Write a JFLAP grammar or automaton (default: by the rules)",
      cl::value_desc("KIND")};
};

} // namespace gramfold::tool

#endif // GRAMFOLD_TOOLS_FORMATOPTIONS_H
