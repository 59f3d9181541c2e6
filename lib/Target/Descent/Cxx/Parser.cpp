//===- Parser.cpp - A parser with the interface of lalr1.cc ---------------===//
//
// The parsing functions are members of the class, so an action sees `this`, the
// parameters and the nested types as it does in Bison's parse().
//
//===----------------------------------------------------------------------===//

#include "../Print/Runtime.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Path.h"
#include <climits>

using namespace gramfold;
using namespace gramfold::descent;

static constexpr llvm::StringLiteral CxxHeaderTemplate =
#include "parser.hh.inc"
    ;
static constexpr llvm::StringLiteral CxxParserTemplate =
#include "parser.cc.inc"
    ;
static constexpr llvm::StringLiteral LocationTemplate =
#include "location.hh.inc"
    ;

/// Turns the shared C of runtime/ into members: each function that takes `yyp`
/// gets `this` instead, and is declared in \p Prototypes.
static std::string asMembers(StringRef Code, StringRef Class,
                             std::string &Prototypes) {
  std::string Out;
  for (StringRef Original :
       llvm::split(Code.drop_back(Code.empty() ? 0 : 1), '\n')) {
    std::string Line = Original.str();
    for (auto [From, To] :
         {std::pair<StringRef, StringRef>{"yyparser *yyp, ", ""},
          {"yyparser *yyp", ""},
          {"(yyp, ", "("},
          {"(yyp)", "()"},
          {"yyp->", ""}})
      for (size_t At; (At = Line.find(From)) != std::string::npos;)
        Line.replace(At, From.size(), To);
    if (StringRef Head = Line;
        Original.contains("(yyparser *yyp") && Head.consume_front("static ")) {
      auto [Mark, Rest] = Head.split(' ');
      auto [Type, Named] = Rest.split(' ');
      StringRef Front = Mark == "YYINLINE" ? "inline " : "";
      Prototypes +=
          ("  " + Front + (Type == "yysize_type" ? "std::size_t" : Type) + " " +
           Named.drop_back(2) + ";\n")
              .str();
      Line = ((Front.empty() ? Mark + " " : Twine(Front)) + Type + " " + Class +
              "::" + Named)
                 .str();
    }
    Out += Line + "\n";
  }
  return Code.empty() ? "" : Out;
}

static void describeClass(const Interface &API, Runtime &Values) {
  llvm::StringMap<std::string> &Text = Values.Text;
  Text["CLASS"] = API.Class;
  std::string Namespace =
      API.value({"api.namespace", "namespace"}, API.NamePrefix);
  Lines Opened;
  for (StringRef Part : llvm::split(Namespace, "::"))
    if (!Part.trim().empty())
      Opened.push_back(("namespace " + Part.trim() + " {").str());
  Text["OPEN_NAMESPACE"] = llvm::join(Opened, " ");
  Text["CLOSE_NAMESPACE"] = std::string(Opened.size(), '}') + " " +
                            cComment("namespace " + Namespace);
  if (API.NamePrefix != "yy")
    Text["RENAMINGS"] = "#define yylex " + API.NamePrefix + "lex";

  Lines Passed, Initializers, Lex;
  for (const Parameter &Each : API.ParseParameters) {
    Text["FIELDS"] += "  " + Each.declaration() + ";\n";
    Passed.push_back(Each.Front + Each.Name + "_yyarg" + Each.Back);
    Initializers.push_back(Each.Name + "(" + Each.Name + "_yyarg)");
  }
  Text["PARAMETERS"] = Text["ARGUMENT_PARAMETERS"] = llvm::join(Passed, ", ");
  Text["INITIALIZERS"] =
      Initializers.empty() ? "" : "\n    : " + llvm::join(Initializers, ", ");
  bool Constructs = API.isOn("api.token.constructor");
  Values.set("TOKEN_CONSTRUCTOR", Constructs);
  Text["PLAIN_LOCATION"] =
      API.HasLocations ? "std::is_trivially_destructible<location_type>::value"
                       : "true";
  if (!Constructs)
    Lex.emplace_back("&yyla.value");
  if (!Constructs && API.HasLocations)
    Lex.emplace_back("&yyla.location");
  for (const Parameter &Each : API.LexParameters)
    Lex.push_back(Each.Name);
  Text["LEX_ARGUMENTS"] = llvm::join(Lex, ", ");

  bool AlwaysNames =
      API.Errors != ErrorStyle::Simple || API.has("%token-table");
  Values.set("NAMES", AlwaysNames || API.Traces);
  Values.set("CONTEXT", Values.With.contains("EXPECTS"));
  Values.set("ASSERTIONS", API.isOn("parse.assert"));
  Values.set("YY_ATTRIBUTE_UNUSED", true);
  Text["HAS_NAMES"] = AlwaysNames ? "1" : API.MacroPrefix + "DEBUG";
  Text["NAME_TYPE"] =
      API.Errors == ErrorStyle::Verbose ? "std::string" : "const char *";
}

