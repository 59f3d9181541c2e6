//===- Interface.cpp - What callers of a C parser see ---------------------===//
//
// The directives and %define variables are read as Bison's skeleton yacc.c
// reads them, so that the scanner and the callers of yyparse need no change.
//
//===----------------------------------------------------------------------===//

#include "Interface.h"
#include "../Plan/ActionTable.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace gramfold;
using namespace gramfold::descent;

std::string descent::cString(StringRef Text) {
  std::string Result = "\"";
  for (char C : Text) {
    // Two question marks could start a trigraph.
    if (C == '"' || C == '\\' || (C == '?' && Result.back() == '?'))
      Result += '\\';
    Result += C;
  }
  return Result + "\"";
}

std::string descent::cComment(StringRef Text) {
  return "/* " + breakUp(Text, {"*/", "/*", "??"}) + " */";
}

/// The directive of \p D, where an underscore may stand for a hyphen.
static std::string directiveOf(const SourceGrammar &Source,
                               const Declaration &D) {
  std::string Name = Source.text(D.Directive).take_until(isLineBreak).str();
  std::replace(Name.begin(), Name.end(), '_', '-');
  return Name;
}

bool Interface::has(StringRef Directive) const {
  return llvm::any_of(Source.Declarations, [&](const Declaration &D) {
    return directiveOf(Source, D) == Directive;
  });
}

StringRef Interface::operand(StringRef Directive) const {
  for (const Declaration &D : Source.Declarations)
    if (directiveOf(Source, D) == Directive)
      return Source.text(D.Value).trim('"');
  return "";
}

bool Interface::isOn(StringRef Variable) const {
  return (Source.findDefine(Variable).isValid() ||
          Source.Options.find(Variable)) &&
         Source.definedValue(Variable) != "false";
}

std::vector<Parameter> Interface::parameters(StringRef Directive) const {
  std::vector<Parameter> Found;
  for (const Declaration &D : Source.Declarations) {
    if (std::string Name = directiveOf(Source, D);
        Name != Directive && Name != "%param")
      continue;
    for (StringRef Rest = Source.text(D.Value); Rest.contains('{');) {
      StringRef Text = Rest.split('{').second.split('}').first.trim();
      Rest = Rest.split('}').second;
      // Its name is the last one before any brackets, or a function's own list.
      StringRef Front = Text.split('[').first.split(")(").first;
      StringRef Name = Front.take_front(0);
      ccode::forEachName(Front, [&](StringRef Word) { Name = Word; });
      StringRef Type = Front.take_front(Name.data() - Front.data());
      bool IsVariable = !Type.contains('&') &&
                        !Type.substr(Type.rfind('*') + 1).contains("const");
      Found.push_back(
          {Text.str(), Name.str(), IsVariable && Code.writes(Name)});
    }
  }
  return Found;
}

/// Like Bison, it heeds %header and %defines.
void Interface::findHeader() {
  HeaderPath = Options.HeaderPath;
  for (StringRef Directive : {"%header", "%defines"}) {
    if (!HeaderPath.empty() || !has(Directive) || Options.OutputPath.empty() ||
        Options.OutputPath == "-" || startsWith(Options.OutputPath, "/dev/"))
      continue;
    llvm::SmallString<128> Path(Options.OutputPath);
    std::string Ending = llvm::sys::path::extension(Path).str();
    std::replace(Ending.begin(), Ending.end(), 'c', 'h');
    llvm::sys::path::replace_extension(Path, startsWith(Ending, ".h") ? Ending
                                                                      : ".h");
    HeaderPath = operand(Directive).empty() ? Path.str() : operand(Directive);
  }
}

