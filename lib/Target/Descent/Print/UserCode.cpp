//===- UserCode.cpp - The user's code around the parser -------------------===//

#include "Interface.h"
#include "gramfold/Target/Bison/Writer.h"
#include "llvm/Support/Path.h"

using namespace gramfold;
using namespace gramfold::descent;

/// Stands for a #line that points back at the output.
static constexpr llvm::StringLiteral ReturnMark = "#line yyoutput";

std::string Interface::quote(SourceRange Place, StringRef Text) const {
  if (!Options.LineDirectives)
    return (Text + "\n").str();
  return (StringRef(bison::lineDirective(Source, Place.Begin)).trim() + "\n" +
          Text + "\n" + ReturnMark + "\n")
      .str();
}

std::string Interface::numberLines(StringRef Text, StringRef Path) {
  std::string Out;
  Out.reserve(Text.size());
  for (size_t Next = 2; !Text.empty(); ++Next) {
    auto [Line, Rest] = Text.split('\n');
    if (Line == ReturnMark)
      Out += "#line " + std::to_string(Next) + " " + cString(Path);
    else
      Out += Line;
    Out += '\n';
    Text = Rest;
  }
  return Out;
}

std::string Interface::codeBlocks(StringRef Qualifier) const {
  std::string Out;
  for (const Declaration &D : Source.Declarations)
    if (Source.text(D.Directive) == "%code" && Source.text(D.Key) == Qualifier)
      Out += quote(D.Value, Source.text(D.Value).drop_front().drop_back());
  return Out;
}

std::string Interface::unionMembers() const {
  std::string Out;
  for (const Declaration &D : Source.Declarations)
    if (D.Kind == DeclarationKind::Union)
      Out +=
          quote(D.Value,
                Source.text(D.Value).drop_front().drop_back().rtrim(" \t\n"));
  return StringRef(Out).ltrim('\n').str();
}

std::string Interface::prologues(bool AfterUnion) const {
  std::string Out;
  bool SawUnion = false;
  for (const Declaration &D : Source.Declarations) {
    SawUnion |= D.Kind == DeclarationKind::Union;
    if (StringRef Text = Source.text(D.Range);
        SawUnion == AfterUnion && Text.consume_front("%{"))
      Out += quote(D.Range, Text.drop_back(2));
  }
  return Out;
}

std::string Interface::openingComments() const {
  SourceRange First =
      Source.Declarations.empty() ||
              Source.RulesMark.Begin < Source.Declarations[0].Range.Begin
          ? Source.RulesMark
          : Source.Declarations[0].Range;
  std::string Out;
  for (SourceRange Comment : Source.commentsIn(
           {0, Source.RulesMark.isValid() ? Source.RulesMark.Begin : 0})) {
    StringRef Text = Source.text(Comment).rtrim();
    // A licence may also follow some directive that must come first.
    if (Comment.Begin < First.Begin || Text.contains_insensitive("copyright") ||
        Text.contains("SPDX-"))
      Out += (Text.consume_front("//") ? cComment(Text.trim()) : Text.str()) +
             "\n";
  }
  return Out.empty() ? "" : Out + "\n";
}

std::string Interface::includeGuard(StringRef Path) const {
  std::string Stem =
      (IsCxx ? value({"api.namespace", "namespace"}, NamePrefix) : NamePrefix) +
      "_" + llvm::sys::path::filename(Path).str();
  return "YY_" + StringRef(toIdentifier(Stem)).upper() + "_INCLUDED";
}

std::string Interface::headerInclude() const {
  if (HeaderPath.empty() || !Options.AllowsSideFiles)
    return "";
  if (std::string Given = value({"api.header.include"}); !Given.empty())
    return startsWith(Given, "<") ? Given : '"' + Given + '"';
  // Only a neighbour is sure to be found, and Yacc's files are often renamed.
  namespace path = llvm::sys::path;
  bool IsFound =
      !OutputPath.empty() && !isYacc() &&
      path::filename(OutputPath) != "y.tab.c" &&
      path::parent_path(HeaderPath) == path::parent_path(OutputPath) &&
      !StringRef(HeaderPath).contains('"');
  return IsFound ? '"' + path::filename(HeaderPath).str() + '"' : "";
}
