//===- Runtime.cpp - What parsers in both languages carry -----------------===//

#include "Runtime.h"
#include "gramfold/CCode/Tokenizer.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::descent;

static constexpr llvm::StringLiteral MacrosTemplate =
#include "macros.h.inc"
    ;
static constexpr llvm::StringLiteral StepsTemplate =
#include "steps.h.inc"
    ;
static constexpr llvm::StringLiteral NamesTemplate =
#include "names.h.inc"
    ;
static constexpr llvm::StringLiteral StackTemplate =
#include "stack.h.inc"
    ;
static constexpr llvm::StringLiteral MessagesTemplate =
#include "messages.h.inc"
    ;
static constexpr llvm::StringLiteral ErrorsTemplate =
#include "errors.h.inc"
    ;

std::string descent::guarded(const Interface &API, StringRef Path,
                             StringRef Text) {
  std::string Guard = API.includeGuard(Path);
  return ("#ifndef " + Guard + "\n#define " + Guard + "\n\n" + Text +
          "\n#endif\n")
      .str();
}

std::string descent::headerInSource(const Interface &API, StringRef Header) {
  if (std::string Name = API.headerInclude(); !Name.empty())
    return "#include " + Name;
  return API.HeaderPath.empty() ? Header.str()
                                : guarded(API, API.HeaderPath, Header);
}

std::string Runtime::fillIn(StringRef Template) const {
  static constexpr llvm::StringLiteral Helpers =
      "yycatch yycomplain yycompose yydeepen yydiscard yyenter yyexhausted "
      "yyexpects yyfailed yygrow yylabel yylocate yymark yymissing yymove "
      "yypeek yyprint yyraise yyread yyrecover yyreject yyreport yyrows yyrun "
      "yyshift yystop yytrace yyunexpected yyvet";
  std::string Renamed = Template.str();
  for (StringRef Name : llvm::split(Helpers, ' ')) {
    std::string Own = API.helper(Name);
    auto IsInName = [&](size_t At) {
      return llvm::isAlnum(Renamed[At]) || Renamed[At] == '_';
    };
    for (size_t At = 1;
         Own != Name && (At = Renamed.find(Name, At)) != std::string::npos;
         At += Own.size())
      if (!IsInName(At - 1) && !IsInName(At + Name.size()))
        Renamed.replace(At, Name.size(), Own);
  }
  return TemplateValues::fillIn(Renamed);
}

Runtime::Runtime(Program &Whole)
    : Whole(Whole), API(Whole.API), Symbols(Whole.Symbols) {
  describeFeatures();
  describeSymbols();
  describeErrors();
  Text["TOP"] = API.codeBlocks("top");
  Text["REQUIRES"] = API.codeBlocks("requires");
  Text["PROVIDES"] = API.codeBlocks("provides");
  Text["PROLOGUE"] = API.prologues(/*AfterUnion=*/false);
  Text["LATE_PROLOGUE"] =
      API.prologues(/*AfterUnion=*/true) + API.codeBlocks("") + "\n";
  Text["MACROS"] = fillIn(MacrosTemplate);

  std::string Members = API.unionMembers() +
                        (API.HasVariants ? "" : Whole.Types.generatedMembers());
  std::string Given = API.value({"api.value.type"});
  set("UNION", !Members.empty());
  // With tags and no type, the user's code must give one.
  set("VALUE_TYPE",
      !Members.empty() || !Given.empty() || !API.Source.Settings.IsTyped);
  Text["MEMBERS"] = Members;
  Text["VALUE_TYPE"] =
      Given.empty() || Given == "union" || Given == "union-directive" ? "int"
                                                                      : Given;
  Text["STYPE"] = API.MacroPrefix + "STYPE";
  set("OWN_LOCATION", !(Text["LOCATION_TYPE"] =
                            API.value({"api.location.type", "location_type"}))
                           .empty());

  std::string Definitions = Whole.write();
  Text["START"] = Whole.start();
  set("INITIAL_ACTION",
      !(Text["INITIAL_ACTION"] = Whole.Code.initialAction()).empty());
  Text["DROP_CASES"] = Whole.Code.tokenDestructorCases();
  set("DISCARDS", API.IsCxx || API.Traces || !Text["DROP_CASES"].empty());
  Text["DESTRUCTORS"] = Whole.Code.DestructorFunctions;
  Text["FUNCTIONS"] =
      Whole.Names.definitions() +
      (Whole.Errors.Lists.empty() ? "" : Whole.Errors.Lists + "\n") +
      (API.IsCxx ? "" : Whole.Prototypes + "\n") + Definitions;
}