/// The members of symbol_type that depend on the tokens.
static void describeTokens(const Program &Whole, Runtime &Values) {
  const Interface &API = Whole.API;
  const SymbolTable &Symbols = Whole.Symbols;
  llvm::StringMap<std::string> &Text = Values.Text;
  std::string Place = API.HasLocations ? ", location_type yyat" : "";
  std::string Moved = API.HasLocations ? ", std::move(yyat)" : "";
  llvm::MapVector<StringRef, Lines> ByType;
  for (SymbolId Token : Symbols.tokens()) {
    const Symbol &S = Symbols[Token];
    if (!S.Tag.empty())
      ByType[S.Tag].push_back("case " + Symbols.qualifiedKind(Token) + ":");
    if (startsWith(Symbols.constant(Token), "yyliteral"))
      Text["LITERAL_CASES"] += "      yyletter == " + Symbols.codeText(Token) +
                               " ? " + std::to_string(Symbols.number(Token)) +
                               " :\n";
    if (std::string Name = Symbols.enumerator(Token); !Name.empty())
      Text["MAKERS"] +=
          llvm::formatv(
              "  static symbol_type make_{0}({1}) {{\n    return "
              "symbol_type(token::{2}{3}{4});\n  }\n",
              Name.substr(API.value({"api.token.prefix"}).size()),
              StringRef(
                  (S.Tag.empty() ? "" : ", " + declarator(S.Tag, "yyvalue")) +
                  Place)
                  .ltrim(", "),
              Name, S.Tag.empty() ? "" : ", std::move(yyvalue)", Moved)
              .str();
  }
  for (const auto &[Type, Labels] : ByType) {
    auto AddCase = [&, &Labels = Labels](StringRef Key,
                                         const Twine &Statement) {
      Text[Key] += fillLines(6, "", Labels, "", "") +
                   indented(8, {Statement.str(), "break;"});
    };
    AddCase("COPY_CASES", "value.template copy< " + Type + " >(yyfrom.value);");
    AddCase("MOVE_CASES", "value.template move< " + Type + " >(yyfrom.value);");
    AddCase("DESTROY_CASES", "value.template destroy< " + Type + " >();");
    // The kind is set last, so that nothing is destroyed if making the value
    // throws.
    Text["CONSTRUCTORS"] +=
        llvm::formatv("    symbol_type(int yycode, {0}{1})\n        : "
                      "super_type(token::{2}{3}) {{\n"
                      "      this->value.emplace< {4} >(std::move(yyvalue));\n "
                      "     this->kind_ = yytranslate_(yycode);\n    }\n",
                      declarator(Type, "yyvalue"), Place,
                      Symbols.enumerator(UndefinedToken), Moved, Type)
            .str();
  }
  llvm::StringSet<> Sized;
  for (SymbolId Id : Symbols.all())
    if (StringRef Tag = Symbols[Id].Tag;
        !Tag.empty() && Sized.insert(Tag).second)
      Text["ROOMS"] += ("      yyroom< " + Tag + " > yyfor_" +
                        Symbols.word(Id) + "_" + Twine(Sized.size()) + ";\n")
                           .str();
}

/// A switch on sparse codes costs a mispredicted branch for each token.
static void tabulateKinds(const SymbolTable &Symbols, Runtime &Values) {
  // Past this, the table would be longer than the parser.
  constexpr int MaxTabulatedCode = 4096;
  if (Symbols.highestCode() > MaxTabulatedCode)
    return;
  Lines Kinds(Symbols.highestCode() + 1,
              std::to_string(Symbols.number(UndefinedToken)));
  for (SymbolId Token : Symbols.tokens())
    Kinds[Symbols.code(Token)] = std::to_string(Symbols.number(Token));
  Values.set("KIND_TABLE", true);
  Values.Text["KIND_TABLE"] = fillLines(6, "", Kinds, ",", "");
}

