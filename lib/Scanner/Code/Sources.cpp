//===- Sources.cpp - The code of a scanner, its grammar and their headers -===//

#include "Sources.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace gramfold;
using namespace gramfold::flex;

namespace path = llvm::sys::path;

/// A scanner's helpers lie near it. Beyond these limits is the rest of a large
/// project, which would only take time.
static constexpr size_t MaxIncludeDepth = 4, MaxHeaderBytes = size_t(1) << 20;

static constexpr llvm::StringLiteral FlexMacros = R"(
#define FLEX_SCANNER
#define YY_FLEX_MAJOR_VERSION 2
#define YY_FLEX_MINOR_VERSION 6
#define YY_FLEX_SUBMINOR_VERSION 4
#define YY_NULL 0
#define BEGIN yy_start =
)";

/// Projects put these behind macros of their own that mean the same.
static bool isKnownToScanner(StringRef Word) {
  return ccode::isOneOf(Word, {"yytext", "yyleng", "yyless", "yymore",
                               "yyextra", "YY_START", "unput", "input",
                               "yyinput", "yylval", "yylloc", "yy_push_state",
                               "yy_pop_state", "yy_top_state", "assert", "NULL",
                               "true", "false", "EOF"});
}

static std::function<bool(StringRef)> staysIn(const FlexFile &File,
                                              const TokenNamesInCode &Tokens) {
  return [Conditions = File.Conditions, &Tokens](StringRef Word) {
    return (Tokens.find(Word).isValid() && !startsWith(Word, "make_") &&
            !ccode::isOneOf(Word, {"BEGIN", "ECHO"})) ||
           llvm::is_contained(Conditions, Word) || isKnownToScanner(Word);
  };
}

Sources::Sources(const FlexFile &File, std::shared_ptr<const SourceFile> Text,
                 const Grammar &G, const TokenNamesInCode &Tokens)
    : Text(std::move(Text)), Source(G.sharedSource()),
      ForScanner(staysIn(File, Tokens)), ForGrammar(staysIn(File, Tokens)) {
  StringRef Ending = path::extension(this->Text->name());
  bool IsCxx = File.IsCxx || Source->Settings.Language == TargetLanguage::Cxx ||
               ccode::isOneOf(Ending, {".ll", ".lpp", ".lxx"});
  prepare(ForScanner, this->Text->name(), IsCxx);
  readScanner(File);
  if (Source->IsBison && !Source->HasGoCode) {
    prepare(ForGrammar, Source->File->name(), IsCxx);
    readGrammar();
  }
}

void Sources::prepare(ccode::Preprocessor &Reader, StringRef Path, bool IsCxx) {
  Reader.Macros.read(FlexMacros);
  if (IsCxx)
    Reader.Macros.read("#define __cplusplus 201703");
  Open = {Path.str()};
  Included.clear();
  HeaderBytes = 0;
  Reader.Include = [this, &Reader](StringRef Name, bool) {
    return include(Reader, Name);
  };
}

/// No -I is known, so this looks where projects keep their headers.
std::string Sources::findHeader(StringRef Name) const {
  constexpr unsigned MaxLevelsUp = 5;
  if (path::is_absolute(Name))
    return "";
  for (StringRef File :
       {StringRef(Open.back()), Text->name(), Source->File->name()}) {
    llvm::SmallString<128> Folder(File);
    (void)llvm::sys::fs::make_absolute(Folder);
    path::remove_dots(Folder, /*remove_dot_dot=*/true);
    for (unsigned Level = 0;
         Level < MaxLevelsUp &&
         path::has_parent_path(path::parent_path(path::parent_path(Folder)));
         ++Level) {
      path::remove_filename(Folder);
      // The system's own headers say nothing of the scanner.
      if (Folder == "/usr" || Folder == "/usr/local")
        break;
      for (StringRef Inside : {"/", "/include/"})
        if (std::string Path = (Folder + Inside + Name).str();
            llvm::sys::fs::is_regular_file(Path))
          return Path;
    }
  }
  return "";
}

