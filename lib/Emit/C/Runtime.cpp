//===- Runtime.cpp - The helpers that a C parser carries ------------------===//

#include "Runtime.h"
#include "Templates.h"
#include "gramfold/Support/Text.h"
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

namespace {
/// Fills in the templates of Templates.h.
class RuntimeWriter {
public:
  RuntimeWriter(const Interface &API, CActions &Actions);

  std::string expand(StringRef Template) const;
  llvm::StringMap<std::string> Values;

private:
  void describeTokens(CActions &Actions);
  void describeParameters();

  const Interface &API;
};
} // namespace

std::string RuntimeWriter::expand(StringRef Template) const {
  std::string Out;
  while (!Template.empty()) {
    StringRef Line;
    std::tie(Line, Template) = Template.split('\n');
    bool IsWanted = true;
    while (Line.consume_front("?")) {
      bool IsNegated = Line.consume_front("!");
      StringRef Name = Line.take_while(llvm::isAlpha);
      IsWanted &= Values.lookup(Name).empty() == IsNegated;
      Line = Line.drop_front(Name.size() + 1);
    }
    std::string Text;
    bool IsName = false;
    for (StringRef Part : llvm::split(Line, '`'))
      Text += std::exchange(IsName, !IsName) ? Values.lookup(Part) : Part.str();
    if (IsWanted && (Line.empty() || !Text.empty()))
      Out += Text + (endsWith(Text, "\n") ? "" : "\n");
  }
  return Out;
}

void RuntimeWriter::describeTokens(CActions &Actions) {
  std::map<std::string, std::vector<std::string>> Owned;
  int Highest = 0;
  for (SymbolId Token : API.Source.TokenOrder) {
    const Symbol &S = API.Source.Symbols[Token];
    std::string Case = "case " + API.constant(Token) + ":";
    Highest = std::max(Highest, S.Code);
    if (std::string Drop = Actions.destructor(Token); !Drop.empty())
      Owned[Drop].push_back(Case);
    std::string Label = cString(API.label(Token));
    Values["labels"] += "  " + Label + ",\n";
    Values["names"] +=
        "  " +
        (S.Alias.empty() && Token >= NumBuiltinTokens ? cString(S.Name)
         : Token == ErrorToken                        ? Label
                               : cString(S.Alias.empty() ? Label : S.Alias)) +
        ",\n";
    if (Token == UndefinedToken)
      continue;
    Values["labelCases"] +=
        ("  " + Twine(Case) + " return " + Label + ";\n").str();
    Values["kindCases"] += "  " + Case + " return " + API.kind(Token) + ";\n";
  }
  for (const auto &[Drop, Cases] : Owned)
    Values["dropCases"] += fillLines(2, "", Cases, "", "") + "    " + Drop +
                           "(yyp, &yy1);\n    break;\n";
  Values["highestCode"] = std::to_string(Highest);
  Values["EMPTY"] = API.noToken();
  Values["EOF"] = API.constant(EndToken);
  Values["ERROR"] = API.constant(ErrorToken);
  Values["UNDEF"] = API.constant(UndefinedToken);
  Values["KIND"] = API.kindPrefix();
}

void RuntimeWriter::describeParameters() {
  std::vector<std::string> Lex;
  if (API.IsPure)
    Lex.emplace_back("&yylval");
  if (API.IsPure && API.HasLocations)
    Lex.emplace_back("&yylloc");
  for (const Parameter &Each : API.LexParameters)
    Lex.push_back(Each.Name);
  Values["lexArguments"] = llvm::join(Lex, ", ");
  Values["errorArguments"] = API.yyerrorTakesLocation() ? "&yylloc, " : "";

  std::vector<std::string> Copies;
  for (const Parameter &Each : API.ParseParameters) {
    // A parameter that looks like an array is a pointer.
    auto [Front, Back] = StringRef(Each.Declaration).split('[');
    std::string Variable =
        Back.empty() ? Each.Declaration
                     : (Front.rtrim().drop_back(Each.Name.size()) + "(*" +
                        Each.Name + ")" + Back.split(']').second)
                           .str();
    Values["fields"] += "  " + Variable + ";\n";
    Values["declarations"] += ", " + Each.Declaration;
    Values["arguments"] += ", " + Each.Name;
    Values["errorArguments"] += Each.Name + ", ";
    Values["initializers"] += Each.Name + ", ";
    Copies.push_back(Variable + " = yyp->" + Each.Name);
  }
  for (const Parameter &Each : API.ParseParameters)
    Copies.push_back("(void) " + Each.Name);
  Values["copies"] = llvm::join(Copies, "; \\\n  ");
  Values["signature"] = API.signature("yy");
}

RuntimeWriter::RuntimeWriter(const Interface &API, CActions &Actions)
    : API(API) {
  bool IsCustom = API.Errors == ErrorStyle::Custom;
  for (auto [Name, IsOn] :
       {std::pair("pure", API.IsPure), std::pair("located", API.HasLocations),
        std::pair("tracks", API.TracksLocations),
        std::pair("recovers", API.Recovers),
        std::pair("returns", API.Code.hasReturns()),
        std::pair("simple", API.Errors == ErrorStyle::Simple),
        std::pair("custom", IsCustom),
        std::pair("verbose", API.Errors != ErrorStyle::Simple && !IsCustom)})
    Values[Name] = IsOn ? "yes" : "";
  Values["slot"] = API.slotType();
  Values["DEBUG"] = API.macro("DEBUG");
  Values["TRIVIAL"] = API.macro("LTYPE_IS_TRIVIAL");
  size_t Longest = 0;
  for (SymbolId Token : API.Source.TokenOrder)
    Longest = std::max(Longest, API.label(Token).size());
  // Five tokens, and the words between them.
  Values["messageSize"] = std::to_string(5 * Longest + 64);
  describeTokens(Actions);
  describeParameters();
}

std::string descent::withRuntime(const Interface &API, CActions &Actions,
                                 const Messages &Errors, StringRef Functions,
                                 StringRef Start, int Below) {
  RuntimeWriter Writer(API, Actions);
  Writer.Values["initial"] = Actions.initialAction();
  Writer.Values["start"] = Start;
  for (int Slot = 0; Slot > -Below; --Slot)
    Writer.Values["below"] +=
        "  " + API.slotType().str() + " " + Slots::name(Slot) + ";\n";
  Writer.Values["destructors"] =
      Actions.destructors(Functions.str() + Writer.Values["dropCases"]);
  std::string Out = Errors.lists() + "\n" + Functions.str() +
                    Writer.expand(templates::Closing);
  // A helper that nothing uses would draw a warning. Each uses earlier ones.
  std::string Used = Out;
  std::string Helpers;
  for (const templates::Helper &Each : llvm::reverse(templates::helpers()))
    if (hasWord(Used, Each.Name) || API.Code.mentions(Each.Name)) {
      std::string Text = Writer.expand(Each.Text);
      Used += Text;
      Helpers.insert(0, Text);
    }
  return Writer.expand(templates::Opening) + Helpers + Out;
}
