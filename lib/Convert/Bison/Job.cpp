//===- Job.cpp - The steps of gramfold bison ------------------------------===//

#include "TextReport.h"
#include "gramfold/Convert/BisonJob.h"
#include "gramfold/Convert/Convert.h"
#include "gramfold/Reader/BisonReader.h"
#include "gramfold/Target/Descent/Writer.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;

/// Moves the messages of gramfold's own steps into \p Diags, as Bison's would
/// be.
static void takeAsOther(Diagnostics &Own, const BisonWarnings &Warnings,
                        Diagnostics &Diags) {
  for (Diagnostic &D : Own.all())
    if (D.Level == Severity::Error ||
        (D.Level == Severity::Warning && Warnings.classify(D, "other")))
      Diags.all().push_back(std::move(D));
}

Emitted gramfold::preprocess(Grammar &G, ArrayRef<PassCall> Passes,
                             const BisonWarnings &Warnings,
                             Diagnostics &Diags) {
  Diagnostics Own(Diags.sharedFile());
  ConvertOptions Options{.Passes = Passes.vec()};
  Options.Emit.LineDirectives = true;
  Emitted Text = convert(Options, G, Own).Text;
  takeAsOther(Own, Warnings, Diags);
  return Diags.errorCount() == 0 ? Text : std::nullopt;
}

/// The parser has loops for left recursion, where right recursion would nest.
static std::vector<PassCall> passesForDescent(ArrayRef<PassCall> Passes) {
  std::vector<PassCall> Kept;
  for (const PassCall &Call : Passes)
    if (PassTraits Traits = Call.pass().Traits;
        !Traits.MakesRightRecursion && !Traits.NeedsNoLeftRecursion)
      Kept.push_back(Call);
  return Kept;
}

static std::string withMappedPaths(StringRef Text,
                                   const StandInOptions &Options) {
  std::string Result;
  for (StringRef Line : llvm::split(Text.drop_back(), '\n')) {
    std::string Mapped = Line.str();
    size_t Path = Line.find('"') + 1;
    // Of several that fit, the last one counts.
    for (const auto &[Old, New] : Options.PrefixMap)
      if (startsWith(Line, "#line ") && startsWith(Line.substr(Path), Old))
        Mapped = (Line.take_front(Path) + New + Line.substr(Path + Old.size()))
                     .str();
    Result += Mapped + "\n";
  }
  return Result;
}

/// Adds the parser and its headers to \p Files. Returns false after an error.
static bool writeParser(const Grammar &G, const StandInOptions &Options,
                        const OutputNames &Names,
                        std::map<std::string, std::string> &Files,
                        Diagnostics &Diags) {
  const SourceGrammar &Source = G.source();
  bool IsCxx = Source.Settings.Language == TargetLanguage::Cxx;
  Diagnostics Own(Diags.sharedFile());
  Output Parser = (IsCxx ? descent::writeCxx : descent::writeC)(
      G, Own,
      {.OutputPath = Names.Parser,
       .HeaderPath = Names.Header,
       .NamePrefix =
           Source.hasDirective("%name-prefix") ? "" : Options.NamePrefix,
       .LineDirectives =
           Options.LineDirectives && !Source.hasDirective("%no-lines"),
       .KeepsRecovery = true,
       .IsYacc = Options.Files.IsYacc,
       .ExplainsErrors = Options.ExplainsErrors,
       .AllowsSideFiles = true,
       .WarnsOfConflicts = false});
  takeAsOther(Own, Options.Warnings, Diags);
  if (!Parser.Text || Diags.errorCount() > 0)
    return false;
  Parser.SideFiles[Names.Parser] = *Parser.Text;
  for (const auto &[Path, Text] : Parser.SideFiles)
    Files[Path] =
        Options.PrefixMap.empty() ? Text : withMappedPaths(Text, Options);
  return true;
}

/// \p G after \p Passes, read anew: the writer wants rules as they are written.
static std::optional<Grammar> rewritten(Grammar G, ArrayRef<PassCall> Passes,
                                        const BisonWarnings &Warnings,
                                        Diagnostics &Diags) {
  if (Passes.empty())
    return G;
  Emitted Text = preprocess(G, Passes, Warnings, Diags);
  if (!Text)
    return std::nullopt;
  Diagnostics Unshown(
      llvm::cantFail(SourceFile::decode(Diags.file().name(), *Text)));
  std::optional<Grammar> Result = readBison(Unshown, {}, G.source().Options);
  if (!Result)
    Diags.error({}, "internal",
                "the passes left no valid grammar: " +
                    Unshown.all().front().Message);
  return Result;
}

StandInResult gramfold::standInForBison(Diagnostics &Diags,
                                        const BisonOptions &Given,
                                        ArrayRef<PassCall> Passes,
                                        const StandInOptions &Options) {
  std::optional<Grammar> G = readBison(Diags, {}, Given);
  if (!G)
    return {};
  const SourceGrammar &Source = G->source();
  FileRequests Wanted = Options.Files;
  Wanted.add(Source);
  OutputNames Names(Source, Wanted);
  // Messages and the report are about the rules that the user wrote.
  checkAsBison(*G, Options.Warnings, Diags);
  StandInResult Result{.NeedsNewerBison =
                           Source.requiredBison() > followedBison()};
  if (!Names.Report.empty() && !Options.OnlyChecks)
    Result.Files[Names.Report] = textReport(*G);
  if (Diags.errorCount() > 0)
    return Result;
  if (Options.OnlyChecks)
    return {true};

  std::optional<Grammar> Final =
      rewritten(*G, passesForDescent(Passes), Options.Warnings, Diags);
  if (!Final)
    return Result;
  Diagnostics Own(Final->source().File);
  Result.Succeeded = writeParser(*Final, Options, Names, Result.Files, Own);
  for (Diagnostic &D : Own.all())
    if (Own.sharedFile() != Diags.sharedFile()) {
      // Its places are in a text that the user never sees.
      D.Range = {};
      D.Notes.clear();
    }
  Diags.take(Own);
  return Result;
}
