//===- Runtime.cpp - The helpers that a C parser carries ------------------===//

#include "Runtime.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Target/Template.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::descent;

std::string Messages::wording(const TokenSet &Tokens) const {
  // Bison lists no tokens rather than more than this.
  constexpr size_t MaxListed = 4;
  bool IsCustom = API.Errors == ErrorStyle::Custom;
  std::vector<std::string> Names;
  for (SymbolId Token : API.inOrder(Tokens))
    if (Token != ErrorToken)
      Names.push_back(IsCustom ? API.kind(Token) : API.label(Token));
  if (API.Errors == ErrorStyle::Simple ||
      (!IsCustom && Names.size() > MaxListed))
    return "";
  return llvm::join(Names, IsCustom ? " " : " or ");
}

std::string Messages::report(const TokenSet &Tokens) {
  std::string Text = wording(Tokens);
  if (API.Errors == ErrorStyle::Simple)
    return "yyunexpected(yyp)";
  if (API.Errors != ErrorStyle::Custom)
    return "yyunexpected(yyp, " + cString(Text) + ")";
  auto [Entry, IsNew] = ListNames.try_emplace(
      Text, "yyexpected_" + std::to_string(ListNames.size() + 1));
  if (IsNew) {
    std::vector<std::string> Kinds;
    for (StringRef Kind : llvm::split(Text, ' '))
      if (!Kind.empty())
        Kinds.push_back(Kind.str());
    Kinds.push_back(API.kindPrefix() + "YYEMPTY");
    Lists +=
        fillLines(0, "static const yysymbol_kind_t " + Entry->second + "[] = {",
                  Kinds, ",", "};");
  }
  return "yyunexpected(yyp, " + Entry->second + ")";
}

static constexpr llvm::StringLiteral ParserTemplate =
#include "parser.c.inc"
    ;

static void describeTokens(const Interface &API, CActions &Actions,
                           TemplateValues &Values) {
  llvm::StringMap<std::string> &Text = Values.Text;
  std::map<std::string, std::vector<std::string>> Owned;
  int Highest = 0;
  size_t Longest = 0;
  for (SymbolId Token : API.Source.TokenOrder) {
    const Symbol &S = API.Source.Symbols[Token];
    std::string Case = "case " + API.constant(Token) + ":";
    Highest = std::max(Highest, S.Code);
    Longest = std::max(Longest, API.label(Token).size());
    if (std::string Drop = Actions.destructor(Token); !Drop.empty())
      Owned[Drop].push_back(Case);
    std::string Label = cString(API.label(Token));
    Text["LABELS"] += "  " + Label + ",\n";
    Text["NAMES"] +=
        "  " +
        (S.Alias.empty() && Token >= NumBuiltinTokens ? cString(S.Name)
         : Token == ErrorToken                        ? Label
                               : cString(S.Alias.empty() ? Label : S.Alias)) +
        ",\n";
    if (Token == UndefinedToken)
      continue;
    Text["LABEL_CASES"] +=
        ("  " + Twine(Case) + " return " + Label + ";\n").str();
    Text["KIND_CASES"] += "  " + Case + " return " + API.kind(Token) + ";\n";
  }
  for (const auto &[Drop, Cases] : Owned)
    Text["DROP_CASES"] += fillLines(2, "", Cases, "", "") + "    " + Drop +
                          "(yyp, &yy1);\n    break;\n";
  Values.set("TOKEN_DESTRUCTORS", !Owned.empty());
  // Five tokens, and the words between them.
  Text["MESSAGE_SIZE"] = std::to_string(5 * Longest + 64);
  Text["HIGHEST_CODE"] = std::to_string(Highest);
  Text["EMPTY"] = API.noToken();
  Text["EOF"] = API.constant(EndToken);
  Text["ERROR"] = API.constant(ErrorToken);
  Text["UNDEF"] = API.constant(UndefinedToken);
  Text["EMPTY_KIND"] = API.kindPrefix() + "YYEMPTY";
  Text["UNDEF_KIND"] = API.kindPrefix() + "YYUNDEF";
}

