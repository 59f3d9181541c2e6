//===- Input.cpp - Reading the grammar of a command -----------------------===//

#include "Input.h"
#include "Progress.h"
#include "gramfold/Convert/ScannerFiles.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Transforms/PassManager.h"
#include "llvm/ADT/StringSwitch.h"

using namespace gramfold;
using namespace gramfold::tool;

std::optional<InputFormat> InputOptions::formatOf(StringRef Path) const {
  if (!From.empty() &&
      !isOneOf(From, {"bison", "bnf", "ebnf", "iso-ebnf", "jflap"}))
    return std::nullopt;
  if (Letters && !From.empty() && From != "bnf") {
    fail("--letters is for BNF");
    return std::nullopt;
  }
  if (Letters)
    return InputFormat::LetterBNF;
  return llvm::StringSwitch<InputFormat>(From)
      .Case("bison", InputFormat::Bison)
      .Case("bnf", InputFormat::BNF)
      .Cases("ebnf", "iso-ebnf", InputFormat::EBNF)
      .Case("jflap", InputFormat::JFLAP)
      .Default(formatOfFile(Path));
}

std::optional<BuildConfig::Settings>
InputOptions::settingsFor(StringRef Path, StringRef Config) const {
  std::optional<BuildConfig> Stored(std::in_place);
  if (!Config.empty())
    readSettings(Stored, Config);
  if (!Stored)
    return std::nullopt;
  BuildConfig::Settings Result = Stored->settingsFor(Path);
  Result.Bison.add({{}, Language, Skeleton});
  for (const std::string &Text : Defines)
    Result.Bison.define(Text);
  for (const std::string &Text : Forced)
    Result.Bison.define(Text, /*IsForced=*/true);
  static constexpr StringRef Languages[] = {"", "c", "c++", "d", "java"};
  if (llvm::is_contained(Languages, StringRef(Result.Bison.Language).lower()))
    return Result;
  fail("the language is c, c++, d or java, not " +
       quoted(Result.Bison.Language));
  return std::nullopt;
}

void tool::printMessages(Diagnostics &Diags) {
  if (!Diags.all().empty())
    printToTerminal([&](raw_ostream &OS) { Diags.print(OS); });
  Diags.all().clear();
}

Input::Input(StringRef Path, const InputOptions &From, ReadOptions Options) {
  if (Path.empty()) {
    fail("no grammar given; name a file, or '-' for standard input");
    return;
  }
  std::optional<InputFormat> Format = From.formatOf(Path);
  auto Settings = From.settingsFor(Path, LintConfig::findFor(Path));
  if (!Format || !Settings)
    return;
  auto File = SourceFile::load(Path);
  if (!File) {
    fail(File.takeError());
    return;
  }
  protectInput(Path, [Format, Settings](StringRef Bytes) {
    auto New = llvm::expectedToOptional(SourceFile::decode("", Bytes));
    if (!New)
      return false;
    Diagnostics Unshown(*New);
    return readGrammar(Unshown, *Format, {.ReadReferences = false},
                       Settings->Bison)
        .has_value();
  });
  setProgress("working on " + (*File)->name());
  G = readGrammar(Diags.emplace(*File), *Format, Options, Settings->Bison);
  Build = *Settings;
}

void LexerOption::applyTo(BuildConfig::Settings &Into) const {
  if (!empty())
    Into.LexerPath = getValue();
  if (!Keywords.empty())
    Into.KeywordPaths.assign(Keywords.begin(), Keywords.end());
}

bool Input::readScanner(const LexerOption &Given) {
  Given.applyTo(Build);
  if (Build.LexerPath.empty()) {
    if (!Given.Keywords.empty())
      fail("--keywords needs --lexer FILE");
    return Given.Keywords.empty();
  }
  protectInput(Build.LexerPath);
  for (const std::string &Path : Build.KeywordPaths)
    protectInput(Path);
  auto Read = readScannerFiles(Build, *G, LexerDiags);
  if (!Read) {
    fail(Read.takeError());
    return false;
  }
  Lexer = std::move(*Read);
  if (Lexer)
    reportDoubts(Lexer->Doubts, *G, *LexerDiags);
  return Lexer.has_value();
}

void Input::describeTo(EmitOptions &Options) {
  Options.Layout = Build.Format;
  if (!Lexer)
    return;
  Options.Scan = &*Lexer;
  Options.ScanDiags = &*LexerDiags;
}

void Input::flush() {
  if (LexerDiags)
    printMessages(*LexerDiags);
  if (Diags)
    printMessages(*Diags);
}

bool Input::makePlain() { return PassManager({}, *G, *Diags).makePlain(); }

bool Input::chooseStart(StringRef Name) {
  SymbolId Start =
      Name.empty() ? G->starts().front() : findNonterminal(*G, Name);
  if (Start.isValid())
    G->setStarts({Start});
  return Start.isValid();
}

SymbolId tool::findNonterminal(const Grammar &G, StringRef Name) {
  std::vector<StringRef> Names;
  for (SymbolId Id : G.nonterminals()) {
    if (G[Id].Name == Name)
      return Id;
    Names.emplace_back(G[Id].Name);
  }
  fail("the grammar has no nonterminal " + quoted(Name) +
       didYouMean(Name, Names));
  return {};
}
