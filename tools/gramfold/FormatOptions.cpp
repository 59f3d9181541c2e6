//===- FormatOptions.cpp - --emit and what goes with it -------------------===//

#include "FormatOptions.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::tool;

static std::vector<StringRef> formatNames() {
  std::vector<StringRef> Names;
  for (const FormatInfo &Format : outputFormats())
    Names.push_back(Format.Name);
  return Names;
}

FormatOptions::FormatOptions(std::vector<StringRef> Names)
    : Allowed(Names.empty() ? formatNames() : std::move(Names)),
      Help("The output format: " + llvm::join(Allowed, ", ") +
           " (default: " + Allowed.front().str() + ")"),
      Name(Section::Output, "emit", Help, cl::value_desc("FORMAT"),
           cl::init(Allowed.front().str())) {
  if (Allowed.front() == "bison")
    return;
  for (cl::Option *Idle : std::initializer_list<cl::Option *>{
           &AllowNewConflicts, &LineDirectives, &JFLAPKind, &Header,
           &NamePrefix, &Yacc, &ExplainErrors})
    Idle->removeArgument();
}

std::optional<ConvertOptions>
FormatOptions::read(const RewriteOptions &Rewrite) const {
  if (!isOneOf(Name, Allowed) ||
      (!JFLAPKind.empty() && !isOneOf(JFLAPKind, {"grammar", "automaton"})))
    return std::nullopt;
  ConvertOptions Options{.Format = findFormat(Name),
                         .Hooks = Hooks,
                         .Pipeline = Rewrite.pipeline()};
  if (LineDirectives && !Options.Format->takesLineDirectives()) {
    fail("--line-directives needs --emit=bison, c or c++");
    return std::nullopt;
  }
  if ((!Header.empty() || !NamePrefix.empty() || Yacc || ExplainErrors) &&
      Options.Format->For != FormatInfo::Purpose::Running) {
    fail("--header, --name-prefix, --yacc and --explain-errors need --emit=c "
         "or c++");
    return std::nullopt;
  }
  Options.Emit.HeaderPath = Header;
  Options.Emit.IsYacc = Yacc;
  Options.Emit.ExplainsErrors = ExplainErrors;
  Options.Emit.NamePrefix = NamePrefix;
  if (Hooks && !Options.Format->TakesHooks) {
    fail("--hooks needs --emit=antlr4, coco, javacc or json");
    return std::nullopt;
  }
  if (!Target.empty()) {
    ArrayRef<StringRef> Names = generators::CodeLanguageNames;
    if (!isOneOf(Target, Names))
      return std::nullopt;
    if (Options.Format->For != FormatInfo::Purpose::Climbing) {
      fail("--target needs --emit=antlr4");
      return std::nullopt;
    }
    Options.Emit.Language = static_cast<generators::CodeLanguage>(
        llvm::find(Names, Target) - Names.begin());
  }
  Options.Pipeline.AllowNewConflicts = AllowNewConflicts;
  Options.Emit.LineDirectives = LineDirectives;
  // Without -o, a parser goes where %output or %file-prefix says.
  if (Options.Format->For != FormatInfo::Purpose::Running ||
      Rewrite.Output.getNumOccurrences() > 0)
    Options.Emit.OutputPath = Rewrite.Output;
  if (!JFLAPKind.empty())
    Options.Emit.AsAutomaton = JFLAPKind == "automaton";
  return Options;
}

ExitCode FormatOptions::write(ConvertOptions Options, Input &In,
                              Converted &Result) const {
  // A paired scanner must not slow down, or stop, the rewriting of a .y file.
  if ((!Options.Format->HasActions || !Lexer.empty()) && !In.readScanner(Lexer))
    return Failure;
  In.describeTo(Options.Emit);
  Options.AllowsSideFiles = true;
  Result = convert(Options, In.grammar(), In.diags());
  if (!Result.Text)
    return stoppedBy(Result);
  for (const auto &[Path, Text] : Result.SideFiles)
    if (tool::write(Path, Text) != Success)
      return Failure;
  StringRef Path = Result.Path.empty() ? Options.Emit.OutputPath : Result.Path;
  return tool::write(Path.empty() ? "-" : Path, *Result.Text);
}
