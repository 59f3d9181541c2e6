//===- Parser.cpp - A parser with the interface of yacc.c -----------------===//
//
// Note [Variables of yyparse]
// In Bison's parser, all code sees the parameters of yyparse, and in a pure one
// yylval and its kin, as variables of one function. Here they have one home
// too, which yyparser holds or points at, and there are two ways to reach it by
// name:
//
// - A macro is the home itself, but breaks a member or a local of that name.
// - A copy is made before each piece of the user's code and stored back after
// it.
//   That suits any name, but its address lasts no longer than the piece.
//
// Bison's own variables are macros, and so is a parameter whose address is
// taken, unless the file uses the name for something else. All others are
// copied.
//
//===----------------------------------------------------------------------===//

#include "../Print/Runtime.h"
#include "gramfold/CCode/Tokenizer.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::descent;

static constexpr llvm::StringLiteral CHeaderTemplate =
#include "parser.h.inc"
    ;
static constexpr llvm::StringLiteral CParserTemplate =
#include "parser.c.inc"
    ;
static constexpr llvm::StringLiteral CTraceTemplate =
#include "trace.c.inc"
    ;
static constexpr llvm::StringLiteral CReportTemplate =
#include "report.c.inc"
    ;
static constexpr llvm::StringLiteral CDepthTemplate =
#include "depth.c.inc"
    ;
static constexpr llvm::StringLiteral CEntryTemplate =
#include "entry.c.inc"
    ;

/// \p Declared as the variable that it is inside the function: an array is a
/// pointer, and a reference what it refers to.
static Parameter decayed(Parameter Declared) {
  Declared.Front = StringRef(Declared.Front).rtrim("& \t").str();
  if (!Declared.Front.empty() &&
      !StringRef("*(").contains(Declared.Front.back()))
    Declared.Front += ' ';
  if (StringRef Back = StringRef(Declared.Back).ltrim();
      startsWith(Back, "[")) {
    Back = Back.split(']').second.rtrim();
    Declared = {Declared.Front + (Back.empty() ? "*" : "(*"), Declared.Name,
                Back.empty() ? "" : (")" + Back).str()};
  }
  return Declared;
}

static bool isConstant(const Parameter &Declared) {
  StringRef Front = Declared.Front;
  bool Found = false;
  ccode::forEachName(Front.substr(Front.rfind('*') + 1),
                     [&](StringRef Word) { Found |= Word == "const"; });
  return Found;
}

static bool isNamedInTypes(const Interface &API, StringRef Name) {
  bool Found = false;
  auto Search = [&](StringRef Code) {
    ccode::forEachName(Code, [&](StringRef Word) { Found |= Word == Name; });
  };
  Search(API.unionMembers());
  for (const Symbol &Each : API.Source.Symbols)
    Search(Each.Tag);
  return Found;
}

static void addAlias(Runtime &Values, StringRef Name, const Twine &Home) {
  Values.Text["ALIASES"] +=
      ("#undef " + Name + "\n#define " + Name + " " + Home + "\n").str();
  Values.Text["UNALIASES"] += ("#undef " + Name + "\n").str();
}

