//===- Workspace.cpp - The open files, and those that belong to them ------===//

#include "Workspace.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/Text.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace gramfold;
using namespace gramfold::server;

static std::string normalPath(StringRef Path) {
  llvm::SmallString<128> Own(Path);
  (void)llvm::sys::fs::make_absolute(Own);
  llvm::sys::path::remove_dots(Own, /*remove_dot_dot=*/true);
  return Own.str().str();
}

llvm::Expected<DocumentRef> Files::load(StringRef Given) const {
  std::string Path = Open.count(Given) != 0 ? Given.str() : normalPath(Given);
  if (auto Found = Open.find(Path); Found != Open.end())
    return Found->second;
  // Settings could name a pipe, on which the server would wait for ever.
  if (!llvm::sys::fs::is_regular_file(Path))
    return makeError("cannot read " + quoted(Path) + ": it is no file");
  auto File = SourceFile::load(Path);
  if (!File)
    return File.takeError();
  return std::make_shared<const Document>(uriOf(Path), *File);
}

std::string Files::settingsPathFor(StringRef Path) {
  std::string Found =
      llvm::sys::path::is_absolute(Path) ? LintConfig::findFor(Path) : "";
  return Found.empty() ? "" : normalPath(Found);
}

BuildConfig::Settings Files::settingsFor(StringRef Path) const {
  BuildConfig Stored;
  if (auto Settings = llvm::expectedToOptional(load(settingsPathFor(Path)))) {
    Diagnostics Unshown((*Settings)->File);
    Stored.read(Unshown);
  }
  return Stored.settingsFor(Path);
}

static std::vector<std::string> filesBeside(StringRef Path,
                                            bool (*Fits)(StringRef)) {
  std::vector<std::string> Found;
  std::error_code Failed;
  for (llvm::sys::fs::directory_iterator
           Entry(llvm::sys::path::parent_path(Path), Failed),
       End;
       Entry != End && !Failed; Entry.increment(Failed))
    if (Fits(Entry->path()))
      Found.push_back(Entry->path());
  llvm::sort(Found);
  return Found;
}

std::string Workspace::scannerOf(StringRef Grammar) const {
  if (std::string Stated = settingsFor(Grammar).LexerPath; !Stated.empty())
    return normalPath(Stated);
  std::vector<std::string> Scanners = filesBeside(Grammar, isScannerPath);
  for (const std::string &Each : Scanners)
    if (llvm::sys::path::stem(Each) == llvm::sys::path::stem(Grammar))
      return Each;
  return Scanners.size() == 1 && filesBeside(Grammar, isGrammarPath).size() <= 1
             ? Scanners[0]
             : "";
}

std::string Workspace::grammarOf(StringRef Scanner) const {
  std::vector<std::string> Candidates = filesBeside(Scanner, isGrammarPath);
  for (const auto &[Path, Own] : Open)
    if (!Own->isScanner())
      Candidates.push_back(Path);
  auto Found = llvm::find_if(
      Candidates, [&](StringRef Each) { return scannerOf(Each) == Scanner; });
  return Found == Candidates.end() ? "" : *Found;
}

Project Workspace::projectOf(const DocumentRef &Own) {
  std::string Path =
      Own->isScanner() ? grammarOf(Own->path()) : scannerOf(Own->path());
  auto Loaded = llvm::expectedToOptional(load(Path));
  DocumentRef Other = Loaded ? *Loaded : nullptr;
  Project Result{Own->isScanner() ? Other : Own, Own->isScanner() ? Own : Other,
                 nullptr};
  if (Result.Rules && (!Recent || Recent->File != Result.Rules->File))
    Recent = std::make_shared<Index>(Result.Rules->File);
  Result.Names = Result.Rules ? Recent : nullptr;
  return Result;
}

std::vector<Mention> Project::mentions(bool InGrammar) const {
  std::vector<Mention> Found;
  auto Search = [&](const Document &In, StringRef Code, StringRef Pattern) {
    StringRef Last;
    for (ccode::Tokenizer Words(Code, 0, Names->HasGoCode);
         !Code.empty() && Words.next() != ccode::Tokenizer::Piece::End;
         Last = Words.text()) {
      StringRef Name = Words.text();
      if (!ccode::isName(Name) || Last == "." || Last == "->" ||
          (!Name.consume_front("make_") &&
           !Name.consume_front(Names->TokenPrefix)))
        continue;
      if (const SymbolFacts *Own = Names->factsOf(Name); Own && Own->IsToken)
        Found.push_back({&In, In.File->rangeOf(Name), Name, Pattern});
    }
  };
  if (Lexer && Names) {
    Diagnostics Unshown(Lexer->File);
    for (auto [Pattern, Code] : findScannerCode(Unshown))
      Search(*Lexer, Code, Pattern);
  }
  for (auto [What, Range] : InGrammar &&Names
                                ? ArrayRef<FileToken>(Names->Tokens)
                                : ArrayRef<FileToken>())
    if (What == FileToken::Kind::Code || What == FileToken::Kind::Prologue ||
        What == FileToken::Kind::Epilogue)
      Search(*Rules, Rules->File->text(Range), "");
  return Found;
}
