//===- Header.cpp - The header, and what stands around it -----------------===//

#include "Interface.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Target/Bison/Writer.h"
#include "llvm/Support/Path.h"

using namespace gramfold;
using namespace gramfold::descent;

/// Stands for a #line that points back at the output.
static constexpr llvm::StringLiteral ReturnMark = "#line yyoutput";

std::string Interface::quote(SourceRange Place, StringRef Text) const {
  if (!Options.LineDirectives)
    return (Text + "\n").str();
  return (StringRef(bison::lineDirective(Source, Place.Begin)).trim() + "\n" +
          Text + "\n" + ReturnMark + "\n")
      .str();
}

std::string Interface::numberLines(StringRef Text, StringRef Path) {
  std::string Out;
  size_t Next = 1;
  while (!Text.empty()) {
    auto [Line, Rest] = Text.split('\n');
    ++Next;
    Out += Line == ReturnMark
               ? "#line " + std::to_string(Next) + " " + cString(Path)
               : Line.str();
    Out += '\n';
    Text = Rest;
  }
  return Out;
}

std::string Interface::codeBlocks(StringRef Qualifier) const {
  std::string Out;
  for (const Declaration &D : Source.Declarations)
    if (Source.text(D.Directive) == "%code" && Source.text(D.Key) == Qualifier)
      Out += quote(D.Value, Source.text(D.Value).drop_front().drop_back());
  return Out;
}

std::string Interface::prologues(bool AfterUnion) const {
  std::string Out;
  bool SawUnion = false;
  for (const Declaration &D : Source.Declarations) {
    SawUnion |= D.Kind == DeclarationKind::Union;
    if (StringRef Text = Source.text(D.Range);
        SawUnion == AfterUnion && Text.consume_front("%{"))
      Out += quote(D.Range, Text.drop_back(2));
  }
  return Out;
}

std::string Interface::tokenEnum() const {
  std::string Constants = "  " + noToken() + " = -2";
  std::string Macros;
  for (SymbolId Token : Source.TokenOrder) {
    std::string Name = enumerator(Token);
    if (Name.empty())
      continue;
    std::string Number = std::to_string(codeOf(Token));
    Constants += (",\n  " + Twine(Name) + " = " + Number).str();
    if (has("%yacc"))
      Macros += ("#define " + Twine(Name) + " " + Number + "\n").str();
  }
  return "#ifndef " + MacroPrefix + "TOKENTYPE\n#define " + MacroPrefix +
         "TOKENTYPE\nenum " + TypePrefix + "tokentype {\n" + Constants +
         "\n};\ntypedef enum " + TypePrefix + "tokentype " + TypePrefix +
         "token_kind_t;\n#endif\n" + Macros + "\n";
}

/// \p Definition, unless the user's code has given the type \p Name already.
static std::string typeUnlessGiven(const std::string &Name,
                                   const std::string &Definition) {
  return "#if !defined " + Name + " && !defined " + Name + "_IS_DECLARED\n" +
         Definition + "#define " + Name + "_IS_TRIVIAL 1\n#define " + Name +
         "_IS_DECLARED 1\n#endif\n\n";
}

std::string Interface::valueType() const {
  std::string Name = MacroPrefix + "STYPE";
  std::string Tag = Source.definedValue("api.value.union.name").str();
  StringRef Given = Source.definedValue("api.value.type");
  std::string Members;
  for (const Declaration &D : Source.Declarations) {
    if (D.Kind != DeclarationKind::Union)
      continue;
    Members += quote(D.Value, Source.text(D.Value).drop_front().drop_back());
    if (D.Key.isValid())
      Tag = Source.text(D.Key);
  }
  for (SymbolId Id :
       ids<SymbolId>(Given == "union" ? Source.Symbols.size() : 0))
    if (const Symbol &S = Source.Symbols[Id]; !S.Tag.empty())
      Members += "  " + S.Tag + " " + memberName(Id) + ";\n";

  if (!Members.empty()) {
    Tag = "union " + (Tag.empty() ? Name : Tag);
    return typeUnlessGiven(Name, Tag + " {\n" + Members + "};\ntypedef " + Tag +
                                     " " + Name + ";\n");
  }
  // With tags and no type, the user's code must give one.
  if (Given.empty() && Source.Settings.IsTyped)
    return "";
  std::string Type = Given.empty() || Given == "union" ? "int" : Given.str();
  // The braces of a definition's value were trimmed with those around it.
  if (StringRef(Type).count('{') > StringRef(Type).count('}'))
    Type += " }";
  return typeUnlessGiven(Name, "typedef " + Type + " " + Name + ";\n");
}