static void describeParameters(const Interface &API, Runtime &Values) {
  Lines Lex, Names, Declared, Copies, References, Stores;
  if (API.IsPure)
    Lex.emplace_back("&YYNEXT_VALUE");
  if (API.IsPure && API.HasLocations)
    Lex.emplace_back("&YYNEXT_AT");
  for (const Parameter &Each : API.LexParameters)
    Lex.push_back(Each.Name);
  for (const Parameter &Each : API.ParseParameters) {
    Parameter Plain = decayed(Each);
    // The parameter may hide the name of its own type.
    std::string Type = "yytype_of_" + Each.Name;
    Values.Text["PARAMETER_TYPES"] +=
        "typedef " + Plain.Front + Type + Plain.Back + ";\n";
    auto Declare = [&](const Twine &Name) { return declarator(Type, Name); };
    std::string Home = "*yyp->yyparam_" + Each.Name;
    Names.push_back(Each.Name);
    Declared.push_back(Each.declaration());
    Values.Text["FIELDS"] += "  " + Declare("*yyparam_" + Each.Name) + ";\n";
    Values.Text["BINDINGS"] +=
        "  yyown.yyparam_" + Each.Name + " = &" + Each.Name + ";\n";
    if (API.Code.takesAddressOf(Each.Name) &&
        !API.Code.mayRedeclare(Each.Name) && !isNamedInTypes(API, Each.Name)) {
      addAlias(Values, Each.Name, "(" + Home + ")");
      continue;
    }
    References.push_back(Declare("&" + Each.Name) + " YYUNUSED = " + Home);
    Copies.push_back(Declare(Each.Name) + " YYUNUSED = " + Home);
    if (isConstant(Plain))
      continue;
    // Where YYERROR stands, a local may hide the name.
    Copies.push_back(Declare("*yycopy_" + Each.Name) + " YYUNUSED = &" +
                     Each.Name);
    Stores.push_back("(void) (" + Home + " = *yycopy_" + Each.Name + ")");
  }
  Values.set("COPIES", !Copies.empty());
  Values.Text["COPIES"] = llvm::join(Copies, "; \\\n  ");
  Values.Text["REFERENCES"] = llvm::join(References, "; \\\n  ");
  Values.Text["STORES"] =
      Stores.empty() ? "(void) 0" : llvm::join(Stores, ", \\\n  ");
  Values.Text["COPY_PARAMETERS"] = "YYPARAMS;";
  Values.Text["STORE_PARAMETERS"] = Stores.empty() ? "" : "YYSTORE_PARAMS;";
  Values.Text["LEX_ARGUMENTS"] = llvm::join(Lex, ", ");
  Values.Text["PARAMETERS"] = llvm::join(Declared, ", ");
  Values.Text["ARGUMENTS"] = llvm::join(Names, ", ");
  if (API.IsPure && API.HasLocations &&
      (API.value({"api.pure"}) == "full" || !Names.empty()))
    Names.insert(Names.begin(), "&YYNEXT_AT");
  Values.Text["ERROR_ARGUMENTS"] = llvm::join(Names, ", ");
}

/// yychar and its kin, where they are not global.
static void describeState(const Interface &API, Runtime &Values) {
  auto Add = [&](bool Exists, StringRef Type, StringRef Name, StringRef Home) {
    if (!Exists)
      return;
    if (!API.Code.mayRedeclare(Name)) {
      addAlias(Values, Name, Home);
      return;
    }
    Values.Text["STATE_COPIES"] +=
        (Type + " " + Name + " = " + Home + "; " + Type + " *yycopy_" + Name +
         " = &" + Name + "; \\\n ")
            .str();
    Values.Text["STATE_STORES"] +=
        (Home + " = *yycopy_" + Name + "; \\\n ").str();
  };
  Add(API.IsPure, "int", "yychar", "YYNEXT");
  Add(API.IsPure, "int", "yynerrs", "YYERROR_COUNT");
  Add(API.IsPure, "YYSTYPE", "yylval", "YYNEXT_VALUE");
  Add(API.IsPure && API.HasLocations, "YYLTYPE", "yylloc", "YYNEXT_AT");
  Add(API.HasLocations &&
          (API.Code.mentions("yyloc") || API.Code.includesUnknownCode()),
      "YYLTYPE", "yyloc", "YYHERE");
}

