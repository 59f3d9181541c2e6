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
  Option<bool> Hooks{Section::Output, "hooks",
                     "For ANTLR, JavaCC, Coco/R or JSON: call reduce(N) "
                     "wherever Bison's parser would reduce rule N"};
  Option<std::string> Target{Section::Output, "target",
                             "For ANTLR: the language of hooks and predicates: "
                             "java, cpp, python3 or javascript (default: java)",
                             cl::value_desc("LANGUAGE")};
  Option<bool> AllowNewConflicts{
      Section::Rewriting, "allow-new-conflicts",
      "Write the output even if it has new conflicts, so that its parser may "
      "differ from the input's"};
  Option<std::string> Header{
      Section::Output, "header",
      "With --emit=c or c++, also write a header to FILE",
      cl::value_desc("FILE")};
  Option<std::string> NamePrefix{Section::Output, "name-prefix",
                                 "With --emit=c or c++, start yyparse, yylex "
                                 "and the like with TEXT instead of "
                                 "yy, as Bison's -p does",
                                 cl::value_desc("TEXT")};
  Option<bool> Yacc{
      Section::Output, "yacc",
      "With --emit=c, also write a #define for each token, as Bison's -y does"};
  Option<bool> ExplainErrors{
      Section::Output, "explain-errors",
      "With --emit=c or c++, let syntax errors name the open bracket and the "
      "rule: \"expected ')' to close the '(' at 3:14, in call\""};
  LexerOption Lexer;
  LineDirectivesOption LineDirectives;
  Option<std::string> JFLAPKind{
      Section::Output, "jflap",
      "With --emit=jflap, write a 'grammar' or an 'automaton' (default: an "
      "automaton if the rules describe one)",
      cl::value_desc("KIND")};
};

} // namespace gramfold::tool

#endif // GRAMFOLD_TOOLS_FORMATOPTIONS_H