static void describeParameters(const Interface &API, TemplateValues &Values) {
  std::vector<std::string> Lex, Names, Declarations, Copies;
  if (API.IsPure)
    Lex.emplace_back("&yylval");
  if (API.IsPure && API.HasLocations)
    Lex.emplace_back("&yylloc");
  for (const Parameter &Each : API.LexParameters)
    Lex.push_back(Each.Name);
  for (const Parameter &Each : API.ParseParameters) {
    // A parameter that looks like an array is a pointer.
    auto [Front, Back] = StringRef(Each.Declaration).split('[');
    std::string Variable =
        Back.empty() ? Each.Declaration
                     : (Front.rtrim().drop_back(Each.Name.size()) + "(*" +
                        Each.Name + ")" + Back.split(']').second)
                           .str();
    Values.Text["FIELDS"] += "  " + Variable + ";\n";
    Declarations.push_back(Each.Declaration);
    Names.push_back(Each.Name);
    Copies.push_back(Variable + " = yyp->" + Each.Name);
  }
  for (const std::string &Name : Names)
    Copies.push_back("(void) " + Name);
  Values.set("PARAMETERS", !Names.empty());
  Values.Text["LEX_ARGUMENTS"] = llvm::join(Lex, ", ");
  Values.Text["PARAMETERS"] = llvm::join(Declarations, ", ");
  Values.Text["ARGUMENTS"] = llvm::join(Names, ", ");
  if (API.yyerrorTakesLocation())
    Names.insert(Names.begin(), "&yylloc");
  Values.Text["ERROR_ARGUMENTS"] = llvm::join(Names, ", ");
  Values.Text["COPIES"] = llvm::join(Copies, "; \\\n  ");
  Values.Text["SIGNATURE"] = API.signature("yy");
}

std::string descent::withRuntime(const Interface &API, CActions &Actions,
                                 const Messages &Errors, StringRef Functions,
                                 StringRef Start, int Below) {
  TemplateValues Values;
  describeTokens(API, Actions, Values);
  describeParameters(API, Values);
  Values.set("PURE", API.IsPure);
  Values.set("LOCATIONS", API.HasLocations);
  Values.set("VALUE_LOCATIONS", API.TracksLocations);
  Values.set("RECOVERY", API.Recovers);
  Values.set("RETURNS", API.Code.hasReturns());
  Values.With.insert(API.Errors == ErrorStyle::Simple   ? "SIMPLE_ERRORS"
                     : API.Errors == ErrorStyle::Custom ? "CUSTOM_ERRORS"
                                                        : "VERBOSE_ERRORS");
  if (API.Errors != ErrorStyle::Simple) {
    Values.Text["EXPECTED"] = "yyexpected";
    Values.Text["EXPECTED_PARAMETER"] =
        API.Errors == ErrorStyle::Custom ? "const yysymbol_kind_t *yyexpected"
                                         : "const char *yyexpected";
  }
  Values.Text["LOCATION_ADDRESS"] = API.HasLocations ? "&yylloc" : "";
  Values.Text["COPY_PARAMETERS"] =
      API.ParseParameters.empty() ? "" : "YYPARAMS;";
  Values.Text["SLOT"] = API.slotType();
  Values.Text["DEBUG"] = API.macro("DEBUG");
  Values.Text["TRIVIAL"] = API.macro("LTYPE_IS_TRIVIAL");
  Values.Text["START"] = Start;
  Values.set("INITIAL_ACTION",
             !(Values.Text["INITIAL"] = Actions.initialAction()).empty());
  Values.set("VALUES_BELOW", Below > 0);
  for (int Slot = 0; Slot > -Below; --Slot)
    Values.Text["BELOW"] +=
        "  " + API.slotType().str() + " " + Slots::name(Slot) + ";\n";

  auto NoteUse = [&](StringRef Name) {
    if (Name.take_front(2).equals_insensitive("yy"))
      Values.With.insert(Name);
  };
  llvm::for_each(API.Code.names(), NoteUse);
  ccode::forEachName(Functions, NoteUse);
  ccode::forEachName(Values.Text["DROP_CASES"], NoteUse);
  Values.Text["DESTRUCTORS"] = Actions.destructors(Values.With);
  // Helpers use other helpers.
  for (size_t Known = 0;
       std::exchange(Known, Values.With.size()) != Values.With.size();)
    ccode::forEachName(Values.fillIn(ParserTemplate), NoteUse);
  Values.Text["FUNCTIONS"] = Errors.lists() + "\n" + Functions.str();
  return Values.fillIn(ParserTemplate);
}