bool Sources::include(ccode::Preprocessor &Reader, StringRef Name) {
  std::string Path = findHeader(Name);
  // What Bison and Flex write is known without reading it.
  if (Path.empty())
    return Name.contains(".tab.") || Name.contains("lex.yy") ||
           path::stem(Name) == path::stem(Source->File->name());
  if (!Included.insert(Path).second)
    return true;
  uint64_t Size = 0;
  if (Open.size() >= MaxIncludeDepth || llvm::sys::fs::file_size(Path, Size) ||
      HeaderBytes + Size > MaxHeaderBytes)
    return false;
  auto File = llvm::expectedToOptional(SourceFile::load(Path));
  if (!File)
    return false;
  StringRef Code = Headers.emplace_back(*File)->text();
  if (Code.contains("#define FLEX_SCANNER") ||
      Code.contains("made by GNU Bison") || Code.contains("made by gramfold"))
    return true;
  HeaderBytes += Size;
  Open.push_back(Path);
  Words Read = keep(Reader.run(Code));
  Open.pop_back();
  Defined.read(Read);
  llvm::append_range(HeaderWords, Read);
  return true;
}

void Sources::readScanner(const FlexFile &File) {
  auto Run = [&](ArrayRef<StringRef> Pieces, bool AreStatements) {
    std::vector<StringRef> All;
    for (StringRef Piece : Pieces)
      llvm::append_range(All, ForScanner.run(Piece, AreStatements));
    return All;
  };
  auto IfDefined = [&](StringRef Use) {
    return ForScanner.Macros.find(Use.split(';').first) ? Use : ";";
  };
  Words Definitions = keep(Run(File.Definitions, false));
  if (!ForScanner.Macros.find("yyterminate"))
    ForScanner.Macros.read("#define yyterminate() return 0");
  UserInit = keep(Run(IfDefined("YY_USER_INIT;"), true));
  Prologue = keep(Run(File.Prologue, true));
  for (const WrittenRule &Rule : File.Rules) {
    Run(Rule.CodeBefore, false);
    Actions.push_back(
        keep(Run({Rule.IsAtEnd ? ";" : IfDefined("YY_USER_ACTION;"),
                  Rule.Action, ";", IfDefined("YY_BREAK;")},
                 true)));
  }
  DefaultAction =
      keep(Run({IfDefined("YY_USER_ACTION;"),
                File.HasDefaultRule ? IfDefined("ECHO;") : "exit(2);"},
               true));
  HasOwnEcho = ForScanner.Macros.find("ECHO") != nullptr;
  DefaultEnd = keep(Run({"yyterminate();"}, true));
  Words Epilogue = keep(Run(File.Epilogue, false));
  for (Words Code : {Definitions, Epilogue}) {
    Defined.read(Code);
    llvm::append_range(ScannerWords, Code);
  }
  for (const ccode::Macro &Each : ForScanner.Macros.all())
    if (isInMainFiles(Each.Name))
      llvm::append_range(ScannerWords, Each.Body);
}

void Sources::readGrammar() {
  auto Read = [&](StringRef Code) {
    Words Own = keep(ForGrammar.run(Code));
    Defined.read(Own);
    llvm::append_range(GrammarWords, Own);
  };
  for (const Declaration &D : Source->Declarations) {
    if (StringRef Code = Source->text(D.Range); Code.consume_front("%{"))
      Read(Code.drop_back(2));
    else if (Source->isDirective(D, "%code"))
      Read(Source->text(D.Value).drop_front().drop_back());
  }
  for (const Reduction &Action : Source->Reductions)
    GrammarActions.push_back(keep(ForGrammar.run(Source->text(Action.Code))));
  Read(Source->text(Source->Epilogue).substr(2));
}

Words Sources::stated(std::string Code) {
  return keep(ForScanner.run(Tree.keep(std::move(Code) + ";")));
}

bool Sources::isInMainFiles(StringRef Word) const {
  return liesIn(Word, Text->text()) || liesIn(Word, Source->File->text());
}