static void describeNames(const Program &Whole, Runtime &Values) {
  const Interface &API = Whole.API;
  const SymbolTable &Symbols = Whole.Symbols;
  llvm::StringMap<std::string> &Text = Values.Text;
  for (StringRef Name : {"TOKENTYPE", "STYPE_IS_TRIVIAL", "STYPE_IS_DECLARED",
                         "LTYPE", "LTYPE_IS_TRIVIAL", "LTYPE_IS_DECLARED"})
    Text[Name] = API.MacroPrefix + Name.str();
  Text["TOKEN_ENUM"] = API.TypePrefix + "tokentype";
  Text["TOKEN_TYPEDEF"] = API.TypePrefix + "token_kind_t";
  Text["DEBUG_VARIABLE"] = API.NamePrefix + "debug";
  Text["VALUE_VARIABLE"] = API.NamePrefix + "lval";
  Text["LOCATION_VARIABLE"] = API.NamePrefix + "lloc";
  Text["UNION_NAME"] =
      API.value({"api.value.union.name"}, API.MacroPrefix + "STYPE");
  for (const Declaration &D : API.Source.Declarations)
    if (D.Kind == DeclarationKind::Union && D.Key.isValid())
      Text["UNION_NAME"] = API.Source.text(D.Key);

  std::string &Renamings = Text["RENAMINGS"];
  if (API.MacroPrefix != "YY")
    Renamings =
        "#define YYSTYPE " + API.MacroPrefix + "STYPE\n" +
        (API.HasLocations ? "#define YYLTYPE " + API.MacroPrefix + "LTYPE\n"
                          : "");
  std::vector<StringRef> Renamed{"parse", "lex", "error", "debug"};
  if (!API.IsPure)
    Renamed.insert(Renamed.end(), {"nerrs", "char", "lval", "lloc"});
  for (StringRef Name : API.NamePrefix != "yy" ? ArrayRef<StringRef>(Renamed)
                                               : ArrayRef<StringRef>())
    Renamings +=
        ("#define yy" + Name + " " + API.NamePrefix + Name + "\n").str();

  if (API.isYacc())
    Text["TOKEN_MACROS"] = "#define " + Symbols.noToken() + " -2\n";
  for (SymbolId Token : Symbols.tokens()) {

    if (std::string Name = Symbols.enumerator(Token);
        !Name.empty() && API.isYacc())
      Text["TOKEN_MACROS"] +=
          "#define " + Name + " " + std::to_string(Symbols.code(Token)) + "\n";
  }

  Text["NUM_NONTERMINALS"] =
      std::to_string(Symbols.all().size() - Symbols.tokens().size());
  Text["EMPTY_KIND"] = Symbols.kindPrefix() + "YYEMPTY";
  Text["UNDEF_KIND"] = Symbols.kind(UndefinedToken);
}

/// Provides the names that code which gramfold cannot see may use.
static void offerNames(const Interface &API, Runtime &Values) {
  bool IsOpen = API.Code.includesUnknownCode();
  for (StringRef Name :
       llvm::split("YYINITDEPTH YYSIZE_T YYPTRDIFF_T YYNTOKENS YYNNTS "
                   "YYMAXUTOK YYERRCODE YYENOMEM YYMALLOC YYTRANSLATE "
                   "YY_ATTRIBUTE_UNUSED yyerrstatus",
                   ' '))
    Values.set(Name, IsOpen);
  bool HasNames =
      API.Errors != ErrorStyle::Simple || API.Traces || API.has("%token-table");
  Values.set("yysymbol_name", IsOpen && HasNames);
  Values.set("yytname", IsOpen && API.has("%token-table"));
  Values.set("YYMALLOC", API.Code.mentions("YYFREE"));
  Values.set(
      "yysymbol_kind_t", llvm::any_of(API.Code.names(), [&](StringRef Name) {
        return startsWith(Name, API.value({"api.symbol.prefix"}, "YYSYMBOL_"));
      }));
  // Bison has these only with YYDEBUG, and only then includes <stdio.h>.
  bool Prints = API.Code.mentions("YYFPRINTF") ||
                API.Code.mentions("YYLOCATION_PRINT") ||
                API.Code.mentions("YY_LOCATION_PRINT");
  Values.set("YYFPRINTF", IsOpen || Prints);
  Values.Text["PRINTS"] =
      API.MacroPrefix + "DEBUG" + (Prints ? " || defined EOF" : "");
}