void Runtime::describeFeatures() {
  set("CXX", API.IsCxx);
  set("PURE", API.IsPure);
  set("VARIANTS", API.HasVariants);
  set("CATCHES", API.Catches);
  set("RECOVERY", API.Recovers);
  set("LOCATIONS", API.HasLocations);
  set("STACK", API.hasStack());
  set("MARKS", API.listsSymbols());
  set("LAC", API.HasLAC);
  set("TRACES", API.Traces);

  std::string Debug = Text["DEBUG"] = API.MacroPrefix + "DEBUG";
  std::string Default =
      "#define " + Debug +
      (API.has("%debug") || API.isOn("parse.trace") ? " 1\n" : " 0\n");
  if (Debug != "YYDEBUG")
    Default = "#if defined YYDEBUG && YYDEBUG\n#define " + Debug +
              " 1\n#elif defined YYDEBUG\n#define " + Debug + " 0\n#else\n" +
              Default + "#endif\n";
  Text["DEBUG_DEFAULT"] = "#ifndef " + Debug + "\n" + Default + "#endif";

  Text["RULE_ARGUMENTS"] = API.listsSymbols() ? "Length, Rule" : "Length";
  if (API.hasStack()) {
    Text["SLACK"] = std::to_string(Whole.maxGrowth() + 2);
    Text["HEIGHT_PARAMETER"] = "int yykept";
  }
  if (API.HasLocations) {
    Text["NEXT_PLACE"] = "&YYNEXT_AT";
    Text["STACK_PLACE"] = "&YYSTACK_AT(yyat)";
    Text["PLACE_PARAMETER"] =
        std::string(API.IsCxx ? "location_type" : "YYLTYPE") +
        " *yyplace YYUNUSED";
  }
  if (API.listsSymbols()) {
    Text["RULE_PARAMETER"] = "int yyrule";
    Text["RULE_TABLES"] = ruleTables(Whole);
  }
  if (API.HasLAC) {
    Text["AUTOMATON"] = automatonTables(Whole);
    Text["NUM_STATES"] = std::to_string(Whole.A.numStates());
  }
  if (API.Traces)
    Text["PRINTER_CASES"] = Whole.Code.printerCases();
  Text["BEFORE_PRINTER"] = API.codeBlocks("pre-printer");
  Text["AFTER_PRINTER"] = API.codeBlocks("post-printer");
}