Interface::Interface(const FlatGrammar &F, const WriterOptions &Options)
    : F(F), Source(F.grammar().source()), Options(Options),
      Code(Source, !F.grammar().hasDroppedActions()),
      IsPure(has("%pure-parser") || isOn("api.pure")),
      HasLocations(has("%locations") || Code.readsLocations()),
      TracksLocations(Code.readsLocations() ||
                      (HasLocations && (Code.mentions("YYLLOC_DEFAULT") ||
                                        Code.mentions("yyloc")))),
      Recovers(Options.KeepsRecovery &&
               llvm::any_of(F.rules(),
                            [&](RuleId R) {
                              return llvm::is_contained(F.rhs(R), ErrorToken);
                            })),
      HasDefaultReductions(defaultReductions(Source) != "accepting"),
      ParseParameters(parameters("%parse-param")),
      LexParameters(parameters("%lex-param")), Numbers(Source.Symbols.size()) {
  StringRef Style = Source.definedValue("parse.error");
  if (Style == "verbose" || has("%error-verbose"))
    Errors = ErrorStyle::Verbose;
  else if (Style == "detailed" || Style == "custom")
    Errors = Style == "custom" ? ErrorStyle::Custom : ErrorStyle::Detailed;

  StringRef Prefix = Source.definedValue("api.prefix");
  TypePrefix = Prefix.empty() ? "yy" : Prefix;
  MacroPrefix = StringRef(TypePrefix).upper();
  NamePrefix = has("%name-prefix") ? operand("%name-prefix").str() : TypePrefix;
  if (!Options.NamePrefix.empty())
    NamePrefix = Options.NamePrefix;
  for (size_t I = 0; I < Source.TokenOrder.size(); ++I)
    Numbers[Source.TokenOrder[I]] = I;
  findHeader();
}

bool Interface::check(Diagnostics &Diags) const {
  auto PlaceOf = [&](ArrayRef<StringRef> Directives) {
    for (const Declaration &D : Source.Declarations)
      if (llvm::is_contained(Directives, directiveOf(Source, D)))
        return D.Range;
    return SourceRange();
  };
  auto Refuse = [&](SourceRange Place, const Twine &What) {
    Diags.error(Place, "c-interface",
                "--emit=c stands in for Bison's deterministic C parser, "
                "yacc.c; this grammar asks for " +
                    What);
    return false;
  };
  SourceRange Skeleton = PlaceOf({"%language", "%skeleton"});
  if (Source.Settings.Language != TargetLanguage::C || Source.HasGoCode ||
      Source.Settings.UsesVariants)
    return Refuse(Skeleton, Source.Settings.Language == TargetLanguage::Cxx
                                ? "a C++ skeleton"
                                : "another language");
  if (Source.Settings.IsGLR)
    return Refuse(
        PlaceOf({"%glr-parser", "%nondeterministic-parser", "%skeleton"}),
        "a GLR parser");
  StringRef Name = Source.Options.Skeleton.empty() ? operand("%skeleton")
                                                   : Source.Options.Skeleton;
  if (!Name.empty() && Name != "yacc.c")
    return Refuse(Skeleton, "the skeleton " + quoted(Name));
  for (StringRef Variable : {"api.push-pull", "api.push_pull"})
    if (StringRef Value = Source.definedValue(Variable);
        !Value.empty() && Value != "pull")
      return Refuse(Source.findDefine(Variable), "a push parser");
  if (F.grammar().starts().size() > 1)
    return Refuse(PlaceOf({"%start"}), "several start symbols");
  if (Source.definedValue("parse.lac") == "full")
    Diags.warning(Source.findDefine("parse.lac"), "c-interface",
                  "the parser will treat wrong input as Bison's does without "
                  "parse.lac: it may run more actions, and list fewer tokens");
  return Code.check(Diags);
}

bool Interface::yyerrorTakesLocation() const {
  return IsPure && HasLocations &&
         (Source.definedValue("api.pure") == "full" ||
          !ParseParameters.empty());
}

int Interface::codeOf(SymbolId Token) const {
  return isOn("api.token.raw") ? static_cast<int>(Numbers[Token])
                               : Source.Symbols[Token].Code;
}

std::string Interface::noToken() const {
  return Source.definedValue("api.token.prefix").str() + MacroPrefix + "EMPTY";
}

