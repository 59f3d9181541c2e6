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

FormatOptions::FormatOptions()
    : Help("One of " + llvm::join(formatNames(), ", ") + " (default: bison)"),
      Name("emit", Help, cl::value_desc("FORMAT"), cl::init("bison")) {}

bool FormatOptions::prepare(PipelineOptions &Options) {
  if (!isOneOf(Name, formatNames()) ||
      (!JFLAPKind.empty() && !isOneOf(JFLAPKind, {"grammar", "automaton"})))
    return false;
  Info = llvm::find_if(outputFormats(),
                       [&](const FormatInfo &F) { return F.Name == Name; });
  if (LineDirectives && Name != "bison") {
    fail("--line-directives needs --emit=bison");
    return false;
  }
  Settings.LineDirectives = LineDirectives;
  if (!JFLAPKind.empty())
    Settings.AsAutomaton = JFLAPKind == "automaton";
  if (Hooks && !Info->TakesHooks) {
    fail("--hooks needs --emit=antlr4, coco, javacc or json");
    return false;
  }
  Options.DropActions |= !Info->HasActions && !Hooks;
  Options.MarkReductions = Hooks;
  Options.ShowsPrecedenceTable =
      Info->Precedences == FormatInfo::Precedence::Shown;
  return true;
}

ExitCode FormatOptions::emit(Input &In, PassManager &Passes, StringRef Path,
                             bool ForLL) {
  if (Info->Precedences == FormatInfo::Precedence::Absent &&
      !Passes.compilePrecedence("the format " + quoted(Info->Name)))
    return stoppedBy(Passes);
  if (Hooks && !In.grammar().hasMarkers())
    return fail("--hooks needs plain rules; expand the input with 'gramfold "
                "opt' first");
  std::optional<LexerSpellings> Spellings = Lexer.read(In.grammar());
  if (!Spellings)
    return Failure;
  Settings.Lexer = std::move(*Spellings);
  bool Folds = Info->TakesHooks || (ForLL && Info->HasGroups);
  if ((Folds && !Passes.run("fold-ebnf<ll>")) ||
      (!Info->HasGroups && !Passes.makePlain()))
    return stoppedBy(Passes);
  Settings.WarnOfConflicts &= ForLL || !Passes.keptParser();
  Settings.OutputPath = Path.str();
  setProgress("writing " + Info->Name);
  Emitted Text = Info->Emit(In.grammar(), In.diags(), Settings);
  return Text ? write(Path, *Text) : Failure;
}