/// yyparse and, with several start symbols, a function for each.
static std::string entries(const Program &Whole, const Runtime &Shared,
                           bool AreDeclared) {
  const Interface &API = Whole.API;
  const SymbolTable &Symbols = Whole.Symbols;
  ArrayRef<RuleId> Starts = Whole.F.rulesOf(Whole.F.accept());
  TemplateValues Values;
  Values.set("DECLARATION", AreDeclared);
  Values.Text = {
      {"TYPE", "int"},
      {"RUN", API.helper("yyrun")},
      {"NAME", (AreDeclared ? API.NamePrefix : "yy") + "parse"},
      {"PARAMETERS",
       API.ParseParameters.empty() ? "void" : Shared.Text.lookup("PARAMETERS")},
      {"BINDINGS", Shared.Text.lookup("BINDINGS")},
      {"ERROR_COUNT", API.IsPure ? "yyown.yyerrors" : "yynerrs"},
      {"FIRST_TOKEN", Starts.size() > 1
                          ? Symbols.constant(Whole.F.rhs(Starts[0])[0])
                          : Symbols.noToken()}};
  std::string Out = Values.fillIn(CEntryTemplate);
  Values.set("RESULT", true);
  for (RuleId R : Starts.size() > 1 ? Starts : ArrayRef<RuleId>()) {
    SymbolId Start = Whole.F.rhs(R)[1];
    std::string Name = API.NamePrefix + "parse_" + Symbols.word(Start);
    Values.Text["NAME"] = Name;
    Values.Text["TYPE"] = Name + "_t";
    Values.Text["FIRST_TOKEN"] = Symbols.constant(Whole.F.rhs(R)[0]);
    Values.Text["VALUE_FIELD"] = Values.Text["VALUE_COPY"] = "";
    if (StringRef Tag = Symbols[Start].Tag; !Tag.empty()) {
      Variable Field{"yyresult.yyvalue", Whole.Types.typeOfMember(Tag)};
      Values.Text["VALUE_FIELD"] = declarator(
          Field.Type.isWhole() ? API.MacroPrefix + "STYPE" : Field.Type.Text,
          "yyvalue;");
      Values.Text["VALUE_COPY"] =
          Whole.Types.assign(Field, Whole.Types.whole("yyown.yystart_value"));
    }
    Out += "\n" + Values.fillIn(CEntryTemplate);
  }
  return Out;
}

ParserFiles descent::printC(Program &Whole) {
  const Interface &API = Whole.API;
  Runtime Values(Whole);
  describeParameters(API, Values);
  describeState(API, Values);
  describeNames(Whole, Values);
  offerNames(API, Values);
  Values.set("SEVERAL_STARTS", API.hasSeveralStarts());
  Values.Text["PURITY"] = !API.IsPure                         ? "0"
                          : API.value({"api.pure"}) == "full" ? "2"
                                                              : "1";
  Values.Text["LOCATION_FIELD"] = "yyplace";
  Values.Text["STACK_ENTRY"] = "YYLTYPE";
  Values.Text["DEPTH_PARAMETER"] = API.hasStack() ? "" : "int yydepth";
  Values.Text["ENTRY_DECLARATIONS"] =
      entries(Whole, Values, /*AreDeclared=*/true);
  Values.Text["ENTRIES"] = entries(Whole, Values, /*AreDeclared=*/false);
  Values.finish(CParserTemplate,
                {{"TRACE_PART", CTraceTemplate},
                 {"REPORT_PART", CReportTemplate},
                 {"DEPTH_PART", CDepthTemplate}},
                [](StringRef Text) { return Text.str(); });
  std::string Header = Values.fillIn(CHeaderTemplate);
  Values.Text["HEADER"] = headerInSource(API, Header);
  return {Header, Values.fillIn(CParserTemplate)};
}
