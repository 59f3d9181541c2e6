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
  Info = llvm::find_if(outputFormats(),
                       [&](const FormatInfo &F) { return F.Name == Name; });
  if (Info == outputFormats().end()) {
    fail("unknown format " + quoted(Name) + "; --emit takes " +
         llvm::join(formatNames(), ", "));
    return false;
  }
  Options.DropActions |= !Info->HasActions;
  Options.ShowsPrecedenceTable =
      Info->Precedences == FormatInfo::Precedence::Shown;
  return true;
}

ExitCode FormatOptions::emit(Input &In, PassManager &Passes, StringRef Path) {
  if (!Info->HasGroups && !Passes.makePlain())
    return stoppedBy(Passes);
  Emitted Text = Info->Emit(In.grammar(), In.diags(), Settings);
  return Text ? write(Path, *Text) : Failure;
}
