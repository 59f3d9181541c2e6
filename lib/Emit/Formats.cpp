//===- Formats.cpp - The table of output formats --------------------------===//

#include "gramfold/Emit/Formats.h"
#include "gramfold/Target/Bison/Writer.h"
#include "gramfold/Target/Descent/Writer.h"
#include "gramfold/Target/Generators/Writer.h"
#include "gramfold/Transforms/Groups.h"

using namespace gramfold;

using Prec = FormatInfo::Precedence;
using Job = FormatInfo::Purpose;

template <auto Write> static Output writeForBison(const WriteRequest &R) {
  const EmitOptions &O = R.Options;
  return {Write(R.G, R.Diags,
                {O.LineDirectives, O.KeepsShorthand, O.AllowNewConflicts,
                 O.WarnOfConflicts, O.WarnOfRecovery,
                 R.Rewritten.IsParserProven, O.Layout})};
}

template <auto Write> static Output writeParser(const WriteRequest &R) {
  const EmitOptions &O = R.Options;
  return Write(R.G, R.Diags,
               {O.OutputPath, O.HeaderPath, O.NamePrefix, O.LineDirectives,
                O.KeepsRecovery, O.Verify, O.IsYacc, O.ExplainsErrors,
                R.AllowsSideFiles});
}

template <auto Write, bool HasPlus = true>
static Output writeForGenerator(const WriteRequest &R) {
  Grammar G = R.G;
  stopLoopsAtEndOfInput(G);
  putEmptyChoicesLast(G);
  if (!HasPlus)
    simplifyGroups(G, /*NameChoices=*/false);
  const EmitOptions &O = R.Options;
  return Write(G, R.Rewritten.Port.value_or(generators::PortLayout()), R.Diags,
               {O.OutputPath, R.AllowsSideFiles, O.MaxLookahead, O.Scan,
                O.ScanDiags, O.Lexer, R.Rewritten.Port.has_value(),
                O.Language});
}

static constexpr FormatInfo Formats[] = {
    {.Name = "bison",
     .Emit = emitBison,
     .Precedences = Prec::Declared,
     .HasActions = true,
     .HasGroups = false,
     .For = Job::Bison,
     .Write = writeForBison<bison::write>},
    {.Name = "bison-ebnf",
     .Emit = emitBisonEBNF,
     .Precedences = Prec::Declared,
     .HasActions = true,
     .HasGroups = false,
     .For = Job::Bison,
     .FoldsText = true,
     .Write = writeForBison<bison::writeWithShorthand>},
    {.Name = "ebnf", .Emit = emitEBNF, .Precedences = Prec::Shown},
    {.Name = "iso-ebnf", .Emit = emitISOEBNF, .Precedences = Prec::Shown},
    {.Name = "bnf", .Emit = emitBNF, .Precedences = Prec::Absent},
    {.Name = "antlr4",
     .Emit = emitANTLR,
     .Precedences = Prec::Absent,
     .TakesHooks = true,
     .For = Job::Climbing,
     .Write = writeForGenerator<generators::writeANTLR>},
    {.Name = "coco",
     .Emit = emitCoco,
     .Precedences = Prec::Absent,
     .TakesHooks = true,
     .For = Job::Descent,
     .Write = writeForGenerator<generators::writeCoco, /*HasPlus=*/false>},
    {.Name = "javacc",
     .Emit = emitJavaCC,
     .Precedences = Prec::Absent,
     .TakesHooks = true,
     .For = Job::Descent,
     .Write = writeForGenerator<generators::writeJavaCC>},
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
     .For = Job::Running,
     .Write = writeParser<descent::writeC>},
    {.Name = "c++",
     .Emit = emitCxx,
     .Precedences = Prec::Declared,
     .HasActions = true,
     .HasGroups = false,
     .For = Job::Running,
     .Write = writeParser<descent::writeCxx>},
};

ArrayRef<FormatInfo> gramfold::outputFormats() { return Formats; }

const FormatInfo *gramfold::findFormat(StringRef Name) {
  const FormatInfo *Found = llvm::find_if(
      Formats, [&](const FormatInfo &Format) { return Format.Name == Name; });
  return Found == std::end(Formats) ? nullptr : Found;
}

Output gramfold::writeFormat(const FormatInfo &Format,
                             const WriteRequest &Request) {
  return Format.Write
             ? Format.Write(Request)
             : Output{Format.Emit(Request.G, Request.Diags, Request.Options)};
}

Emitted gramfold::emitAs(StringRef Format, const Grammar &G, Diagnostics &Diags,
                         const EmitOptions &Options) {
  WriteRequest Request{
      G, Diags, Options, {Options.IsParserKept}, Options.SideFiles != nullptr};
  if (Options.IsPort || !Options.Floors.empty() || !Options.Refusals.empty())
    Request.Rewritten.Port = {Options.Floors, Options.Refusals};
  Output Result = writeFormat(*findFormat(Format), Request);
  for (auto &[Path, Text] : Result.SideFiles)
    if (Options.SideFiles)
      (*Options.SideFiles)[Path] = std::move(Text);
  return std::move(Result.Text);
}