std::string Interface::locationType() const {
  std::string Name = MacroPrefix + "LTYPE";
  if (!HasLocations)
    return "";
  if (StringRef Given = Source.definedValue("api.location.type");
      !Given.empty())
    return "typedef " + Given.str() + " " + Name + ";\n\n";
  return typeUnlessGiven(Name, "typedef struct " + Name +
                                   " {\n  int first_line, first_column;\n"
                                   "  int last_line, last_column;\n} " +
                                   Name + ";\n");
}

std::string Interface::header() const {
  std::string Debug = MacroPrefix + "DEBUG";
  bool Traces = has("%debug") || isOn("parse.trace");
  std::string Out = "#ifndef " + Debug + "\n";
  if (Debug != "YYDEBUG")
    Out += "#if defined YYDEBUG && YYDEBUG\n#define " + Debug + " 1\n#else\n";
  Out += "#define " + Debug + (Traces ? " 1\n" : " 0\n") +
         (Debug != "YYDEBUG" ? "#endif\n" : "") + "#endif\n#if " + Debug +
         "\nextern int " + NamePrefix + "debug;\n#endif\n\n" +
         codeBlocks("requires") + tokenEnum() + valueType() + locationType();
  if (!IsPure)
    Out += "extern " + MacroPrefix + "STYPE " + NamePrefix + "lval;\n";
  if (!IsPure && HasLocations)
    Out += "extern " + MacroPrefix + "LTYPE " + NamePrefix + "lloc;\n";
  Out += signature(NamePrefix) + ";\n" + codeBlocks("provides");
  if (HeaderPath.empty())
    return Out;
  std::string Guard =
      "YY_" +
      StringRef(toIdentifier(NamePrefix + "_" +
                             llvm::sys::path::filename(HeaderPath).str()))
          .upper() +
      "_INCLUDED";
  return "#ifndef " + Guard + "\n#define " + Guard + "\n\n" + Out +
         "\n#endif\n";
}

std::string Interface::preamble() const {
  // Code tests YYBISON to learn which interface it has.
  std::string Out = std::string("#define YYBISON 30802\n#define YYPURE ") +
                    (IsPure ? "1" : "0") + "\n" + codeBlocks("top");
  if (MacroPrefix != "YY")
    Out += "#define YYSTYPE " + MacroPrefix + "STYPE\n";
  if (MacroPrefix != "YY" && HasLocations)
    Out += "#define YYLTYPE " + MacroPrefix + "LTYPE\n";
  std::vector<StringRef> Renamed{"parse", "lex", "error", "debug"};
  if (!IsPure)
    Renamed.insert(Renamed.end(), {"nerrs", "char", "lval", "lloc"});
  if (NamePrefix != "yy")
    for (StringRef Name : Renamed)
      Out += ("#define yy" + Name + " " + NamePrefix + Name + "\n").str();
  return Out + "\n" + prologues(/*AfterUnion=*/false) + "\n" + header() + "\n" +
         symbolKinds() + prologues(/*AfterUnion=*/true) + codeBlocks("") + "\n";
}

std::string Interface::symbolKinds() const {
  if (Errors != ErrorStyle::Custom &&
      llvm::none_of(ArrayRef<StringRef>{"yysymbol_kind_t", "yysymbol_name",
                                        "YYTRANSLATE", "yytname", "YYNTOKENS"},
                    [&](StringRef Word) { return Code.mentions(Word); }))
    return "";
  std::string Out =
      "enum yysymbol_kind_t {\n  " + kindPrefix() + "YYEMPTY = -2";
  for (SymbolId Token : Source.TokenOrder)
    Out += ",\n  " + kind(Token) + " = " + std::to_string(Numbers[Token]);
  return Out + "\n};\ntypedef enum yysymbol_kind_t yysymbol_kind_t;\n" +
         "#define YYNTOKENS " + std::to_string(Source.TokenOrder.size()) +
         "\n\n";
}