void Runtime::describeSymbols() {
  std::string Margin(API.IsCxx ? 6 : 2, ' ');
  std::string &Tokens = Text["TOKENS"] = Margin + Symbols.noToken() + " = -2";
  for (SymbolId Token : Symbols.tokens()) {
    if (std::string Name = Symbols.enumerator(Token); !Name.empty())
      Tokens +=
          (",\n" + Twine(Margin) + Name + " = " + Twine(Symbols.code(Token)))
              .str();
    if (Token != UndefinedToken)
      Text["KIND_CASES"] += (API.IsCxx ? "    case " : "  case ") +
                            Symbols.codeText(Token) + ": return " +
                            Symbols.qualifiedKind(Token) + ";\n";
  }
  std::string &Kinds = Text["KINDS"] =
      Margin + Symbols.kindPrefix() + "YYEMPTY = -2";
  Lines Names, Labels, Translated;
  for (SymbolId Id : Symbols.all()) {
    Kinds += (",\n" + Twine(Margin) + Symbols.kind(Id) + " = " +
              Twine(Symbols.number(Id)))
                 .str();
    Names.push_back(cString(Symbols.tableName(Id)));
    Labels.push_back(cString(Symbols.label(Id)));
    if (Symbols.isTranslated(Id) && API.Errors != ErrorStyle::Verbose) {
      Labels.back() = "N_(" + Labels.back() + ")";
      Translated.push_back("case " + std::to_string(Symbols.number(Id)) + ":");
    }
  }
  Names.emplace_back("YY_NULLPTR");
  Text["NAMES"] = fillLines(2, "", Names, ",", "");
  Text["LABELS"] = fillLines(4, "", Labels, ",", "");
  Text["TRANSLATED_CASES"] = fillLines(2, "", Translated, "", "");
  set("TRANSLATIONS", !Translated.empty());
  set("N_", !Translated.empty() || API.Code.mentions("N_"));
  Text["HIGHEST_CODE"] = std::to_string(Symbols.highestCode());
  Text["NUM_TOKENS"] = std::to_string(Symbols.tokens().size());
  Text["EMPTY"] = API.IsCxx ? "symbol_kind::" + Symbols.kindPrefix() + "YYEMPTY"
                            : Symbols.noToken();
  Text["EOF"] = Symbols.constant(EndToken);
  Text["ERROR"] = Symbols.constant(ErrorToken);
  Text["UNDEF"] = Symbols.constant(UndefinedToken);
}

void Runtime::describeErrors() {
  bool IsExplained = API.Errors == ErrorStyle::Explained;
  bool Expects = API.Errors != ErrorStyle::Simple && !IsExplained;
  set("CUSTOM_ERRORS", API.Errors == ErrorStyle::Custom);
  set("WORDED_ERRORS",
      API.Errors != ErrorStyle::Simple && API.Errors != ErrorStyle::Custom);
  set("EXPLAINED_ERRORS", IsExplained);
  set("EXPECTS", Expects);
  set("LISTS", Expects && !API.HasLAC);
  set("LABELS_AS_NAMES", API.Errors != ErrorStyle::Simple &&
                             (API.IsCxx || API.Errors != ErrorStyle::Verbose));
  set("OWN_UNQUOTING",
      API.Errors == ErrorStyle::Verbose && !API.IsCxx &&
          (API.Code.defines("yytnamerr") || API.Code.includesUnknownCode()));
  if (IsExplained) {
    Text["EXPECTED_PARAMETERS"] = "const char *yytemplate, int yydistance";
    Text["EXPECTED_ARGUMENTS"] = "yytemplate, yydistance";
    Text["NOTHING_EXPECTED"] = "\"unexpected %s\", 0";
  } else if (With.contains("LISTS")) {
    Text["EXPECTED_PARAMETERS"] = "const int *yylist";
    Text["EXPECTED_ARGUMENTS"] = "yylist";
    Text["NOTHING_EXPECTED"] = "YY_NULLPTR";
  }
}

void Runtime::finish(StringRef Main, std::vector<Part> Parts,
                     function_ref<std::string(StringRef)> Adapt) {
  auto NoteUse = [&](StringRef Name) {
    if (Name.take_front(2).equals_insensitive("yy"))
      With.insert(Name);
  };
  llvm::for_each(API.Code.names(), NoteUse);
  // The long texts are searched once, and not with each round below.
  std::string Functions = std::exchange(Text["FUNCTIONS"], "");
  ccode::forEachName(Functions, NoteUse);
  Parts.insert(Parts.end(), {{"STEPS", StepsTemplate},
                             {"NAME_TABLES", NamesTemplate},
                             {"STACK", StackTemplate},
                             {"MESSAGES", MessagesTemplate},
                             {"ERRORS", ErrorsTemplate}});
  for (size_t Known = 0; std::exchange(Known, With.size()) != With.size();) {
    for (auto [Name, Template] : Parts)
      ccode::forEachName(fillIn(Template), NoteUse);
    ccode::forEachName(fillIn(Main), NoteUse);
  }
  for (auto [Name, Template] : Parts) {
    std::string Filled = Adapt(fillIn(Template));
    Text[Name] = std::move(Filled);
  }
  Text["FUNCTIONS"] = std::move(Functions);
}
