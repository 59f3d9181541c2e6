//===- Formats.cpp - The table of output formats --------------------------===//

#include "gramfold/Emit/Formats.h"

using namespace gramfold;

using Prec = FormatInfo::Precedence;
using Job = FormatInfo::Purpose;

static constexpr FormatInfo Formats[] = {
    {.Name = "bison",
     .Emit = emitBison,
     .Precedences = Prec::Declared,
     .HasActions = true,
     .HasGroups = false,
     .For = Job::Bison},
    {.Name = "bison-ebnf",
     .Emit = emitBisonEBNF,
     .Precedences = Prec::Declared,
     .HasActions = true,
     .HasGroups = false,
     .For = Job::Bison,
     .FoldsText = true},
    {.Name = "ebnf", .Emit = emitEBNF, .Precedences = Prec::Shown},
    {.Name = "iso-ebnf", .Emit = emitISOEBNF, .Precedences = Prec::Shown},
    {.Name = "bnf", .Emit = emitBNF, .Precedences = Prec::Absent},
    {.Name = "antlr4",
     .Emit = emitANTLR,
     .Precedences = Prec::Absent,
     .TakesHooks = true,
     .For = Job::Climbing},
    {.Name = "coco",
     .Emit = emitCoco,
     .Precedences = Prec::Absent,
     .TakesHooks = true,
     .For = Job::Descent},
    {.Name = "javacc",
     .Emit = emitJavaCC,
     .Precedences = Prec::Absent,
     .TakesHooks = true,
     .For = Job::Descent},
    {.Name = "json",
     .Emit = emitJSON,
     .Precedences = Prec::Shown,
     .TakesHooks = true},
    {.Name = "dot",
     .Emit = emitDOT,
     .Precedences = Prec::Shown,
     .HasGroups = false},
    {.Name = "jflap",
     .Emit = emitJFLAP,
     .Precedences = Prec::Absent,
     .HasGroups = false},
    {.Name = "c",
     .Emit = emitC,
     .Precedences = Prec::Declared,
     .HasActions = true,
     .HasGroups = false,
     .For = Job::Running},
};

ArrayRef<FormatInfo> gramfold::outputFormats() { return Formats; }

const FormatInfo *gramfold::findFormat(StringRef Name) {
  const FormatInfo *Found = llvm::find_if(
      Formats, [&](const FormatInfo &Format) { return Format.Name == Name; });
  return Found == std::end(Formats) ? nullptr : Found;
}