static void describeLocations(const Interface &API, Runtime &Values,
                              ParserFiles &Files) {
  namespace path = llvm::sys::path;
  llvm::StringMap<std::string> &Text = Values.Text;
  Text["LOCATION_FIELD"] = "location";
  Text["STACK_ENTRY"] = "yyentry";
  Text["LOCATION_PARAMETER"] = "location_type yyat";
  Text["LOCATION_REFERENCE"] = "const location_type &yyat";
  Text["LOCATION_ARGUMENT"] = "std::move(yyat)";
  Text["NO_LOCATION"] = "location()";
  Text["GIVEN_LOCATION"] = "location(std::move(yyat))";
  Text["MOVED_LOCATION"] = "location(std::move(yyfrom.location))";
  Text["COPIED_LOCATION"] = "location(yyfrom.location)";
  Text["NEXT_LOCATION"] = "YYNEXT_AT";
  if (Values.With.contains("OWN_LOCATION"))
    return;
  Text["LOCATION_TYPE"] = "location";
  Text["FILENAME_TYPE"] =
      API.value({"api.filename.type", "filename_type"}, "const std::string");
  Values.set("COMPARISONS", API.isOn("define_location_comparison"));
  std::string Classes = Values.fillIn(LocationTemplate);
  std::string Name = API.value({"api.location.file"},
                               API.HeaderPath.empty() ? "none" : "location.hh");
  if (Name == "none" || API.OutputPath.empty() ||
      !API.Options.AllowsSideFiles) {
    Text["LOCATION_CLASSES"] = Classes + "\n";
    return;
  }
  llvm::SmallString<128> Path(path::is_absolute(Name)
                                  ? ""
                                  : path::parent_path(API.HeaderPath.empty()
                                                          ? API.OutputPath
                                                          : API.HeaderPath));
  path::append(Path, Name);
  Files.Others[Path.str().str()] = guarded(API, Path, Classes);
  std::string Included = API.value({"api.location.include"}, Name);
  Text["LOCATION_CLASSES"] =
      "#include " +
      (startsWith(Included, "<") ? Included : '"' + Included + '"') + "\n\n";
}

/// Bison still writes these for a grammar that does not require 3.2, and old
/// builds name them.
static void addFormerHeaders(const Interface &API, ParserFiles &Files) {
  if (API.HeaderPath.empty() || !API.Options.AllowsSideFiles ||
      API.requiresBison(3, 2))
    return;
  auto Beside = [&](StringRef Name) {
    llvm::SmallString<128> Path(llvm::sys::path::parent_path(API.HeaderPath));
    llvm::sys::path::append(Path, Name);
    return Path.str().str();
  };
  if (Files.Others.count(Beside("location.hh")) != 0)
    Files.Others[Beside("position.hh")] = "#include \"location.hh\"\n";
  Files.Others[Beside("stack.hh")] =
      cComment("Nothing needs this file. %require \"3.2\" does away with it.") +
      "\n";
}

ParserFiles descent::printCxx(Program &Whole) {
  const Interface &API = Whole.API;
  Runtime Values(Whole);
  ParserFiles Files;
  describeClass(API, Values);
  describeTokens(Whole, Values);
  tabulateKinds(Whole.Symbols, Values);
  if (API.HasLocations)
    describeLocations(API, Values, Files);
  addFormerHeaders(API, Files);
  std::string Helpers;
  Values.finish(CxxParserTemplate, {}, [&](StringRef Code) {
    return asMembers(Code, API.Class, Helpers);
  });
  Values.Text["HELPER_PROTOTYPES"] = Helpers;
  Values.Text["PROTOTYPES"] = Whole.Prototypes + Whole.Code.Prototypes;
  Files.Header = Values.fillIn(CxxHeaderTemplate);
  Values.Text["HEADER"] = headerInSource(API, Files.Header);
  Files.Source = Values.fillIn(CxxParserTemplate);
  return Files;
}