/// Empty for a token that the header does not name.
std::string Interface::enumerator(SymbolId Token) const {
  std::string Name = Source.Symbols[Token].Name;
  StringRef Prefix = Source.definedValue("api.token.prefix");
  if (Name != toIdentifier(Name))
    return "";
  if (Token == ErrorToken)
    Name = MacroPrefix + "error";
  // Bison 3.8 leaves YYEOF its name where there is a prefix for tokens.
  else if (Token == UndefinedToken || (Name == "YYEOF" && Prefix.empty()))
    Name.replace(0, 2, MacroPrefix);
  return Prefix.str() + Name;
}

std::string Interface::constant(SymbolId Token) const {
  const Symbol &S = Source.Symbols[Token];
  if (std::string Name = enumerator(Token); !Name.empty())
    return Name;
  if (S.isCharacter() && S.Code <= SCHAR_MAX)
    return encodeLiteral(std::string(1, static_cast<char>(S.Code)), '\'');
  return std::to_string(codeOf(Token)) + " " + cComment(S.Name);
}

std::string Interface::label(SymbolId Token) const {
  const Symbol &S = Source.Symbols[Token];
  if (Token == UndefinedToken || S.Name == "YYEOF")
    if (S.Alias.empty())
      return Token == EndToken ? "end of file" : "invalid token";
  StringRef Text = S.Alias.empty() ? S.Name : S.Alias;
  if (!startsWith(Text, "\""))
    return Text.str();
  std::string Bare = decodeLiteral(Text).value_or("");
  // Verbose messages keep the quotes of what they could be misread without.
  bool IsOdd = Bare.find_first_of("',\"") != std::string::npos ||
               !llvm::all_of(toUTF8(Bare), [](char C) {
                 return llvm::isPrint(C) || !llvm::isASCII(C);
               });
  return IsOdd && (Errors == ErrorStyle::Verbose ||
                   llvm::any_of(Bare, isLineBreak))
             ? Text.str()
             : Bare;
}

std::string Interface::kindPrefix() const {
  return isOn("api.symbol.prefix")
             ? Source.definedValue("api.symbol.prefix").str()
             : "YYSYMBOL_";
}

std::string Interface::kind(SymbolId Token) const {
  const std::string &Name = Source.Symbols[Token].Name;
  return kindPrefix() + (Token == ErrorToken ? "YYerror"
                         : Name == toIdentifier(Name)
                             ? Name
                             : std::to_string(Numbers[Token]) + "_");
}

std::vector<SymbolId> Interface::inOrder(const TokenSet &Tokens) const {
  std::vector<SymbolId> Result;
  for (unsigned Token : Tokens.set_bits())
    Result.push_back(F.symbol(TokenId(Token)));
  llvm::sort(Result,
             [&](SymbolId A, SymbolId B) { return Numbers[A] < Numbers[B]; });
  return Result;
}

std::string Interface::member(StringRef Value, StringRef Tag) const {
  bool IsPointer = Value.consume_front("*");
  if (Tag.empty())
    return IsPointer ? ("(*" + Value + ")").str() : Value.str();
  if (Source.definedValue("api.value.type") != "union")
    return (Value + (IsPointer ? "->" : ".") + Tag).str();
  // Any member of that type will do.
  for (SymbolId Id : ids<SymbolId>(Source.Symbols.size()))
    if (Source.Symbols[Id].Tag == Tag)
      return (Value + (IsPointer ? "->" : ".") + memberName(Id)).str();
  return ("(*(" + Tag + " *) " + (IsPointer ? "" : "&") + Value + ")").str();
}

std::string Interface::memberName(SymbolId Id) const {
  const std::string &Name = Source.Symbols[Id].Name;
  return Name == toIdentifier(Name)
             ? Source.definedValue("api.token.prefix").str() + Name
             : "yykind_" + std::to_string(Id);
}

std::string Interface::signature(StringRef Prefix) const {
  std::vector<StringRef> Declarations;
  for (const Parameter &Each : ParseParameters)
    Declarations.emplace_back(Each.Declaration);
  return "int " + Prefix.str() + "parse(" +
         (Declarations.empty() ? "void" : llvm::join(Declarations, ", ")) + ")";
}
