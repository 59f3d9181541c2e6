//===- Sources.cpp - The code of a scanner, its grammar and their headers -===//

#include "Sources.h"
#include "llvm/Support/Path.h"

using namespace gramfold;
using namespace gramfold::flex;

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
      ForScanner(staysIn(File, Tokens)), ForGrammar(staysIn(File, Tokens)),
      Headers({this->Text->name().str(), Source->File->name().str()}, Defined) {
  StringRef Ending = llvm::sys::path::extension(this->Text->name());
  bool IsCxx = File.IsCxx || Source->Settings.Language == TargetLanguage::Cxx ||
               ccode::isOneOf(Ending, {".ll", ".lpp", ".lxx"});
  ForScanner.Macros.read(FlexMacros);
  Headers.serve(ForScanner, this->Text->name(), IsCxx);
  readScanner(File);
  if (Source->IsBison && !Source->HasGoCode) {
    ForGrammar.Macros.read(FlexMacros);
    Headers.serve(ForGrammar, Source->File->name(), IsCxx);
    readGrammar();
  }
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
  for (StringRef Code : Source->prologues())
    Read(Code);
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
